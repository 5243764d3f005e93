"""Temperatures through time. Steps are exact for straight pieces and for switches, whatever their length."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ..quantity import Array, InputError, temperature
from .loads import Loads
from .nodal import Nodal
from .periodic import Periodic
from .state_space import StateSpace, require_stable, state_space
from .topology import known, listed

INITIAL = temperature("initial temperature")
MOST_STATES_TO_DOUBLE = 32  # above this, a plain loop over the steps is quicker


def simulate(loads: Loads, initial: Any) -> dict[str, Array]:
    """Each node's temperature: from `initial`, or in the periodic steady state if that is None."""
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
        ramped[:, loads.held] = 0
        gains[:-1] += np.diff(loads.samples, axis=0) @ ramped.T
        start = system.start @ _starting_temperatures(nodal, initial, columns[0])
        with np.errstate(over="ignore", invalid="ignore"):
            columns[:, : nodal.size] = _march(decay, start, gains[:-1]) @ system.C.T + inputs @ system.D.T
        if not np.isfinite(columns).all():
            require_stable(nodal)
            raise InputError("The temperatures overflow. Check the size of the loads.")
    return {node: columns[:, nodal.column(node)].copy() for node in nodal.nodes}


def _starting_temperatures(nodal: Nodal, initial: Any, first_loads: Array) -> Array:
    if not isinstance(initial, Mapping):
        return np.full(nodal.width, INITIAL.number("initial", initial))
    start = first_loads.copy()
    given = {known("initial", node, nodal.nodes): value for node, value in initial.items()}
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
