"""`tl.fit`: a network's values from a logger's record."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..network import Network
from ..network.topology import known
from ..quantity import Array, InputError, brief
from ..weather import Weather
from .notes import doubts
from .record import align
from .results import Estimate, Fit
from .search import Problem
from .uncertainty import covariance

MOST_PARAMETERS = 12
READINGS_AN_UNKNOWN = 4


def fit(
    network: Network,
    measured: Weather | ArrayLike,
    *,
    temperatures: Mapping[str, Any] | None = None,
    heat: Mapping[str, Any] | None = None,
    vary: str | Sequence[str] | None = None,
    output: str = "air",
    step: float | None = None,
) -> Fit:
    """The values that bring a network's temperature nearest to a measured one, each with a 95 % interval.

    network: its values are the first guess.
    measured: °C at the node `output`: a record from `tl.read_weather`, a pandas Series with dates, or
        samples `step` seconds apart.
    temperatures, heat: node → °C imposed or W added, as in `Network.simulate`. A temperature may be a record,
        and is then matched by its dates. A schedule counts from the midnight before the first reading.
    vary: the parameters to fit; by default all. The others are taken to be exact.
    """
    if not isinstance(network, Network):
        raise InputError(
            f"tl.fit needs a tl.Network, whose values are the first guess, not {brief(network)}."
        )
    if temperatures is None and heat is None:
        raise InputError('Nothing drives the network. Give the outdoor record as temperatures={"ext": …}.')
    names, record = _varied(network, vary), align(measured, temperatures, heat, step)
    problem = Problem.of(network, names, known("output", output, network.nodes), record)
    if len(record.measured) < (needed := READINGS_AN_UNKNOWN * len(problem.bounds)):
        raise InputError(f"This network needs at least {needed} readings, not {len(record.measured)}.")

    best, settled = problem.solve()
    found, fitted = problem.network(best), problem.simulated(best)
    spread, widening = covariance(problem.slopes(best), record.measured - fitted, len(names))
    return Fit(
        network=found,
        estimates={name: Estimate._of(found.values[name], spread[n, n]) for n, name in enumerate(names)},
        time=record.step * np.arange(len(fitted), dtype=float),
        measured=record.measured,
        fitted=fitted,
        notes=(*doubts(names, spread), *_search_notes(problem, best, settled, widening), *record.notes),
        _covariance=spread,
        _start=record.start,
    )


def _varied(network: Network, vary: Any) -> tuple[str, ...]:
    given = list(network.values) if vary is None else vary if isinstance(vary, list | tuple | set) else [vary]
    names = tuple(dict.fromkeys(network._checked_parameter("vary", name) for name in given))
    if not 0 < len(names) <= MOST_PARAMETERS:
        raise InputError(f"vary must name from 1 to {MOST_PARAMETERS} parameters to fit, not {len(names)}.")
    for name in names:
        if network.values[name] == 0:
            raise InputError(f"{name} = 0 cannot be fitted: give it a guess of the right sign and size.")
    return names


def _search_notes(problem: Problem, best: Array, settled: bool, widening: float) -> list[str]:
    unknowns = [*problem.names, *(f"The starting temperature of {node}" for node in problem.stores)]
    notes = [
        f"{name} ran to the edge of the search, so no interval holds. Change the guess or the network."
        for name, share in zip(unknowns, np.abs(best) / problem.bounds, strict=True)
        if share > 0.99
    ]
    if not settled:
        notes.append("The search did not settle. Fit again, starting from this result's network.")
    if widening > 2:
        notes.append(
            f"The misses come in runs, so the intervals are about {widening:.0f} times as wide as for "
            "independent ones. If the runs follow the weather or the heater, the network lacks something, "
            "and the truth may lie outside the intervals."
        )
    return notes
