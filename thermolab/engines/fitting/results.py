"""What a fit returns."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, ClassVar, NamedTuple

import numpy as np

from ..model import Plotted, series_of
from ..network import Controller, Network
from ..network.nodal import Nodal
from ..quantity import TIME, Array, Quantity
from ..table import Column, Table
from .search import NUDGE, REACH

DEVIATIONS = 1.96  # either side of a normal distribution's mean, these hold 95 % of it


class Estimate(NamedTuple):
    """A fitted value, and the ends of its 95 % interval. They are 0 and ∞ if the record does not fix it."""

    value: float
    low: float
    high: float

    @classmethod
    def _of(cls, value: float, variance: float) -> "Estimate":
        """From the variance of the value's logarithm."""
        reach = DEVIATIONS * math.sqrt(max(variance, 0))
        factor = math.exp(reach) if reach < REACH else math.inf
        return cls(value, *sorted([value / factor, value * factor]))


def steady_loss(network: Network, node: str, imposed: tuple[str, ...]) -> float:
    """The watts that hold a node 1 K above all the imposed ones. A controller is a heater, and no loss."""
    parts = [element for element in network.elements if not isinstance(element, Controller)]
    nodal = Nodal(parts, imposed)
    adrift = {each for group in nodal.adrift for each in group}
    if node in adrift:
        return 0.0
    nodal = Nodal(parts, [*imposed, *adrift])
    watt = np.arange(nodal.width) == nodal.column(node)
    return float(1 / nodal.solve(np.zeros(1, dtype=complex), watt)[0, nodal.column(node)].real)


@dataclass(frozen=True, eq=False)
class Fit(Plotted):
    """A network fitted to a record. The intervals hold only as far as the network has the right form."""

    _topic: ClassVar = "fitting"

    network: Annotated[Network, "the network, with its fitted values"]
    estimates: Annotated[dict[str, Estimate], "each fitted parameter, in SI units"]
    time: Annotated[Array, TIME]
    measured: Annotated[Array, Quantity("measured temperature", "°C")]
    fitted: Annotated[Array, Quantity("the fitted network's temperature", "°C")]
    notes: Annotated[tuple[str, ...], "warnings"]
    _covariance: Array = field(repr=False)  # of the parameters' logarithms
    _output: str = field(repr=False)
    _imposed: tuple[str, ...] = field(repr=False)
    _apertures: tuple[str, ...] = field(repr=False)  # the sources whose gains are in m²
    _start: datetime | None = field(default=None, repr=False)

    @property
    def rms(self) -> float:
        """The root mean square of the misses, K."""
        return float(np.sqrt(np.mean((self.measured - self.fitted) ** 2)))

    @property
    def heat_loss(self) -> Estimate:
        """The steady W/K from the measured node to the imposed temperatures, by all paths together."""
        return self._derived(lambda network: steady_loss(network, self._output, self._imposed))

    def ratio(self, numerator: str, denominator: str) -> Estimate:
        """One parameter over another, which a record may fix well even if it fixes neither."""
        values = self.network.values
        above, below = (self.network._checked_parameter("ratio", name) for name in (numerator, denominator))
        powers = np.array([(name == above) - (name == below) for name in self.estimates])
        return Estimate._of(values[above] / values[below], powers @ self._covariance @ powers)

    def _derived(self, quantity: Callable[[Network], float]) -> Estimate:
        """Anything that follows from the values. Its slopes carry their covariance over to it."""
        network, value = self.network, quantity(self.network)
        if value == 0:
            return Estimate(0.0, 0.0, 0.0)

        def nudged(name: str, by: float) -> float:
            return quantity(network.with_values({name: network.values[name] * math.exp(by)}))

        powers = np.array([nudged(x, NUDGE) - nudged(x, -NUDGE) for x in self.estimates]) / (
            2 * NUDGE * value
        )
        return Estimate._of(value, powers @ self._covariance @ powers)

    def _table(self) -> Table:
        misses = {"miss": Column(self.measured - self.fitted, "K")}
        return Table.in_time(self.time, series_of(self, "measured", "fitted") | misses, self._start)
