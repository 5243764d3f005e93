"""A live panel in a second browser and in a second host. The other tests use Lab or Voilà in Chromium."""

from types import SimpleNamespace

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook

import thermolab as tl

from .lab import KERNEL, PAINTED, PLOTTED, SHUT_DOWN, eventually, learner
from .server import running_lab
from .test_room import assert_plots
from .waiting import assert_becomes

pytestmark = pytest.mark.browser

ROOM = tl.examples.room()
SHOW = "import thermolab as tl\npanel = tl.explore(tl.examples.room())\npanel"
KERNELS_K = f"""async () => {{
    const request = {{code: '', silent: true, user_expressions: {{k: 'float(panel.model.k)'}}}};
    return +(await {KERNEL}.requestExecute(request).done).content.user_expressions.k.data['text/plain'];
}}"""


def write_notebook(path):
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    nbformat.write(new_notebook(cells=[new_code_cell(SHOW)], metadata={"kernelspec": kernel}), path)


@pytest.fixture
def seven(browser, installed, tmp_path):
    """A server of its own, since one that has served a font to Notebook refuses the same font to Lab."""
    with running_lab(tmp_path, *installed) as server, learner(browser, server) as page:
        yield page
    assert page.problems == []


def test_jupyter_notebook_7(seven):
    lab, server = seven, seven.server
    write_notebook(server.folder / "seven.ipynb")
    lab.page.goto(f"{server.url}notebooks/seven.ipynb?token={server.token}")
    lab.wait_for_kernel()
    assert lab.page.evaluate("[jupyterapp.name, jupyterapp.version[0]]") == ["Jupyter Notebook", "7"]
    # Notebook's keyboard settings race with its start, even on an empty page.
    lab.problems = [problem for problem in lab.problems if "(reading 'schema')" not in problem]
    lab.run_all()
    panel = lab.panel()
    assert_plots(panel, ROOM)
    lab.page.wait_for_function(PAINTED)
    panel.drag("Transmission", 0.5)
    assert panel.reading("Transmission") == pytest.approx(1.5, rel=0.05)
    assert_plots(panel, ROOM.replace(k=panel.reading("Transmission")))


def test_a_move_is_handled_on_the_thread_that_runs_the_cells(lab):
    """Before 4.7, JupyterLab's own choice is a subshell. Matplotlib is not safe across threads."""
    note = "lambda _: threads.append(threading.current_thread().name)"
    lab.run_cells(SHOW, f"import threading\nthreads = []\npanel.controls['k'].observe({note}, 'value')")
    lab.panel().set("Transmission", 1.2)
    assert_becomes(lambda: lab.python("threads"), ["MainThread"])


def test_jupyterlab_in_firefox(fox, server):
    def wait_until(function):
        def check():
            assert fox.evaluate(function), function

        eventually(check, seconds=90)

    write_notebook(server.folder / "firefox.ipynb")
    fox.driver.navigate(f"{server.url}lab/workspaces/firefox/tree/firefox.ipynb?token={server.token}")
    wait_until(f"() => !!window.jupyterapp && {KERNEL}?.connectionStatus == 'connected'")
    wait_until(f"() => {KERNEL}.status == 'idle' && !document.querySelector('#jupyterlab-splash')")
    fox.evaluate("async () => { await jupyterapp.commands.execute('notebook:run-all-cells') }")
    root = fox.driver.find_element("css selector", ".tl-panel")

    def plotted():
        curves = fox.evaluate(PLOTTED, root)
        return {name: {key: np.array(v, float) for key, v in data.items()} for name, data in curves.items()}

    panel = SimpleNamespace(plotted=plotted)
    assert_plots(panel, ROOM)
    wait_until(PAINTED)

    slider = root.find_element(
        "xpath", ".//*[contains(@class, 'widget-hslider')][contains(., 'Transmission')]"
    )
    handle, track = (slider.find_element("class name", name) for name in ("noUi-handle", "noUi-target"))
    fox.evaluate("el => el.scrollIntoView({block: 'center'})", slider)
    mouse = fox.driver.actions.sequence("pointer", "mouse", {"pointerType": "mouse"})
    mouse.pointer_move(0, 0, origin=handle).pointer_down().pointer_move(0, 0, origin=track)
    mouse.pointer_up().perform()

    assert_becomes(lambda: fox.evaluate(KERNELS_K), pytest.approx(1.5, rel=0.05))
    assert_plots(panel, ROOM.replace(k=fox.evaluate(KERNELS_K)))

    # Two errors of our own show that both kinds would be seen.
    fox.evaluate("() => { window.eval(`setTimeout(() => { console.error('ours'); throw Error('ours') })`) }")
    assert_becomes(fox.errors, ["ours", "Error: ours"])
    fox.evaluate(SHUT_DOWN)
