"""A learner at JupyterLab, for the tests, the benchmarks and the pictures."""

import json
import re
import tempfile
import time
import uuid
from contextlib import contextmanager

import nbformat
import numpy as np
from playwright.sync_api import sync_playwright

from . import chromium
from .server import running_lab

NOTEBOOK = "jupyterapp.shell.currentWidget"
KERNEL = f"{NOTEBOOK}?.sessionContext?.session?.kernel"
PATIENCE = 90_000  # ms; generous, because a test must not fail for being slow

SHUT_DOWN = "async () => { await window.jupyterapp?.shell?.currentWidget?.sessionContext?.shutdown() }"
SET_CELLS = f"""sources => {{
    const notebook = {NOTEBOOK}.content, cells = notebook.model.sharedModel, old = cells.cells.length;
    cells.insertCells(old, sources.map(source => ({{cell_type: 'code', source}})));
    cells.deleteCellRange(0, old);
    notebook.activeCellIndex = 0;
}}"""
FORGET = """from thermolab.panels.kit.reruns import _closers
while _closers:
    for close in _closers.popitem()[1][1]:
        close()
%reset -f"""
PLOTTED = """panel => {
    const curves = {};
    for (const view of window.thermolab?.Bokeh?.index.roots ?? []) {
        if (!view.frame || !panel.contains(view.el) || !view.el.offsetWidth) continue;
        for (const renderer of view.model.renderers.filter(r => r.visible && r.name)) {
            const columns = Object.entries(renderer.data_source.data);
            curves[renderer.name] = Object.fromEntries(columns.map(([name, v]) => [name, Array.from(v)]));
        }
    }
    return curves;
}"""
OVERFLOWING = """panel => {
    const clips = '.tl-controls, .tl-fill, .tl-title, .tl-headlines > div, .tl-formulas, .widget-label';
    const tall = el => el.matches('.tl-controls, .tl-fill') && el.scrollHeight > el.clientHeight + 1;
    const cut = el => el.offsetWidth && (el.scrollWidth > el.clientWidth + 1 || tall(el));
    return [panel, ...panel.querySelectorAll(clips)].filter(cut).map(el => el.innerText.slice(0, 60));
}"""
ANSWERED = """() => [...(window.thermolab?.managers ?? [])].every(manager => {
    const watch = manager.kernel && thermolab.watches.get(manager.kernel);
    return !watch || watch.ended || !watch.unanswered.size;
})"""
PAINTED = """() => {
    // JupyterLab lays out no cell that is far from the screen.
    const laidOut = el => el.checkVisibility({contentVisibilityAuto: true}) && el.offsetWidth;
    const shown = [...document.querySelectorAll('.tl-plot')].filter(laidOut);
    const views = window.thermolab?.Bokeh?.index.roots ?? [];
    const painted = view => view.is_idle && view.frame?.bbox.width > 50;
    return shown.every(el => views.some(view => el.contains(view.el) && painted(view)));
}"""


class Lab:
    """One browser page. `problems` gathers console errors and requests to anywhere but the server."""

    def __init__(self, page, server):
        self.page, self.server, self.problems = page, server, []
        self._has_empty_notebook = False
        page.set_default_timeout(PATIENCE)
        page.on("console", self._console)
        page.on("pageerror", lambda error: self.problems.append(f"uncaught: {error}"))
        page.on("request", self._request)

    def _console(self, message):
        if message.type == "error":
            self.problems.append(f"console: {message.text} {message.location['url']}")

    def _request(self, request):
        if not request.url.startswith((self.server.url, "blob:", "data:")):
            self.problems.append(f"outside request: {request.url}")

    def open(self, notebook):
        """Open a notebook in a workspace of its own."""
        self.close()
        workspace = f"lab/workspaces/{uuid.uuid4().hex}"
        self.page.goto(f"{self.server.url}{workspace}/tree/{notebook}?token={self.server.token}")
        self.wait_for_kernel()

    def run_cells(self, *cells, panels=1):
        """Write a new notebook, open it and run it."""
        self.open_cells(*cells)
        self.run_all(panels)

    def open_cells(self, *cells):
        if self._has_empty_notebook:
            self._has_empty_notebook = False
            self.page.evaluate(SET_CELLS, cells)
            return
        name = f"scratch_{uuid.uuid4().hex[:8]}.ipynb"
        notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(cell) for cell in cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3", "language": "python"}
        nbformat.write(notebook, self.server.folder / name)
        self.open(name)

    def run_all(self, panels=1):
        self.command("notebook:run-all-cells")
        self.wait_for_panels(panels)

    def command(self, name, **arguments):
        self.page.evaluate(
            "async ([name, a]) => { await jupyterapp.commands.execute(name, a) }", [name, arguments]
        )

    def wait_for_kernel(self):
        ready = f"window.jupyterapp && {KERNEL}?.connectionStatus == 'connected' && {KERNEL}.status == 'idle'"
        self.page.wait_for_function(ready)
        self.page.locator("#jupyterlab-splash").wait_for(state="detached")

    def wait_for_panels(self, count):
        self.page.wait_for_function(
            f"document.querySelectorAll('.tl-panel').length >= {count} || document.querySelector("
            '\'[data-mime-type="application/vnd.jupyter.stderr"], [data-mime-type$=".error"]\')'
        )
        errors = self.page.locator(
            '[data-mime-type$=".stderr"], [data-mime-type$=".error"]'
        ).all_inner_texts()
        assert not errors, errors
        if count:
            self.python("0")
            self.panel().root.scroll_into_view_if_needed()
        self.settle()

    def settle(self):
        """Wait until the kernel has dealt with all that was sent, and every plot in view is painted."""
        for _ in range(2):
            if self.page.evaluate(f"!!(window.jupyterapp && {KERNEL})"):  # Voilà lets a page run no code
                self.python("0")
            self.page.wait_for_timeout(100)  # which saves most assertions a second try
            self.page.wait_for_function(ANSWERED)
            self.page.wait_for_function(PAINTED)

    def python(self, expression):
        """The value of an expression in the notebook's kernel. It must be fit for JSON."""
        code = f"__import__('json').dumps({expression}, default=lambda array: array.tolist()).encode().hex()"
        reply = self.page.evaluate(
            f"async v => (await {KERNEL}.requestExecute("
            "{code: '', silent: true, user_expressions: {v}}).done).content.user_expressions.v",
            code,
        )
        assert reply["status"] == "ok", reply
        return json.loads(bytes.fromhex(reply["data"]["text/plain"].strip("'")))

    def panel(self, index=0):
        return LivePanel(self, self.page.locator(".tl-panel").nth(index))

    def clear(self):
        """Empty the notebook and its kernel, for the next `run_cells`. That saves most of a test's time."""
        self.page.mouse.up()
        self.page.evaluate(f"code => {KERNEL}.requestExecute({{code}}).done.then(() => {{}})", FORGET)
        self.page.evaluate(SET_CELLS, [""])
        self.page.wait_for_function("!document.querySelector('.tl-panel, .tl-ask')")
        self.page.wait_for_function("!window.thermolab?.Bokeh?.index.roots.length")
        self._has_empty_notebook = True

    def close(self):
        """Stop the open notebook's kernel, and leave those of other pages."""
        self.page.evaluate(SHUT_DOWN)


