"""The bridge through all that happens to a notebook."""

import pytest

import thermolab as tl

from ..every_model import NAMES
from .lab import KERNEL, NOTEBOOK, eventually
from .test_room import assert_plots
from .waiting import assert_becomes

pytestmark = pytest.mark.browser

ROOM = tl.examples.room()
SHOW = "import thermolab as tl\npanel = tl.explore(tl.examples.room())\npanel"
PLOTS = "thermolab.Bokeh.index.roots.filter(view => view.frame)"


def test_reload_rerun_and_restart(new_lab):
    lab = new_lab
    lab.run_cells(SHOW)
    panel = lab.panel()
    panel.set("Transmission", 1.2)
    lab.command("docmanager:save")
    saved = lab.server.folder / lab.page.evaluate(f"{NOTEBOOK}.context.path")
    assert 1000 < saved.stat().st_size < 110_000

    lab.page.reload()
    lab.wait_for_kernel()
    lab.wait_for_panels(1)
    assert_plots(panel, ROOM.replace(k=1.2))
    panel.set("Transmission", 2)
    assert_plots(panel, ROOM.replace(k=2))

    open_widgets = "len(__import__('ipywidgets').widgets.widget._instances)"
    before = lab.python(open_widgets)
    for _ in range(50):
        lab.command("notebook:run-all-cells")
    lab.wait_for_panels(1)
    assert_plots(panel, ROOM)
    assert lab.python(open_widgets) == before
    alive = "sum(type(thing).__name__ == 'Plot' for thing in (gc.collect(), gc.get_objects())[1])"
    assert lab.python(f"[{alive} for gc in [__import__('gc')]]")[0] == 2
    assert_becomes(lambda: lab.page.evaluate(f"[{PLOTS}.length, thermolab.Bokeh.documents.length]"), [2, 2])

    notice = panel.root.get_by_text("lost its kernel")
    assert not notice.is_visible()
    lab.page.evaluate(f"() => {KERNEL}.restart()")
    notice.wait_for()
    lab.wait_for_kernel()
    lab.run_all()
    panel.set("Transmission", 0.3)
    assert_plots(panel, ROOM.replace(k=0.3))
    assert not notice.is_visible()


def test_fast_drag_ends_on_the_last_value_with_the_axes_held_still(lab):
    lab.run_cells(SHOW)
    panel = lab.panel()
    axes = f"{PLOTS}.map(view => [view.model.y_range.start, view.model.y_range.end])"
    before = lab.page.evaluate(axes)
    panel.drag("Transmission", 1, 0, 1, 0, 0.05, steps=25, release=False)
    assert_plots(panel, ROOM.replace(k=panel.reading("Transmission")))
    assert lab.page.evaluate(axes) == before
    assert panel.root.locator('[data-beyond="↑"]').count() >= 1
    lab.page.mouse.up()
    assert_becomes(panel.root.locator("[data-beyond]").count, 0)
    hottest = panel.plotted()["Interior T_in"]["y"].max()
    assert before[0][1] < hottest < lab.page.evaluate(axes)[0][1]


def assert_a_drag_stays_inside_the_frame(lab, layer="overlays"):
    """The interior's curve leaves the held axes, by the top. The mouse stays down."""
    inked = f"""() => {{
        const view = {PLOTS}[0], {{x, y, width, height}} = view.frame.bbox;
        const {{ctx}} = view.canvas_view.{layer};
        const ink = (top, rows) => ctx.getImageData(x, top, width, rows).data.reduce((a, b) => a + b);
        return [ink(0, y - 1), ink(y, height)];
    }}"""
    _, before = lab.page.evaluate(inked)
    lab.panel().drag("Transmission", 0.1, release=False)

    def check():
        above, inside = lab.page.evaluate(inked)
        assert lab.panel().root.locator('[data-beyond="↑"]').count()
        assert above == 0 < inside != before

    eventually(check)


def test_a_drag_paints_the_curves_alone_and_only_inside_the_frame(lab):
    lab.run_cells(SHOW)
    lab.page.evaluate(
        f"""() => {{ window.painted = 0; for (const view of {PLOTS}) {{
            const paint = view._paint_primary;
            view._paint_primary = (context) => (painted++, paint.call(view, context));
        }} }}"""
    )
    assert_a_drag_stays_inside_the_frame(lab)
    assert lab.page.evaluate("painted") == 0
    lab.page.mouse.up()
    lab.page.wait_for_function("painted > 0")


def test_two_panels_one_of_them_in_a_tab_shown_later(lab):
    tabs = "import ipywidgets\nlate = tl.explore(tl.examples.room())\n"
    tabs += "ipywidgets.Tab([ipywidgets.Label('first'), late.widget], titles=['Now', 'Later'])"
    lab.run_cells(SHOW, tabs, panels=2)
    lab.python("setattr(late.controls['k'], 'value', 2.5)")
    lab.panel(0).set("Transmission", 0.4)
    lab.page.get_by_role("tab", name="Later").click()
    lab.settle()
    assert_plots(lab.panel(0), ROOM.replace(k=0.4))
    assert_plots(lab.panel(1), ROOM.replace(k=2.5))


def test_every_view_fits_a_laptop_and_is_right_when_reopened(lab):
    lab.run_cells(SHOW)
    panel = lab.panel()
    for view in lab.python("list(panel._views)")[::-1]:
        panel.set("Transmission", 0.5 if view == "Overview" else 1.0)
        panel.click(view)
        panel.assert_fits()
    assert_plots(panel, ROOM.replace(k=0.5))


def test_showing_a_panel_does_not_round_its_model(lab):
    lab.run_cells(SHOW.replace("room()", "room().replace(k=0.437, area=59.123456)"))
    assert lab.python("[panel.model.k, panel.model.area]") == [0.437, 59.123456]
    lab.panel().choose("Hall: three heaters (fig. 4)")
    lab.panel().click("Reset")
    assert lab.python("[panel.model.k, panel.model.area]") == [0.437, 59.123456]
    assert_becomes(lambda: lab.panel().reading("Transmission"), 0.437)


def test_showing_any_panel_moves_no_control(lab):
    made = f"panels = [tl.explore(getattr(tl.examples, name)()) for name in {NAMES}]"
    lab.run_cells(
        f"import thermolab as tl\n{made}\nbefore = [panel.settings for panel in panels]\ndisplay(*panels)",
        panels=len(NAMES),
    )
    assert lab.python("[panel.settings for panel in panels]") == lab.python("before")


def test_a_tap_comes_back_in_the_axes_units(lab):
    lab.run_cells(
        "import ipywidgets\nfrom thermolab.panels.kit import BokehView\n"
        "from thermolab.panels.kit.figures import blank_figure\ntaps = []\n"
        "view = BokehView(blank_figure(), on_tap=lambda *xy: taps.append(xy))\n"
        "view.layout.height = '300px'\nview.layout.width = '400px'\n"
        "ipywidgets.Box([view]).add_class('tl-panel')"
    )
    place = lab.page.evaluate(
        f"{PLOTS}.map(v => ({{x: v.frame.x_scale.compute(3), y: v.frame.y_scale.compute(8)}}))[0]"
    )
    lab.page.locator(".tl-plot").click(position=place)

    def check():
        assert lab.python("taps") == [pytest.approx([3, 8], abs=0.1)]

    eventually(check)
