"""The modes of one layer in one horizontal direction, scaled to unit norm."""

import math
from collections.abc import Hashable
from functools import cached_property, lru_cache
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from ..quantity import Array
from .kernels import kernels

MOST_REMEMBERED = 200_000  # values in one table
FEW_POINTS = 40


class Shapes(Hashable, Protocol):
    """What is asked of a set of modes when a series is summed, or a source transformed."""

    of_one: Array

    def at(self, y: Array) -> Array: ...

    def of_boxes(self, centres: ArrayLike, width: float) -> Array: ...


class Modes:
    """The first `count` modes between sides at ±`half` m, whose loss is `ratio` = α_s/λ.

    A `symmetric` field has no sines, so they are left out.
    """

    def __init__(self, half: float, ratio: float, count: int, symmetric: bool = False) -> None:
        self.half, self.ratio, self.index = half, ratio, np.arange(0, count, 2 if symmetric else 1)
        self.parities = [slice(None)] if symmetric or count == 1 else [slice(0, None, 2), slice(1, None, 2)]
        self.wavenumbers = _wavenumbers(half, ratio, self.index)
        self.scale = kernels().norm(self.wavenumbers, self.index, half) ** -0.5
        self.of_one = 2 * half * self.of_boxes(0.0, 2 * half)  # the transform of a constant 1

    def at(self, y: Array) -> Array:
        """Each mode's value at each y, a row for a point. Panels ask for the same points often."""
        small = len(y) * len(self.index) <= MOST_REMEMBERED
        return (_remembered_values if small else _values)(self, y.astype(float).tobytes())

    def slope_at(self, y: ArrayLike) -> Array:
        """Each mode's slope, along a new last axis."""
        return self.scale * kernels().slope(self.wavenumbers, self.index, np.asarray(y)[..., None])

    def of_boxes(self, centres: ArrayLike, width: float) -> Array:
        """The transform of a box of unit area about each centre."""
        centre = np.asarray(centres)[..., None]
        return self.scale * kernels().heater_transform(self.wavenumbers, self.index, centre, width)

    @cached_property
    def at_side(self) -> Array:
        """Each mode's value at +`half`."""
        return self.scale * kernels().mode(self.wavenumbers, self.index, self.half)


def _values(of: Modes, points: bytes) -> Array:
    y = np.frombuffer(points)
    step = (y[-1] - y[0]) / len(y[1:]) if len(y) > FEW_POINTS else 0.0
    if step and np.abs(y - y[0] - step * np.arange(len(y))).max() < 1e-14 * of.half:
        return _evenly_spaced(of, y, step)
    return of.scale * kernels().mode(of.wavenumbers, of.index, y[:, None])


def _evenly_spaced(of: Modes, y: Array, step: float) -> Array:
    """Cosines are a panel's main cost. From each √n-th point, the value and slope there reach the next."""
    stride = math.isqrt(len(y))
    anchors, offsets = y[::stride, None, None], step * np.arange(stride)[:, None]
    of_value, of_slope = kernels().carried(of.wavenumbers, offsets)
    values = of.scale * kernels().mode(of.wavenumbers, of.index, anchors) * of_value
    values += of.slope_at(anchors[..., 0]) * of_slope
    return values.reshape(-1, len(of.index))[: len(y)]


_remembered_values = lru_cache(maxsize=48)(_values)
# A change to one layer leaves these as they were for the others.
modes = lru_cache(maxsize=256)(Modes)
heater_transforms = lru_cache(maxsize=32)(lambda shapes, centres, width: shapes.of_boxes(centres, width))


def _wavenumbers(half: float, ratio: float, index: np.ndarray) -> Array:
    insulated, biot = index * np.pi / (2 * half), ratio * half
    if biot < 1e-100:
        return insulated
    # The equation is rising and concave, so Newton's method closes in from this guess without fail.
    mu = insulated + np.arctan(biot / (insulated * half + np.sqrt(biot))) / half
    while True:
        step = kernels().newton_step(mu, index, half, ratio)
        mu = mu - step
        if np.abs(step / mu).max() < 1e-7:  # the error left is about the square of this
            return mu
