"""The paper's inverse: meet the target exactly above each heater."""

import numpy as np

from ..quantity import Array, InputError
from .problem import Problem


def collocation(problem: Problem) -> Array:
    """The active heaters' powers, W/m. Nothing keeps them positive, or the surface close between heaters.

    With a split, each tier is designed alone, and the plans are blended to give those shares of the power.
    """
    if problem.shares is None:
        return _above(problem, np.ones(len(problem.tiers), dtype=bool))
    blend, total_weight = np.zeros(len(problem.tiers)), 0.0
    for tier, share in problem.shares.items():
        if share:
            alone = _above(problem, problem.tiers == tier)
            weight = share / (abs(alone.sum()) or 1.0)
            blend, total_weight = blend + weight * alone, total_weight + weight
    return blend / total_weight


def _above(problem: Problem, used: np.ndarray) -> Array:
    """Where heaters outnumber conditions, as when one lies above another, the powers of least squares."""
    rows, rises = [], []
    for region in problem.regions:
        y = np.unique(problem.positions[used])
        y, z = y[(region.across[0] <= y) & (y <= region.across[1])], np.array([np.mean(region.along)])
        if y.size:
            unheated, influence = problem.response(y, z)
            rows.append(influence[:, used])
            rises.append(region.middle(y, z).ravel() - unheated)
    if not rows:
        raise InputError("Collocation needs a heater under a zone of the target; method='minimax' does not.")
    powers = np.zeros(len(used))
    powers[used] = np.linalg.lstsq(np.concatenate(rows), np.concatenate(rises), rcond=1e-12)[0]
    return powers
