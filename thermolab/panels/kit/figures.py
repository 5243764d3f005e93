"""The look of every Bokeh figure: see-through, with lines that show on a light page and on a dark one."""

from typing import Any

from bokeh.models import CustomJSTickFormatter, Range1d
from bokeh.plotting import figure

from ..drawings.palette import GREY


def blank_figure(*, x_log: bool = False, y_log: bool = False) -> Any:
    """An empty figure that fills its card."""
    plot: Any = figure(
        x_range=Range1d(start=1, end=10),
        y_range=Range1d(start=1, end=10),
        x_axis_type="log" if x_log else "linear",
        y_axis_type="log" if y_log else "linear",
        tools="",
        toolbar_location=None,
        sizing_mode="stretch_both",
        background_fill_color=None,
        border_fill_color=None,
        outline_line_color=None,
        # Fixed margins, so that a longer tick label does not shift the plot.
        min_border_left=56,
        min_border_right=12,
        min_border_top=6,
    )
    plot.grid.grid_line_color, plot.grid.grid_line_alpha = GREY, 0.2
    for axis in plot.axis:
        axis.update(
            axis_line_color=GREY,
            major_tick_line_color=GREY,
            minor_tick_line_color=None,
            major_tick_in=0,
            major_tick_out=4,
            axis_label_text_font_style="normal",
            axis_label_standoff=3,
            formatter=CustomJSTickFormatter(code="return String(+tick.toPrecision(10)).replace('-', '−')"),
        )
    return plot


def change(model: Any, **values: Any) -> None:
    """Set only the properties that differ: Bokeh validates every assignment, which takes its time."""
    for name, value in values.items():
        if getattr(model, name) != value:
            setattr(model, name, value)
