"""One setting of the building's panel, computed."""

from dataclasses import dataclass
from functools import cached_property

from ...engines.building import Building
from ...engines.building.results import BuildingResult
from ...engines.quantity import Array
from ..kit import Scene, TimeAxis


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
