"""One setting of the floor's panel, computed."""

from dataclasses import dataclass

from ...engines.floor import Floor
from ...engines.floor.design import FloorPlan
from ...engines.floor.field import FloorField
from ...engines.floor.stripes import in_even_rows
from ...engines.floor.targets import Region, largest_miss
from ...engines.quantity import Array
from ..kit import Scene
from ..plots import floor as plots

Heater = tuple[int, int]  # tier, and place in it


@dataclass(frozen=True, eq=False)
class FloorScene(Scene):
    """`z` is the cross-section shown. `wanted` is the target on it."""

    model: Floor
    result: FloorField
    plan: FloorPlan | None
    off: tuple[Heater, ...]
    z: float
    wanted: list[Region]

    @property
    def miss(self) -> float:
        """The largest miss of the target on this cross-section, K."""
        return largest_miss(self.result._slab, self.result._top.surface, self.wanted)[0]

    @property
    def even(self) -> bool:
        """Whether the stripes and the sag mean anything."""
        return in_even_rows(self.model.tiers, self.result.powers)

    @property
    def y(self) -> Array:
        """The points across the floor that are plotted."""
        return plots.across(self.result)

    @property
    def along(self) -> Array:
        """The same along it. One metre stands for an endless floor."""
        return plots.along(self.result)

    @property
    def where(self) -> str:
        """The end of a title that tells which cross-section is meant."""
        return plots.where(self.result, self.z)
