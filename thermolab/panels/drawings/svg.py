"""The few shapes that drawings are made of. Lengths are in the drawing's own units, with y downwards."""

import math
from html import escape

from .text import label


def drawing(width: float, height: float, description: str, *shapes: str) -> str:
    """A whole picture. It shrinks to fit its place; `description` is read to those who cannot see it."""
    return (
        f'<svg class="tl-drawing" viewBox="0 0 {width:g} {height:g}" width="{width:g}" role="img" '
        f'aria-label="{escape(description)}" style="max-width:100%" font-size="13" font-family="sans-serif" '
        f'fill="currentColor">{"".join(shapes)}</svg>'
    )


def box(x: float, y: float, width: float, height: float, colour: str, opacity: float = 1.0) -> str:
    """A filled rectangle from its top left corner."""
    size = f'x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}"'
    return f'<rect {size} fill="{colour}" fill-opacity="{opacity:.2f}"/>'


def frame(x: float, y: float, width: float, height: float, colour: str, thickness: float) -> str:
    """A border of this thickness around the outside of a rectangle."""
    corner = f'x="{x - thickness / 2:.1f}" y="{y - thickness / 2:.1f}"'
    size = f'width="{width + thickness:.1f}" height="{height + thickness:.1f}"'
    return f'<rect {corner} {size} fill="none" stroke="{colour}" stroke-width="{thickness:.1f}"/>'


def line(points: list[tuple[float, float]], colour: str, width: float = 1.0) -> str:
    """Straight segments through the points."""
    path = " ".join(f"{x:.1f},{y:.1f}" for x, y in points)
    return f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="{width:g}"/>'


def text(x: float, y: float, words: str, anchor: str = "middle", *, bold: bool = False) -> str:
    """One line of text in the page's colour. `anchor` is "start", "middle" or "end"."""
    shown = label(words).replace("<sub>", '<tspan baseline-shift="-25%" font-size="75%">')
    shown = shown.replace("</sub>", "</tspan>")
    weight = ' font-weight="bold"' if bold else ""
    return f'<text x="{x:.1f}" y="{y:.1f}" text-anchor="{anchor}"{weight}>{shown}</text>'


def arrow(start: tuple[float, float], end: tuple[float, float], width: float, colour: str) -> str:
    """A block arrow. A negative width turns it round, so that it can show a flow of either sign."""
    if width < 0:
        start, end, width = end, start, -width
    length = math.dist(start, end)
    angle = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    shaft, neck = width / 2, max(length - 6 - width / 2, 0)
    side = [(0, shaft), (neck, shaft), (neck, shaft + min(5, 3 * width))]
    outline = [*side, (length, 0), *((x, -y) for x, y in reversed(side))]
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in outline)
    place = f"translate({start[0]:.1f} {start[1]:.1f}) rotate({angle:.1f})"
    return f'<polygon points="{points}" fill="{colour}" transform="{place}"/>'
