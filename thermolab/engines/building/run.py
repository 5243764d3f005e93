"""One run: load the faces, solve the balances, and turn the phasors back into samples."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from ..quantity import Array, InputError
from .balance import Balance, flux, surface
from .drive import Drive
from .elements import ExternalWall, Filling, InternalWall, Opaque, PlaneHeater, Window
from .exposure import Exposure
from .faces import AIR, Face
from .limited import apply_limits

if TYPE_CHECKING:
    from .building import Building

FLOWS: dict[type, str] = {
    ExternalWall: "external_walls",
    Window: "windows",
    InternalWall: "internal_walls",
    Filling: "filling",
    PlaneHeater: "plane_heaters",
}


class Run:
    """A building's periodic state under a drive. `sun` and `heating` are in W, by zone."""

    def __init__(self, building: "Building", drive: Drive) -> None:
        _check_paths(building, held=drive.setpoint.keys() - drive.limits.keys())
        self.building, self.drive, grid = building, drive, drive.grid
        self._balance = balance = Balance(building, grid)
        self._outdoor = grid.phasors(drive.outdoor)
        self.exposure = Exposure(drive, building.ground_reflectance)
        self.sun = {name: self._load(name, faces) for name, faces in balance.faces.items()}

        sources = balance.sources(self._outdoor, {name: grid.phasors(w) for name, w in drive.gains.items()})
        held = {(name, AIR): grid.phasors(samples) for name, samples in drive.setpoint.items()}
        self._temperatures = temperatures = balance.temperatures(sources, held)

        def needed() -> dict[str, Array]:
            return {node[0]: grid.samples(balance.drawn(node, temperatures) - sources[node]) for node in held}

        limited: dict[str, Array] = {}
        if drive.limits:
            limited, change = apply_limits(balance, needed(), drive.limits)
            temperatures.update({node: temperatures[node] + more for node, more in change.items()})
        self.heating = {name: np.zeros(grid.count) for name in balance.faces} | needed() | limited

    def _load(self, name: str, faces: Sequence[Face]) -> Array:
        """Put the weather and the plane heaters' feed behind a zone's faces, and its sun on them."""
        grid, sun = self.drive.grid, np.zeros(self.drive.grid.count)
        for face in faces:
            if isinstance(face.part, ExternalWall | Window):
                face.behind = self._outdoor + self.exposure.excess(face.part)
            if isinstance(face.part, Window):
                sun += self.exposure.admitted(face.part)
        if sun.any():
            lit = [face for face in faces if not isinstance(face.part, Window)] or faces
            weights = [face.part.sun_weight if isinstance(face.part, Opaque) else 1.0 for face in lit]
            per_weight = grid.phasors(sun) / np.dot(weights, [face.part.area for face in lit])
            for face, weight in zip(lit, weights, strict=True):
                face.sun = weight * per_weight
        if name in self.drive.plane_heat:
            heaters = [face for face in faces if isinstance(face.part, PlaneHeater)]
            if not heaters:
                raise InputError(f"plane_heat[{name!r}] is given, but that zone has no tl.PlaneHeater.")
            feed = grid.phasors(self.drive.plane_heat[name]) / sum(face.part.area for face in heaters)
            for face in heaters:
                face.behind = feed
        return sun

    def interior(self, name: str) -> Array:
        """The zone's air, °C."""
        return self.drive.grid.samples(self._temperatures[name, AIR])

    def surface(self, name: str) -> Array:
        """The mean by area of the zone's inner surfaces, °C. A zone that has none gives its air's."""
        faces, known = self._balance.faces[name], self._temperatures
        if not faces:
            return self.interior(name)
        total: Any = sum(face.part.area * surface(face, known) for face in faces)
        return self.drive.grid.samples(total / sum(face.part.area for face in faces))

    def flows(self, name: str) -> dict[str, Array]:
        """The heat into a zone by each route, W. They sum to zero."""
        balance, grid, air = self._balance, self.drive.grid, self._temperatures[name, AIR]
        phasors = {
            "ventilation": balance.ventilation[name] * (self._outdoor - air),
            "air": -balance.storage[name] * air,
        }
        for face in balance.faces[name]:
            route = FLOWS.get(type(face.part), "partitions")
            phasors[route] = phasors.get(route, 0) + face.part.area * flux(face, self._temperatures)
        gains = np.zeros(grid.count) + self.drive.gains.get(name, 0.0)
        given = {"heating": self.heating[name], "gains": gains, "sun": self.sun[name]}
        return given | {route: grid.samples(heat) for route, heat in phasors.items()}


def _check_paths(building: "Building", held: Collection[str]) -> None:
    """A zone that can lose its heat nowhere has no periodic state."""
    neighbours: dict[str, list[str]] = {zone.name: [] for zone in building.zones}
    for first, second in (partition.zones for partition in building.partitions):
        neighbours[first].append(second)
        neighbours[second].append(first)
    reached = [name for name, loss in building.heat_loss().items() if loss > 0 or name in held]
    while reached:
        reached += neighbours.pop(reached.pop(), [])
    if neighbours:
        raise InputError(
            f"No path leads outdoors from {', '.join(map(repr, neighbours))}, so the temperature there is "
            "undefined. Add an external wall, a window, air changes, a partition to a zone that has one of "
            "those, or a setpoint without limits."
        )
