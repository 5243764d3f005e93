"""Where along x something may happen quickly. A solver that is not told takes one long step over it."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..quantity import Array
from .problem import Problem

SCAN = 1000  # intervals


class Landmarks(NamedTuple):
    stops: Array  # the peaks and the troughs of the forcing
    poles: Array  # those of them at which a divisor changes sign
    longest_step: float  # short enough for the quickest sine


def landmarks(problem: Problem, end: float) -> Landmarks:
    kernels, span = problem.kernels, end - problem.start
    x = np.linspace(problem.start, end, SCAN + 1)
    parts, slopes = problem.forcing(x)
    shapes = len(parts) - kernels.phases
    # The median, for a phase such as √t, whose slope is unbounded at one point only.
    quickest = np.median(np.nan_to_num(abs(slopes[shapes:])), axis=1).max(initial=0) if kernels.phases else 0
    longest_step = span / max(20, quickest * span)
    if shapes and (longest_step < span / SCAN or kernels.is_staircase.any()):
        x = np.linspace(problem.start, end, int(np.clip(2 * span / longest_step, 20 * SCAN, 200 * SCAN)) + 1)
        parts, slopes = problem.forcing(x)

    def signs(at: Array) -> Array:
        return np.sign(np.concatenate([each[:shapes] for each in problem.forcing(at)]))

    scanned = np.sign(np.r_[parts[:shapes], slopes[:shapes]])
    rows, columns = np.nonzero(abs(np.diff(scanned)) > 0)
    before = scanned[rows, columns]
    low, high = x[columns], x[columns + 1]
    for _ in range(44 if len(rows) else 0):  # bisection, of them all at once
        middle = (low + high) / 2
        same = signs(middle)[rows, np.arange(len(rows))] == before
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    inside = (high > problem.start + 1e-12 * span) & (high < end - 1e-12 * span)
    return Landmarks(np.unique(high[inside]), high[inside & (rows < kernels.divisors)], longest_step)


def first_true(test: Callable[[float], bool], low: float, high: float, halvings: int = 60) -> float:
    """Just past the place where the test, false at `low` and true at `high`, changes."""
    for _ in range(halvings):
        middle = (low + high) / 2
        if not low < middle < high:
            break
        low, high = (low, middle) if test(middle) else (middle, high)
    return high
