"""Real weather."""

import math
from typing import Any

import numpy as np

from ... import examples
from ...engines.room import Room
from ...engines.units import DAY, HOUR
from ..exercise import Balance, Choice, Design, Feedback, Limit, Number, worst_first

YEAR, ISLAND = examples.weather(), examples.weather("Sand Point")
APRIL_DAY, SEASON = YEAR.day(4, 15), YEAR.part(9, 1, days=212)
DECEMBER = 91 * 24  # the season's record at which it begins
# Its volume is of stone, whose assumed density and specific heat take the place of the air's.
POTATO_STORE = Room(
    k=0.8, area=100, volume=25, initial_temperature=22, air_density=2000, air_specific_heat=1000
)
STORE = Room(k=0.8, area=120, volume=60_000, power=0, initial_temperature=8)
HEAVY = STORE.replace(volume=STORE.volume * 50 * HOUR / STORE.time_constant)


def _hour_at_angle(angle: float, phase_sign: int = 1) -> float:
    wave = APRIL_DAY.harmonics().sinusoid()
    return (angle - phase_sign * wave.phase) / wave.omega % DAY / HOUR


def _indoors(period: float) -> float:
    return 5 * float(HEAVY.dynamics(period).amplitude_ratio)


def _hours_for(ratio: float) -> float:
    """The time constant that lets this share of a daily wave in."""
    return math.sqrt(1 / ratio**2 - 1) * 24 / (2 * math.pi)


def _cellar(air: int = 1, ground: int = 1, wave: bool = True) -> list[Any]:
    import sympy as sp

    t, C, H, G, T_m, T_a, omega, T_deep = sp.symbols("t C H G T_m T_a omega T_deep")
    T = sp.Function("T")(t)
    outdoors = T_m + T_a * sp.sin(omega * t if wave else omega)
    return [sp.Eq(C * T.diff(t), -air * H * (T - outdoors) - ground * G * (T - T_deep))]


def _judge_potatoes(store: Room) -> Feedback:
    indoors = store.simulate(SEASON).interior
    coldest, december = indoors.min(), indoors[DECEMBER]
    cold = f"It falls to {coldest:.2f} °C, so it is too quick: cold spells get in. Add stone, or lower k."
    warm = f"It is still {december:.2f} °C on 1 December, so it is too slow. Use less stone, or raise k."
    limits = [
        Limit(store.k, f"Keep k at 0.3 W/(m² K) or more, not {store.k:g}.", at_least=0.3),
        Limit(store.volume, f"There is room for 100 m³ of stone, not {store.volume:g}.", at_most=100),
        Limit(coldest, cold, at_least=3, scale=5),
        Limit(december, warm, at_most=14.5, scale=5),
    ]
    met = f"It is {december:.1f} °C on 1 December, and never below {coldest:.1f} °C"
    return worst_first(limits, f"{met}, with τ = {store.time_constant / DAY:.0f} days.")


def _judge_apples(store: Room) -> Feedback:
    lowest, if_leakier = (store.replace(k=k).simulate(YEAR).interior.min() for k in (store.k, store.k / 0.9))
    frost = f"The store falls to {lowest:.2f} °C, and the apples freeze. Insulate it better."
    waste = f"It never falls below {lowest:.1f} °C, but a k over 10 % larger would do too."
    limits = [Limit(lowest, frost, at_least=0), Limit(if_leakier, waste, at_most=0)]
    return worst_first(
        limits, f"Its lowest is {lowest:.2f} °C, with τ = {store.time_constant / DAY:.0f} days."
    )


