"""The interior temperature through time, as closed forms joined end to end.

Time is cut at every weather record and every switch of the heater. Within a piece the closed form is
exact, and its end is the next piece's start, so there is no time step to choose and no error from one.
"""

from typing import Any

import numpy as np

from ..harmonics import Sinusoid
from ..quantity import Array
from ..schedule import Schedule
from ..weather import Weather
from .kernels import kernels


class Trajectory:
    """One run from t = 0 to `until`. `rates` are the balance's a = 1/τ in 1/s and h = P/(ρcV) in K/s."""

    def __init__(
        self,
        rates: tuple[float, float],
        initial: float,
        outdoor: Sinusoid | Weather,
        until: float,
        schedule: Schedule | None = None,
    ) -> None:
        self._is_record = isinstance(outdoor, Weather)
        cuts = outdoor.time[outdoor.time <= until] if isinstance(outdoor, Weather) else np.zeros(1)
        self._levels = np.ones(len(cuts))
        if schedule is not None:
            clock = outdoor.time_of_day if isinstance(outdoor, Weather) else 0.0
            switches = schedule.switches(until + clock) - clock
            cuts = np.union1d(cuts, switches[switches > 0])
            # Read in mid-piece: rounding can put a cut on either side of its switch.
            next_cuts = np.append(cuts[1:], max(until, cuts[-1] + 1e-3))
            self._levels = schedule(clock + (cuts + next_cuts) / 2)

        self.starts = cuts
        self._until = until
        self._a, self._h = rates
        self._weather = _weather_numbers(outdoor, cuts)
        self._lengths = np.diff(cuts, append=until)
        self._decays = kernels().decay(self._lengths, self._a)
        # The closed form is linear in its start: end = decay · start + (the end of a piece that starts at 0).
        from_zero = self._solution.interior(self._lengths, 0.0, *self._drivers(slice(None)))
        self._initial = _chain(initial, self._decays, from_zero)

    def interior(self, time: Array) -> Array:
        """°C."""
        piece = self._piece(time)
        return self._solution.interior(time - self.starts[piece], self._initial[piece], *self._drivers(piece))

    def heater_level(self, time: Array) -> Array:
        """The fraction of its power that the heater gives."""
        return self._levels[self._piece(time)]

    def derivatives(self, time: Array) -> dict[str, Array]:
        """x ∂T/∂x in K for each parameter x: what a piece adds, and what is left of earlier pieces'."""
        piece = self._piece(time)
        elapsed = time - self.starts[piece]
        by_ends = self._solution.derivatives(self._lengths, self._initial, *self._drivers(slice(None)))
        by_now = self._solution.derivatives(elapsed, self._initial[piece], *self._drivers(piece))
        left = kernels().decay(elapsed, self._a)
        return {
            name: now + left * _chain(0.0, self._decays, ends)[piece]
            for name, ends, now in zip(kernels().parameters, by_ends, by_now, strict=True)
        }

    def corners(self) -> Array:
        """On real weather: sorted times between which the interior only rises or only falls."""
        with np.errstate(all="ignore"):  # a piece with no turn gives NaN or infinity, and is dropped
            decayed = kernels().decay_at_turn(self._initial, *self._drivers(slice(None)))
            elapsed = -np.log(decayed) / self._a
        turns = (self.starts + elapsed)[(elapsed > 0) & (elapsed < self._lengths)]
        return np.unique(np.concatenate([self.starts, turns, [self._until]]))

    @property
    def _solution(self) -> Any:
        """Looked up each time, since compiled kernels cannot be pickled."""
        return kernels().on_ramp if self._is_record else kernels().on_sinusoid

    def _piece(self, time: Array) -> np.ndarray:
        return np.searchsorted(self.starts, time, side="right") - 1

    def _drivers(self, piece: np.ndarray | slice) -> list[float | Array]:
        return [self._a, self._h * self._levels[piece], *(numbers[piece] for numbers in self._weather)]


def _weather_numbers(outdoor: Sinusoid | Weather, starts: Array) -> list[Array]:
    """The weather as each piece sees it, with its own clock starting at 0."""
    if isinstance(outdoor, Sinusoid):
        phases = outdoor.phase + outdoor.omega * starts
        return list(np.broadcast_arrays(outdoor.mean, outdoor.amplitude, outdoor.omega, phases))
    slopes = np.append(np.diff(outdoor.temperature) / np.diff(outdoor.time), 0.0)
    return [outdoor(starts), slopes[np.searchsorted(outdoor.time, starts, side="right") - 1]]


def _chain(first: float, decays: Array, gains: Array) -> Array:
    """The value at the start of each piece, where the next is decay · this + gain."""
    values = [first]
    for decay, gain in zip(decays[:-1].tolist(), gains[:-1].tolist(), strict=True):
        values.append(decay * values[-1] + gain)
    return np.array(values)
