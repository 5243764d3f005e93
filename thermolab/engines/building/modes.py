"""A face in time. Its wall is cut as the network cuts a slab, and then split into modes that decay alone.

    τ dy/dt + y = w · u        q = q_steady + w_before · (y − w · u)

for each mode y, where u is what is before the face and what is behind it. With u held for a step these are
solved exactly, which gives the same staircase as `Grid.sampled` does harmonic by harmonic.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import scipy

from ..network.state_space import spectral_slab
from ..quantity import Array
from .faces import Lumps

LEAST_RESISTANCE = 1e-8  # m² K/W, in place of none
QUICKEST = 300.0  # s; a slab's points crowd at its faces, so they follow far quicker changes there
MOST_POINTS = 60  # in a slab


class Modes(NamedTuple):
    """Over a step, the mean flux is through · behind − own · before + memory · y."""

    own: float
    through: float
    memory: Array
    decay: Array  # and then y becomes decay · y + (1 − decay) · settled · (before, behind)
    settled: Array


@lru_cache(maxsize=32)
def modes(lumps: Lumps, condition: str, step: float) -> Modes:
    """For a wall whose far side is as `condition` says: one of those in `symbolic/building/formulas`."""
    if condition == "reversed":
        return modes(Lumps(lumps.layers[::-1], lumps.rse, lumps.rsi), "external", step)
    conductance, capacity = _cut([(lumps.rsi, 0.0), *lumps.layers, (lumps.rse, 0.0)])
    # Its first node is before it. Its last is behind it, unless that is fed with heat, or adiabatic.
    inner = slice(1, None if condition in ("filling", "plane_heater") else -1)
    inputs = -conductance[inner][:, [0, -1]]
    if inner.stop is None:
        inputs[:, 1] = 0
        inputs[-1, 1] = condition == "plane_heater"
    tau, shapes = scipy.linalg.eigh(np.diag(capacity[inner]), conductance[inner, inner])
    settled = shapes.T @ inputs
    steps = step / np.maximum(tau, 1e-30)
    memory = settled[:, 0] * -np.expm1(-steps) / steps

    own = through = 1 / (lumps.rsi + sum(r for r, _ in lumps.layers) + lumps.rse)  # in the steady state
    if condition != "external":
        own, through = 0.0, float(condition == "plane_heater")
    if condition == "internal":  # what is behind it is the same as what is before it
        settled = settled @ [[1, 0], [1, 0]]
    by_before, by_behind = memory @ settled
    return Modes(own + by_before, through - by_behind, memory, np.exp(-steps), settled)


def _cut(layers: list[tuple[float, float]]) -> tuple[Array, Array]:
    """The conductances between points through these layers of (R, κ), and each point's heat capacity."""
    degrees = [min(math.ceil(2 + 2 * (r * c / QUICKEST) ** 0.25), MOST_POINTS) if c else 1 for r, c in layers]
    conductance, capacity = np.zeros((sum(degrees) + 1,) * 2), np.zeros(sum(degrees) + 1)
    for (r, c), degree, end in zip(layers, degrees, np.cumsum(degrees), strict=True):
        _, capacities, conductances = spectral_slab(degree)
        points = slice(end - degree, end + 1)
        conductance[points, points] += conductances / max(r, LEAST_RESISTANCE)
        capacity[points] += capacities * c
    return conductance, capacity
