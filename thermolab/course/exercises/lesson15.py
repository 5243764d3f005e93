"""Asking the room: fitting a network to a log."""

from dataclasses import replace

import numpy as np

from ... import examples
from ...engines.schedule import Schedule
from ...engines.units import DAY, HOUR
from ...engines.weather import SUN
from ..exercise import Choice, Design, Feedback, Limit, Number
from ..feedback import after_figures
from . import garden_room

OFFSET, MOST_ERROR, LEAST_REST, WARMEST = 0.2, 5, 8, 24  # K, per cent, h and °C
EVENINGS = Schedule(windows=((18 * HOUR, 24 * HOUR),), on=500)


def trial(timer: Schedule) -> tuple[float, float]:
    """Two weeks with this heater: the per cent that OFFSET is of the mean difference, and the warmest air."""
    october = examples.weather().part(9, 24, days=28).replace(**dict.fromkeys(SUN))
    weeks = examples.garden_room().simulate(october, gains={"room": timer}).part(10, 8, days=14)
    difference = max(float(np.mean(weeks.interior["room"] - weeks.outdoor)), OFFSET)
    return 100 * OFFSET / difference, float(weeks.interior["room"].max())


def _judge(timer: Schedule) -> Feedback:
    error, warmest = trial(timer)
    rest = 24 * float(np.mean(timer(np.arange(30, DAY, 60)) == 0))
    limits = [
        Limit(rest, f"The heater is off for only {rest:g} hours a day.", at_least=LEAST_REST),
        Limit(error, "The room must be further above outdoors, on average.", at_most=MOST_ERROR),
        Limit(warmest, "Its peak is too warm for the plants.", at_most=WARMEST, scale=10),
    ]
    return after_figures(
        f"The error is {error:.1f} %, and the room reaches {warmest:.1f} °C.", limits, "That is a good test."
    )


EXERCISES = {
    "predict_stores": Choice(
        "c",
        {
            "a": "More values always fit a little better. But here the old misses had a pattern.",
            "b": "It does better than that: the pattern was nearly all of the miss.",
            "c": "It falls to 0.19 K.",
        },
        question="With one store the least miss is 1.8 K. What will it be with two?",
        options={"a": "A little less.", "b": "About half as much.", "c": "About a tenth as much."},
        try_this="See how the misses jump whenever the heater does. Then choose Two stores, and watch the "
        "axis.",
        explanation="Misses that follow the heater or the weather show something that the model lacks. Once "
        "it has that, the misses shrink, and the heat loss is known far more closely.",
    ),
    "predict_unheated": replace(
        garden_room.ONLY_A_RATIO,
        question="You log only the two temperatures of an unheated room. What will they tell you?",
    ),
    "by_hand": Number(
        1800 / 15,
        "W/K",
        "Every watt counts, wherever it came from.",
        {
            "The people and appliances heat the flat too.": 1500 / 15,
            "The people add to the heat that must leak out.": 1200 / 15,
            "Divide by the difference between indoors and outdoors.": 1800 / 21,
        },
    ),
    "two_paths": Number(
        20 + 1 / (1 / 300 + 1 / 60),
        "W/K",
        "The two ways out lie side by side, so they add.",
        {
            "That is the way through the mass alone. Add the direct one.": 1 / (1 / 300 + 1 / 60),
            "Us and Uw come one after the other, so it is their resistances that add.": 380,
            "To reach Uw, the heat must first pass Us.": 80,
        },
    ),
    "wrong_heater": garden_room.EXERCISES["wrong_heater"],
    "plan": Design(EVENINGS, ("on", "windows"), _judge),
}
