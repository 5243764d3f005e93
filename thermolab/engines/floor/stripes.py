"""A surface is uneven in two ways: fine stripes over the heaters, and a broad sag towards the edges.

Averaging it over one spacing s of the heaters wipes out the stripes, and leaves the sag:

    smoothed(y) = mean of T from y − s/2 to y + s/2
    sag         = smoothed, in the middle, less its mean at the two ends of the row, half a spacing in
    stripes     = T − smoothed, over the two middle heaters, less the same halfway between them

Both are linear in T, so the same sums give their sensitivities. A 3-D floor is cut across at z = 0.
They mean what their names say only for even rows: a dead heater, or a stronger one, is counted in with them.
"""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

import numpy as np

from ..quantity import Array
from .series import OnGrid

if TYPE_CHECKING:
    from .floor import Floor

NODES, WEIGHTS = np.polynomial.legendre.leggauss(24)  # on −1 to 1
ALIKE = 0.01  # powers or spacings that differ by less than this share are taken as equal


@dataclass(frozen=True)
class Row:
    """The heaters that draw the stripes: the y of the middle two, and of the middles of the end gaps."""

    middle: tuple[float, float]
    ends: tuple[float, float]
    half_width: float

    @classmethod
    def of(cls, floor: "Floor", powers: list[Array]) -> Self:
        """Those of the highest layer that has a tier on. A lone heater draws no stripes, nor do idle ones."""
        on = [tier for tier, watts in zip(floor.tiers, powers, strict=True) if watts.any()]
        tiers = on or floor.tiers
        top = max((tier.layer for tier in tiers), default=None)
        y = sorted(position for tier in tiers if tier.layer == top for position in tier.positions)
        half = floor.width / 2
        if len(y) < 2:
            return cls((0.0, 0.0), (-half, half), half)
        left, right = y[len(y) // 2 - 1], y[len(y) // 2]
        inset = (right - left) / 2  # so that the cold margins beyond the heaters do not count
        return cls((left, right) if on else (0.0, 0.0), (y[0] + inset, y[-1] - inset), half)

    def smoothed(self, surface: OnGrid, y: Array, z: float = 0.0) -> Array:
        """Where the stretch that is averaged passes a side of the floor, it is folded back."""
        points = np.add.outer(y, NODES * (self.middle[1] - self.middle[0]) / 2)
        points = 2 * points.clip(-self.half_width, self.half_width) - points
        return surface(points.ravel(), np.array([z])).reshape(points.shape) @ WEIGHTS / 2

    def stripes(self, surface: OnGrid) -> float:
        y = np.linspace(*self.middle, 3)
        left, between, right = surface(y, np.zeros(1))[:, 0] - self.smoothed(surface, y)
        return float((left + right) / 2 - between)

    def sag(self, surface: OnGrid) -> float:
        left, middle, right = self.smoothed(surface, np.linspace(*self.ends, 3))
        return float(middle - (left + right) / 2)


def in_even_rows(floor: "Floor", powers: list[Array]) -> bool:
    """Whether each heated layer has a row of two or more heaters, evenly spaced and equal in power."""
    rows: dict[int, list[tuple[float, float]]] = {}
    for tier, watts in zip(floor.tiers, powers, strict=True):
        if watts.any():
            rows.setdefault(tier.layer, []).extend(zip(tier.positions, watts, strict=True))
    sorted_rows = [np.transpose(sorted(row)) for row in rows.values()]
    return bool(rows) and all(len(y) > 1 and _alike(np.diff(y)) and _alike(p) for y, p in sorted_rows)


def _alike(values: Array) -> bool:
    return bool(np.ptp(values) <= ALIKE * np.abs(values).max())
