import os
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from . import chromium
from .lab import learner
from .server import running_lab

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture(scope="package")
def browser():
    with sync_playwright() as playwright:
        if chromium.find(playwright) is None:
            (pytest.fail if os.environ.get("CI") else pytest.skip)(chromium.MISSING)
        with chromium.launch(playwright) as running:
            yield running


@pytest.fixture(scope="package")
def server(browser, tmp_path_factory):
    """`thermolab lab` from a wheel installed outside the checkout, under a URL prefix."""
    scratch = tmp_path_factory.mktemp("lab")
    site = scratch / "site"
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True)
    command = next(site.glob("bin/thermolab*"))
    with running_lab(scratch, [command], os.environ | {"PYTHONPATH": str(site)}) as running:
        yield running


@pytest.fixture
def lab(browser, server):
    """A learner's page. The test fails on any console error or outside request."""
    with learner(browser, server) as page:
        yield page
    assert page.problems == []
