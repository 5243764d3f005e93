"""The powers that make the largest miss least: a linear programme.

    minimise t, such that |unheated + influence × powers − target| ≤ margin + t at every point

One bad spot, such as a failed heater, would leave the powers elsewhere free to be needlessly poor. So each
stretch of the floor has a bound of its own under t, and those are minimised too, with a tiny weight.
"""

import numpy as np
import scipy

from ..quantity import Array
from .problem import Problem

TIE_BREAK = 1e-4
MOST_POINTS = 300  # to start from; any others that turn out to matter are added
CLOSE_ENOUGH = 2e-4  # K


def minimax(problem: Problem) -> tuple[Array, float]:
    """The active heaters' powers in W/m, and the largest miss on the fitting grid in K."""
    influence, rise, margin, stretch = _fitting_grid(problem)
    fitted = np.zeros(len(rise), dtype=bool)
    fitted[np.linspace(0, len(rise) - 1, MOST_POINTS).astype(int)] = True
    while True:
        powers, bounds = _programme(problem, influence[fitted], rise[fitted], margin[fitted], stretch[fitted])
        error = influence @ powers - rise
        worst = []
        for excess in (error - margin - bounds[stretch], -error - margin - bounds[stretch]):
            for index in np.unique(stretch[(excess > CLOSE_ENOUGH) & ~fitted]):
                worst.append(np.where((stretch == index) & ~fitted, excess, -np.inf).argmax())
        if not worst:
            return powers, float((np.abs(error) - margin).max())
        fitted[worst] = True


def _stretches(problem: Problem) -> int:
    return len(set(problem.positions)) + 1


def _fitting_grid(problem: Problem) -> list[np.ndarray]:
    """For each point: its row of influence, the rise that it needs, its margin, and its stretch."""
    parts = []
    for region in problem.regions:
        y, z = region.axes(problem.slab)
        unheated, influence = problem.response(y, z)
        stretch = np.repeat(np.searchsorted(np.unique(problem.positions), y), len(z))
        rise = region.middle(y, z).ravel() - unheated
        parts.append((influence, rise, np.full(len(rise), region.margin), stretch))
    return [np.concatenate(columns) for columns in zip(*parts, strict=True)]


def _programme(
    problem: Problem, influence: Array, rise: Array, margin: Array, stretch: np.ndarray
) -> tuple[Array, Array]:
    """The unknowns are the powers, each stretch's bound, and t."""
    heaters, stretches = influence.shape[1], _stretches(problem)
    unit = 1 / (np.abs(influence).max() or 1.0)  # W/m; powers in this unit are of the size of the misses
    own, none = np.eye(stretches)[stretch], np.zeros((len(rise), 1))
    rows = np.block(
        [
            [influence * unit, -own, none],
            [-influence * unit, -own, none],
            [np.zeros((stretches, heaters)), np.eye(stretches), -np.ones((stretches, 1))],
        ]
    )
    limits = np.concatenate([margin + rise, margin - rise, np.zeros(stretches)])
    shares = [
        np.append((problem.tiers == tier) - share, np.zeros(stretches + 1))
        for tier, share in (problem.shares or {}).items()
    ][1:]  # the first follows from the others
    most = np.inf if problem.max_power is None else problem.max_power
    widest = max(region.margin for region in problem.regions)
    result = scipy.optimize.linprog(
        np.concatenate([np.zeros(heaters), np.full(stretches, TIE_BREAK / stretches), [1.0]]),
        rows,
        limits,
        shares or None,
        np.zeros(len(shares)) if shares else None,
        bounds=[(0, most / unit)] * heaters + [(-widest, None)] * (stretches + 1),
        options={"presolve": False},
    )
    if result.x is None:
        raise ArithmeticError(f"The linear programme for the powers failed: {result.message}")
    return np.clip(result.x[:heaters] * unit, 0, most), result.x[heaters:-1]
