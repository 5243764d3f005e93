"""Every surface that a zone sees, reduced to one form."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..quantity import Array, ComplexArray
from ..wall import Wall
from ..wall.chain import slab
from .elements import Element, Window
from .grid import Grid
from .kernels import kernels
from .zone import Zone

if TYPE_CHECKING:
    from .building import Partition

Node = tuple[str, str]  # a zone's name, and AIR or RADIANT
AIR, RADIANT = "air", "radiant"


@dataclass(eq=False)
class Face:
    """A surface. The flux that reaches it from behind is q = through · (what is behind) − own · (before).

    What is before it is the air, mixed with the other surfaces' temperature in the share of the film that is
    radiation. Sun on the surface acts like a rise of film × sun in that temperature.
    """

    zone: Zone
    part: "Element | Partition"
    film: float  # m² K/W
    own: ComplexArray | float
    through: ComplexArray | float
    opposite: "Face | None" = None  # a partition's other face
    behind: ComplexArray | float = 0.0  # outdoors in °C, or a plane heater's feed in W/m²
    sun: ComplexArray | float = 0.0  # W/m²

    @property
    def shares(self) -> dict[Node, float]:
        """The nodes that the film leads to, and the share of it that leads to each."""
        radiant = self.zone.radiant_coefficient * self.film
        air = {(self.zone.name, AIR): 1 - radiant}
        return air | {(self.zone.name, RADIANT): radiant} if radiant else air


def make_faces(zones: Sequence[Zone], partitions: "Sequence[Partition]", grid: Grid) -> dict[str, list[Face]]:
    """Each zone's faces, with nothing behind them yet and no sun on them."""
    faces = {zone.name: [_face(zone, element, grid) for element in zone.elements] for zone in zones}
    by_name = {zone.name: zone for zone in zones}
    for partition in partitions:
        wall, (first, second) = partition.wall, (by_name[name] for name in partition.zones)
        both = _of_wall(wall, ("external", "reversed"), grid)
        near, far = Face(first, partition, wall.rsi, *both[:2]), Face(second, partition, wall.rse, *both[2:])
        near.opposite, far.opposite = far, near
        faces[first.name].append(near)
        faces[second.name].append(far)
    return faces


def _face(zone: Zone, element: Element, grid: Grid) -> Face:
    if isinstance(element, Window):
        return Face(zone, element, element._films[0], element.u_value, element.u_value)
    return Face(zone, element, element.wall.rsi, *_of_wall(element.wall, (element._condition,), grid))


class Lump(NamedTuple):
    """All that a chain needs of a layer, and far quicker to look up than the layer itself."""

    resistance: float
    heat_capacity: float


def _of_wall(wall: Wall, conditions: tuple[str, ...], grid: Grid) -> ComplexArray:
    layers = (Lump(layer.resistance, layer.heat_capacity) for layer in wall.layers)
    return coefficients((Lump(wall.rsi, 0.0), *layers, Lump(wall.rse, 0.0)), conditions, grid)


@lru_cache(maxsize=32)
def coefficients(lumps: tuple[Lump, ...], conditions: tuple[str, ...], grid: Grid) -> ComplexArray:
    """Rows of own and through for each condition. Buildings repeat their walls, and a slider changes few."""

    def response(omega: Array) -> ComplexArray:
        # A film or a gap is the same at every frequency, so it is worked out at one.
        slabs = (slab(*lump, omega if lump.heat_capacity else 0.0) for lump in lumps)
        m = reduce(lambda inner, outer: outer @ inner, slabs)
        pairs = (kernels().elements[kind](m.a_excess, m.b, m.c, m.d_excess, m.one) for kind in conditions)
        return np.array(
            [np.broadcast_to(part, omega.shape) for pair in pairs for part in pair], dtype=complex
        )

    return grid.sampled(response)
