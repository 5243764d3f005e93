"""What a room's calculations return."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Annotated

from ..model import Shown
from ..quantity import Array, ComplexArray, Quantity
from .trajectory import Trajectory


@dataclass(frozen=True, eq=False)
class RoomResult(Shown):
    """A room's run. At every time, heating = transmission + accumulation."""

    time: Annotated[Array, Quantity("time", "s")]
    outdoor: Annotated[Array, Quantity("outdoor temperature", "°C")]
    interior: Annotated[Array, Quantity("interior temperature", "°C")]
    heating: Annotated[Array, Quantity("heat from the heater", "W")]
    transmission: Annotated[Array, Quantity("heat lost through the walls", "W")]
    accumulation: Annotated[Array, Quantity("heat going into the air's store", "W")]
    _trajectory: Trajectory = field(repr=False)

    @cached_property
    def sensitivities(self) -> dict[str, Array]:
        """x ∂T/∂x of the interior at each time, in K, for x = k, power, area and volume.

        One per cent more of x adds about a hundredth of this. It is not divided by T: 0 °C is arbitrary.
        """
        return self._trajectory.derivatives(self.time)


@dataclass(frozen=True, eq=False)
class RoomDynamics(Shown):
    """How a settled room follows an outdoor sinusoid. Each value is an array if the period is one."""

    period: Annotated[float | Array, Quantity("period", "s")]
    transfer: Annotated[complex | ComplexArray, Quantity("interior over outdoor phasor")]
    amplitude_ratio: Annotated[float | Array, Quantity("interior over outdoor amplitude")]
    time_lag: Annotated[float | Array, Quantity("delay of the interior's peak", "s")]
