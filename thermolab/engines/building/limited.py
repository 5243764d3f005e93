"""The periodic state of heaters with limits: a complementarity problem.

Let e be a zone's temperature less its setpoint. The building is linear, P = P_ideal + S e, which is simple
harmonic by harmonic. The heater's law is simple sample by sample: e = 0, or P is at its most and e < 0, or P
is at its least and e > 0. Douglas and Rachford's splitting takes turns between the two. The building only
ever dissipates, so each turn brings any two guesses closer: there is one solution, and it is always found.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from ..quantity import Array, ComplexArray, InputError
from .balance import Matrix
from .elimination import Factors
from .faces import AIR, Node, Phasors
from .grid import Grid

ByName = Mapping[str, ComplexArray]  # phasors by zone
Limits = Mapping[str, tuple[Array, Array] | tuple[float, float]]  # by zone: the least and the most power
TOLERANCE = 1e-10  # of the largest power
RELAXATION = 0.95  # 1 is Peaceman and Rachford's method, which can dither
MOST_TURNS = 20_000
LEAST_STEADY = 0.01  # of a zone's steady admittance with its neighbours held
SPREAD = np.linspace(0, 1, 12)  # exponents that space harmonics, or gains, in equal ratios


def apply_limits(
    matrix: Matrix, ideal: ByName, limits: Limits, held: Collection[str], grid: Grid
) -> tuple[dict[str, Array], Phasors]:
    """The limited zones' heating, and the change that the limits make to each node's temperature.

    ideal: what they would need without limits, W. held: the other zones that have a setpoint.
    """
    nodes = [(zone, AIR) for zone in limits]
    needed = np.array([ideal[zone] for zone in limits])  # by zone, perhaps by problem, and by harmonic
    wanted = grid.samples(needed)
    by_zone = len(nodes), *[1] * (wanted.ndim - 2), -1
    low, high = (np.reshape(ends, by_zone) for ends in zip(*limits.values(), strict=True))
    allowed = np.clip(wanted, low, high)
    if np.array_equal(allowed, wanted):
        return dict(zip(limits, allowed, strict=True)), {}
    stiffness = {node: best_gain(matrix[node], node).value for node in nodes}
    factors = _stiffened(matrix, stiffness, held)
    gain = np.reshape(list(stiffness.values()), by_zone)
    tolerance = TOLERANCE * np.maximum(abs(wanted), abs(allowed)).max(axis=(0, -1), keepdims=True)

    demand = wanted  # P − gain · e: what a thermostat asks for, and is given within the limits
    for _ in range(MOST_TURNS):
        heating = np.minimum(np.maximum(demand, low), high)
        reflected = 2 * heating - demand  # P + gain · e
        change = factors.solve(dict(zip(nodes, grid.phasors(reflected) - needed, strict=True)))
        error = grid.samples(np.array([change[node] for node in nodes]))
        move = reflected - 2 * gain * error - demand
        if (abs(move) <= tolerance).all():
            return dict(zip(limits, heating, strict=True)), change
        demand = demand + RELAXATION * move
    raise InputError(
        f"The limited heating of {', '.join(map(repr, limits))} did not settle in {MOST_TURNS} turns. That "
        "happens when a zone loses almost no heat: check its walls and its air changes."
    )


def _stiffened(matrix: Matrix, stiffness: Mapping[Node, float], held: Collection[str]) -> Factors:
    matrix = {node: dict(row) for node, row in matrix.items()}
    for node, extra in stiffness.items():
        matrix[node][node] = matrix[node][node] + extra
    return Factors(matrix, {node: None for node in matrix if not (node[0] in held and node[1] == AIR)})


class Gain(NamedTuple):
    """In W/K. value = steady^(1 − exponent) · |the zone's own admittance at the last harmonic|^exponent."""

    value: float
    exponent: float
    steady: float


def best_gain(row: Phasors, node: Node) -> Gain:
    """That which makes the slowest harmonic converge soonest. It leaves only a trace: see `nyquist`."""
    alone: ComplexArray = row[node][(len(row[node]) ** SPREAD).astype(int) - 1]
    # Neighbours that move with the zone take nothing from it, so its steady admittance can be much less.
    steady = max(sum(np.ravel(entry)[0].real for entry in row.values()), LEAST_STEADY * alone[0].real)
    admittances = np.append(alone, steady)
    gains = steady * (abs(alone[-1]) / steady) ** SPREAD[:, None]
    best = np.abs((admittances - gains) / (admittances + gains)).max(axis=1).argmin()
    return Gain(gains[best, 0], SPREAD[best], steady)
