"""The periodic state of heaters with limits: a complementarity problem.

Let e be a zone's temperature less its setpoint. The building is linear, P = P_ideal + S e, which is simple
harmonic by harmonic. The heater's law is simple sample by sample: e = 0, or P is at its most and e < 0, or P
is at its least and e > 0. Douglas and Rachford's splitting takes turns between the two. The building only
ever dissipates, so each turn brings any two guesses closer: there is one solution, and it is always found.
"""

from collections.abc import Collection, Mapping

import numpy as np

from ..quantity import Array, ComplexArray, InputError
from .balance import Balance, Phasors
from .elimination import Factors
from .faces import AIR, Node

TOLERANCE = 1e-10  # of the largest power
RELAXATION = 0.95  # 1 is Peaceman and Rachford's method, which can dither
MOST_TURNS = 20_000


def apply_limits(
    balance: Balance, ideal: Mapping[str, Array], limits: Mapping[str, tuple[float, float]]
) -> tuple[dict[str, Array], Phasors]:
    """The limited zones' heating, and the change that the limits make to each node's temperature.

    ideal: what every zone with a setpoint would need without limits, W.
    """
    grid, nodes = balance.grid, [(zone, AIR) for zone in limits]
    wanted = np.array([ideal[zone] for zone in limits])
    low, high = np.array(list(limits.values())).T[:, :, None]
    stiffness = [_stiffness(balance, node) for node in nodes]
    factors = _stiffened(balance, dict(zip(nodes, stiffness, strict=True)), ideal.keys() - limits.keys())
    gain = np.array(stiffness)[:, None]
    tolerance = TOLERANCE * np.abs([wanted, np.clip(wanted, low, high)]).max()

    demand = wanted  # P − gain · e: what a thermostat asks for, and is given within the limits
    for _ in range(MOST_TURNS):
        heating = np.clip(demand, low, high)
        reflected = 2 * heating - demand  # P + gain · e
        change = factors.solve(dict(zip(nodes, grid.phasors(reflected - wanted), strict=True)))
        error = grid.samples(np.array([change[node] for node in nodes]))
        move = reflected - 2 * gain * error - demand
        if np.abs(move).max() <= tolerance:
            return dict(zip(limits, heating, strict=True)), change
        demand = demand + RELAXATION * move
    raise InputError(
        f"The limited heating of {', '.join(map(repr, limits))} did not settle in {MOST_TURNS} turns. That "
        "happens when a zone loses almost no heat: check its walls and its air changes."
    )


def _stiffened(balance: Balance, stiffness: Mapping[Node, float], held: Collection[str]) -> Factors:
    matrix = {node: dict(row) for node, row in balance.matrix.items()}
    for node, extra in stiffness.items():
        matrix[node][node] = matrix[node][node] + extra
    return Factors(matrix, {node: None for node in matrix if not (node[0] in held and node[1] == AIR)})


def _stiffness(balance: Balance, node: Node) -> float:
    """The gain, in W/K, that makes the slowest harmonic converge soonest. Any gain gives the same limit."""
    row = balance.matrix[node]
    places = np.unique(np.geomspace(1, len(row[node]), 12).astype(int) - 1)
    alone: ComplexArray = row[node][places]
    # Neighbours that move with the zone take nothing from it, so its steady admittance can be much less.
    together = max(sum(np.ravel(entry)[0].real for entry in row.values()), 0.01 * alone[0].real)
    admittances = np.append(alone, together)
    gains = np.geomspace(together, np.abs(alone).max(), 12)[:, None]
    return float(gains[np.abs((admittances - gains) / (admittances + gains)).max(axis=1).argmin(), 0])
