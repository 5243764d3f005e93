import os

import pytest
from playwright.sync_api import sync_playwright

from . import chromium
from .lab import learner
from .server import running_lab


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if chromium.find(playwright) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.MISSING)
        with chromium.launch(playwright) as running:
            yield running


@pytest.fixture(scope="package")
def server(browser, installed, tmp_path_factory):
    """The installed `thermolab lab`, under a URL prefix."""
    with running_lab(tmp_path_factory.mktemp("lab"), *installed) as running:
        yield running


@pytest.fixture
def lab(browser, server):
    """A learner's page. The test fails on any console error or outside request."""
    with learner(browser, server) as page:
        yield page
    assert page.problems == []
