"""The adjoint's terms for the harmonic whose period is two steps. Skip this file on a first reading.

That harmonic's sine is 0 at every sample, so a heater's limits cannot decide it. `limited` leaves it at

    Im P + gain · Im T = Im P_ideal

A parameter changes P_ideal and the gain too, and so δJ gains Im ψ · (δgain · Im T − Im δP_ideal).
"""

from collections.abc import Iterator

import numpy as np

from ..quantity import ComplexArray
from .faces import AIR, Node, Phasors
from .limited import LEAST_STEADY, best_gain
from .run import Run
from .solver import floating, solve


def nyquist_terms(run: Run, worth: Phasors) -> Iterator[tuple[Phasors, Phasors]]:
    """Each as a ψ, and the temperatures at which it meets δS = δ(sources) − δY T."""
    drive, grid, matrix = run.drive, run.drive.grid, run.balance.matrix
    if not drive.laws or grid.stepped or grid.count % 2:  # there is no such sine
        return
    ideal, _ = solve(matrix, run.sources, run.setpoint, {}, grid)
    sine = {(zone, AIR): grid.visible(worth[zone, AIR]) - worth[zone, AIR] for zone in run.setpoint}
    nothing = {node: np.zeros_like(phasors) for node, phasors in worth.items()}
    at_ideal = sine | floating(matrix, nothing, sine)
    for node in ((zone, AIR) for zone in drive.laws):
        probe, slopes = _gain_slopes(matrix[node], node)
        weights = worth[node][:, -1:].imag * run.temperatures[node][-1].imag * slopes
        # δY · probe is the difference that the probe makes to δS.
        yield nothing | {node: -weights}, {other: ideal[other] + probe.get(other, 0) for other in matrix}
        at_ideal[node] = at_ideal[node] + weights
    yield at_ideal, ideal


def _gain_slopes(row: Phasors, node: Node) -> tuple[Phasors, ComplexArray]:
    """Temperatures and weights such that δgain = Re Σ slopes · (δY probe), summed over the harmonics."""
    (gain, exponent, steady), own = best_gain(row, node), row[node]
    first, last = (1.0 * (np.arange(len(own)) == place) for place in (0, len(own) - 1))
    floored = steady == LEAST_STEADY * own[0].real
    probe = {node: LEAST_STEADY * first} if floored else dict.fromkeys(row, first)
    probe[node] = probe[node] + last
    return probe, gain * ((1 - exponent) / steady * first + exponent / own[-1] * last)
