"""On/off schedules."""

from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import model_validator

from .model import Model
from .quantity import PERIOD, TIME, Array, InputError, Quantity
from .units import DAY

Moment = Annotated[float, Quantity("time after midnight", "s", at_least=0)]
MOST_SWITCHES = 2_000_000


class Schedule(Model):
    """A value that is `on` inside its windows and `off` outside them, and repeats every period.

    windows: (start, end) pairs in s after midnight. One that ends before it starts runs through
        midnight; one that ends as it starts is empty. They may overlap.
    on, off: the two values. For a room's heater they are fractions of its power.
    period: s.

    >>> night = Schedule(windows=[(22 * 3600, 6 * 3600)])
    >>> night([0, 12 * 3600]).tolist()
    [1.0, 0.0]
    """

    windows: Annotated[tuple[tuple[Moment, Moment], ...], "windows (start, end), s"]
    on: Annotated[float, Quantity("value inside the windows")] = 1.0
    off: Annotated[float, Quantity("value outside the windows")] = 0.0
    period: Annotated[float, PERIOD] = DAY

    @model_validator(mode="after")
    def _windows_fit(self) -> Self:
        latest = np.max(self.windows, initial=0)
        if latest > self.period:
            raise InputError(f"windows reach {latest:g} s, past the end of the period, {self.period:g} s.")
        if 0 < latest <= 24 and self.period >= DAY:
            raise InputError(f"windows end after only {latest:g} s. If that is hours, multiply by tl.HOUR.")
        return self

    def __call__(self, time: ArrayLike) -> Array:
        """The value at these times, in s after midnight. At a switch it is the new value."""
        clock = TIME.array("time", time) % self.period
        inside = np.zeros(clock.shape, dtype=bool)
        for start, end in self.windows:
            after, before = clock >= start, clock < end
            inside |= after & before if start <= end else after | before
        return np.where(inside, self.on, self.off)

    def switches(self, until: float) -> Array:
        """The times from 0 to `until`, in s, at which a window starts or ends."""
        periods = TIME.number("until", until) // self.period + 1
        if periods * 2 * max(len(self.windows), 1) > MOST_SWITCHES:
            raise InputError(f"The schedule switches more than {MOST_SWITCHES:,} times in {until:g} s.")
        times = np.unique(np.add.outer(np.arange(periods) * self.period, np.ravel(self.windows)))
        return times[times <= until]
