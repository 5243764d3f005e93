"""What a network's calculations return, where that is only numbers."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import Annotated, Any, ClassVar

import numpy as np

from ..model import Plotted, Shown
from ..quantity import TIME, Array, Quantity
from ..table import Column, Table
from .elements import Capacitance, Element, Slab
from .kernels import kernel


@dataclass(frozen=True, eq=False)
class NetworkResult(Plotted):
    """Every node's temperature at each time."""

    _topic: ClassVar = "network"

    time: Annotated[Array, TIME]
    temperature: Annotated[dict[str, Array], Quantity("temperature of each node", "°C")]
    _elements: Sequence[Element] = field(repr=False)
    _start: datetime | None = field(default=None, repr=False)

    @cached_property
    def heat_flow(self) -> dict[str, Array]:
        """W: from `a` to `b` in a conductance or resistance, and into its node from a source."""
        flows = {}
        for element in self._elements:
            if not isinstance(element, Capacitance | Slab):
                (branch,), value = element._branches, getattr(element, *element.units)
                plus, minus = (self.temperature.get(node, 0.0) for node in branch.ends[2:])
                flows[element.name] = np.subtract(plus, minus) * kernel(branch.law).admittance(0, value)
        return flows

    def _table(self) -> Table:
        columns = {node: Column(values, "°C") for node, values in self.temperature.items()}
        columns |= {f"heat_flow[{name}]": Column(values, "W") for name, values in self.heat_flow.items()}
        return Table.in_time(self.time, columns, self._start)


class TransferSensitivities(Plotted, dict[str, Any]):
    """Name → ∂ln F/∂ln x, at one angular frequency or at several."""

    _topic: ClassVar = "network"
    _omega: Array

    def _table(self) -> Table:
        if self._omega.ndim:
            columns = {name: Column(values.ravel()) for name, values in self.items()}
            return Table("omega", Column(self._omega.ravel(), "rad/s"), columns)
        values = np.array(list(self.values()))
        columns = {"amplitude": Column(values.real), "phase": Column(values.imag, "rad")}
        return Table("parameter", Column(list(self)), columns)


@dataclass(frozen=True)
class Change(Shown):
    """What given changes do, in the unit of the quantity that is studied."""

    before: Annotated[float, "the value before the changes"]
    linear: Annotated[float, "the change, by the sensitivities"]
    exact: Annotated[float, "the change, by solving the network again"]
    gap: Annotated[float, "exact − linear"]


@dataclass(frozen=True, eq=False)
class Spread(Plotted):
    """What uncertain parameters do, in the unit of the quantity that is studied."""

    _topic: ClassVar = "network"

    nominal: Annotated[float, "the value with no errors"]
    worst_case: Annotated[float, "± this, if all errors conspire (linear)"]
    root_sum_square: Annotated[float, "± this, if they are independent (linear)"]
    samples: Annotated[Array, "Monte Carlo: exact values, each error uniform within its tolerance"]
    standard_deviation: Annotated[float, "of the samples"]
    within_root_sum_square: Annotated[float, "share of the samples inside that band"]
    _name: str = field(default="value", repr=False)
    _unit: str = field(default="", repr=False)

    def _table(self) -> Table:
        index = Column(np.arange(len(self.samples)))
        return Table("sample", index, {self._name: Column(self.samples, self._unit)})


@dataclass(frozen=True, eq=False)
class Plan(Plotted):
    """The changes that reach a target: by the paper's one step, and exactly. Changes are fractions."""

    _topic: ClassVar = "network"

    verdict: Annotated[str, "how it went"]
    target: Annotated[float, "the value wanted"]
    reachable: Annotated[bool, "whether any changes within the bounds reach it"]
    estimate: Annotated[dict[str, float], "changes by one linear step, kept within the bounds"]
    estimate_gives: Annotated[float, "what those really give"]
    changes: Annotated[dict[str, float], "exact changes, or else those that come nearest"]
    achieved: Annotated[float, "what these give"]
    gap: Annotated[float, "estimate_gives − achieved"]
    values: Annotated[dict[str, float], "the new values, in SI units"]
    _start: Any = field(repr=False)

    @property
    def model(self) -> Any:
        """The model with the exact changes made."""
        return self._start.with_values(self.values)

    def _table(self) -> Table:
        columns = {
            name: Column(list(getattr(self, name).values())) for name in ("estimate", "changes", "values")
        }
        return Table("parameter", Column(list(self.changes)), columns)
