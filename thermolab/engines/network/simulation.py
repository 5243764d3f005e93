"""Temperatures through time. Steps are exact for straight pieces and for switches, whatever their length."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, ClassVar

import numpy as np

from ..model import Plotted
from ..quantity import TIME, Array, InputError, Quantity, temperature
from ..table import Column, Table
from .elements import Capacitance, Slab
from .kernels import kernel
from .loads import Loads
from .periodic import Periodic
from .state_space import StateSpace, require_stable, state_space
from .topology import known, listed

if TYPE_CHECKING:
    from .network import Network

INITIAL = temperature("initial temperature")
MOST_STATES_TO_DOUBLE = 32  # above this, a plain loop over the steps is quicker


@dataclass(frozen=True, eq=False)
class NetworkResult(Plotted):
    """Every node's temperature at each time."""

    _topic: ClassVar = "network"

    time: Annotated[Array, TIME]
    temperature: Annotated[dict[str, Array], Quantity("temperature of each node", "°C")]
    _network: Any = field(repr=False)
    _start: datetime | None = field(default=None, repr=False)

    @cached_property
    def heat_flow(self) -> dict[str, Array]:
        """W: from `a` to `b` in a conductance or resistance, and into its node from a source."""
        flows = {}
        for element in self._network.elements:
            if not isinstance(element, Capacitance | Slab):
                (branch,), value = element._branches, getattr(element, *element.units)
                plus, minus = (self.temperature.get(node, 0.0) for node in branch.ends[2:])
                flows[element.name] = np.subtract(plus, minus) * kernel(branch.law).admittance(0, value)
        return flows

    def _table(self) -> Table:
        columns = {node: Column(values, "°C") for node, values in self.temperature.items()}
        columns |= {f"heat_flow[{name}]": Column(values, "W") for name, values in self.heat_flow.items()}
        return Table.in_time(self.time, columns, self._start)


def simulate(network: "Network", loads: Loads, initial: Any) -> NetworkResult:
    """From `initial`, or in the periodic steady state if that is None."""
    nodal, inputs = loads.nodal, loads.samples + loads.scheduled()
    columns = np.zeros((len(inputs), nodal.width))
    columns[:, [nodal.column(node) for node in loads.nodes]] = inputs
    if initial is None:
        columns[:, : nodal.size] = Periodic(loads).temperatures()[:, : nodal.size] + _periodic_switching(
            loads
        )
    else:
        system = state_space(nodal, loads.nodes, loads.step)
        decay, held, ramped = system.exponential(loads.step)
        gains = inputs @ held.T + _switch_gains(system, loads)
        gains[:-1] += np.diff(loads.samples, axis=0) @ ramped.T
        start = system.start @ _starting_temperatures(network, loads, initial, columns[0])
        with np.errstate(over="ignore", invalid="ignore"):
            columns[:, : nodal.size] = _march(decay, start, gains[:-1]) @ system.C.T + inputs @ system.D.T
        if not np.isfinite(columns).all():
            require_stable(nodal)
            raise InputError("The temperatures overflow. Check the size of the loads.")
    temperatures = {node: columns[:, nodal.column(node)].copy() for node in network.nodes}
    return NetworkResult(loads.time, temperatures, network, loads.start)


def _starting_temperatures(network: "Network", loads: Loads, initial: Any, first_loads: Array) -> Array:
    nodal = loads.nodal
    if not isinstance(initial, Mapping):
        return np.full(nodal.width, INITIAL.number("initial", initial))
    start = first_loads.copy()
    given = {known("initial", node, network.nodes): value for node, value in initial.items()}
    for node, value in given.items():
        if node in nodal.free:
            start[nodal.column(node)] = INITIAL.number(f"initial[{node!r}]", value)
    if missing := [node for node in nodal.stores if node not in given]:
        raise InputError(f"initial needs every node that stores heat, and lacks {listed(missing)}.")
    return start


def _switch_gains(system: StateSpace, loads: Loads) -> Array:
    """What the switches between one sample and the next add to the state at the end of that step."""
    gains = np.zeros((len(loads.samples), len(system.A)))
    edges = loads.step * np.arange(len(gains) + 1)
    for column, schedule in loads.schedules.items():
        times = np.union1d(edges, schedule.switches(edges[-1]))
        # The value in the middle of each piece is safe from rounding at its ends.
        pieces, steps = (
            schedule((times[:-1] + times[1:]) / 2),
            np.searchsorted(edges, times[:-1], "right") - 1,
        )
        before = np.where(times[:-1] == edges[steps], schedule(times[:-1]), np.roll(pieces, 1))
        jumps = np.flatnonzero(pieces != before)
        remaining = np.round(edges[steps[jumps] + 1] - times[jumps], 6)
        for time in np.unique(remaining):
            these = jumps[remaining == time]
            response = system.exponential(time)[1][:, column]
            np.add.at(gains, steps[these], np.outer((pieces - before)[these], response))
    return gains


def _periodic_switching(loads: Loads) -> Array | float:
    """The schedules' share of the periodic state. Harmonics would ring at each switch, so this marches."""
    if not loads.schedules:
        return 0.0
    system, inputs = state_space(loads.nodal, loads.nodes, loads.step), loads.scheduled()
    decay, held, _ = system.exponential(loads.step)
    gains = inputs @ held.T + _switch_gains(system, loads)
    from_zero = _march(decay, np.zeros(len(decay)), gains)[-1]
    start = np.linalg.solve(np.eye(len(decay)) - np.linalg.matrix_power(decay, len(gains)), from_zero)
    return _march(decay, start, gains[:-1]) @ system.C.T + inputs @ system.D.T


def _march(decay: Array, start: Array, gains: Array) -> Array:
    """The states x[k + 1] = decay x[k] + gains[k], from x[0] = start."""
    states = np.vstack([start, gains])
    if len(start) > MOST_STATES_TO_DOUBLE:
        for k in range(len(gains)):
            states[k + 1] += decay @ states[k]
        return states
    reach = 1
    while reach < len(states):  # each pass doubles how far back a state has collected gains from
        states[reach:] += states[:-reach] @ decay.T
        decay, reach = decay @ decay, 2 * reach
    return states
