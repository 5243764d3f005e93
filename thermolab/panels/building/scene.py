"""One setting of the building's panel, computed."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...engines.building import Building, Window
from ...engines.building.results import BuildingResult, BuildingSlopes
from ...engines.model import Sensitivities
from ...engines.quantity import Array
from ...engines.units import DAY, HOUR
from ..kit import Scene, Settings, TimeAxis
from ..plots.building_slopes import ranking
from .running import COOLER, REAL_HEATER, switches_on_and_off

RANKINGS = BY_SEASON, HEATING, COOLING, HOTTEST = "The season", "Heating", "Cooling", "Hottest air"


@dataclass(frozen=True, eq=False)
class BuildingScene(Scene):
    """`continuous` is the same run without setback. `year` runs the whole record, when first called.

    `model` keeps each radiator's law as it was given, though the results are by the exponential one.
    """

    model: Building
    result: BuildingResult
    continuous: BuildingResult
    settings: Settings
    window: Window | None  # the one on show
    midnight: float  # s from the start of the run, like the next
    night: tuple[float, float] | None  # the first setback's start and end
    year: Callable[[], BuildingResult]

    @property
    def zone(self) -> str:
        """The one that the charts show."""
        return str(self.settings["zone"])

    @property
    def period(self) -> float:
        return self.result._duration

    @property
    def most_power(self) -> float | None:
        """W; an ideal heater has none."""
        return self.settings["power"] if self.settings["heater"] == REAL_HEATER else None

    @property
    def switches(self) -> bool:
        """Whether the heater is either off or flat out."""
        return switches_on_and_off(self.settings)

    @property
    def is_cooled(self) -> bool:
        """Whether there is a cooler, or an ideal heater that mostly acts as one."""
        return (
            self.settings["cooler"] == COOLER or self.result.cooling_energy > self.result.heating_energy / 2
        )

    @property
    def is_heated(self) -> bool:
        """Whether it is the season for heating, even if the heater is too small or is off."""
        coldest = min(air.min() for zone, air in self.result.interior.items() if zone in self.result.setpoint)
        return self.result.heating_energy > 0 or coldest < self.settings["setpoint"] - self.settings["depth"]

    @cached_property
    def hours_too_warm(self) -> float:
        return self.result.hours_above(self.settings["too_warm"])[self.zone]

    @property
    def ranked(self) -> str:
        """The quantity that the parts are ranked by."""
        choice, has_thermostat = self.settings["ranked"], "heating_energy" in self.result._powers
        if choice == BY_SEASON:
            in_summer = COOLING if self.result.cooling_energy and has_thermostat else HOTTEST
            choice = HEATING if self.is_heated else in_summer
        by_name = {HEATING: "heating_energy" if has_thermostat else "energy", COOLING: "cooling_energy"}
        return by_name.get(choice, f"highest temperature of {self.zone}")

    @cached_property
    def slopes(self) -> BuildingSlopes:
        """Those of that quantity alone."""
        return self.result._slopes([self.ranked] * (self.ranked in self.result._quantities()))

    @cached_property
    def effects(self) -> Mapping[str, float]:
        """What 10 % more of each part does to it, largest first."""
        return ranking(self.slopes, self.ranked).values if self.slopes else {}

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
