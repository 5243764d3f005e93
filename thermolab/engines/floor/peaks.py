"""The true maximum of a smooth function: look on a grid, then closer and closer around its best peaks."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from ..quantity import Array
from .series import OnGrid


def highest(
    on_grid: OnGrid, axes: Sequence[Array], rivals: int = 16, rounds: int = 3
) -> tuple[float, tuple[float, ...]]:
    """The largest value, and where it is. The `rivals` highest peaks of the first grid may be followed."""
    axes, values, best = _search(on_grid, axes, rivals, rounds)
    return float(values[best]), tuple(float(axis[place]) for axis, place in zip(axes, best, strict=True))


def summit(on_grid: OnGrid, axes: Sequence[Array]) -> list[float]:
    """The same place, moved to the top of a parabola through its neighbours, as a derivative there needs."""
    axes, values, best = _search(on_grid, axes, 16, 3)
    place = [float(axis[at]) for axis, at in zip(axes, best, strict=True)]
    for index, (axis, at) in enumerate(zip(axes, best, strict=True)):
        if 0 < at < len(axis) - 1:
            near = slice(at - 1, at + 2)
            x, line = axis[near], values[*best[:index], near, *best[index + 1 :]]
            up, down = (line[1:] - line[:-1]) / (x[1:] - x[:-1])  # the slopes, halfway to each neighbour
            place[index] = (x[0] + x[1]) / 2 + (x[2] - x[0]) / 2 * up / (up - down)
    return place


def _search(
    on_grid: OnGrid, axes: Sequence[Array], rivals: int, rounds: int
) -> tuple[Sequence[Array], Array, tuple[Any, ...]]:
    values = on_grid(*axes)
    for _ in range(rounds):
        peaks = _peaks(values, rivals)
        axes = [_closer(axis, places) for axis, places in zip(axes, peaks, strict=True)]
        values, rivals = on_grid(*axes), max(1, rivals // 4)
    return axes, values, np.unravel_index(values.argmax(), values.shape)


def _peaks(values: Array, most: int) -> tuple[np.ndarray, ...]:
    """The highest peaks, less those that could not pass the best even by rising as much as they fall."""
    if most == 1:
        return np.unravel_index([values.argmax()], values.shape)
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
    last = 4 * (len(axis) - 1)
    quarters = {step for at in (4 * places).tolist() for step in range(max(at - 4, 0), min(at + 4, last) + 1)}
    return np.interp(sorted(quarters), np.arange(0, last + 1, 4), axis)
