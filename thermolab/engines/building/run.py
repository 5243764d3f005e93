"""One run: assemble Y and S, solve, and turn the phasors back into samples."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..quantity import Array
from .balance import Balance
from .drive import Drive
from .elements import Partition
from .exposure import Exposure
from .faces import AIR
from .solver import heating, solve
from .zone import Zone


class Run:
    """The periodic state of these parts under a drive. `sun` and `heating` are in W, by zone."""

    def __init__(
        self, zones: Sequence[Zone], partitions: Sequence[Partition], ground_reflectance: float, drive: Drive
    ) -> None:
        self.zones, self.partitions, self.drive, grid = zones, partitions, drive, drive.grid
        self.balance = balance = Balance(zones, partitions, grid)
        elements = (element for zone in zones for element in zone.elements)
        self.exposure = exposure = Exposure(drive, elements, ground_reflectance)
        self.sun = {name: exposure.load(name, faces) for name, faces in balance.faces.items()}
        self.sources = balance.sources(exposure.outdoor, {n: grid.phasors(w) for n, w in drive.gains.items()})
        self.setpoint = {name: grid.phasors(samples) for name, samples in drive.setpoint.items()}
        self.temperatures, limited = solve(balance.matrix, self.sources, self.setpoint, drive.limits, grid)
        self.heating = {name: np.zeros(grid.count) for name in balance.faces} | limited
        for name in drive.held:
            self.heating[name] = grid.samples(heating(balance.matrix, self.sources, self.temperatures, name))

    def interior(self, name: str) -> Array:
        """The zone's air, °C."""
        if name in self.drive.held:
            return self.drive.setpoint[name].copy()
        return self.drive.grid.samples(self.temperatures[name, AIR])

    def surface(self, name: str) -> Array:
        """The mean by area of the zone's inner surfaces, °C. A zone that has none gives its air's."""
        faces = self.balance.faces[name]
        if not faces:
            return self.interior(name)
        total: Any = sum(face.part.area * face.surface(self.temperatures) for face in faces)
        return self.drive.grid.samples(total) / sum(face.part.area for face in faces)

    def flows(self, name: str) -> dict[str, Array]:
        """The heat into a zone by each route, W. They sum to zero."""
        balance, grid, air = self.balance, self.drive.grid, self.temperatures[name, AIR]
        phasors = {
            "ventilation": balance.ventilation[name] * (self.exposure.outdoor - air),
            "air": -balance.storage[name] * air,
        }
        for face in balance.faces[name]:
            route = face.part._route
            phasors[route] = phasors.get(route, 0) + face.part.area * face.flux(self.temperatures)
        gains = np.zeros(grid.count) + self.drive.gains.get(name, 0.0)
        given = {"heating": self.heating[name], "gains": gains, "sun": self.sun[name]}
        return given | dict(zip(phasors, grid.samples(np.array(list(phasors.values()))), strict=True))
