"""The parts of a record through which every load is known, each with its loads on even steps."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple, Self

import numpy as np

from ..harmonics import Sinusoid
from ..quantity import Array
from ..schedule import Schedule
from ..units import HOUR
from .readings import Kind

LONGEST_GAP = {"temperature": 6 * HOUR, "signal": 6 * HOUR, "sun": 3 * HOUR, "power": 2 * HOUR}
DARK, LONGEST_NIGHT = 20.0, 20 * HOUR  # W/m², s
MOST_STRETCHES, SHORTEST_STRETCH = 8, 6  # each brings unknown starting temperatures; in readings
FINE_STEPS = 10_000  # for readings that lie on no common steps


class Logged(NamedTuple):
    """A load's readings, on the measured record's time. A power holds; the rest are joined by straight lines.

    exact: whether the steps must take in these times, or else may sample it.
    """

    time: Array
    values: Array
    kind: Kind
    exact: bool = True

    def unknown(self) -> list[tuple[float, float]]:
        """The open spans of time about which it says nothing."""
        time, values, gaps = self.time, self.values, np.diff(self.time)
        longest = max(LONGEST_GAP.get(self.kind, math.inf), 3 * np.median(gaps) if len(gaps) else 0)
        long, end = gaps > longest, time[-1]
        if self.kind == "sun":
            long &= (np.maximum(values[:-1], values[1:]) > DARK) | (gaps > LONGEST_NIGHT)
        if self.kind == "power":
            # A logger that writes only changes may be silent for long. One that repeats itself has failed.
            repeats = len(time) >= 24 and np.mean(np.diff(values) == 0) > 0.1
            long, end = long & repeats, end + longest if repeats else math.inf
        return [(-math.inf, time[0]), *zip(time[:-1][long], time[1:][long], strict=True), (end, math.inf)]

    def sampled(self, steps: Array, step: float) -> Array:
        """At these times; or, for a power, its mean over the step from each, which keeps its energy."""
        if self.kind != "power":
            return np.interp(steps, self.time, self.values)
        time = np.append(self.time, max(self.time[-1], steps[-1]) + 2 * step)
        energy = np.append(0, np.cumsum(self.values * np.diff(time)))
        return (np.interp(steps + step, time, energy) - np.interp(steps, time, energy)) / step


@dataclass(frozen=True)
class Stretch:
    """Readings at `time`, in s from the first, and the loads each `step` as `Network.simulate` takes them.

    held: the nodes whose samples of heat each hold for a step.
    """

    time: Array
    measured: Array
    step: float
    temperatures: dict[str, Any]
    heat: dict[str, Any]
    held: tuple[str, ...]

    @classmethod
    def of(
        cls,
        time: Array,
        measured: Array,
        temperatures: Mapping[str, Any],
        heat: Mapping[str, Any],
        clock: float,
    ) -> Self:
        """`clock` is the time of day at time 0, from which schedules and sinusoids count."""
        logged = [load for load in [*temperatures.values(), *heat.values()] if isinstance(load, Logged)]
        moments = np.concatenate([time, *(load.time for load in logged if load.exact)])
        step = _step(moments[(moments >= time[0]) & (moments <= time[-1])] - time[0], len(time))
        steps = time[0] + step * np.arange(round((time[-1] - time[0]) / step) + 1, dtype=float)

        def on_steps(load: Any) -> Any:
            if isinstance(load, Logged):
                return load.sampled(steps, step)
            if isinstance(load, Sinusoid):
                return load(clock + steps)
            return _advanced(load, clock + steps[0]) if isinstance(load, Schedule) else load

        return cls(
            time - time[0],
            measured,
            step,
            {node: on_steps(load) for node, load in temperatures.items()},
            {node: on_steps(load) for node, load in heat.items()},
            tuple(node for node, load in heat.items() if isinstance(load, Logged) and load.kind == "power"),
        )


def split(time: Array, unknown: list[tuple[float, float]]) -> list[Any]:
    """The places of the readings in each stretch between these spans; of many, only the longest."""
    starts, ends = np.reshape(unknown, (-1, 2)).T
    begun, ended = np.searchsorted(np.sort(starts), time), np.searchsorted(np.sort(ends), time, "right")
    known = np.flatnonzero(begun == ended)
    parts = np.split(known, np.flatnonzero(np.diff(ended[known])) + 1)
    longest = sorted(parts, key=len, reverse=True)[:MOST_STRETCHES]
    return sorted((part for part in longest if len(part) >= SHORTEST_STRETCH), key=lambda part: part[0])


def _step(moments: Array, readings: int) -> float:
    """The longest that falls on all these moments, unless that makes too many; and then a fine one."""
    span, most = moments.max(), max(FINE_STEPS, 2 * readings)
    for step in span / (readings - 1), np.gcd.reduce(np.round(1000 * moments).astype(int)) / 1000:
        if span < most * step and np.allclose(moments / step, np.round(moments / step), rtol=0, atol=1e-5):
            return float(step)
    return float(span / most)


def _advanced(schedule: Schedule, time: float) -> Schedule:
    """The same schedule, on a clock that starts this much later."""
    period = schedule.period
    windows = [
        (start, end) if end - start == period else ((start - time) % period, (end - time) % period)
        for start, end in schedule.windows
    ]
    return schedule.replace(windows=windows)
