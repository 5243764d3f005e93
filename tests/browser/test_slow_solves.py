"""A slow panel still follows the hand, says that it is working, and ends on the last value."""

import pytest

from .lab import eventually

pytestmark = pytest.mark.browser

# The solve waits while a file exists, so that nothing here depends on the machine's speed.
HELD_UP = """
import pathlib, time, thermolab as tl
{setup}
gate, solved, compute = pathlib.Path({gate!r}), [], panel._compute
def held_up(settings):
    while gate.exists():
        time.sleep(0.01)
    solved.append(settings[{control!r}])
    return compute(settings)
panel._compute = held_up
panel
"""
FLOOR = "panel = tl.explore(tl.examples.floor().replace(length=3))"
YEAR = """panel = tl.explore(tl.examples.building(), outdoor=tl.examples.weather())
panel.restore({"span": "Year, or all there is", "heater": "Real heater"})"""


@pytest.mark.parametrize(
    ("setup", "label", "control", "shown"),
    [
        (FLOOR, "Each heater", "power_0", "panel.result.powers[0][0]"),
        (YEAR, "Setback depth", "depth", "20 - panel.result.setpoint['living'].min()"),
    ],
    ids=["3-D floor", "limited year"],
)
def test_a_slow_solve(lab, tmp_path, setup, label, control, shown):
    gate = tmp_path / "closed"
    lab.run_cells(HELD_UP.format(setup=setup, gate=str(gate), control=control))
    panel, mouse = lab.panel(), lab.page.mouse
    sign = panel.root.locator(".tl-working")
    panel.slider(label).locator(".noUi-handle").hover()  # first, since it may scroll
    track = panel.slider(label).locator(".noUi-target").bounding_box()
    gate.touch()
    try:
        mouse.down()
        readings = []
        for fraction in (0.4, 0.5, 0.6, 0.7, 0.8, 0.9):
            mouse.move(track["x"] + fraction * track["width"], track["y"] + track["height"] / 2)
            sign.wait_for()
            readings.append(panel.reading(label))
        mouse.up()
        assert readings == sorted(set(readings))
        assert sign.evaluate("el => getComputedStyle(el, '::after').content") == '"Working…"'
    finally:
        gate.unlink()

    def check():
        assert lab.python(shown) == pytest.approx(readings[-1])
        assert sign.count() == 0

    eventually(check)
    assert lab.python("solved") == pytest.approx([readings[0], readings[-1]])
