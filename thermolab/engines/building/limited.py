"""The periodic state under thermostats and opening windows: a complementarity problem.

Let e be a zone's temperature less a reference, such as its setpoint. The building is linear,
Q = Q_ideal + S e, which is simple harmonic by harmonic. Each zone's `law` is simple sample by sample. Douglas
and Rachford's splitting takes turns between the two. The building only ever dissipates, and no law gives more
heat to a warmer zone, so each turn brings any two guesses closer: the one solution is always found.
"""

from collections.abc import Collection, Mapping
from typing import NamedTuple

import numpy as np

from ..quantity import Array, ComplexArray, InputError
from .balance import Matrix
from .elimination import Factors
from .faces import AIR, Node, Phasors
from .grid import Grid
from .law import Law

ByName = Mapping[str, ComplexArray]  # phasors by zone
Heat = dict[str, tuple[Array, Array]]  # samples by zone: P from its heater and cooler, and Q in all
TOLERANCE = 1e-10  # of the largest power
RELAXATION = 0.95  # 1 is Peaceman and Rachford's method, which can dither
MOST_TURNS = 20_000
LEAST_STEADY = 0.01  # of a zone's steady admittance with its neighbours held
SPREAD = np.linspace(0, 1, 12)  # exponents that space harmonics, or gains, in equal ratios


def apply_laws(
    matrix: Matrix, ideal: ByName, laws: Mapping[str, Law], held: Collection[str], grid: Grid
) -> tuple[Heat, Phasors]:
    """The heat that the laws give, and the change that they make to each node's temperature.

    ideal: what would hold each zone at e = 0, W. laws: in terms of e. held: the zones with an ideal heater.
    """
    nodes = [(zone, AIR) for zone in laws]
    needed = np.array([ideal[zone] for zone in laws])  # by zone, perhaps by problem, and by harmonic
    stiffness = {node: best_gain(matrix[node], node).value for node in nodes}
    factors = _stiffened(matrix, stiffness, held)
    gain = np.reshape(list(stiffness.values()), (len(nodes), *[1] * (needed.ndim - 1)))

    demand = grid.samples(needed)  # Q − gain · e
    size = abs(demand)
    for turn in range(MOST_TURNS):
        met = [law.meet(d, g) for law, d, g in zip(laws.values(), demand, stiffness.values(), strict=True)]
        heat = np.array([total for _, total in met])
        if not turn:
            tolerance = TOLERANCE * np.maximum(size, abs(heat)).max(axis=(0, -1), keepdims=True)
        reflected = 2 * heat - demand  # Q + gain · e
        change = factors.solve(dict(zip(nodes, grid.phasors(reflected) - needed, strict=True)))
        error = grid.samples(np.array([change[node] for node in nodes]))
        move = reflected - 2 * gain * error - demand
        if (abs(move) <= tolerance).all():
            return dict(zip(laws, met, strict=True)), change
        demand = demand + RELAXATION * move
    raise InputError(
        f"The limited heating of {', '.join(map(repr, laws))} did not settle in {MOST_TURNS} turns. That "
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
