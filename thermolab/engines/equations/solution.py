"""Every curve and its slopes: at the points asked for, or at enough points to draw them."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..quantity import Array, InputError
from .integration import Trajectory
from .landmarks import Landmarks, first_true, landmarks
from .problem import Problem

POINTS, MOST_POINTS, MOST_JUMPS = 241, 20_000, 2000
BEND = 1e-3  # of a curve's height: how far it may stray from the straight lines that draw it


class Solution(NamedTuple):
    """values[curve, point] and slopes[curve, parameter, point]. A slope that does not exist is NaN."""

    x: Array
    values: Array
    slopes: Array


def solve(problem: Problem, at: Array | None) -> Solution:
    if at is not None and not problem.n:
        return _evaluate(problem, None, at)
    if at is not None and at.min() < problem.start:
        raise InputError(
            f"at = {at.min():g} is before the start, {problem.start:g}, where the initial values are given."
        )
    end = problem.end if at is None else max(at.max(), problem.start + 1e-6 * (problem.end - problem.start))
    marks = landmarks(problem, end)
    trajectory = Trajectory(problem, end, marks) if problem.n else None
    if at is not None:
        return _evaluate(problem, trajectory, at)

    span = end - problem.start
    even = np.linspace(problem.start, end, int(np.clip(4 * span / marks.longest_step, POINTS, MOST_POINTS)))
    jumps = _jumps(problem, np.union1d(even, marks.stops)) if trajectory is None else trajectory.jumps
    kept = _beside(np.union1d(even, marks.stops), jumps)
    _check_poles(problem, trajectory, marks, span)
    return _refined(problem, kept) if trajectory is None else _with_steps(problem, trajectory, kept)


def _beside(x: Array, jumps: list[float]) -> Array:
    """With a point on each side of every jump, and none on it."""
    hair = 1e-12 * (x[-1] - x[0])
    sides = np.sort(np.add.outer(jumps, [-hair, hair]).ravel())
    clear = np.searchsorted(sides, x) % 2 == 0
    return np.union1d(np.r_[x[0], x[clear], x[-1]], sides.clip(x[0], x[-1]))


def _evaluate(problem: Problem, trajectory: Trajectory | None, x: Array) -> Solution:
    y, slopes = trajectory(x) if trajectory else (np.empty((0, len(x))), np.empty((0, problem.m, len(x))))
    positions = problem.positions(x, y)
    z = problem.formulas(x, y, positions)
    if (bad := np.flatnonzero(~np.isfinite(z.value).all(axis=0))).size:
        first = bad[x[bad].argmin()]
        raise problem.fault(x[first], y[:, first])
    values, every = np.r_[y, z.value], np.r_[slopes, z.slopes(slopes)]

    if problem.k:
        every[_on_a_switch(problem, x, y, slopes, positions)] = np.nan
    # A root's slope at zero comes out huge, where it should be infinite.
    finite = abs(every) <= 1e18 * np.fmax(abs(values).max(axis=1), 1)[:, None, None]
    every = np.where(finite, every, np.nan)
    every[:, np.equal(problem.p[: problem.m], 0)] = 0  # any per cent of nothing is nothing
    return Solution(x, values, every)


def _on_a_switch(problem: Problem, x: Array, y: Array, slopes: Array, positions: Array) -> Any:
    """Right on a switch that a parameter moves, the slope from the left is not that from the right."""
    u, kernels = problem.switches(x, y, positions), problem.kernels
    on_edge = u.value == np.where(kernels.is_staircase[:, None], positions, 0)
    moved = abs(u.slopes(slopes)) > 1e-7 * abs(u.by_state * y).sum(axis=1)[:, None]
    found = np.zeros((len(problem.system.curves), problem.m, len(x)), dtype=bool)
    for k, where in enumerate(on_edge[:, None] & moved):
        found[[problem.n + row for row, acts in enumerate(kernels.in_formula[k]) if acts]] |= where
        # To pass a corner leaves a state's slope whole; to rest on one does not.
        if kernels.in_rates[k]:
            found |= where & (x > problem.start) & ~(kernels.is_corner[k] & (u.by_x[k] != 0))
    return found


def _jumps(problem: Problem, x: Array) -> list[float]:
    """Where the switches of formulas move."""
    nothing = np.empty(0)
    found: list[float] = []

    def moved(since: float, at: float) -> bool:
        return bool((problem.positions(at, nothing) != problem.positions(since, nothing)).any())

    for index in np.flatnonzero(np.diff(problem.positions(x, nothing)).any(axis=0)):
        low, high = x[index : index + 2]
        while len(found) < MOST_JUMPS and moved(low, high):
            low = first_true(partial(moved, low), low, high, halvings=36)
            found.append(low)
    return found


def _check_poles(problem: Problem, trajectory: Trajectory | None, marks: Landmarks, span: float) -> None:
    """A pole that falls between two points would be drawn as a mere spike."""
    for pole in marks.poles[:50]:
        at = (pole + span * np.array([1e-12, 1e-8])).clip(max=problem.end)
        near, further = abs(_evaluate(problem, trajectory, at).values).T
        for name in np.compress((near > 1e3 * further) & (further > 0), problem.system.curves):
            raise InputError(
                f"{name} blows up at {problem.quote(pole)}, where it divides by zero. "
                "Choose a range in over that leaves this point out."
            )


def _strays(coarse: Solution, fine: Solution) -> NDArray[np.bool_]:
    """Whether each point of `fine` is off the straight lines through `coarse`."""
    drawn = np.array([np.interp(fine.x, coarse.x, curve) for curve in coarse.values])
    both = np.c_[coarse.values, fine.values]
    allowed = BEND * np.ptp(both, axis=1) + 1e-8 * abs(both).max(axis=1)
    return (abs(fine.values - drawn) > allowed[:, None]).any(axis=0)


def _refined(problem: Problem, x: Array) -> Solution:
    """Halve each interval in which a formula bends."""
    solution = _evaluate(problem, None, x)
    for _ in range(20):
        middles = ((x[:-1] + x[1:]) / 2)[np.diff(x) > 1e-9 * (x[-1] - x[0])]
        needed = middles[_strays(solution, _evaluate(problem, None, middles))]
        if not 0 < len(needed) < MOST_POINTS - len(x):
            break
        x = np.union1d(x, needed)
        solution = _evaluate(problem, None, x)
    return solution


def _with_steps(problem: Problem, trajectory: Trajectory, x: Array) -> Solution:
    """The solver took short steps wherever the curves bend, so add those of its points that show."""
    fine = _evaluate(problem, trajectory, _beside(np.union1d(x, trajectory.steps), trajectory.jumps))
    kept = np.isin(fine.x, x)
    kept |= _strays(Solution(*(each[..., kept] for each in fine)), fine)
    return Solution(*(each[..., kept] for each in fine))
