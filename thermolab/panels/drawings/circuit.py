"""A schematic: a box conducts, two plates store, a striped box does both, and a diamond supplies."""

from collections.abc import Mapping

from ...engines.network import Capacitance, Controller, Network, Slab, Source
from ...engines.network.elements import Element
from ...engines.units import WATT_HOUR
from . import palette, svg
from .circuit_layout import Link, caption, lay_out
from .text import fixed

INK, LANE, HALF = "currentColor", 56, 17  # HALF is half a symbol's length, px
WIDEST = 900  # px; a wider schematic scrolls, since it would shrink past reading


def in_panel_units(value: float, unit: str) -> tuple[float, str]:
    """A capacity in Wh/K, as the paper has it."""
    return (value / WATT_HOUR, "Wh/K") if unit == "J/K" else (value, unit)


def schematic(
    network: Network, sensitivities: Mapping[str, float] | None = None, marked: tuple[str, ...] = ()
) -> str:
    """With the elements' values, or coloured and labelled by its sensitivity. `marked` nodes are bold."""
    layout = lay_out(network)
    row = 28 + LANE * max((link.lane for link in layout.links), default=0)
    shapes = []
    for node, (left, right) in layout.buses.items():
        middle = (left + right) / 2
        shapes += [svg.line([(left, row), (right, row)], INK), _dot(middle, row)]
        shapes.append(svg.text(middle, row - 8, node, bold=node in marked))
    for link in layout.links:
        shapes += _link(link, row, sensitivities)
    for element, x in layout.hanging:
        shapes += _hanging(element, x, row, sensitivities)
    height = row + (98 if layout.hanging else 44)
    picture = svg.drawing(layout.width, height, f"A thermal network: {network.netlist}", *shapes)
    if layout.width <= WIDEST:
        return picture
    return f'<div style="overflow:auto"><div style="width:{0.8 * layout.width:.0f}px">{picture}</div></div>'


def _dot(x: float, y: float) -> str:
    return f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3"/>'


def _link(link: Link, row: float, sensitivities: Mapping[str, float] | None) -> list[str]:
    element, x, y = link.element, link.middle, row - LANE * link.lane
    towards = 1 if link.end > link.start else -1
    first = svg.line([(link.start, row), (link.start, y), (x - towards * HALF, y)], INK)
    return [
        f'<g stroke-dasharray="4 3">{first}</g>' if isinstance(element, Source | Controller) else first,
        svg.line([(x + towards * HALF, y), (link.end, y), (link.end, row)], INK),
        _symbol(element, x, y, 90 - 90 * towards, sensitivities),
        svg.text(x, y - 15, caption(element)),
        _small(x, y + 23, _reading(element, sensitivities)),
    ]


def _hanging(element: Element, x: float, row: float, sensitivities: Mapping[str, float] | None) -> list[str]:
    ground = [svg.line([(x - w, row + y), (x + w, row + y)], INK) for w, y in ((8, 56), (5, 59), (2, 62))]
    return [
        svg.line([(x, row), (x, row + 31 - HALF)], INK),
        _symbol(element, x, row + 31, -90, sensitivities),
        svg.line([(x, row + 31 + HALF), (x, row + 56)], INK),
        *ground,
        svg.text(x, row + 78, caption(element)),
        _small(x, row + 92, _reading(element, sensitivities)),
    ]


def _small(x: float, y: float, words: str) -> str:
    return f'<g font-size="11">{svg.text(x, y, words)}</g>'


def _reading(element: Element, sensitivities: Mapping[str, float] | None) -> str:
    if sensitivities is None:
        values = (in_panel_units(getattr(element, field), unit) for field, unit in element.units.items())
        return ", ".join(f"{float(f'{value:.4g}'):g} {unit}" for value, unit in values).replace("-", "−")
    readings = [fixed(sensitivities[name], 2, signed=True) for name in element.parameters]
    return f"R {readings[0]}, C {readings[1]}" if isinstance(element, Slab) else readings[0]


def _symbol(
    element: Element, x: float, y: float, angle: float, sensitivities: Mapping[str, float] | None
) -> str:
    """Drawn along the x axis about the origin, and then put in place. A slab takes its larger sensitivity."""
    value = max((sensitivities[name] for name in element.parameters), key=abs) if sensitivities else 0.0
    colour, opacity = palette.RAISES if value > 0 else palette.LOWERS, 0.85 * min(abs(value), 1) ** 0.7
    if isinstance(element, Capacitance):
        area, strokes = "M-6-13H6V13H-6Z", f"M-{HALF} 0H-6M-6-13V13M6-13V13M6 0H{HALF}"
    elif isinstance(element, Source | Controller):
        area = f"M-{HALF} 0L0-12L{HALF} 0L0 12Z"
        strokes = f"{area}M-7 0H7M3-4L7 0L3 4"
    else:
        area = f"M-{HALF}-8H{HALF}V8H-{HALF}Z"
        strokes = area + "M-10-8V8M-3.4-8V8M3.4-8V8M10-8V8" * isinstance(element, Slab)
    return (
        f'<g transform="translate({x:.1f} {y:.1f}) rotate({angle:g})">'
        f'<path d="{area}" fill="{colour}" fill-opacity="{opacity:.2f}"/>'
        f'<path d="{strokes}" fill="none" stroke="{INK}" stroke-width="1.4"/></g>'
    )
