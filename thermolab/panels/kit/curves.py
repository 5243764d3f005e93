"""What a chart can plot, and how each kind is thinned, drawn and shown in a legend."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from bokeh.models import ColumnDataSource, HSpan, Line, Scatter, Segment, VArea, VSpan
from numpy.typing import ArrayLike

from ...engines.quantity import Array
from ..drawings.palette import Style
from ..drawings.thinning import extremes
from .figures import add_glyph

Dash = Literal["solid", "dashed", "dotted", "dashdot"]
PIN_DASHES: tuple[Dash, ...] = ("dashed", "dotted", "dashdot")
MOST_POINTS = 1600  # more than a plot has pixels


@dataclass(frozen=True)
class Curve:
    """Something to plot. One whose style has no label stays out of the legend.

    kind: "stems" rise from the axis, a "band" fills from `y` to `upper`, a "level" is a line across the
        plot at each `y`, and a "cursor" is a line up it at each `x`.
    pin: whether it is kept for comparison when the learner pins the curves. Only lines are.
    """

    style: Style
    x: ArrayLike = ()
    y: ArrayLike = ()
    kind: Literal["line", "points", "stems", "band", "level", "cursor"] = "line"
    upper: ArrayLike = ()
    dash: Dash = "solid"
    pin: bool = True


def columns(curve: Curve) -> dict[str, Array]:
    """The data that the browser needs to draw this curve."""
    given = {"x": curve.x, "y": curve.y, "upper": curve.upper}
    names = {"level": ["y"], "cursor": ["x"], "band": ["x", "y", "upper"]}.get(curve.kind, ["x", "y"])
    data = {name: np.array(given[name], dtype=float, ndmin=1) for name in names}
    if curve.kind in ("line", "stems") and len(data["y"]) > MOST_POINTS:
        kept = extremes(data["y"], MOST_POINTS // 2)
        data = {name: values[kept] for name, values in data.items()}
    return data


def add_renderer(figure: Any, curve: Curve, source: ColumnDataSource) -> Any:
    """Add the glyph for this kind of curve to a figure."""
    colour = curve.style.colour
    stroke: dict[str, Any] = {"line_color": colour, "line_dash": curve.dash}
    match curve.kind:
        case "line":
            width = 2 if curve.dash == "solid" else 1.5
            glyph: Any = Line(x="x", y="y", line_width=width, line_join="round", **stroke)
        case "points":
            glyph = Scatter(x="x", y="y", size=7, fill_color=colour, line_color=colour)
        case "stems":
            glyph = Segment(x0="x", y0=0, x1="x", y1="y", line_width=3, **stroke)
        case "band":
            glyph = VArea(x="x", y1="y", y2="upper", fill_color=colour, fill_alpha=0.28)
        case "level":
            glyph = HSpan(y="y", **stroke)
        case "cursor":
            glyph = VSpan(x="x", **stroke)
    return add_glyph(figure, source, glyph)


def swatch(colour: str, dash: Dash = "solid", kind: str = "line") -> str:
    """A curve's sample for a legend, as SVG."""
    pattern = {"solid": "none", "dashed": "6 4", "dotted": "2 3", "dashdot": "6 3 2 3"}[dash]
    shape = {
        "points": f'<circle cx="10" cy="5" r="3.5" fill="{colour}"/>',
        "band": f'<rect width="20" height="10" fill="{colour}" opacity="0.3"/>',
    }.get(kind, f'<path d="M0 5H20" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{pattern}"/>')
    return f'<svg class="tl-swatch" width="20" height="10">{shape}</svg>'
