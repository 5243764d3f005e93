"""The inverse problem."""

import math
from functools import partial

import numpy as np
import scipy

from ... import examples
from ...engines.floor import Floor, FloorLayer, FloorZone, Tier
from ...engines.floor.field import FloorField
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

FLOOR = examples.floor()
PEN = FLOOR.replace(tiers=[FLOOR.tiers[0].replace(positions=[-2, -1, 0, 1, 2])])
ZONES = [
    FloorZone(across=(-2.3, -0.5), temperature=(18, 20)),
    FloorZone(across=(1, 2.2), temperature=(38, 39)),
]
BED = Floor(
    layers=(
        FloorLayer(thickness=0.05, conductivity=0.04),
        FloorLayer(thickness=0.02, conductivity=1.5),
        FloorLayer(thickness=0.08, conductivity=1.5),
    ),
    tiers=(Tier(layer=1, positions=(-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9), heater_width=0.02),),
    width=2,
    air_temperature=20,
    soil_temperature=20,
    side_coefficient=10,
    surface_limit=35,
)
LITTERS = [
    FloorZone(across=(-0.9, -0.2), temperature=(24, 25.5)),
    FloorZone(across=(0.3, 0.9), temperature=(29.5, 30.5)),
]
PAIR = np.array([[0.10, 0.06], [0.06, 0.10]])  # K per W/m


def _least_limit(tolerance: float) -> float:
    def excess(limit: float) -> float:
        return FLOOR.design(38, [0], max_power=limit).deviation - tolerance

    return scipy.optimize.brentq(excess, 120, 170, xtol=0.05)


def _where_it_strays(field: FloorField, zones: list[FloorZone]) -> str:
    """The crest and the trough of the zone whose surface varies most beyond its band."""

    def excess(zone: FloorZone) -> float:
        return np.ptp(field.surface(np.linspace(*zone.across, 141))) - np.ptp(zone.temperature)

    y = np.linspace(*max(zones, key=excess).across, 141)
    surface = field.surface(y)
    return (
        f"One zone is warmest at y = {y[surface.argmax()]:z.2f} m, and {np.ptp(surface):.2f} K cooler at "
        f"y = {y[surface.argmin()]:z.2f} m. Move a heater towards the cool place, or give that zone one more."
    )


def _judge_places(
    start: Floor, zones: list[FloorZone], max_power: float, allowed: float, floor: Floor
) -> Feedback:
    row = start.tiers[0]
    if len(floor.tiers) != 1 or floor.tiers[0].replace(positions=row.positions) != row:
        return Feedback(False, f"Keep the one tier, in layer {row.layer}; change only its positions.")
    count, most = len(floor.tiers[0].positions), len(row.positions)
    plan = floor.design(zones, max_power=max_power, tolerance=allowed)
    miss = f"The best powers still miss by {plan.deviation:.3f} K. {_where_it_strays(plan.field, zones)}"
    limits = [
        Limit(count, f"You have {most} heaters, not {count}.", at_most=most),
        Limit(plan.deviation, miss, at_most=allowed, scale=2),
    ]
    return worst_first(limits, f"Both zones are comfortable, on {plan.field.balance.power:.0f} W/m.")


_GROWTH = math.exp(math.pi * 0.2 / 0.25)

EXERCISES = {
    "predict_pattern": Choice(
        "b",
        {
            "a": "Equal powers are what you start from, and they sag towards the edges.",
            "b": "",
            "c": "The middle has warm neighbours on both sides, so it needs less help.",
        },
        question="Remember the sag. Which powers give exactly 30 °C above all ten heaters?",
        options={"a": "The same in every heater.", "b": "Most at the edges.", "c": "Most in the middle."},
        try_this="Manual has equal powers. Press Collocation. (Minimax comes in section 4.)",
        explanation="The outer two get 30 W/m, and the others about 22. They have a neighbour on one side "
        "only, and must feed the slab's bare edges too. That cures the sag.",
    ),
    "predict_neighbours": Choice(
        "c",
        {
            "a": "That would warm a broad patch, but the points beside it must not get warmer.",
            "b": "Then the hump of heater 5 would warm their points as well.",
            "c": "",
        },
        question="Heater 5 is turned up. What must its neighbours, 4 and 6, do?",
        options={"a": "Go up a little, to help.", "b": "Stay as they are.", "c": "Go down."},
        try_this="Read the bars of heaters 4 and 6, and then of 3 and 7.",
        explanation="They go down by 1.4 W/m, to cancel what spills over from heater 5. That cools the next "
        "points, so 3 and 7 go up a little. A sharp wish needs powers that zigzag.",
    ),
    "predict_deep": Choice(
        "a",
        {
            "a": "",
            "b": "The mean does cost more. But the cost of the tilt, t/(a − c), grows faster.",
            "c": "The wish is the same, but a and c are not. Put the figure's values into P_1.",
        },
        question="The piglets still want 28 and 32 °C. Under 60 mm of cover, the left heater needs 15 W/m. "
        "What does it need under 200 mm?",
        options={"a": "Less than nothing.", "b": "About twice as much.", "c": "Still 15 W/m."},
        try_this="Drag the cover slowly to 200 mm.",
        explanation="It needs −6 W/m, and the right one 95 W/m. The tilt now takes more from the left heater "
        "than the mean gave it. The equations have an answer, but no heater can give it.",
    ),
    "predict_draught": Choice(
        "c",
        {
            "a": "The air is no colder, but it now takes heat away more easily.",
            "b": "The rise is about the heat flux over α, and α has grown by half.",
            "c": "",
        },
        question="You keep the minimax powers, which missed by 0.36 K. How far off is the mean surface now?",
        options={"a": "It is still at 30 °C.", "b": "About 0.5 K too cold.", "c": "About 3 K too cold."},
        try_this="Press Pin, then drag α to 15.",
        explanation="The mean falls to 26.9 °C. The rise shrinks by nearly a third, which is far more than "
        "all that minimax gained over collocation.",
    ),
    "steepest": Number(
        float(16 * np.ptp(PAIR[0]) / PAIR[0].sum()),
        "K",
        "Beyond that, the left heater would have to cool.",
        {
            "That is the whole difference between the two points. The tilt is half of it.": 8,
            "The ratio is upside down: a tilt is harder to make than a mean.": 64,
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
            "The tilt is half of the difference between the two rises, not all of it.": 0,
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
            "The zigzag repeats every two heaters, so its wavelength is 2s, and μ = π/s.": _GROWTH**2,
            "That is how much the pattern fades. The powers must grow by its inverse.": 1 / _GROWTH,
        },
    ),
    "lift": Number(
        FLOOR.replace(side_coefficient=0).design(38, [2]).deviation,
        "K",
        "Minimax finds nearly this: it halves the miss by centring the stripes.",
        {
            "That is the stripes' whole depth. Centre them on the target.": 0.68,
            "Halve the stripes' depth only once.": 0.17,
        },
        tolerance=0.04,
    ),
    "litters": Design(BED, ("tiers",), partial(_judge_places, BED, LITTERS, 40, 0)),
    # Only the first release's notebook asks these.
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
    "design": Design(PEN, ("tiers",), partial(_judge_places, PEN, ZONES, 200, 0.1)),
}
