"""`tl.fit`: a network's values from a logger's record."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ..network import Network, Source
from ..network.elements import branches_of
from ..network.topology import known, with_heat_balance
from ..quantity import Array, InputError, brief
from ..weather import Weather
from .notes import doubts, one_sided
from .record import align
from .results import Estimate, Fit
from .search import Problem
from .uncertainty import covariance

MOST_PARAMETERS = 12
READINGS_AN_UNKNOWN = 4
FIRST_APERTURE = 1.0  # m²
CLEARLY = 0.95  # of the misses


def fit(
    network: Network,
    measured: Weather | ArrayLike,
    *,
    temperatures: Mapping[str, Any] | None = None,
    heat: Mapping[str, Any] | None = None,
    sun: Any = None,
    vary: str | Sequence[str] | None = None,
    output: str = "air",
    step: float | None = None,
) -> Fit:
    """The values that bring a network's temperature nearest to a measured one, each with a 95 % interval.

    network: its values are the first guess.
    measured: °C at the node `output`: a pandas Series with dates, such as a column of `tl.read_log`; a
        record from `tl.read_weather`; or samples `step` seconds apart.
    temperatures, heat: node → °C imposed or W added, as in `Network.simulate`. A Series or a record is
        matched by its dates, and a power holds until its next reading. A schedule counts from the midnight
        before the first reading.
    sun: W/m², which warms `output`; or node → W/m². The area that collects it is fitted, as "aperture".
    vary: the parameters to fit; by default all. The others are taken to be exact.
    """
    if not isinstance(network, Network):
        raise InputError(
            f"tl.fit needs a tl.Network, whose values are the first guess, not {brief(network)}."
        )
    if temperatures is None and heat is None and sun is None:
        raise InputError('Nothing drives the network. Give the outdoor record as temperatures={"ext": …}.')
    output = known("output", output, network.nodes)
    lit, sunshine, apertures = _with_apertures(network, sun, output)
    names = _varied(lit, vary, also=[name for name in apertures if name not in network.values])
    signals = set(lit.nodes) - with_heat_balance(branches_of(lit.elements))
    records = align(measured, temperatures, heat, step, sun=sunshine, signals=signals)
    problems = [Problem.of(lit, names, output, record) for record in records]
    if len(records[0].measured) < (needed := READINGS_AN_UNKNOWN * len(problems[0].bounds)):
        raise InputError(f"This network needs at least {needed} readings, not {len(records[0].measured)}.")

    problem, best, settled = _closest(problems)
    record, found, fitted = problem.record, problem.network(best), problem.simulated(best)
    misses = record.measured - fitted
    spread, widening = covariance(problem.slopes(best), misses, len(names))
    warnings = [*doubts(names, spread), *_search_notes(problem, best, settled, widening), *one_sided(misses)]
    return Fit(
        network=found,
        estimates={name: Estimate._of(found.values[name], spread[n, n]) for n, name in enumerate(names)},
        time=record.time,
        measured=record.measured,
        fitted=fitted,
        notes=(*warnings, *record.notes),
        _covariance=spread,
        _output=output,
        _imposed=problem.imposed,
        _apertures=apertures,
        _start=record.start,
    )


def _with_apertures(
    network: Network, sun: Any, output: str
) -> tuple[Network, dict[str, Any], tuple[str, ...]]:
    """The network with a source for each sun, unless an earlier fit gave it one; the loads; their names."""
    given = sun if isinstance(sun, Mapping) else {} if sun is None else {output: sun}
    loads, names = {}, []
    for node, sunshine in given.items():
        ending = f"_{node}" * (len(given) > 1)
        name, control = f"aperture{ending}", f"sunshine{ending}"
        gain = network.values.get(name, FIRST_APERTURE)
        source = Source(name=name, control=control, node=known("sun", node, network.nodes), gain=gain)
        if source not in network.elements:
            if name in network.values or control in network.nodes:
                raise InputError(f"sun adds 'source {name} {control} {node}', but one of its names is taken.")
            network = network.replace(elements=(*network.elements, source))
        loads[control] = sunshine
        names.append(name)
    return network, loads, tuple(names)


def _closest(problems: Sequence[Problem]) -> tuple[Problem, Array, bool]:
    """Solve each, and keep the first unless another fits clearly better."""
    solved = [(problem, *problem.solve()) for problem in problems]
    sizes = np.array(
        [np.linalg.norm(each.simulated(best) - each.record.measured) for each, best, _ in solved]
    )
    return solved[int(sizes.argmin()) if sizes.min() < CLEARLY * sizes[0] else 0]


def _varied(network: Network, vary: Any, also: Sequence[str]) -> tuple[str, ...]:
    given = list(network.values) if vary is None else vary if isinstance(vary, list | tuple | set) else [vary]
    names = tuple(dict.fromkeys(network._checked_parameter("vary", name) for name in [*given, *also]))
    if not 0 < len(names) <= MOST_PARAMETERS:
        raise InputError(f"vary must name from 1 to {MOST_PARAMETERS} parameters to fit, not {len(names)}.")
    for name in names:
        if network.values[name] == 0:
            raise InputError(f"{name} = 0 cannot be fitted: give it a guess of the right sign and size.")
    return names


def _search_notes(problem: Problem, best: Array, settled: bool, widening: float) -> list[str]:
    starts = [f"The starting temperature of {node}" for node in problem.stores] * len(problem.loads)
    unknowns = [*problem.names, *starts]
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
    return list(dict.fromkeys(notes))
