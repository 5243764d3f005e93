"""The adjoint problem: what a watt at any node and moment is worth to a quantity.

A quantity is a weighted sum over time, J = c·T + w·P. A parameter's change acts as a little more heat δS at
the nodes, Y δT = δS + δP. Solve Yᵀ ψ = c + μ once, with ψ = −w where a setpoint is met and μ = 0 elsewhere.
Then δJ = ψ·δS, whatever the parameter.

Y is symmetric, so Yᵀ is the same building with time run backwards, and the same solver serves: −w is its
setpoint, and μ its heating. A heater that is at a limit cannot answer a change, so there μ is limited to 0.
Open windows keep their conductance, and those that are just holding a temperature act as a setpoint of 0.
"""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..quantity import Array, ComplexArray
from .faces import AIR, Phasors
from .grid import Grid
from .law import Law
from .nyquist import nyquist_terms
from .radiator import boiler_slopes
from .run import Run
from .solver import solve

AJAR = 1e-7  # K or W; less is what the iteration leaves


class Weighted(NamedTuple):
    """The quantity `weights @ samples`, of a zone's air, or of the power if there is no zone.

    taken: the weights of heat that is taken out, unless it just counts as a negative power.
    """

    zone: str | None
    weights: Array
    taken: Array | None = None


class Adjoint:
    """ψ, with a row for each quantity, and the temperatures at which δS is to be taken."""

    def __init__(self, worth: Phasors, temperatures: Phasors, grid: Grid) -> None:
        # A sum over time is a sum over harmonics (Parseval), in which most stand for their conjugates too.
        copies = np.where(2 * np.arange(len(grid.omega)) % grid.count, 2.0, 1.0)
        self.temperatures, self._worth = temperatures, {}
        for node, phasors in worth.items():
            matters = phasors.any(axis=-1)  # a setpoint shields each quantity from the zones beyond it
            self._worth[node] = matters, (grid.count * copies * phasors[matters]).conj().view(float).T

    def effect(self, heat: Phasors) -> Array:
        """ψ·δS. The quantities take the place of the harmonics, along the last axis."""
        total: Any = 0
        for node, phasors in heat.items():
            matters, worth = self._worth[node]
            part = np.zeros((*phasors.shape[:-1], matters.size))
            part[..., matters] = phasors.view(float) @ worth  # as pairs of reals, this is Re(ψ δS)
            total = total + part
        return total


def adjoints(run: Run, quantities: Sequence[Weighted]) -> Iterator[Adjoint]:
    """Those whose effects add up to δJ, at the run's own pattern of limits. Usually there is one."""
    grid = run.drive.grid
    patterns = {name: _pattern(run, name, law) for name, law in run.drive.laws.items()}
    laws = {}
    for name, (heater, cooler, window, airing) in patterns.items():
        room = np.where(_backwards(heater | cooler | window), np.inf, 0)
        laws[name] = Law(0.0, -room, room, airing=None if airing is None else _backwards(airing))
    sources, setpoint = _problem(run, quantities, patterns)
    for name, law in laws.items():
        if law.airing is not None:  # outdoors, ψ is 0
            laws[name] = law._replace(outdoor=-grid.samples(setpoint[name]))
    worth, _ = solve(run.balance.matrix, sources, setpoint, laws, grid, adjoint=True)
    yield Adjoint(worth, run.temperatures, grid)
    yield from (Adjoint(*term, grid) for term in nyquist_terms(run, worth))


class Pattern(NamedTuple):
    """At each sample: which of three things is holding the zone's temperature, and H of open windows."""

    heater: np.ndarray
    cooler: np.ndarray
    window: np.ndarray
    airing: Array | None


def _pattern(run: Run, name: str, law: Law) -> Pattern:
    power = run.heating[name]
    heater = (law.least < power) & (power < law.most) & (law.heat is not None)
    cooler = (-law.most_cooling < power) & (power < 0) & (law.cool is not None) & ~heater
    if law.airing is None:
        return Pattern(heater, cooler, np.zeros_like(heater), None)
    wide = run.drive.grid.samples(run.temperatures[name, AIR]) > law.opens_above + AJAR
    return Pattern(heater, cooler, ~wide & (run.airing[name] < -AJAR), law.airing * wide)


def _problem(
    run: Run, quantities: Sequence[Weighted], patterns: Mapping[str, Pattern]
) -> tuple[Phasors, dict[str, ComplexArray]]:
    """The sources c and the setpoints −w, backwards in time."""
    grid = run.drive.grid
    sources = {node: np.zeros((len(quantities), len(grid.omega)), dtype=complex) for node in run.sources}
    setpoint = {name: np.zeros((len(quantities), len(grid.omega)), dtype=complex) for name in run.setpoint}
    for row, (name, weights, taken) in enumerate(quantities):
        if name is not None:
            sources[name, AIR][row] = grid.phasors(_backwards(weights))
            continue
        negative = weights if taken is None else -taken
        for zone in (zone for zone in run.zones if zone.name in run.drive.setpoint):
            backwards = grid.phasors(_backwards(np.where(run.supplied[zone.name] < 0, negative, weights)))
            radiator = zone.radiator if zone.name in run.water else None
            by_heating, by_air = boiler_slopes(radiator, grid) if radiator else (1, 0)
            sources[zone.name, AIR][row] = grid.visible(by_air * backwards)
            pattern = patterns.get(zone.name)
            heater = run.drive.unless_resting(pattern.heater if pattern else np.ones(grid.count), 0)
            of_power = _backwards(heater) * grid.samples(by_heating * backwards)
            of_power += _backwards(pattern.cooler * negative) if pattern else 0
            setpoint[zone.name][row] = -grid.phasors(of_power)
    return sources, setpoint


def _backwards(samples: np.ndarray) -> np.ndarray:
    """Those at −t."""
    return np.roll(samples[::-1], 1)
