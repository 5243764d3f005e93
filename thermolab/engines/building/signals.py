"""Whatever changes in time: a number, a sinusoid, a schedule or samples. Each is checked, then sampled."""

from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import Harmonics, Sinusoid
from ..quantity import Array, InputError, Quantity
from ..schedule import Schedule
from .grid import Grid, at

Signal = ArrayLike | Schedule | Sinusoid
Checked = float | Array | Schedule | Sinusoid


def checked(name: str, signal: Any, meaning: Quantity) -> Checked:
    """A signal whose values suit their meaning."""
    if isinstance(signal, Schedule):
        meaning.number(f"{name}.on", signal.on)
        meaning.number(f"{name}.off", signal.off)
    if isinstance(signal, Sinusoid):
        for end, value in zip(("lowest", "highest"), extremes(signal), strict=True):
            meaning.number(f"the {end} value of {name}", value)
    if isinstance(signal, Schedule | Sinusoid):
        return signal
    values = meaning.array(name, signal)
    return meaning.series(name, values) if values.ndim else float(values)


def extremes(signal: Checked) -> tuple[float, float]:
    """Its lowest and highest value."""
    if isinstance(signal, Sinusoid):
        return signal.mean - abs(signal.amplitude), signal.mean + abs(signal.amplitude)
    values = [signal.on, signal.off] if isinstance(signal, Schedule) else signal
    return float(np.min(values)), float(np.max(values))


@dataclass(frozen=True)
class Clock:
    """When signals are read. Samples are spread over `cycle` s, and `start` is the time of day at first.

    repeats: whether the grid is one period, into which every signal must fit.
    lead: s. A run with a start is marched implicitly, so it reads a smooth signal at the end of each step.
    """

    grid: Grid
    cycle: float
    start: float
    repeats: bool = True
    lead: float = 0.0

    def read(self, name: str, signal: Checked) -> Array:
        """Its value at each step. Schedules and sinusoids follow the time of day."""
        grid = self.grid
        if isinstance(signal, float):
            return np.full(grid.count, signal)
        if isinstance(signal, np.ndarray):
            count = round(self.cycle / grid.step)
            fine = signal if len(signal) == count else Harmonics.from_samples(signal).samples(count)
            return at(fine, np.arange(grid.count) + round(self.lead / grid.step))
        if self.repeats:
            _check_it_repeats(name, signal, grid)
        if isinstance(signal, Sinusoid):
            return signal(self.start + self.lead + grid.time)
        share = share_of_steps(signal.windows, signal.period, grid, self.start)
        return share * signal.on + (1 - share) * signal.off

    def read_bounded(self, name: str, signal: Checked) -> Array:
        """The same, but samples are joined by straight lines, which never leave their range."""
        return self.joined(signal) if isinstance(signal, np.ndarray) else self.read(name, signal)

    def joined(self, records: Array, offset: float = 0.0) -> Array:
        """Records over the cycle that stand for `offset` s after their times, joined by straight lines."""
        spacing = self.cycle / records.shape[-1]
        place = (self.grid.time + self.lead - offset) / spacing
        before = np.floor(place).astype(int)
        first, second = (at(records, before + n) for n in (0, 1))
        return first + (place - before) * (second - first)


def _check_it_repeats(name: str, signal: Schedule | Sinusoid, grid: Grid) -> None:
    cycles = grid.period / signal.period
    if isinstance(signal, Schedule):
        if cycles < 1 - 1e-9:
            raise InputError(
                f"{name} repeats every {signal.period:g} s, but the run lasts {grid.period:g} s."
            )
    elif not is_whole(cycles) or 2 * cycles >= grid.count:
        raise InputError(
            f"{name} has a period of {signal.period:g} s. It must fit a whole number of times into the "
            f"run's {grid.period:g} s, and be longer than two steps of {grid.step:g} s."
        )


@lru_cache(maxsize=4)
def share_of_steps(
    windows: tuple[tuple[float, float], ...], period: float, grid: Grid, start: float
) -> Array:
    """How much of each step is in a window, so that a switch between samples counts for its exact time."""
    schedule, edges = Schedule(windows=windows, period=period), start + np.arange(grid.count + 1) * grid.step
    corners = np.union1d(schedule.switches(edges[-1]), [0, edges[-1]])
    is_on = schedule((corners[:-1] + corners[1:]) / 2)
    time_on = np.interp(edges, corners, np.concatenate([[0], np.cumsum(is_on * np.diff(corners))]))
    return np.round(np.diff(time_on) / grid.step, 9)


def is_whole(ratio: float) -> bool:
    """Whether this positive ratio is a whole number, but for rounding."""
    return abs(ratio - round(ratio)) < 1e-9 * ratio
