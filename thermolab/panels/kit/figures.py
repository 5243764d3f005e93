"""The look of every Bokeh figure: see-through, with lines that show on a light page and on a dark one."""

from typing import Any

from bokeh.models import (
    ColumnDataSource,
    CustomJSTickFormatter,
    Grid,
    LinearAxis,
    LinearScale,
    LogAxis,
    LogScale,
    Plot,
    Range1d,
)

from ..drawings.palette import GREY


def blank_figure(*, x_log: bool = False, y_log: bool = False, grid: bool = True) -> Any:
    """An empty figure that fills its card."""
    plot: Any = Plot(
        x_range=Range1d(start=1, end=10),
        y_range=Range1d(start=1, end=10),
        x_scale=LogScale() if x_log else LinearScale(),
        y_scale=LogScale() if y_log else LinearScale(),
        title=None,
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
    plot.below, plot.left = [_axis(x_log)], [_axis(y_log)]
    if grid:
        look: Any = {"grid_line_color": GREY, "grid_line_alpha": 0.2}
        plot.center = [
            Grid(axis=plot.below[0], dimension=0, **look),
            Grid(axis=plot.left[0], dimension=1, **look),
        ]
    return plot


def _axis(log: bool) -> Any:
    kind: Any = LogAxis if log else LinearAxis
    return kind(
        axis_line_color=GREY,
        major_tick_line_color=GREY,
        minor_tick_line_color=None,
        major_tick_in=0,
        major_tick_out=4,
        axis_label_text_font_style="normal",
        axis_label_standoff=3,
        formatter=CustomJSTickFormatter(code="return String(+tick.toPrecision(10)).replace('-', '−')"),
    )


def add_glyph(plot: Any, source: ColumnDataSource, glyph: Any, name: str | None = None) -> Any:
    """Its renderer is on the overlay, which BokehJS can paint without the axes."""
    return plot.add_glyph(source, glyph, name=name, level="overlay")
