"""When does the interior first reach a temperature?"""

import math
from bisect import bisect_left
from collections.abc import Callable

import numpy as np

from ..quantity import Array

Curve = Callable[[Array], Array]
MOST_PERIODS = 2**30  # later than this counts as never
FIRST_LOOK = 1024  # times; most rooms are warm within these, and the rest need not be computed
# Geometric spacing resolves a quick start, and even spacing the weather.
TWO_PERIODS = np.union1d(np.linspace(0, 2, 8193), np.geomspace(1e-9, 1, 512))


def first_crossing(interior: Curve, target: float, times: Array) -> float:
    """The first time, in s, that the curve reaches the target; between `times` it must not turn round."""
    if (
        len(times) > 2 * FIRST_LOOK
        and (early := first_crossing(interior, target, times[:FIRST_LOOK])) < math.inf
    ):
        return early
    reached = np.flatnonzero(interior(times) >= target)
    if len(reached) == 0:
        return math.inf
    if reached[0] == 0:
        return float(times[0])
    before, after = times[reached[0] - 1 : reached[0] + 1]
    if after - before <= 1e-12 * max(after, 1):
        return float(after)
    # Zoom in. Importing SciPy's root finders would add a fifth to the first panel's start.
    return min(first_crossing(interior, target, np.linspace(before, after, 257)), float(after))


def first_crossing_on_sinusoid(interior: Curve, target: float, period: float, first_peak: float) -> float:
    """The same for a settled sinusoid, which peaks at `first_peak`, plus a term that dies away.

    From peak to peak such a curve only rises or only falls. So it crosses at the start, or just before the
    first peak that reaches the target, or never. If k is tiny that peak may be years away.
    """
    grid = period * TWO_PERIODS
    peaks = [first_peak, first_peak + period]
    early = first_crossing(interior, target, np.insert(grid, np.searchsorted(grid, peaks), peaks))
    if early < math.inf:
        return early

    def at_peak(number: int) -> float:
        return interior(np.array([first_peak + number * period]))[0]

    number = bisect_left(range(MOST_PERIODS), target, lo=2, key=at_peak)
    if number == MOST_PERIODS:
        return math.inf
    return first_crossing(interior, target, first_peak + number * period - grid[::-1])
