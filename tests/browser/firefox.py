"""The system's Firefox, driven by Mozilla's Marionette. Playwright sends commands that Firefox ESR lacks."""

import json
import os
import re
import shutil
from contextlib import contextmanager
from pathlib import Path

from marionette_driver.marionette import Marionette

from .processes import running, wait_for

COMMANDS = ["firefox", "firefox-esr"]
PLACES = ["/Applications/Firefox.app/Contents/MacOS/firefox", r"C:\Program Files\Mozilla Firefox\firefox.exe"]
PREFERENCES = {
    # No name is looked up: not by the system, over HTTPS or through a proxy. 127.0.0.1 needs no looking up.
    "network.dns.disabled": True,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.connectivity-service.enabled": False,
    "marionette.port": 0,  # the system chooses
}
FLAGS = ["--headless", "--no-remote", "--marionette", "--remote-allow-system-access"]  # the last, for ERRORS
# Marionette has no command for the console, so this asks Firefox's own services about one page.
ERRORS = """
const page = window.windowGlobalChild.innerWindowId;
const storage = Cc["@mozilla.org/consoleAPI-storage;1"].getService(Ci.nsIConsoleAPIStorage);
const logged = storage.getEvents(page).filter(event => event.level == "error");
const thrown = Services.console.getMessageArray().filter(
    m => m instanceof Ci.nsIScriptError && m.innerWindowID == page && m.logLevel == m.error
);
return [...logged.map(event => event.arguments.join(" ")), ...thrown.map(error => error.errorMessage)];
"""
MISSING = "NO FIREFOX: the panels are not tested in it. Install it, or set THERMOLAB_FIREFOX to its path."


def find():
    """The browser's path, or None."""
    if "THERMOLAB_FIREFOX" in os.environ:
        return shutil.which(os.environ["THERMOLAB_FIREFOX"])
    candidates = [*map(shutil.which, COMMANDS), *PLACES]
    return next((path for path in candidates if path and Path(path).is_file()), None)


class Firefox:
    """One page."""

    def __init__(self, driver):
        self.driver = driver

    def evaluate(self, function, *arguments):
        """Call a JavaScript function in the page, and await its value."""
        return self.driver.execute_script(f"return ({function})(...arguments)", arguments, sandbox=None)

    def errors(self):
        """What the page has logged as an error, or thrown and not caught."""
        return self.driver.execute_script(ERRORS, sandbox="system")


@contextmanager
def launch(scratch):
    """A headless browser that can reach only this machine."""
    profile, log = scratch / "profile", scratch / "firefox.log"
    profile.mkdir()
    lines = [f'user_pref("{name}", {json.dumps(value)});\n' for name, value in PREFERENCES.items()]
    (profile / "user.js").write_text("".join(lines))
    with running([find(), *FLAGS, "--profile", profile], log) as process:
        listening = wait_for(lambda: re.search(rb"Listening on port (\d+)\s", log.read_bytes()), process)
        if not listening:
            raise RuntimeError(f"Firefox did not start:\n{log.read_text(errors='replace')}")
        driver = Marionette(port=int(listening[1]))
        driver.start_session({"timeouts": {"script": 90_000, "implicit": 90_000}})
        try:
            driver.set_window_rect(width=1366, height=900)
            yield Firefox(driver)
        finally:
            driver.cleanup()
