"""The true maximum of a smooth function: look on a grid, then closer and closer around its best peaks."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from ..quantity import Array
from .series import OnGrid

if TYPE_CHECKING:
    from .floor import Floor


def highest(
    on_grid: OnGrid, axes: Sequence[Array], rivals: int = 16, rounds: int = 3
) -> tuple[float, tuple[float, ...]]:
    """The largest value, and where it is. The `rivals` highest peaks of the first grid may be followed."""
    values = on_grid(*axes)
    for _ in range(rounds):
        peaks = _peaks(values, rivals)
        axes = [_closer(axis, places) for axis, places in zip(axes, peaks, strict=True)]
        values, rivals = on_grid(*axes), max(1, rivals // 4)
    best = np.unravel_index(values.argmax(), values.shape)
    return float(values[best]), tuple(float(axis[place]) for axis, place in zip(axes, best, strict=True))


def samples(floor: "Floor", start: float, end: float, per_depth: int = 10) -> Array:
    """Points close enough to follow the surface, whose ripples are no finer than the heaters are deep."""
    levels = floor.levels
    depths = [levels[-1] - (levels[tier.layer] + levels[tier.layer + 1]) / 2 for tier in floor.tiers]
    intervals = per_depth * (end - start) / min([0.2, *depths])
    return np.linspace(start, end, int(np.clip(intervals, 20, 200 * per_depth)) + 1 if end > start else 1)


def _peaks(values: Array, most: int) -> tuple[np.ndarray, ...]:
    """The highest peaks, less those that could not pass the best even by rising as much as they fall."""
    is_peak, reach = np.ones(values.shape, dtype=bool), values.copy()
    for axis in (axis for axis, size in enumerate(values.shape) if size > 1):
        along, marks, hopes = values.swapaxes(0, axis), is_peak.swapaxes(0, axis), reach.swapaxes(0, axis)
        rises = along[1:] - along[:-1]
        marks[1:] &= rises >= 0
        marks[:-1] &= rises <= 0
        hopes[1:-1] += rises[:-1] - rises[1:]
        hopes[[0, -1]] = np.inf  # an end has too few neighbours to tell
    found = np.flatnonzero(is_peak & (reach >= values.max()))
    return np.unravel_index(found[np.argsort(-values.ravel()[found])[:most]], values.shape)


def _closer(axis: Array, places: np.ndarray) -> Array:
    """Each place, and quarter steps from it to its two neighbours."""
    if len(axis) == 1:
        return axis
    steps = np.unique(np.clip(places[:, None] + np.arange(-4, 5) / 4, 0, len(axis) - 1))
    return np.interp(steps, np.arange(len(axis)), axis)