class LivePanel:
    """One panel in the page."""

    def __init__(self, lab, root):
        self.lab, self.root = lab, root

    def slider(self, label):
        return self.root.locator(".widget-hslider:visible").filter(has_text=label).first

    def reading(self, label):
        """The number beside a slider."""
        return float(self.slider(label).locator(".widget-readout").inner_text().replace("−", "-"))

    def assert_fits(self, margin=150):
        """The panel is all in view, and nothing in it is cut off or needs scrolling."""

        def check():
            box = self.root.bounding_box()  # there is none while one panel replaces another
            assert box and box["height"] <= self.lab.page.viewport_size["height"] - margin
            assert self.root.evaluate(OVERFLOWING) == []

        eventually(check)

    def move(self, label, value):
        """Put a slider at a value, as a hand would, and do not wait."""
        track = self.slider(label).locator(".noUi-target")
        track.dispatch_event("focusin")
        track.evaluate("(el, value) => el.noUiSlider.set(value)", value)

    def set(self, label, value):
        self.move(label, value)
        self.lab.settle()

    def type(self, label, text, leave="Enter"):
        """Type beside a slider."""
        self.slider(label).locator(".widget-readout").fill(text)
        self.lab.page.keyboard.press(leave)
        self.lab.settle()

    def drag(self, label, *fractions, steps=6, release=True):
        """Drag a handle with the mouse through these places on its track, from 0 to 1."""
        mouse, slider = self.lab.page.mouse, self.slider(label)
        slider.locator(".noUi-handle").first.hover()
        track = slider.locator(".noUi-target").bounding_box()
        mouse.down()
        for fraction in fractions:
            mouse.move(track["x"] + fraction * track["width"], track["y"] + track["height"] / 2, steps=steps)
        if release:
            mouse.up()
        self.lab.settle()

    def click(self, text):
        """Press a button, or open a view or a page of controls."""
        self.root.locator("button:visible").filter(
            has_text=re.compile(rf"^\s*{re.escape(text)}\s*$")
        ).first.click()
        self.lab.settle()

    def choose(self, option):
        """Pick an option from whichever list has it, the presets included."""
        wanted = f"option[value={json.dumps(option, ensure_ascii=False)}]"
        self.root.locator(f"select:visible:has({wanted})").first.select_option(value=option)
        self.lab.settle()

    def upload(self, path, button="Upload"):
        with self.lab.page.expect_file_chooser() as chooser:
            self.root.locator(".widget-upload:visible").filter(has_text=button).click()
        chooser.value.set_files(path)

    def download(self, button):
        """Press a button on the Files page, and return the path of what it saves."""
        with self.lab.page.expect_download() as download:
            self.root.get_by_role("button", name=button).click()
        return download.value.path()

    def plotted(self):
        """The curves in view, as the browser holds them: legend label → column → array."""
        curves = self.root.evaluate(PLOTTED)
        return {
            name: {column: np.array(v, float) for column, v in data.items()} for name, data in curves.items()
        }

    def screenshot(self, path):
        self.lab.page.mouse.move(0, 0)
        self.root.screenshot(path=path)


def eventually(check, seconds=30):
    """Retry an assertion until it holds: messages between kernel and browser take their time."""
    deadline = time.monotonic() + seconds
    while True:
        try:
            return check()
        except (AssertionError, KeyError):
            if time.monotonic() > deadline:
                raise
            time.sleep(0.2)


@contextmanager
def learner(browser, server, width=1366, height=768, scale=1):
    """A fresh page, whose kernels are shut down afterwards."""
    context = browser.new_context(viewport={"width": width, "height": height}, device_scale_factor=scale)
    lab = Lab(context.new_page(), server)
    try:
        yield lab
    finally:
        problems = list(lab.problems)
        lab.close()
        context.close()
        lab.problems = problems


@contextmanager
def standalone(**screen):
    """A server, a browser and a page, for a script."""
    with (
        tempfile.TemporaryDirectory() as scratch,
        running_lab(scratch) as server,
        sync_playwright() as playwright,
        chromium.launch(playwright) as browser,
        learner(browser, server, **screen) as lab,
    ):
        yield lab
