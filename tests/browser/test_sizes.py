"""Panels on a laptop, on a projector, zoomed in and on a tablet."""

from functools import partial

import pytest

from ..every_model import NAMES
from .lab import PAINTED, eventually
from .waiting import assert_becomes

pytestmark = pytest.mark.browser

SMALL = [
    'room(), controls=["k", "power"], view="Temperatures", headlines=["time_constant", "warm_up"]',
    'room(), controls=["k", "power", "area"], view="Heat flows", compare={"k": 0.5}',
    'weather(), controls=["harmonics"], view="Temperatures"',
    'wall(), controls={"layers[1].thickness": "Brick"}, view="Wave", card="Section", headlines=["lag"]',
    'building(), controls=["depth", "construction"], view="Heating", headlines=["saving"]',
    'network(), controls=["Uo", "Cs"], view="Bode"',
    'office(), controls=["shading"], view="The day", headlines=["peak"]',
    'floor(), controls=["power_0", "conductivity_8", "off"], view="Section", headlines=["ripple"]',
]
OUTPUT_HEIGHT = "panel => panel.closest('.jp-OutputArea').offsetHeight"
# How many sliders and plots are wholly in sight, and how many there are; and the tabs that are cut short.
IN_SIGHT = """panel => {
    const seen = el => {
        const {left, right, top, bottom} = el.getBoundingClientRect();
        const x = (left + right) / 2;
        return [top + 2, bottom - 2].every(y => el.contains(document.elementFromPoint(x, y)));
    };
    const shown = selector => [...panel.querySelectorAll(selector)].filter(el => el.offsetWidth);
    const count = all => [all.filter(seen).length, all.length];
    const cut = shown('.tl-tabs button').filter(tab => tab.scrollWidth > tab.clientWidth);
    return [count(shown('.widget-hslider')), count(shown('.tl-plot')), cut.map(tab => tab.innerText)];
}"""
# Lab lays a cell out only once it is near the screen, which moves it again.
CENTRE = """async panel => {
    const frame = () => new Promise(requestAnimationFrame);
    for (let still = 0, last; still < 4; ) {
        panel.scrollIntoView({block: 'center'});
        await frame();
        const box = JSON.stringify(panel.getBoundingClientRect());
        [still, last] = [box == last ? still + 1 : 0, box];
    }
}"""


def check_each_panel(lab, count, width, height, check):
    """Lab may scroll or move a cell after it is centred, so each attempt centres it again."""
    lab.page.set_viewport_size({"width": width, "height": height})

    def attempt(index):
        panel = lab.panel(index)
        panel.root.evaluate(CENTRE)
        lab.page.wait_for_function(PAINTED)
        check(panel, index)

    for index in range(count):
        eventually(partial(attempt, index))


def test_eight_small_panels(lab):
    cells = [f"tl.explore(tl.examples.{arguments})" for arguments in SMALL]
    lab.run_cells("import thermolab as tl", *cells, panels=len(cells))

    def is_all_in_sight(panel, _, tallest=400):
        assert panel.root.evaluate(OUTPUT_HEIGHT) <= tallest
        sliders, plots, _ = panel.root.evaluate(IN_SIGHT)
        assert sliders[0] == sliders[1] > 0, panel.root.inner_text()
        assert plots[0] == plots[1] > 0, panel.root.inner_text()
        panel.assert_fits()

    check_each_panel(lab, len(cells), 820, 768, partial(is_all_in_sight, tallest=560))
    check_each_panel(lab, len(cells), 1366, 768, is_all_in_sight)

    panel = lab.panel()
    panel.root.evaluate(CENTRE)
    assert panel.root.locator("button:visible").all_inner_texts() == ["Pin", "Reset"]
    before = panel.plotted()["Interior T_in"]["y"]
    panel.click("Pin")
    panel.drag("Heater power", 0.5)
    rise = (panel.reading("Heater power") - 2500) / (0.8 * 199.2)

    def rises_beside_the_pin():
        curves = panel.plotted()
        assert curves["pinned Interior T_in"]["y"].tolist() == before.tolist()
        assert curves["Interior T_in"]["y"][-1] - before[-1] == pytest.approx(rise)

    eventually(rises_beside_the_pin)
    panel.click("Reset")
    assert_becomes(lambda: panel.plotted()["Interior T_in"]["y"].tolist(), before.tolist())


def test_full_panels(lab):
    cells = [f"tl.explore(tl.examples.{name}())" for name in NAMES]
    lab.run_cells("import thermolab as tl", *cells, panels=len(cells))

    def fits(panel, index):
        screen = lab.page.viewport_size
        assert panel.root.evaluate(OUTPUT_HEIGHT) <= screen["height"] - 121, (NAMES[index], screen)
        sliders, plots, cut = panel.root.evaluate(IN_SIGHT)
        assert sliders[0] and plots[0] and not cut, (NAMES[index], screen)

    # A laptop, a projector, the laptop at 150 %, and a tablet both ways up. Lab itself takes 121 px.
    for width, height in [(1366, 768), (1280, 720), (911, 512), (820, 1180), (1024, 768)]:
        check_each_panel(lab, len(cells), width, height, fits)
