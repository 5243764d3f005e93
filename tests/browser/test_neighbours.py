"""A learner's own Bokeh plots beside a panel, in either order."""

import pytest

from .test_kit import ROOM, SHOW, assert_a_drag_stays_inside_the_frame
from .test_room import assert_plots

pytestmark = pytest.mark.browser

OWN = """from bokeh.io import output_notebook, show
from bokeh.layouts import column
from bokeh.models import Button
from bokeh.plotting import figure
from bokeh.resources import INLINE
output_notebook(INLINE, hide_banner=True)
mine = figure(height=100)
mine.line([0, 1], [0, 1])
show(column(Button(label="My button"), mine))"""
UNTOUCHED = """() => {
    const {GlyphRendererView} = Bokeh.require('models/renderers/glyph_renderer');
    const {VisualProperties} = Bokeh.require('core/visuals/visual');
    const readsCSS = String(VisualProperties.prototype._get_css_value).includes('getComputedStyle');
    const clipsAll = Object.hasOwn(GlyphRendererView.prototype, 'needs_clip');
    return readsCSS && !clipsAll && Bokeh.documents.length == 1;
}"""


@pytest.mark.parametrize("panel_first", [True, False])
def test_both_work_and_theirs_is_untouched(new_lab, panel_first):
    lab = new_lab
    lab.open_cells(*([SHOW, OWN] if panel_first else [OWN, SHOW]))
    button = lab.page.get_by_role("button", name="My button")
    for is_panel in panel_first, not panel_first:
        lab.command("notebook:run-cell-and-select-next")
        lab.wait_for_panels(1) if is_panel else button.wait_for(state="attached")
    assert lab.page.evaluate(UNTOUCHED)
    assert_plots(lab.panel(), ROOM)
    assert_a_drag_stays_inside_the_frame(lab)


def test_a_bokeh_without_the_internals_that_we_override_still_draws_inside_the_frame(new_lab):
    lab = new_lab
    gone = """from thermolab.panels.kit import BokehView
BokehView._esm = BokehView._esm.replace("Bokeh.require(module)[name]", "Bokeh.require(module + '_')[name]")
"""
    lab.run_cells(gone + SHOW)
    assert lab.page.evaluate("thermolab.Bokeh.clipsOverlay") is False
    assert_a_drag_stays_inside_the_frame(lab, layer="primary")
    assert_plots(lab.panel(), ROOM.replace(k=lab.panel().reading("Transmission")))
