"""Heat waves in a wall."""

import math

from ...engines.units import DAY, HOUR
from ...engines.wall import Layer, Wall
from ..exercise import Choice, Feedback, Number
from ..wall_design import wall_design

WALL = Wall(layers=(Layer.of("concrete", 0.2), Layer.of("mineral wool", 0.04)))
BRICK = Layer.of("brick", 1)


def _depth_in_mm(period: float = DAY) -> float:
    return 1000 * BRICK.penetration_depth(period)


def _peak(mean: float = 27, amplitude: float = 9, f: float = 0.15) -> float:
    return 1.3 * (mean - 24) + f * 1.3 * amplitude


def _pipe(amplitude: float = 14, allowed: float = 6) -> float:
    return 2.2 * math.log(amplitude / allowed)


def _judge_studio(wall: Wall) -> Feedback:
    hours = wall.dynamics().time_lag / HOUR
    if hours < 10:
        return Feedback(False, f"The lag is {hours:.2f} h: too soon. It needs more penetration depths.")
    if hours > 14:
        return Feedback(False, f"The lag is {hours:.2f} h: the heat would arrive towards morning.")
    return Feedback(True, f"U is {wall.u_value:.2f} W/(m² K), and the heat arrives {hours:.1f} hours late.")


EXERCISES = {
    "predict_thickness": Choice(
        "b",
        {
            "a": "The crest has twice as far to go. Read the lag above the plots.",
            "b": "A wave of one period travels at one speed. Section 3 shows why.",
            "c": "That holds for warming a wall through once, not for a repeating wave. Read the lag.",
        },
    ),
    "predict_mass": Choice(
        "c",
        {
            "a": "It loses more at night, but less by day. Compare the middles of the two curves.",
            "b": "It loses less by day, but more at night. Compare the middles of the two curves.",
            "c": "The mean depends on the U-value alone, and that has not moved.",
        },
    ),
    "predict_studs": Choice(
        "c",
        {
            "a": "Wood conducts over three times as well as wool. Run the next cell.",
            "b": "That would be so if a stud lost under twice as much as the wool. Run the next cell.",
            "c": "A stud loses over two and a half times its share. Run the next cell to see it.",
        },
    ),
    "u_value": Number(
        WALL.u_value,
        "W/(m² K)",
        "A fifth of the bare concrete's.",
        {
            "That leaves out both films.": WALL.replace(rsi=0, rse=0).u_value,
            "That leaves out the inner film.": WALL.replace(rsi=0).u_value,
            "That leaves out the outer film.": WALL.replace(rse=0).u_value,
            "That is the resistance. U is its reciprocal.": WALL.resistance,
            "Add the resistances d/λ, not their reciprocals.": sum(
                1 / layer.resistance for layer in WALL.layers
            ),
            "The thicknesses must be in metres.": 1 / (0.17 + 1000 * (WALL.resistance - 0.17)),
        },
    ),
    "depth": Number(
        _depth_in_mm(),
        "mm",
        "Deeper than a few times this, a wall does not know day from night.",
        {
            "ω is 2π over the period, not 1 over the period.": _depth_in_mm(math.tau * DAY),
            "The period must be in seconds, not hours.": _depth_in_mm(24),
            "The 2 under the root is missing.": _depth_in_mm(DAY / 2),
            "The square root is missing.": _depth_in_mm() ** 2 / 1000,
        },
    ),
    "peak": Number(
        _peak(),
        "W/m²",
        "The mean passes in full, and the swing is cut to 15 %.",
        {
            "That is a wall with no mass. Multiply the swing by f.": _peak(f=1),
            "That is the swing alone. Add the mean flux.": _peak(mean=24),
            "That is the mean alone. Add the swing.": _peak(amplitude=0),
            "The amplitude is half of the range.": _peak(amplitude=18),
            "f cuts only the swing, not the mean.": 0.15 * _peak(f=1),
        },
    ),
    "pipe": Number(
        _pipe(),
        "m",
        "Somewhat less than one penetration depth.",
        {
            "That uses the logarithm to base 10. Take the natural one.": _pipe() / math.log(10),
            "14 K is the amplitude already: do not halve it.": _pipe(amplitude=7),
            "The amplitude at the pipe may be 6 K, the distance from the mean to 0 °C.": _pipe(allowed=8),
            "That is the penetration depth itself, where the swing is smaller than it need be.": 2.2,
        },
    ),
    "design": wall_design(thickest=0.3, heaviest=150, highest_u=0.3, judge=_judge_studio),
}
