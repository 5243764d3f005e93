"""A wall in section, to scale, with the room on the left."""

from collections.abc import Sequence
from itertools import accumulate

import numpy as np

from ...engines.wall import Gap, Layer, Wall
from ...engines.wall.materials import INSULATING
from . import palette, svg

WIDTH, TOP, BOTTOM, AIR = 380, 18, 116, 44


def layer_name(wall: Wall, index: int) -> str:
    """Its number from the inside, and its name."""
    layer = wall.layers[index]
    return f"{index + 1} {layer.name or type(layer).__name__.lower()}"


def faces(layers: Sequence[Layer | Gap]) -> list[float]:
    """The depth of each layer's inner face, and then of the outer surface, m."""
    return list(accumulate((layer.thickness for layer in layers), initial=0.0))


def paint(layer: Layer | Gap) -> tuple[str, float]:
    """A colour and an opacity. Insulation is yellow; anything else is the darker the more heat it stores."""
    if isinstance(layer, Gap):
        return palette.SKY, 0.15
    if layer.conductivity < INSULATING:
        return palette.ORANGE, 0.22
    return palette.BROWN, min(0.08 + layer.density * layer.specific_heat / 6e6, 0.6)


def still_section(wall: Wall) -> str:
    """The layers, with their names and thicknesses."""
    x = AIR + (WIDTH - 2 * AIR) * np.array(faces(wall.layers)) / (wall.thickness or 1.0)
    shapes = [svg.text(2, 12, "room", "start"), svg.text(WIDTH - 2, 12, "out", "end")]
    for index, layer in enumerate(wall.layers):
        width, middle = x[index + 1] - x[index], (x[index] + x[index + 1]) / 2
        shapes.append(svg.box(x[index], TOP, width, BOTTOM - TOP, *paint(layer)))
        shapes.append(_if_it_fits(middle, 12, width, layer_name(wall, index), str(index + 1)))
        millimetres = f"{1000 * layer.thickness:.5g}"
        shapes.append(_if_it_fits(middle, BOTTOM + 13, width, f"{millimetres} mm", millimetres))
    shapes += [svg.line([(face, TOP), (face, BOTTOM)], palette.GREY) for face in x]
    return svg.drawing(WIDTH, BOTTOM + 20, "A wall in section", *shapes)


def _if_it_fits(x: float, y: float, width: float, *wordings: str) -> str:
    """The first wording with room to spare, or else the last if it nearly fits."""
    roomy = [words for words in wordings if 7 * len(words) + 10 <= width]
    words = roomy[0] if roomy else wordings[-1]
    return svg.text(x, y, words) if 7 * len(words) <= width + 5 else ""
