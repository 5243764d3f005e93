"""Layers as matrices."""

import cmath
import math

from ... import examples
from ...engines.units import DAY
from ...engines.wall import Gap, Layer, Wall
from ..exercise import Choice, Feedback, Limit, Number, worst_first
from ..wall_design import wall_design

FLOOR = (Layer.of("concrete", 0.1), Layer.of("mineral wool", 0.18))
CARPET = Gap(resistance=0.2)
B, U = -6 + 8j, 0.5
WRAPPED = 24 * cmath.phase(-20 - 20j) / math.tau  # h
OMEGA = math.tau / DAY
SENSITIVITIES = examples.wall().sensitivities()


def _admittance(*layers: Layer | Gap) -> complex:
    return complex(Wall(layers=layers).dynamics().internal_admittance)


def _five_per_cent_less(parameter: str, quantity: str = "decrement_factor") -> float:
    return -5 * SENSITIVITIES[quantity][f"layers[1].{parameter}"]


def _what_is_lacking(wall: Wall) -> str:
    dynamics = wall.dynamics()
    if dynamics.external_heat_capacity > 2 * dynamics.internal_heat_capacity:
        return "the mass faces outdoors. Layers run from inside to outside."
    return "too little. The first layer must store well and conduct well, and not be too thin."


def _judge_admittance(wall: Wall) -> Feedback:
    size = abs(_admittance(*wall.layers))
    said = f"The admittance is {size:.2f} W/(m² K)"
    limit = Limit(size, f"{said}: {_what_is_lacking(wall)}", at_least=5.5)
    return worst_first([limit], f"{said}, with U = {wall.u_value:.3f} W/(m² K).")


def _judge_storage(wall: Wall) -> Feedback:
    storage = float(wall.dynamics().internal_heat_capacity) / 1000
    said = f"κ_in is {storage:.1f} kJ/(m² K)"
    limit = Limit(storage, f"{said}: {_what_is_lacking(wall)}", at_least=80)
    return worst_first([limit], f"{said}, with U = {wall.u_value:.3f} W/(m² K).")


