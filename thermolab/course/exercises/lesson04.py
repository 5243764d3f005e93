"""Layers as matrices."""

import cmath
import math

from ... import examples
from ...engines.wall import Gap, Layer, Wall
from ..exercise import Choice, Feedback, Number
from ..wall_design import wall_design

FLOOR = (Layer.of("concrete", 0.1), Layer.of("mineral wool", 0.18))
CARPET = Gap(resistance=0.2)
B, U = -6 + 8j, 0.5
WRAPPED = 24 * cmath.phase(-20 - 20j) / math.tau  # h
SENSITIVITIES = examples.wall().sensitivities()


def _admittance(*layers: Layer | Gap) -> complex:
    return complex(Wall(layers=layers).dynamics().internal_admittance)


def _five_per_cent_less(parameter: str, quantity: str = "decrement_factor") -> float:
    return -5 * SENSITIVITIES[quantity][f"layers[1].{parameter}"]


def _judge_classroom(wall: Wall) -> Feedback:
    dynamics = wall.dynamics()
    storage = f"κ_in is {dynamics.internal_heat_capacity / 1000:.1f} kJ/(m² K)"
    if dynamics.internal_heat_capacity >= 80_000:
        return Feedback(True, f"{storage}, with U = {wall.u_value:.3f} W/(m² K).")
    if dynamics.external_heat_capacity > 2 * dynamics.internal_heat_capacity:
        return Feedback(False, f"{storage}: the mass faces outdoors. Layers run from inside to outside.")
    return Feedback(False, f"{storage}: too little. The first layer must store well and conduct well.")


EXERCISES = {
    "predict_order": Choice(
        "c",
        {
            "a": "The brick gets colder, but the same heat must cross the same layers. Watch U.",
            "b": "The room warms up sooner, but the same heat must cross the same layers. Watch U.",
            "c": "The steady loss does not care. Other things do.",
        },
    ),
    "predict_swing": Choice(
        "c",
        {
            "a": "The brick is the same, but can the room's swing reach it? Compare the two admittances.",
            "b": "The gap is wider than that. Compare the two admittances in the table.",
            "c": "Mass counts only if the room can reach it. Section 3 shows why.",
        },
    ),
    "predict_lumped": Choice(
        "b",
        {
            "a": "That holds for a thin layer. This one is four penetration depths thick. Run the next cell.",
            "b": "However large, one store lags by less than a quarter of a period. Run the next cell.",
            "c": "Recall lesson 01: what is the longest that one store can lag? Run the next cell.",
        },
    ),
    "decrement": Number(
        abs(1 / B) / U,
        "",
        "A fifth of the swing that a wall with no mass would pass.",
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
    "design": wall_design(thickest=0.3, heaviest=220, highest_u=0.2, judge=_judge_classroom),
}
