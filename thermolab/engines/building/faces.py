"""Every surface that a zone sees, reduced to one form."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import Any, NamedTuple

import numpy as np

from ..quantity import ComplexArray
from ..wall.chain import Chain, slab
from .elements import Element, GroundFloor, Opaque, Partition, Window
from .grid import Grid
from .ground import DEPTH, HEAT_CAPACITY
from .kernels import kernels
from .zone import Zone

Node = tuple[str, str]  # a zone's name, and AIR or RADIANT
AIR, RADIANT = "air", "radiant"
Phasors = dict[Node, ComplexArray]


@dataclass(eq=False)
class Face:
    """A surface. The flux that reaches it from behind is q = through · (what is behind) − own · (before).

    What is before it is the air, mixed with the other surfaces' temperature in the share of the film that is
    radiation. Sun on the surface acts like a rise of film × sun in that temperature.
    """

    name: str  # where its part is in the building: "living.elements[0]" or "partitions[0]"
    zone: Zone
    part: Element | Partition
    film: float  # m² K/W
    own: ComplexArray | float
    through: ComplexArray | float
    side: int = 0  # 1 for a partition's second face
    opposite: "Face | None" = None  # a partition's other face
    behind: ComplexArray | float = 0.0  # outdoors in °C, or a plane heater's feed in W/m²
    sun: ComplexArray | float = 0.0  # W/m², with any gains that are radiant
    history: ComplexArray | float = 0.0  # W/m²; in a marched run, the flux that earlier steps leave behind

    def __post_init__(self) -> None:
        """`shares` has the nodes that the film leads to, and the share of it that leads to each."""
        name, radiant = self.zone.name, self.zone.radiant_coefficient * self.film
        self.shares = {(name, AIR): 1 - radiant} | ({(name, RADIANT): radiant} if radiant else {})

    def before(self, temperatures: Phasors) -> Any:
        """The one temperature that acts through the film like them all. Nodes left out count as 0 °C."""
        total = self.film * self.sun
        for node, share in self.shares.items():
            if node in temperatures:
                total = total + share * temperatures[node]
        return total

    def beyond(self, temperatures: Phasors) -> Any:
        """What is behind it, which for a partition is what is before its other face."""
        return self.opposite.before(temperatures) if self.opposite else self.behind

    def flux(self, temperatures: Phasors) -> Any:
        """The heat that reaches the surface from behind, W/m²."""
        return self._flux(self.before(temperatures), temperatures)

    def surface(self, temperatures: Phasors) -> Any:
        """Its own temperature."""
        before = self.before(temperatures)
        return before + self.film * self._flux(before, temperatures)

    def _flux(self, before: Any, temperatures: Phasors) -> Any:
        return self.through * self.beyond(temperatures) - self.own * before + self.history


Respond = Callable[["Lumps", tuple[str, ...], Grid], Any]  # as `coefficients` does


def make_faces(
    zones: Sequence[Zone], partitions: Sequence[Partition], grid: Grid, respond: Respond
) -> dict[str, list[Face]]:
    """Each zone's faces: its elements', then its partitions'. Nothing is behind them yet, nor any sun."""
    faces = {z.name: [_face(z, index, grid, respond) for index in range(len(z.elements))] for z in zones}
    by_name = {zone.name: zone for zone in zones}
    for index, partition in enumerate(partitions):
        name, (first, second) = f"partitions[{index}]", (by_name[zone] for zone in partition.zones)
        inner, outer = respond(lumps_of(partition), partition._conditions, grid)
        near = Face(name, first, partition, partition.wall.rsi, inner[0], inner[1])
        near.opposite = Face(name, second, partition, partition.wall.rse, outer[0], outer[1], 1, near)
        faces[first.name].append(near)
        faces[second.name].append(near.opposite)
    return faces


def _face(zone: Zone, index: int, grid: Grid, respond: Respond) -> Face:
    name, element = f"{zone.name}.elements[{index}]", zone.elements[index]
    if isinstance(element, Window):
        return Face(name, zone, element, element._films[0], element.u_value, element.u_value)
    ((own, through),) = respond(lumps_of(element), element._conditions, grid)
    return Face(name, zone, element, element.wall.rsi, own, through)


class Lumps(NamedTuple):
    """All that a chain needs of a wall, and far quicker to look up than the wall itself."""

    layers: tuple[tuple[float, float], ...]  # each one's resistance and heat capacity
    rsi: float
    rse: float


def lumps_of(part: Opaque | Partition) -> Lumps:
    wall = part.wall
    layers = tuple((layer.resistance, layer.heat_capacity) for layer in wall.layers)
    if not isinstance(part, GroundFloor):
        return Lumps(layers, wall.rsi, wall.rse)
    soil, virtual = (
        (DEPTH / part.ground_conductivity, DEPTH * HEAT_CAPACITY),
        part._ground()[0].virtual_resistance,
    )
    return Lumps((*layers, soil, (virtual, 0.0)), wall.rsi, 0.0)


@lru_cache(maxsize=32)
def coefficients(lumps: Lumps, conditions: tuple[str, ...], grid: Grid) -> ComplexArray:
    """(own, through) for each condition. Buildings repeat their walls, and a slider changes few."""
    layers = [layer_matrix(*layer, grid) for layer in lumps.layers]
    m = reduce(lambda inner, outer: outer @ inner, layers).between_films(lumps.rsi, lumps.rse)
    values = np.empty((len(conditions), 2, len(grid.frequencies)), dtype=complex)
    for pair, kind in zip(values, conditions, strict=True):
        pair[0], pair[1] = kernels().elements[kind](m.a_excess, m.b, m.c, m.d_excess, m.one)
    return grid.sampled(values)


@lru_cache(maxsize=8)
def layer_matrix(resistance: float, heat_capacity: float, grid: Grid) -> Chain:
    """Walls repeat their layers too. A gap is the same at every frequency, so it is worked out at one."""
    return slab(resistance, heat_capacity, grid.frequencies if heat_capacity else 0.0)
