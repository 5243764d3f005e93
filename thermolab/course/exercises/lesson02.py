"""Real weather as harmonics."""

import math

import numpy as np

from ... import examples
from ...engines.room import Room
from ...engines.units import DAY, HOUR
from ..exercise import Choice, Design, Feedback, Number

YEAR, ISLAND = examples.weather(), examples.weather("Sand Point")
APRIL_DAY = YEAR.day(4, 15)
STORE = Room(k=0.8, area=120, volume=60_000, power=0, initial_temperature=8)
HEAVY = STORE.replace(volume=STORE.volume * 50 * HOUR / STORE.time_constant)


def _hour_at_angle(angle: float, phase_sign: int = 1) -> float:
    wave = APRIL_DAY.harmonics().sinusoid()
    return (angle - phase_sign * wave.phase) / wave.omega % DAY / HOUR


def _indoors(period: float) -> float:
    return 5 * float(HEAVY.dynamics(period).amplitude_ratio)


def _judge_store(store: Room) -> Feedback:
    lowest = store.simulate(YEAR).interior.min()
    if lowest < 0:
        return Feedback(
            False, f"The store falls to {lowest:.2f} °C, and the apples freeze. Insulate it better."
        )
    if store.replace(k=store.k / 0.9).simulate(YEAR).interior.min() >= 0:
        return Feedback(
            False, f"It never falls below {lowest:.1f} °C, but a k over 10 % larger would do too."
        )
    return Feedback(True, f"Its lowest is {lowest:.2f} °C, with τ = {store.time_constant / DAY:.0f} days.")


EXERCISES = {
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
    "predict_heater": Choice(
        "c",
        {
            "a": "That is true of the month's energy. But the power is set by the coldest night.",
            "b": "Some nights are milder than average, but the heater must cope with the worst one.",
            "c": "The coldest night is far below the average night. Run the next cell to see how far.",
        },
    ),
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
    "design": Design(STORE, ("k",), _judge_store),
}
