"""One setting of the floor's panel, computed."""

from dataclasses import dataclass

from ...engines.floor import Floor
from ...engines.floor.design import FloorPlan
from ...engines.floor.field import FloorField
from ...engines.floor.stripes import in_even_rows
from ...engines.floor.targets import Region
from ...engines.quantity import Array
from ..kit import Scene
from ..plots import floor as plots

Heater = tuple[int, int]  # tier, and place in it


@dataclass(frozen=True, eq=False)
class FloorScene(Scene):
    """`z` is the cross-section shown. `wanted` is the target on it, and `miss` the largest miss there, K."""

    model: Floor
    result: FloorField
    plan: FloorPlan | None
    off: tuple[Heater, ...]
    z: float
    wanted: list[Region]
    miss: float

    @property
    def even(self) -> bool:
        """Whether the stripes and the sag mean anything."""
        return in_even_rows(self.model, self.result.powers)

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
