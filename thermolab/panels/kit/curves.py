"""What a chart can plot, and how each kind is thinned, drawn and shown in a legend."""

from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
from bokeh.models import ColumnDataSource
from numpy.typing import ArrayLike

from ...engines.quantity import Array
from ..drawings.palette import Style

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
        kept = _extremes(data["y"])
        data = {name: values[kept] for name, values in data.items()}
    return data


def _extremes(y: Array) -> np.ndarray:
    """The places of both ends and of the lowest and highest value in each sliver, so that no peak is lost."""
    width = -(-2 * len(y) // MOST_POINTS)
    slivers = np.pad(y, (0, -len(y) % width), mode="edge").reshape(-1, width)
    firsts = np.arange(len(slivers)) * width
    return np.unique(
        np.concatenate([firsts + slivers.argmin(1), firsts + slivers.argmax(1), [0, len(y) - 1]])
    )


def add_renderer(figure: Any, curve: Curve, source: ColumnDataSource) -> Any:
    """Add the glyph for this kind of curve to a figure."""
    colour = curve.style.colour
    stroke = {"source": source, "line_color": colour, "line_dash": curve.dash}
    match curve.kind:
        case "line":
            return figure.line(
                "x", "y", line_width=2 if curve.dash == "solid" else 1.5, line_join="round", **stroke
            )
        case "points":
            return figure.scatter("x", "y", source=source, color=colour, size=7)
        case "stems":
            return figure.segment("x", 0, "x", "y", line_width=3, **stroke)
        case "band":
            return figure.varea("x", "y", "upper", source=source, fill_color=colour, fill_alpha=0.28)
        case "level":
            return figure.hspan("y", **stroke)
        case "cursor":
            return figure.vspan("x", **stroke)


def swatch(colour: str, dash: Dash = "solid", kind: str = "line") -> str:
    """A curve's sample for a legend, as SVG."""
    pattern = {"solid": "none", "dashed": "6 4", "dotted": "2 3", "dashdot": "6 3 2 3"}[dash]
    shape = {
        "points": f'<circle cx="10" cy="5" r="3.5" fill="{colour}"/>',
        "band": f'<rect width="20" height="10" fill="{colour}" opacity="0.3"/>',
    }.get(kind, f'<path d="M0 5H20" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{pattern}"/>')
    return f'<svg class="tl-swatch" width="20" height="10">{shape}</svg>'
