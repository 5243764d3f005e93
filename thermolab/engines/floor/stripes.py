"""A surface is uneven in two ways: fine stripes over the heaters, and a broad sag towards the edges.

Averaging it over one spacing s of the heaters wipes out the stripes, and leaves the sag:

    smoothed(y) = mean of T from y − s/2 to y + s/2
    sag         = smoothed, in the middle, less its mean at the two ends of the row, half a spacing in
    stripes     = T − smoothed, over the two middle heaters, less the same halfway between them

Both are weighted sums of T, so they are `Reading`s. A 3-D floor is cut across at z = 0.
They mean what their names say only for even rows: a dead heater, or a stronger one, is counted in with them.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from ..quantity import Array
from .parts import Tier
from .readings import Reading
from .series import OnGrid
from .slab import Slab

NODES, WEIGHTS = np.polynomial.legendre.leggauss(24)  # on −1 to 1
ENDS_LESS_MIDDLE = np.array([0.5, -1, 0.5])
ALIKE = 0.01  # powers or spacings that differ by less than this share are taken as equal


@dataclass(frozen=True)
class Row:
    """The heaters that draw the stripes: the y of the middle two, and of the middles of the end gaps."""

    middle: tuple[float, float]
    ends: tuple[float, float]
    half_width: float

    @classmethod
    def of(cls, slab: Slab, powers: list[Array]) -> Self:
        """Those of the highest layer that has a tier on. A lone heater draws no stripes, nor do idle ones."""
        on = [tier for tier, watts in zip(slab.tiers, powers, strict=True) if watts.any()]
        tiers = on or slab.tiers
        top = max((tier.layer for tier in tiers), default=None)
        y = sorted(position for tier in tiers if tier.layer == top for position in tier.positions)
        half = slab.width / 2
        if len(y) < 2:
            return cls((0.0, 0.0), (-half, half), half)
        left, right = y[len(y) // 2 - 1], y[len(y) // 2]
        inset = (right - left) / 2  # so that the cold margins beyond the heaters do not count
        return cls((left, right) if on else (0.0, 0.0), (y[0] + inset, y[-1] - inset), half)

    def smoothed(self, surface: OnGrid, y: Array, z: float = 0.0) -> Array:
        return surface(self._around(y), np.array([z])).reshape(len(y), -1) @ WEIGHTS / 2

    @property
    def stripes(self) -> Reading:
        y, signs = np.linspace(*self.middle, 3), ENDS_LESS_MIDDLE * (self.middle[0] < self.middle[1])
        weights = np.append(signs, np.outer(-signs, WEIGHTS / 2))
        return Reading(np.append(y, self._around(y)), np.zeros(1), weights[:, None])

    @property
    def sag(self) -> Reading:
        weights = np.outer(-ENDS_LESS_MIDDLE, WEIGHTS / 2)
        return Reading(self._around(np.linspace(*self.ends, 3)), np.zeros(1), weights.reshape(-1, 1))

    def _around(self, y: Array) -> Array:
        """Gauss's points over one spacing about each y. Beyond a side of the floor, they are folded back."""
        points = np.add.outer(y, NODES * (self.middle[1] - self.middle[0]) / 2).ravel()
        return 2 * points.clip(-self.half_width, self.half_width) - points


def in_even_rows(tiers: Sequence[Tier], powers: list[Array]) -> bool:
    """Whether each heated layer has a row of two or more heaters, evenly spaced and equal in power."""
    rows: dict[int, list[tuple[float, float]]] = {}
    for tier, watts in zip(tiers, powers, strict=True):
        if watts.any():
            rows.setdefault(tier.layer, []).extend(zip(tier.positions, watts, strict=True))
    sorted_rows = [np.transpose(sorted(row)) for row in rows.values()]
    return bool(rows) and all(len(y) > 1 and _alike(np.diff(y)) and _alike(p) for y, p in sorted_rows)


def _alike(values: Array) -> bool:
    return bool(np.ptp(values) <= ALIKE * np.abs(values).max())
