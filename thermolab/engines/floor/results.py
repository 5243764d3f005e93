"""The small results that a floor's field gives."""

from dataclasses import dataclass
from typing import Annotated, ClassVar, NamedTuple

from ..model import Plotted, SensitivityTable, Shown
from ..quantity import Array, Quantity
from ..table import Column, Table

_WATTS = "W (W/m in 2-D)"


@dataclass(frozen=True)
class FloorBalance(Plotted):
    """Where the heat goes. Each loss is summed over its own boundary, so the residual tests the series."""

    _topic: ClassVar = "floor"

    power: Annotated[float, Quantity("given by the heaters", _WATTS)]
    room: Annotated[float, Quantity("up into the room", _WATTS)]
    soil: Annotated[float, Quantity("down into the soil", _WATTS)]
    sides: Annotated[float, Quantity("out through the sides and ends", _WATTS)]
    residual: Annotated[float, Quantity("power less the three losses", _WATTS)]

    def _table(self) -> Table:
        routes = vars(self)
        return Table("route", Column(list(routes)), {"heat": Column(list(routes.values()), _WATTS)})


@dataclass(frozen=True)
class FloorPoint(Shown):
    """A place in the floor, and its temperature."""

    temperature: Annotated[float, Quantity("temperature", "°C")]
    height: Annotated[float, Quantity("height above the bottom", "m")]
    y: Annotated[float, Quantity("distance across, from the centre", "m")]
    z: Annotated[float, Quantity("distance along, from the centre", "m")]


class HeatFlux(NamedTuple):
    """The heat flux in W/m², in the directions of growing height, y and z."""

    up: float | Array
    across: float | Array
    along: float | Array


class FloorSensitivities(SensitivityTable):
    """x ∂T/∂x in K, as `table[quantity][parameter]`. One per cent more of x adds a hundredth of it."""

    _topic: ClassVar = "floor"
    _unit: ClassVar = "K"
