"""One setting of the building's panel, computed."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.building import Building
from ...engines.building.results import BuildingResult
from ...engines.model import Sensitivities
from ...engines.quantity import Array
from ...engines.units import DAY, HOUR
from ..kit import Scene, TimeAxis


@dataclass(frozen=True, eq=False)
class BuildingScene(Scene):
    """`continuous` is the same run without setback. `zone` is the one that the charts show.

    `model` keeps each radiator's law as it was given, though the results are by the exponential one.
    """

    model: Building
    result: BuildingResult
    continuous: BuildingResult
    zone: str
    period: float
    price: float
    most_power: float | None  # W; an ideal heater has none
    midnight: float  # s from the start of the run, like the next
    night: tuple[float, float] | None  # the first setback's start and end

    @property
    def axis(self) -> TimeAxis:
        return TimeAxis.spanning(self.period)

    @cached_property
    def clock(self) -> Array:
        """The times, in the axis's unit."""
        return self.result.time / self.axis.seconds

    @cached_property
    def flows(self) -> dict[str, Array]:
        """The heat into the zone by each route, W."""
        return self.result.flows(self.zone)

    @cached_property
    def sensitivities(self) -> Sensitivities:
        """Those of the result's that are on show."""
        return self.result._relative(["energy", "peak_power", f"swing of {self.zone}"])

    def from_setback(self, samples: Array) -> Array:
        """The same samples, beginning with the step in which the first night's setback starts."""
        start = self.night[0] if self.night else 0.0
        return np.roll(samples, -int(start / self.step + 1e-9))

    @property
    def step(self) -> float:
        return self.period / len(self.clock)

    @property
    def step_ends(self) -> Array:
        """0, and then the end of each step, in the axis's unit."""
        return np.append(self.clock, self.period / self.axis.seconds)

    @property
    def is_one_night(self) -> bool:
        """Whether the run is a single day with a setback."""
        return self.night is not None and self.period == DAY

    @property
    def since_setback(self) -> Array:
        """`step_ends` as they are plotted. A single day goes by the clock, so 22:00 is at −2 h."""
        if self.night is None or not self.is_one_night:
            return self.step_ends
        return self.step_ends - (self.midnight - self.night[0]) % DAY / HOUR

    @cached_property
    def saved(self) -> Array:
        """The heat saved since the first setback began, J, at `step_ends`."""
        less = self.from_setback(self.continuous.power - self.result.power)
        return np.append(0.0, np.cumsum(less) * self.step)
