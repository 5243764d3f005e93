"""The inverse problem: an even floor for piglets."""

import math

import numpy as np
import scipy

from ... import examples
from ...engines.floor import Floor, FloorZone
from ..exercise import Choice, Design, Feedback, Number

FLOOR = examples.floor()
PEN = FLOOR.replace(tiers=[FLOOR.tiers[0].replace(positions=[-2, -1, 0, 1, 2])])
ZONES = [
    FloorZone(across=(-2.3, -0.5), temperature=(18, 20)),
    FloorZone(across=(1, 2.2), temperature=(38, 39)),
]
PAIR = np.array([[0.10, 0.06], [0.06, 0.10]])  # K per W/m


def _least_limit(tolerance: float) -> float:
    def excess(limit: float) -> float:
        return FLOOR.design(38, [0], max_power=limit).deviation - tolerance

    return scipy.optimize.brentq(excess, 120, 170, xtol=0.05)


def _judge_pen(pen: Floor) -> Feedback:
    if len(pen.tiers) != 1 or pen.tiers[0] != PEN.tiers[0].replace(positions=pen.tiers[0].positions):
        return Feedback(False, "Keep the one tier, in layer 7; change only its positions.")
    if len(pen.tiers[0].positions) > 5:
        return Feedback(False, f"You have five heaters, not {len(pen.tiers[0].positions)}.")
    plan = pen.design(ZONES, max_power=200, tolerance=0.1)
    if not plan.reached:
        return Feedback(False, plan.message)
    return Feedback(True, f"Sow and piglets are both comfortable, on {plan.field.balance.power:.0f} W/m.")


_GROWTH = math.exp(math.pi * 0.2 / 0.25)

EXERCISES = {
    "predict_edges": Choice(
        "b",
        {
            "a": "Equal powers left the edges cold. Look at the bars in the Powers view.",
            "b": "They feed the loss through the sides, and have a neighbour on one side only.",
            "c": "The middle is already the warmest part. Look at the bars in the Powers view.",
        },
    ),
    "predict_failure": Choice(
        "b",
        {
            "a": "The neighbours heat their own patch more than the gap. Read the largest miss.",
            "b": "Hot neighbours cannot fill the gap without overheating the floor above themselves.",
            "c": "It can still move heat towards the gap. Compare the miss before and after.",
        },
    ),
    "predict_noise": Choice(
        "c",
        {
            "a": "That would do to lift a wide patch. This asks for one point alone. Run the next cell.",
            "b": "That is about what the top layer of heaters needs. Run the next cell.",
            "c": "A sharp detail must be shouted from below to be heard at the surface.",
        },
    ),
    "pair": Number(
        float(np.linalg.solve(PAIR, [14, 18])[0]),
        "W/m",
        "The rises differ by a quarter, and the powers threefold.",
        {
            "That is the right heater's power.": float(np.linalg.solve(PAIR, [14, 18])[1]),
            "That ignores what the other heater adds.": 14 / 0.10,
            "That takes the two powers as equal.": 14 / 0.16,
            "Use the rises above the unheated floor, not the temperatures.": float(
                np.linalg.solve(PAIR, [29, 33])[0]
            ),
        },
    ),
    "growth": Number(
        _GROWTH,
        "times",
        "Every further 0.2 m multiplies it by as much again.",
        {
            "The pattern repeats every two heaters, so μ = π/s.": _GROWTH**2,
            "That is how much the pattern fades. The powers must grow by its inverse.": 1 / _GROWTH,
        },
    ),
    "lift": Number(
        FLOOR.replace(side_coefficient=0).design(38, [2]).deviation,
        "K",
        "Minimax finds nearly this: it halves the miss by centring the ripple.",
        {"That is the whole ripple. Centre it on the target.": 0.68, "Halve the ripple only once.": 0.17},
        tolerance=0.04,
    ),
    "limit": Number(
        _least_limit(0.5),
        "W/m",
        "A little below what the edge heaters would like.",
        {
            "That is what the plan takes with no limit. The band allows a little less.": float(
                FLOOR.design(38, [0]).powers[0].max()
            ),
            "That allows a miss of 1 K. The band is ±0.5 K.": _least_limit(1.0),
        },
    ),
    "design": Design(PEN, ("tiers",), _judge_pen),
}
