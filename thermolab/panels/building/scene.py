"""One setting of the building's panel, computed."""

from dataclasses import dataclass
from functools import cached_property

from ...engines.building import Building
from ...engines.building.results import BuildingResult
from ...engines.quantity import Array
from ...engines.units import DAY, HOUR
from ..kit import Scene


@dataclass(frozen=True, eq=False)
class BuildingScene(Scene):
    """`continuous` is the same run without setback. `zone` is the one that the charts show."""

    model: Building
    result: BuildingResult
    continuous: BuildingResult
    zone: str
    period: float
    price: float

    @property
    def unit(self) -> str:
        """The time axis's unit."""
        return "h" if self.period <= 3 * DAY else "days"

    @cached_property
    def clock(self) -> Array:
        """The time axis."""
        return self.result.time / (HOUR if self.unit == "h" else DAY)

    @cached_property
    def flows(self) -> dict[str, Array]:
        """The heat into the zone by each route, W."""
        return self.result.flows(self.zone)
