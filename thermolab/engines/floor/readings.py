"""The numbers that are read from a surface. Each is a weighted sum of its temperatures, J = Σ w T(y, z)."""

from typing import NamedTuple

import numpy as np

from ..quantity import Array
from .peaks import summit
from .series import OnGrid
from .slab import Slab

NODES, WEIGHTS = np.polynomial.legendre.leggauss(3)  # on −1 to 1


class Reading(NamedTuple):
    """`weights` has a row for each y, and a column for each z."""

    y: Array
    z: Array
    weights: Array

    def of(self, surface: OnGrid) -> float:
        return float(np.vdot(self.weights, surface(self.y, self.z)))


def mean(slab: Slab, span: tuple[float, float]) -> Reading:
    """Over this span of y and the whole length, by Gauss's rule."""
    half = (slab.length or 0.0) / 2
    (y, across), (z, along) = (_gauss(slab.samples(*ends, per_depth=1)) for ends in (span, (-half, half)))
    return Reading(y, z, np.outer(across, along))


def ripple(slab: Slab, span: tuple[float, float], surface: OnGrid) -> Reading:
    """The warmest place less the coolest. A peak is level, so its moving does not count in a derivative."""
    half = (slab.length or 0.0) / 2
    axes = [slab.samples(*span), slab.samples(-half, half, per_depth=5)]
    y, z = np.transpose([summit(surface, axes), summit(lambda y, z: -surface(y, z), axes)])
    return Reading(y, z, np.diag([1.0, -1.0]))


def _gauss(edges: Array) -> tuple[Array, Array]:
    if len(edges) == 1:
        return edges, np.ones(1)
    points = np.add.outer(edges[:-1], (NODES + 1) / 2 * (edges[1] - edges[0])).ravel()
    return points, np.tile(WEIGHTS, len(edges) - 1) / (2 * (len(edges) - 1))
