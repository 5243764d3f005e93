"""A wall in section, to scale, with the room on the left; and the temperature wave that runs through it."""

import math
from dataclasses import dataclass
from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike

from ...engines.quantity import Array
from ...engines.wall import Gap, Layer, Wall
from ...engines.wall.field import WallResult, profile
from ...engines.wall.materials import INSULATING
from . import palette, svg
from .text import duration, fixed, round_above

FRAMES, SECONDS_A_CYCLE = 24, 6
TOP, AIR, FILM = 18, 44, 10  # the room for labels above; the least width of each air; a film's, not to scale


@dataclass(frozen=True)
class Sheet:
    """The drawing's size, and how many metres of wall would fill it."""

    width: float
    height: float
    span: float
    left: float = 0.0  # the room for a temperature axis

    @property
    def bottom(self) -> float:
        return self.height - 34

    def x(self, depth: ArrayLike) -> Array:
        return self.left + AIR + (self.width - self.left - 2 * AIR) * np.asarray(depth) / self.span


def layer_name(wall: Wall, index: int) -> str:
    """Its number from the inside, and its name."""
    layer = wall.layers[index]
    return f"{index + 1} {layer.name or type(layer).__name__.lower()}"


def still_section(wall: Wall) -> str:
    """The layers alone."""
    sheet = Sheet(380, 150, wall.thickness or 1.0)
    return svg.drawing(sheet.width, sheet.height - 14, "A wall in section", *_layers(wall, sheet))


def wave_section(wall: Wall, result: WallResult, period: float, sheet: Sheet, still_at: float | None) -> str:
    """The temperature through the wall. The browser plays one period over and over, unless given a time."""
    place = _places(wall, period)
    depth = np.interp(place, range(len(wall.layers) + 1), _faces(wall))
    inner, outer = sheet.x([0.0, wall.thickness])
    x = np.concatenate([[sheet.left, inner - FILM], sheet.x(depth), [outer + FILM, sheet.width]])
    time = np.append(np.linspace(0, period, FRAMES + 1), still_at or 0.0)
    inside, outside = (
        np.interp(time, result.time, air, period=period) for air in (result.interior, result.outdoor)
    )
    temperature = np.vstack([inside, inside, profile(result, place, time), outside, outside])

    # The axis depends on the airs alone, so it holds still while a layer is changed.
    ticks = _ticks(min(inside.min(), outside.min()), max(inside.max(), outside.max()))
    levels = np.linspace(sheet.bottom - 5, TOP + 5, len(ticks))
    y = np.interp(temperature, ticks, levels)
    frames = [_points(x, column) for column in y.T]
    band = _points(np.append(x, x[::-1]), np.append(y.min(axis=1), y.max(axis=1)[::-1]))
    motion = _animate("points", frames[:-1]) if still_at is None else ""
    shapes = _layers(wall, sheet)
    for tick, level in zip(ticks, levels, strict=True):
        shapes.append(svg.box(sheet.left, level, sheet.width - sheet.left, 0.5, palette.GREY, 0.5))
        shapes.append(svg.text(sheet.left - 4, level + 4, f"{tick:zg} °C".replace("-", "−"), "end"))
    shapes += [
        f'<polygon points="{band}" fill="{palette.VIOLET}" fill-opacity="0.3"/>',
        f'<polyline class="tl-wave" points="{frames[-1]}" fill="none" stroke="currentColor" '
        f'stroke-width="2.5" stroke-linejoin="round">{motion}</polyline>',
        *_clock(sheet, period, still_at),
    ]
    return svg.drawing(sheet.width, sheet.height, "The temperature through a wall in section", *shapes)


def _faces(wall: Wall) -> list[float]:
    return list(accumulate((layer.thickness for layer in wall.layers), initial=0.0))


def _layers(wall: Wall, sheet: Sheet) -> list[str]:
    x, height = sheet.x(_faces(wall)), sheet.bottom - TOP
    shapes = [svg.text(sheet.left + 2, 12, "room", "start"), svg.text(sheet.width - 2, 12, "out", "end")]
    for index, layer in enumerate(wall.layers):
        width, middle = x[index + 1] - x[index], (x[index] + x[index + 1]) / 2
        shapes.append(svg.box(x[index], TOP, width, height, *_paint(layer)))
        shapes.append(_if_it_fits(middle, 12, width, layer_name(wall, index), str(index + 1)))
        millimetres = f"{1000 * layer.thickness:.5g}"
        shapes.append(_if_it_fits(middle, sheet.bottom + 13, width, f"{millimetres} mm", millimetres))
    return shapes + [svg.line([(face, TOP), (face, sheet.bottom)], palette.GREY) for face in x]


def _paint(layer: Layer | Gap) -> tuple[str, float]:
    """Insulation is yellow. Anything else is the darker the more heat it stores."""
    if isinstance(layer, Gap):
        return palette.SKY, 0.15
    if layer.conductivity < INSULATING:
        return palette.ORANGE, 0.22
    return palette.BROWN, min(0.08 + layer.density * layer.specific_heat / 6e6, 0.6)


def _if_it_fits(x: float, y: float, width: float, *wordings: str) -> str:
    """The first wording with room to spare, or else the last if it nearly fits."""
    roomy = [words for words in wordings if 7 * len(words) + 10 <= width]
    words = roomy[0] if roomy else wordings[-1]
    return svg.text(x, y, words) if 7 * len(words) <= width + 5 else ""


def _places(wall: Wall, period: float) -> Array:
    """Enough points to follow the wave, closest at each layer's faces, where a short wave stays."""
    places = []
    for index, layer in enumerate(wall.layers):
        depths = layer.thickness / layer.penetration_depth(period) if isinstance(layer, Layer) else 0
        angles = np.linspace(0, np.pi, min(2 + int(7 * depths), 48))
        places.append(index + (1 - np.cos(angles)) / 2)
    return np.unique(np.concatenate(places))


def _ticks(low: float, high: float) -> Array:
    step = round_above(0.999 * max(high - low, 2) / 5)
    first = math.floor(low / step + 1e-3)
    return step * np.arange(first, max(math.ceil(high / step - 1e-3), first + 1) + 1, dtype=np.float64)


def _points(x: Array, y: Array) -> str:
    return " ".join(f"{a:.1f},{b:.1f}" for a, b in zip(x.tolist(), y.tolist(), strict=True))


def _animate(attribute: str, values: list[str]) -> str:
    timing = f'dur="{SECONDS_A_CYCLE}s" repeatCount="indefinite"'
    return f'<animate attributeName="{attribute}" values="{";".join(values)}" {timing}/>'


def _clock(sheet: Sheet, period: float, still_at: float | None) -> list[str]:
    start, end, y = sheet.left + 40, sheet.width - 66, sheet.height - 8
    now = start + (end - start) * (still_at or 0.0) / period
    motion = _animate("cx", [fixed(start), fixed(end)]) if still_at is None else ""
    return [
        svg.text(start - 8, y + 4, "t = 0", "end"),
        svg.line([(start, y), (end, y)], palette.GREY),
        *(svg.line([(x, y - 3), (x, y + 3)], palette.GREY) for x in np.linspace(start, end, 5)),
        f'<circle cx="{now:.1f}" cy="{y:g}" r="4">{motion}</circle>',
        svg.text(end + 8, y + 4, duration(period), "start"),
    ]
