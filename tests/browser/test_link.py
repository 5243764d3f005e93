"""The plot is the kernel's, or says that it is not."""

import pytest

import thermolab as tl

from .lab import KERNEL, eventually, learner
from .test_kit import ROOM, SHOW
from .test_room import assert_plots
from .wire import wired

pytestmark = pytest.mark.browser

SETTINGS = "[panel.settings['mean'], panel.settings['k']]"


def says(panel, words):
    panel.root.locator(".tl-link").filter(has_text=words).wait_for()


def assert_is_the_kernels(panel):
    def check():
        assert panel.root.locator(".tl-link").text_content() == ""
        mean, k = panel.reading("Mean"), panel.reading("Transmission")
        assert panel.root.evaluate(f"{KERNEL}.connectionStatus") == "connected"
        assert_plots(panel, ROOM.replace(k=k), tl.examples.sinusoid().replace(mean=mean), seconds=0)
        assert panel.lab.python(SETTINGS) == pytest.approx([mean, k])
        for number in panel.lab.python("list(panel._headlines(panel._scene).values())"):
            assert number in panel.root.locator(".tl-headlines").inner_text()

    eventually(check)


def test_after_any_gap_all_returns_to_the_kernels_state(browser, server):
    with wired(server) as (wire, far), learner(browser, far) as lab:
        lab.run_cells(SHOW)
        panel = lab.panel()
        for mean, (losing, cut) in enumerate([("replies", True), ("replies", False), ("requests", True)]):
            wire.losing = losing
            panel.move("Mean", -15)
            panel.move("Mean", mean)
            says(panel, "No answer")
            if cut:
                wire.down = True
                wire.cut()
                says(panel, "connection is lost")
            wire.losing, wire.down = None, False
            assert_is_the_kernels(panel)
            panel.set("Transmission", 1 + mean / 2)
            panel.set("Mean", 5 + mean)
            assert lab.python(SETTINGS) == pytest.approx([5 + mean, 1 + mean / 2])
            assert_is_the_kernels(panel)

        # This view's charts are made while nothing is heard of them.
        wire.losing = "replies"
        panel.root.get_by_role("tab", name="Weather", exact=True).click()
        says(panel, "No answer")
        wire.losing = None
        lab.page.wait_for_function("() => thermolab.Bokeh.index.roots.filter(view => view.frame).length > 2")
        curve = panel.plotted()["Outdoor T_out"]
        assert curve["y"] == pytest.approx(tl.examples.sinusoid().replace(mean=7)(curve["x"] * tl.HOUR))
    assert [
        problem for problem in lab.problems if "net::ERR" not in problem and "WebSocket" not in problem
    ] == []


def test_a_lost_patch_is_noticed_by_the_next(lab):
    lab.run_cells(SHOW)
    lose = "[setattr(panel._frame.relay, 'send', lambda *_: 0), panel.restore({'mean': -15})"
    lab.python(lose + ", delattr(panel._frame.relay, 'send')]")
    lab.panel().set("Transmission", 1.5)
    assert_is_the_kernels(lab.panel())


def test_a_running_cell_and_a_stopped_kernel_are_named(new_lab, tmp_path):
    lab = new_lab
    gate = tmp_path / "closed"
    wait = f"import os, time\nwhile os.path.exists({str(gate)!r}): time.sleep(0.01)"
    lab.run_cells(SHOW, "tl.ask('01.predict_power')", wait)
    panel = lab.panel()
    gate.touch()
    try:
        lab.page.evaluate(f"code => void {KERNEL}.requestExecute({{code}})", wait)
        panel.move("Transmission", 1.5)
        says(panel, "running a cell")
    finally:
        gate.unlink()
    assert_is_the_kernels(panel)
    assert panel.reading("Transmission") == 1.5

    lab.command("kernelmenu:shutdown")
    says(panel, "lost its kernel")
    lab.page.locator(".tl-ask > .tl-link").filter(has_text="lost its kernel").wait_for(state="attached")
    assert panel.root.locator(".tl-left").evaluate("column => column.inert")