EXERCISES = {
    "predict_period": Choice(
        "a",
        {
            "a": "",
            "b": "The curves do look closer, but the axis now counts days. Read the number marked Lag.",
            "c": "The room is the same, but it now has seven times as long to follow each rise.",
        },
        question="The same workshop meets a wave of the same amplitude, but with a period of a week. "
        "What happens to r, and to the lag in hours?",
        options={"a": "Both grow.", "b": "r grows, and the lag shrinks.", "c": "Neither changes."},
        try_this="Note both numbers. Then drag the period from 24 h to about 168 h.",
        explanation="The room has time to follow, so r rises from 0.60 to 0.98. The lag grows from 3.5 to "
        "5.0 h, close to τ. If both rise 1 K an hour, the gap is τ times that, or 5.1 K. So the room is "
        "where outdoors was 5.1 h ago. Beside a week that is very little.",
    ),
    "predict_lag": Choice(
        "c",
        {
            "a": "The lag is close to τ only while τ is much shorter than the period.",
            "b": "Then the room would be warming while it is colder outdoors than in, which it cannot.",
            "c": "",
        },
        question="Back to the daily wave, which peaks at 15:00. You make the room heavier, with τ = 48 h. "
        "How long after 15:00 does its peak come?",
        options={"a": "About 48 hours.", "b": "About 12 hours.", "c": "About 6 hours."},
        try_this="Drag τ to about 48 h, and then further. Watch the lag.",
        explanation="The lag is 5.7 h, and never passes 6 h, a quarter of the period. A very slow room stays "
        "near the mean, so it warms for as long as outdoors is above the mean, which is until 21:00.",
    ),
    "predict_shape": Choice(
        "b",
        {
            "a": "That would need the same r for every wave. Look for the daily zigzag in the indoor curve.",
            "b": "",
            "c": "A spell that lasts a week or two is slow beside 50 h, so much of it gets in.",
        },
        question="In a real January, what will the curve of an unheated room with τ = 50 h look like?",
        options={
            "a": "A smaller, later copy of the outdoor curve.",
            "b": "A smoother curve that still follows the mild and cold spells.",
            "c": "An almost level line at the month's mean.",
        },
        try_this="Drag τ up from 1 h to about 50 h, and watch what goes first.",
        explanation="The daily wave has r = 0.08, but a wave of two weeks has r = 0.73. "
        "A room does not just shrink the weather. It changes its shape.",
    ),
    "predict_heater": Choice(
        "c",
        {
            "a": "The two have the same mean, but the power is set by the coldest night.",
            "b": "Some nights are milder than average, but the heater must cope with the worst one.",
            "c": "",
        },
        question="You size a heater to hold 20 °C through January's average day. "
        "To do the same through the real January takes…",
        options={"a": "About the same power.", "b": "Much less power.", "c": "Much more power."},
        try_this="Compare the lowest points of the two curves.",
        explanation="The average day falls to −3.0 °C, and the studio needs 918 W for it. The real month "
        "falls to −12.8 °C, and takes 1294 W. (Lesson 01's rule gives 40 × 32.8 = 1312 W, but stored heat "
        "softens so brief a dip.) The cold spells are in the waves that we left out.",
    ),
    "peak_hour": Number(
        _hour_at_angle(math.pi / 2),
        "h",
        "In the afternoon, well after the sun is highest.",
        {
            "The sine passes its mean then, and peaks 6 h later.": _hour_at_angle(0),
            "Check the sign of the phase when you move it across.": _hour_at_angle(
                math.pi / 2, phase_sign=-1
            ),
            "That is the trough.": _hour_at_angle(-math.pi / 2),
        },
    ),
    "filtered": Number(
        _indoors(DAY),
        "K",
        "The daily swing has all but gone.",
        {
            "That leaves out the 2π in ω.": _indoors(2 * math.pi * DAY),
            "That has τ in hours and the period in seconds.": _indoors(DAY * HOUR),
            "That is the ratio r. Multiply it by the outdoor amplitude.": _indoors(DAY) / 5,
        },
    ),
    "chapel": Number(
        _hours_for(1.5 / 6),
        "h",
        "You have measured a time constant with two thermometers.",
        {
            "That is ωτ. Divide it by ω, in radians an hour.": _hours_for(1.5 / 6) * 2 * math.pi / 24,
            "That leaves out the 2π in ω.": _hours_for(1.5 / 6) * 2 * math.pi,
            "That takes r = 1/(ωτ), which is only rough. Keep the 1 under the root.": 4 * 12 / math.pi,
            "Compare like with like: both amplitudes, or both swings.": _hours_for(1.5 / 12),
        },
    ),
    "cellar": Balance(
        _cellar,
        "That is the balance. Run the next cell to give it sliders.",
        lambda: {
            "In your equation, a cellar that is warmer than outdoors gains heat from it.": _cellar(air=-1),
            "In your equation, a cellar that is warmer than the deep ground gains from it.": _cellar(
                ground=-1
            ),
            "Both signs are the wrong way round: what goes out is subtracted.": _cellar(-1, -1),
            "The wave's angle must grow with time: it is omega * t.": _cellar(wave=False),
        },
    ),
    "potatoes": Design(POTATO_STORE, ("k", "volume"), _judge_potatoes),
    # Only the first release's notebook asks these.
    "yearly_amplitude": Number(
        ISLAND.harmonics().amplitudes[0],
        "K",
        "Half of Greensboro's, although it is much further north.",
        {
            "That is twice too large: the range from trough to peak, or else Greensboro's amplitude.": (
                2 * ISLAND.harmonics().amplitudes[0]
            ),
            "That is half the range of the records, which includes every other harmonic.": np.ptp(
                ISLAND.temperature
            )
            / 2,
            "That is the mean, not an amplitude.": ISLAND.harmonics().mean,
        },
    ),
    "design": Design(STORE, ("k",), _judge_apples),
    "predict_spectrum": Choice(
        "a",
        {
            "a": "The Earth's orbit and its spin give the two sharp lines.",
            "b": "The weather knows nothing of weeks. Look for the second violet line in the spectrum.",
            "c": "Slow spells are strong, but keep no fixed period. Look for the second violet line.",
        },
    ),
    "predict_filter": Choice(
        "b",
        {
            "a": "Does the interior still follow the seasons? Compare 50 h with the length of a year.",
            "b": "A room damps the swings that are quick compared with its time constant.",
            "c": "It is the other way round: a slow swing gives the room time to follow.",
        },
    ),
}
