"""What a fit returns."""

import math
from dataclasses import dataclass, field
from datetime import datetime
from typing import Annotated, ClassVar, NamedTuple

import numpy as np

from ..model import Plotted, series_of
from ..network import Network
from ..quantity import TIME, Array, Quantity
from ..table import Column, Table
from .search import REACH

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
    _start: datetime | None = field(default=None, repr=False)

    @property
    def rms(self) -> float:
        """The root mean square of the misses, K."""
        return float(np.sqrt(np.mean((self.measured - self.fitted) ** 2)))

    def ratio(self, numerator: str, denominator: str) -> Estimate:
        """One parameter over another, which a record may fix well even if it fixes neither."""
        values = self.network.values
        above, below = (self.network._checked_parameter("ratio", name) for name in (numerator, denominator))
        powers = np.array([(name == above) - (name == below) for name in self.estimates])
        return Estimate._of(values[above] / values[below], powers @ self._covariance @ powers)

    def _table(self) -> Table:
        misses = {"miss": Column(self.measured - self.fitted, "K")}
        return Table.in_time(self.time, series_of(self, "measured", "fitted") | misses, self._start)
