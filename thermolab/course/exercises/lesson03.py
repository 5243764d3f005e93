"""Heat waves in a wall."""

import math
from typing import Any

from ...engines.units import DAY, HOUR
from ...engines.wall import Layer, Wall
from ..exercise import Balance, Choice, Feedback, Limit, Number, worst_first
from ..wall_design import wall_design

WALL = Wall(layers=(Layer.of("concrete", 0.2), Layer.of("mineral wool", 0.04)))
BRICK = Layer.of("brick", 1)


def _depth_in_mm(period: float = DAY) -> float:
    return 1000 * BRICK.penetration_depth(period)


def _peak(mean: float = 27, amplitude: float = 9, f: float = 0.15) -> float:
    return 1.3 * (mean - 24) + f * 1.3 * amplitude


def _pipe(amplitude: float = 14, allowed: float = 6) -> float:
    return 2.2 * math.log(amplitude / allowed)


def _slab(outer: int = 1, inner: int = 1, power: int = -1) -> list[Any]:
    import sympy as sp

    t, kappa, R_out, R_in, T_out, T_in = sp.symbols("t kappa R_out R_in T_out T_in")
    T = sp.Function("T")(t)
    return [sp.Eq(kappa * T.diff(t), outer * (T_out - T) * R_out**power - inner * (T - T_in) * R_in**power)]


def _judge_studio(wall: Wall) -> Feedback:
    hours = float(wall.dynamics().time_lag) / HOUR
    early = f"The lag is {hours:.2f} h: too soon. It needs more penetration depths."
    late = f"The lag is {hours:.2f} h: the heat would arrive towards morning."
    return worst_first(
        [Limit(hours, early, at_least=10), Limit(hours, late, at_most=14)],
        f"U is {wall.u_value:.2f} W/(m² K), and the heat arrives {hours:.1f} hours late.",
    )


EXERCISES = {
    "predict_films": Choice(
        "a",
        {
            "a": "",
            "b": "That would be so if the stone were the only resistance.",
            "c": "The stone's resistance only doubles, and it is not the only one.",
        },
        question="It is 0 °C outdoors and 20 °C indoors. You rebuild the stone wall twice as thick. "
        "What happens to its heat loss?",
        options={"a": "It falls, by less than half.", "b": "It halves.", "c": "It falls by more than half."},
        try_this="Note the heat loss, then drag the thickness from 280 to 560 mm.",
        explanation="The films stay as they were, so the total resistance goes only from 0.37 to "
        "0.57 m² K/W. The loss falls by 35 %.",
    ),
    "predict_thickness": Choice(
        "b",
        {
            "a": "The wave has twice as far to go.",
            "b": "",
            "c": "That is the time to fill. But a slice peaks long before it is full.",
        },
        question="The afternoon's heat takes nearly 8 hours to get through our stone wall. "
        "How long does it take through a wall twice as thick?",
        options={"a": "About as long.", "b": "About twice as long.", "c": "About four times as long."},
        try_this="Drag the thickness from 280 to 560 mm, and read the lag.",
        explanation="Each penetration depth adds the same 3.8 hours, "
        "and now there are four of them. Very little of the wave is left when it arrives.",
    ),
    "predict_mass": Choice(
        "c",
        {
            "a": "It loses more in the small hours, but less in the afternoon.",
            "b": "It loses less in the afternoon, but more in the small hours.",
            "c": "",
        },
        question="Imagine a stone that conducts just as well, but weighs a tenth as much. Over a whole "
        "winter's day, how much heat would the room lose through it?",
        options={"a": "More than before.", "b": "Less than before.", "c": "The same as before."},
        try_this="Press Pin, then drag the density down to about 200 kg/m³. Watch the mean loss.",
        explanation="What the wall stores in one half of the day, it gives back in the other. "
        "Mass changes when the heat flows, and U decides how much.",
    ),
    "predict_studs": Choice(
        "c",
        {
            "a": "Wood insulates far better than stone, but it conducts 3.6 times as well as wool.",
            "b": "That would be so if a stud lost under twice as much as the wall beside it.",
            "c": "",
        },
        question="Studs (λ = 0.13) take up 15 % of a timber wall's area, and wool (λ = 0.036) fills the "
        "rest. How much more heat does it lose than if it were wool all over?",
        options={"a": "About 1 % more", "b": "About 10 % more", "c": "Over 20 % more"},
        try_this="Each block's area is a heat loss. Compare the hatched block with the whole pale block.",
        explanation="Count each path by its share of the area: U = 0.85 × 0.22 + 0.15 × 0.58 = 0.27. "
        "So the wall loses 24 % more.",
    ),
    "slab": Balance(
        _slab,
        "That is the balance. Run the next cell to give it sliders.",
        lambda: {
            "In your equation, hot weather cools the slab. Check the outdoor term's sign.": _slab(outer=-1),
            "In your equation, a warm slab gains heat from a cool room. Check that sign.": _slab(inner=-1),
            "Both signs are the wrong way round: stored = coming in − going out.": _slab(-1, -1),
            "More resistance must give less flux. Divide by each R.": _slab(power=1),
            "The slab also passes heat on to the room. Add that term.": _slab(inner=0),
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
        "The mean passes in full, and the wave is cut to 15 %.",
        {
            "That is a wall with no mass. Multiply the wave by f.": _peak(f=1),
            "That is the wave alone. Add the mean flux.": _peak(mean=24),
            "That is the mean alone. Add the wave.": _peak(amplitude=0),
            "The amplitude is half of the range.": _peak(amplitude=18),
            "f cuts only the wave, not the mean.": 0.15 * _peak(f=1),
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
