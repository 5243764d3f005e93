"""How each kind of curve is thinned, drawn by Bokeh, and shown in a legend."""

from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, HSpan, Line, Scatter, Segment, VArea, VSpan, VStrip

from ...engines.quantity import Array
from ..drawings.palette import GREY, INK
from ..drawings.thinning import extremes
from ..plots.description import Curve, Dash
from .figures import add_glyph

PIN_DASHES: tuple[Dash, ...] = ("dashed", "dotted", "dashdot")
MOST_POINTS = 1600  # more than a plot has pixels


def columns(curve: Curve) -> dict[str, Array]:
    """The data that the browser needs to draw this curve."""
    if curve.kind == "span":
        start, end = np.array(curve.x, dtype=float)[:, None]
        return {"start": start, "end": end, "opacity": np.array([curve.opacity])}
    given = {"x": curve.x, "y": curve.y, "upper": curve.upper}
    names = {"level": ["y"], "cursor": ["x"], "band": ["x", "y", "upper"]}.get(curve.kind, ["x", "y"])
    data = {name: np.array(given[name], dtype=float, ndmin=1) for name in names}
    if curve.swing is not None:
        middle, phasor, _ = curve.swing
        data |= {"middle": middle, "cosine": phasor.real.copy(), "sine": -phasor.imag}
    if curve.kind in ("line", "stems") and len(data["y"]) > MOST_POINTS:
        kept = extremes(data["y"], MOST_POINTS // 2)
        data = {name: values[kept] for name, values in data.items()}
    return data


def add_renderer(figure: Any, curve: Curve, source: ColumnDataSource) -> Any:
    """Add the glyph for this kind of curve to a figure."""
    colour = GREY if curve.style.colour == INK else curve.style.colour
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
            glyph = VArea(x="x", y1="y", y2="upper", fill_color=colour, fill_alpha=curve.opacity)
        case "level":
            glyph = HSpan(y="y", **stroke)
        case "cursor":
            glyph = VSpan(x="x", line_width=1.5, **stroke)
        case "span":
            edges: Any = {"line_color": GREY, "line_alpha": 0.6}
            glyph = VStrip(x0="start", x1="end", fill_color=colour, fill_alpha="opacity", **edges)
    glyph.tags = ["ink"] * (curve.style.colour == INK)  # which `browser/axes.js` gives the page's colour
    return add_glyph(figure, source, glyph)


def swatch(colour: str, dash: Dash = "solid", kind: str = "line", opacity: float = 0.3) -> str:
    """A curve's sample for a legend, as SVG."""
    pattern = {"solid": "none", "dashed": "6 4", "dotted": "2 3", "dashdot": "6 3 2 3"}[dash]
    shape = {
        "points": f'<circle cx="10" cy="5" r="3.5" fill="{colour}"/>',
        "band": f'<rect width="20" height="10" fill="{colour}" opacity="{opacity}"/>',
    }.get(kind, f'<path d="M0 5H20" stroke="{colour}" stroke-width="2.5" stroke-dasharray="{pattern}"/>')
    return f'<svg class="tl-swatch" width="20" height="10">{shape}</svg>'
