"""The heat Q that a zone's air gets from its heater, its cooler and its open windows.

    Q = P − H (T − T_out)

P depends on T as a thermostat says, and H counts only while T > opens_above. So Q never rises with T, and
it meets a rising line Q = demand + gain · T just once. Both solvers stand for the building by such a line.
"""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np


class Law(NamedTuple):
    """Each entry has a value for every sample, or one for all. A part whose first entry is None is absent."""

    heat: Any = None  # °C
    least: Any = 0.0  # W, like the next
    most: Any = np.inf
    cool: Any = None  # °C
    most_cooling: Any = np.inf
    airing: Any = None  # H, W/K
    outdoor: Any = 0.0  # °C
    opens_above: Any = -np.inf  # °C

    @property
    def acts(self) -> bool:
        return any(part is not None for part in (self.heat, self.cool, self.airing))

    @property
    def reference(self) -> Any:
        """A temperature near those that it leads to."""
        return next(each for each in (self.heat, self.cool, self.outdoor) if each is not None)

    def measured_from(self, origin: Any) -> "Law":
        """The same law, for T − origin."""
        names = "heat", "cool", "outdoor", "opens_above"
        return self._replace(**{n: getattr(self, n) - origin for n in names if getattr(self, n) is not None})

    def meet(
        self,
        demand: Any,
        gain: Any,
        max: Callable[..., Any] = np.maximum,
        min: Callable[..., Any] = np.minimum,
    ) -> tuple[Any, Any]:
        """P and Q where the line meets the law. Python's own `max` and `min` are quicker for one sample."""
        heat, least, most, cool, most_cooling, airing, outdoor, opens_above = self
        power: Any = 0.0
        if heat is not None:  # what would hold each setpoint, within the limits
            to_window = 0.0 if airing is None else airing * (heat - outdoor) * (heat > opens_above)
            power = min(max(demand + gain * heat + to_window, least), most)
        if cool is not None:
            to_window = 0.0 if airing is None else airing * (cool - outdoor) * (cool >= opens_above)
            power = power + min(max(demand + gain * cool + to_window, -most_cooling), 0.0)
        if airing is None:
            return power, power
        closed, opened = (power - demand) / gain, (power - demand + airing * outdoor) / (gain + airing)
        cooled = (closed > opens_above) * (closed - max(opened, opens_above))
        return power, power - gain * cooled
