"""The zones' heat balances, Y T = sources + heating, for every harmonic at once."""

from collections import defaultdict
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

import numpy as np

from ..quantity import ComplexArray
from ..units import AIR_DENSITY, AIR_SPECIFIC_HEAT, HOUR
from .elimination import Factors, Matrix
from .faces import AIR, RADIANT, Face, Node, make_faces
from .grid import Grid
from .kernels import kernels

if TYPE_CHECKING:
    from .building import Building

Phasors = dict[Node, ComplexArray]


class Balance:
    """A building's admittance matrix Y on a grid, in W/K, and the faces that it is made of."""

    def __init__(self, building: "Building", grid: Grid) -> None:
        self.grid = grid
        self.faces = make_faces(building.zones, building.partitions, grid)
        self.ventilation: dict[str, float] = {}  # W/K
        self.storage: dict[str, ComplexArray] = {}  # W/K
        self.matrix: Matrix = defaultdict(dict)
        for zone in building.zones:
            name, air = zone.name, (zone.name, AIR)
            self.ventilation[name], self.storage[name] = kernels().air(
                AIR_DENSITY, AIR_SPECIFIC_HEAT, zone.volume, zone.air_changes / HOUR, grid.rate
            )
            self._add({air: 1}, {air: 1}, self.ventilation[name] + self.storage[name])
            for face in self.faces[name]:
                self._add_face(face)

    def _add_face(self, face: Face) -> None:
        area, shares, name = face.part.area, face.shares, face.zone.name
        self._add(shares, shares, area * face.own)
        if face.opposite:
            self._add(shares, face.opposite.shares, -area * face.through)
        if (name, RADIANT) in shares:
            # The surface also passes heat between the air and the other surfaces.
            across = {(name, AIR): 1.0, (name, RADIANT): -1.0}
            self._add(across, across, area * face.zone.radiant_coefficient * shares[name, AIR])

    def _add(self, rows: Mapping[Node, float], columns: Mapping[Node, float], admittance: Any) -> None:
        for i, left in rows.items():
            for j, right in columns.items():
                self.matrix[i][j] = self.matrix[i].get(j, 0) + left * right * admittance

    def sources(self, outdoor: ComplexArray, gains: Mapping[str, ComplexArray]) -> Phasors:
        """The heat that would reach each node if all of them were held at 0 °C."""
        heat = {node: np.zeros_like(outdoor) for node in self.matrix}
        for name, faces in self.faces.items():
            heat[name, AIR] += self.ventilation[name] * outdoor + gains.get(name, 0)
            for face in faces:
                given_off = face.part.area * (flux(face, {}) + face.sun)
                for node, share in face.shares.items():
                    heat[node] += share * given_off
        return heat

    def temperatures(self, sources: Phasors, held: Phasors) -> Phasors:
        """Every node's temperature, when some are held and the rest float."""
        floating = {node: sources[node] - self.drawn(node, held) for node in self.matrix if node not in held}
        return held | Factors(self.matrix, floating).solve(floating)

    def drawn(self, node: Node, temperatures: Phasors) -> Any:
        """One row of Y T. Nodes that are left out count as 0."""
        return sum(y * temperatures[other] for other, y in self.matrix[node].items() if other in temperatures)


def before(face: Face, temperatures: Phasors) -> Any:
    """The one temperature that acts on a face, through its film, like the air, the walls and the sun."""
    parts = (share * temperatures[node] for node, share in face.shares.items() if node in temperatures)
    return sum(parts, face.film * face.sun)


def flux(face: Face, temperatures: Phasors) -> Any:
    """The heat that reaches a surface from behind, W/m²."""
    return _flux(face, temperatures, before(face, temperatures))


def surface(face: Face, temperatures: Phasors) -> Any:
    """A surface's own temperature."""
    in_front = before(face, temperatures)
    return in_front + face.film * _flux(face, temperatures, in_front)


def _flux(face: Face, temperatures: Phasors, in_front: Any) -> Any:
    behind = before(face.opposite, temperatures) if face.opposite else face.behind
    return face.through * behind - face.own * in_front
