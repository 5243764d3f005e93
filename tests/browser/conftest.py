import os
from contextlib import ExitStack
from types import SimpleNamespace

import pytest
from playwright.sync_api import sync_playwright

from . import chromium, firefox
from .lab import learner
from .server import running_lab


def do_without(reason):
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if chromium.find(playwright) is None:
            do_without(chromium.MISSING)
        with chromium.launch(playwright) as running:
            yield running


@pytest.fixture
def fox(tmp_path):
    """A page in Firefox."""
    if firefox.find() is None:
        do_without(firefox.MISSING)
    with firefox.launch(tmp_path) as page:
        yield page


@pytest.fixture(scope="package")
def server(browser, installed, tmp_path_factory):
    """The installed `thermolab lab`, under a URL prefix."""
    with running_lab(tmp_path_factory.mktemp("lab"), *installed) as running:
        yield running


@pytest.fixture
def new_lab(browser, server):
    """A learner's page. The test fails on any console error or outside request."""
    with learner(browser, server) as page:
        yield page
    assert page.problems == []


@pytest.fixture(scope="package")
def kept(browser, server):
    """Holds the page that `lab` passes from test to test."""
    with ExitStack() as closing:
        yield SimpleNamespace(closing=closing, lab=None)


@pytest.fixture
def lab(browser, server, kept, request):
    """The same, but the page and its kernel may have served a test that passed. Leave both as they were."""
    page = kept.lab or kept.closing.enter_context(learner(browser, server))
    kept.lab, failures, screen = None, request.session.testsfailed, page.page.viewport_size
    yield page
    if request.session.testsfailed == failures:
        page.page.set_viewport_size(screen)
        page.clear()
        kept.lab = None if page.problems else page
    if kept.lab is None:
        kept.closing.close()
    assert page.problems == []
