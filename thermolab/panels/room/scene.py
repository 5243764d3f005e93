"""One setting of the room's panel, computed."""

from dataclasses import dataclass

import numpy as np

from ...engines.harmonics import Sinusoid
from ...engines.quantity import Array
from ...engines.room import Room, RoomResult
from ...engines.units import DAY
from ...engines.weather import Weather
from ..kit import Scene, TimeAxis


@dataclass(frozen=True, eq=False)
class RoomScene(Scene):
    """`cursor` is the index of the time that the drawing shows."""

    model: Room
    result: RoomResult
    outdoor: Sinusoid | Weather
    target: float
    cursor: int
    always_on: bool

    @property
    def period(self) -> float:
        """The period that the amplitude ratio and the lag refer to, s."""
        return self.outdoor.period if isinstance(self.outdoor, Sinusoid) else DAY

    @property
    def axis(self) -> TimeAxis:
        return TimeAxis.spanning(np.ptp(self.result.time))

    @property
    def clock(self) -> Array:
        """The times from the first that is shown, in the axis's unit."""
        return (self.result.time - self.result.time[0]) / self.axis.seconds

    @property
    def time_label(self) -> str:
        return "Hour of the day" if self.result.time[0] else self.axis.label


def times_to_plot(span: float, outdoor: Sinusoid | Weather) -> Array:
    """Enough times for smooth curves: close together at the start, and over all of a weather record."""
    if isinstance(outdoor, Sinusoid):
        even = np.linspace(0, span, int(np.clip(24 * span / outdoor.period, 288, 20_000)) + 1)
    else:
        intervals = len(outdoor.time) - 1
        even = np.linspace(0, outdoor.time[-1], intervals * max(1, 336 // intervals) + 1)
    return np.union1d(even, even[1] * np.array([1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 2]))
