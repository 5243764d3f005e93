"""Find a Chromium for Playwright. Run as a module, it installs one if there is none."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"]
PLACES = [
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
    r"C:\Program Files\Google\Chrome\Application\chrome.exe",
    r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
]
FLAGS = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-gpu",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
MISSING = (
    "NO BROWSER: the panels are not tested. Install Chromium or Chrome, or set THERMOLAB_BROWSER to its path."
)


def find(playwright):
    """The browser's path, or None."""
    if "THERMOLAB_BROWSER" in os.environ:
        return shutil.which(os.environ["THERMOLAB_BROWSER"])
    candidates = [*map(shutil.which, COMMANDS), *PLACES, playwright.chromium.executable_path]
    return next((path for path in candidates if path and Path(path).is_file()), None)


def launch(playwright):
    """A headless browser that can reach only this machine."""
    path = find(playwright)
    if path is None:
        raise FileNotFoundError(MISSING)
    return playwright.chromium.launch(executable_path=path, args=FLAGS)


if __name__ == "__main__":
    with sync_playwright() as driver:
        if find(driver) is None and "THERMOLAB_BROWSER" not in os.environ:
            print("No browser found; installing Playwright's Chromium.", flush=True)
            subprocess.call([sys.executable, "-m", "playwright", "install", "--no-shell", "chromium"])
        if find(driver) is None:
            print(MISSING, file=sys.stderr)
