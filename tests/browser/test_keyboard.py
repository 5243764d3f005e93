"""Each kind of control, with no mouse. JupyterLab has its own uses for the same keys."""

import pytest

from .test_kit import SHOW
from .waiting import assert_becomes

pytestmark = pytest.mark.browser


def test_tab_reaches_every_control_and_keys_work_them(lab):
    lab.run_cells(SHOW, "1 + 1")
    panel, keyboard = lab.panel(), lab.page.keyboard
    controls = panel.root.locator(":is(select, button:enabled, .noUi-handle):visible")
    controls.first.focus()
    reached = set()
    for _ in range(2 * controls.count()):
        reached.add(controls.evaluate_all("all => all.indexOf(document.activeElement)"))
        keyboard.press("Tab")
    assert reached >= set(range(controls.count()))

    def press(control, *keys):
        control.focus()
        for key in keys:
            keyboard.press(key)
            lab.settle()

    press(panel.slider("Transmission").locator(".noUi-handle"), "ArrowRight", "ArrowUp", "ArrowRight")
    assert_becomes(lambda: lab.python("panel.model.k"), pytest.approx(0.83))
    press(panel.root.get_by_role("tab", name="Heat flows"), "Enter")
    assert_becomes(lambda: lab.python("panel.view"), "Heat flows")
    press(panel.root.get_by_role("tab", name="Heat flows"), "ArrowRight")
    assert_becomes(lambda: lab.python("panel.view"), "Time constant")
    press(panel.root.get_by_role("button", name="Reset"), "Space")
    assert_becomes(lambda: lab.python("panel.model.k"), 0.8)
    press(controls.first, "ArrowDown")
    assert_becomes(lambda: lab.python("panel.preset"), lab.python("next(iter(panel._presets))"))