EXERCISES = {
    "predict_order": Choice(
        "c",
        {
            "a": "The brick is colder, but the heat must still cross the same layers.",
            "b": "The wool meets the heat sooner, but the heat must still cross the same layers.",
            "c": "",
        },
        question="You move the wool from the outside of the brick to the inside. The room stays at 20 °C. "
        "What happens to the heat that it loses over a winter's day?",
        options={"a": "It rises.", "b": "It falls.", "c": "It stays the same."},
        try_this="Compare the two mean losses. Then try other thicknesses of wool.",
        explanation="The mean loss depends on U alone, and resistances add up to the same in any order.",
    ),
    "predict_swing": Choice(
        "c",
        {
            "a": "The brick is the same, but can the room's heat reach it?",
            "b": "The gap is much wider than that.",
            "c": "",
        },
        question="The room's air swings 2 K to either side of its mean. The wall with its wool inside takes "
        "up and returns some heat. How much does the wall with its wool outside?",
        options={"a": "About as much.", "b": "About twice as much.", "c": "Over ten times as much."},
        try_this="Compare the two amplitudes. Then drag the wool down to 20 mm: is the brick still hidden?",
        explanation="With all of the wool, the ratio is 14. Behind it, the brick is out of the room's reach. "
        "Even 20 mm of wool hides most of it.",
    ),
    "predict_arrows": Choice(
        "b",
        {
            "a": "That needs both crests at the same moment, with the two arrows in line.",
            "b": "",
            "c": "That needs the arrows to point opposite ways, which is 12 hours apart.",
        },
        question="Two daily waves each have an amplitude of 4 K. The second has its crest 8 hours after "
        "the first. Sketch their arrows. What is the amplitude of their sum?",
        options={"a": "8 K", "b": "4 K", "c": "0 K"},
        try_this="Drag the delay to 8 hours, and read the sum's amplitude. Then try 0 and 12.",
        explanation="Eight hours are 120°. Tip to tail, the two arrows and their sum make a triangle "
        "with three equal sides. It is drawn in the fold below.",
    ),
    "predict_more_brick": Choice(
        "a",
        {
            "a": "",
            "b": "The wall can hold twice the heat, but a day is too short to fill it.",
            "c": "The extra brick is behind the old, so it is in nobody's way.",
        },
        question="With the wool outside, you double the brick, from 240 to 480 mm. "
        "What happens to the size of the admittance?",
        options={"a": "It hardly changes.", "b": "It about doubles.", "c": "It about halves."},
        try_this="Drag the brick from 240 to 480 mm. Then drag it down: where does the admittance give way?",
        explanation="Little is left of the room's wave when it reaches the extra brick. "
        "The first 100 mm, about one penetration depth, do the work. The fold below explains the hump.",
    ),
    "chain": Number(
        20 + 2.5 * -6,
        "°C",
        "The flux is negative, so each step outwards is colder.",
        {
            "The room is losing heat, so q is −6, and outdoors is the colder side.": 20 + 2.5 * 6,
            "That is the step in temperature. The 1 in the top row adds the 20 °C.": 2.5 * -6,
            "That is the flux, from the bottom row. The top row gives the temperature.": -6,
            "Multiply the flux by the resistance; do not divide.": 20 - 6 / 2.5,
        },
    ),
    "stored": Number(
        abs(1j * OMEGA * 24_000 * 2),
        "W/m²",
        "Its crest comes 6 hours before the temperature's.",
        {
            "That is ωκ, the flux for each kelvin. The amplitude is 2 K.": OMEGA * 24_000,
            "ω is 2π over the period, not 1 over the period.": 24_000 * 2 / DAY,
            "The period must be in seconds, not hours.": math.tau / 24 * 24_000 * 2,
            "That is the heat in joules. Multiply by ω to get its rate.": 24_000 * 2,
        },
    ),
    "decrement": Number(
        abs(1 / B) / U,
        "",
        "A fifth of the amplitude that a wall with no mass would pass.",
        {
            "That is |1/B|. Compare it with U.": abs(1 / B),
            "That is upside down: f is at most 1.": U * abs(B),
            "Divide by U; do not multiply.": abs(1 / B) * U,
            "Use the size of B, not its real part.": abs(1 / B.real) / U,
        },
    ),
    "lag": Number(
        24 + WRAPPED,
        "h",
        "Five eighths of a turn.",
        {
            "Heat cannot arrive before its cause. Add a whole turn.": WRAPPED,
            "That angle is measured clockwise. Go round the other way.": -WRAPPED,
            "atan(imaginary/real) cannot tell this B from −B. Sketch it.": 12 + WRAPPED,
        },
    ),
    "carpet": Number(
        abs(_admittance(CARPET, *FLOOR)),
        "W/(m² K)",
        "Less than half of the bare floor's.",
        {
            "That puts the carpet outdoors. The innermost matrix is on the right.": abs(
                _admittance(*FLOOR, CARPET)
            ),
            "Close, but take the size last: the 0.2 adds to the complex number B/A.": 1
            / (0.2 + 1 / abs(_admittance(*FLOOR))),
            "That is |B/A|, which is upside down.": 1 / abs(_admittance(CARPET, *FLOOR)),
        },
    ),
    "classroom": wall_design(thickest=0.3, heaviest=220, highest_u=0.2, judge=_judge_admittance),
    # Only the first release's notebook asks these.
    "predict_lumped": Choice(
        "b",
        {
            "a": "That holds for a thin layer. This one is four penetration depths thick. Run the next cell.",
            "b": "However large, one store lags by less than a quarter of a period. Run the next cell.",
            "c": "Recall lesson 01: what is the longest that one store can lag? Run the next cell.",
        },
    ),
    "sensitivity": Number(
        _five_per_cent_less("heat_capacity"),
        "%",
        "Less mass lets more of the swing through.",
        {
            "That is for a thinner brick. The density acts through ρc.": _five_per_cent_less("thickness"),
            "That is the column for λ. The density acts through ρc.": _five_per_cent_less("conductivity"),
            "That is the change in the lag.": _five_per_cent_less("heat_capacity", "time_lag"),
        },
        tolerance=0.05,  # wide enough for the exact change as well as the tangent's
    ),
    "design": wall_design(thickest=0.3, heaviest=220, highest_u=0.2, judge=_judge_storage),
}
