"""What a room's calculations return."""

from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np

from ..model import Plotted, series_of
from ..quantity import Array, ComplexArray, Quantity
from ..table import Column, Table
from .trajectory import Trajectory


@dataclass(frozen=True, eq=False)
class RoomResult(Plotted):
    """A room's run. At every time, heating = transmission + accumulation."""

    _topic: ClassVar = "room"

    time: Annotated[Array, Quantity("time", "s")]
    outdoor: Annotated[Array, Quantity("outdoor temperature", "°C")]
    interior: Annotated[Array, Quantity("interior temperature", "°C")]
    heating: Annotated[Array, Quantity("heat from the heater", "W")]
    transmission: Annotated[Array, Quantity("heat lost through the walls", "W")]
    accumulation: Annotated[Array, Quantity("heat going into the air's store", "W")]
    _trajectory: Trajectory = field(repr=False)
    _start: datetime | None = field(default=None, repr=False)

    @cached_property
    def sensitivities(self) -> dict[str, Array]:
        """x ∂T/∂x of the interior at each time, in K, for x = k, power, area and volume.

        One per cent more of x adds about a hundredth of this. It is not divided by T: 0 °C is arbitrary.
        """
        return self._trajectory.derivatives(self.time)

    def _table(self) -> Table:
        columns = series_of(self, "outdoor", "interior", "heating", "transmission", "accumulation")
        return Table.in_time(self.time, columns, self._start)


@dataclass(frozen=True, eq=False)
class RoomDynamics(Plotted):
    """How a settled room follows an outdoor sinusoid. Each value is an array if the period is one."""

    _topic: ClassVar = "room"

    period: Annotated[float | Array, Quantity("period", "s")]
    transfer: Annotated[complex | ComplexArray, Quantity("interior over outdoor phasor")]
    amplitude_ratio: Annotated[float | Array, Quantity("interior over outdoor amplitude")]
    time_lag: Annotated[float | Array, Quantity("delay of the interior's peak", "s")]
    _room: Any = field(repr=False)

    def _table(self) -> Table:
        columns = series_of(self, "amplitude_ratio", "time_lag", "transfer")
        flat = {name: Column(np.ravel(values), unit) for name, (values, unit) in columns.items()}
        return Table("period", Column(np.ravel(self.period), "s"), flat)
