"""The floor's panel, as a learner meets it."""

import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from .lab import eventually
from .waiting import assert_becomes, assert_typeset

pytestmark = pytest.mark.browser

PLACE = """([y, height]) => {
    const view = thermolab.Bokeh.index.roots.find(v => v.model.renderers?.some(r => r.name == 'Isotherms'));
    const box = view.el.getBoundingClientRect();
    return [box.x + view.frame.x_scale.compute(y), box.y + view.frame.y_scale.compute(height)];
}"""
CURVE = """name => {
    const shown = thermolab.Bokeh.index.roots.filter(v => v.el.offsetWidth);
    const renderers = shown.flatMap(v => v.model.renderers ?? []);
    const {x, y} = renderers.find(r => r.name == name).data_source.data;
    return [Array.from(x), Array.from(y)];
}"""


def assert_shows(lab, field):
    def check():
        y, surface = lab.page.evaluate(CURVE, "Surface")
        assert_allclose(surface, field.surface(y), atol=1e-3)

    eventually(check)


def test_drag_tap_and_redesign(lab):
    lab.run_cells("import thermolab as tl\ntl.explore(tl.examples.floor())")
    panel, floor = lab.panel(), tl.examples.floor()
    assert_typeset(panel)
    panel.drag("Each heater", 0.4)
    powers = [panel.reading("Each heater")] * 9
    assert powers[0] == pytest.approx(160, rel=0.05)
    assert_shows(lab, floor.solve([powers, 0, 0]))

    panel.root.locator(".tl-plot:visible").last.scroll_into_view_if_needed()
    lab.page.mouse.click(*lab.page.evaluate(PLACE, [floor.tiers[0].positions[3], 0.77]))
    powers[3] = 0
    assert_shows(lab, floor.solve([powers, 0, 0]))
    assert_becomes(lambda: lab.page.evaluate(CURVE, "Off")[0], [floor.tiers[0].positions[3]])

    panel.click("Minimax")
    panel.root.get_by_label("Tier 1").check()
    assert_shows(lab, floor.design(38, [0, 1], max_power=600, off=[(0, 3)]).field)
    for view in ["Powers", "Plan", "Energy", "Sensitivity", "Section"]:
        panel.click(view)
        panel.assert_fits()
    panel.click("Sizes")
    panel.assert_fits()
