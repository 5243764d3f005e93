"""A heated room."""

import math

from ...engines.harmonics import Sinusoid
from ...engines.room import Room
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

MINUTE = 60
CABIN = Room(k=0.5, area=59, volume=30, power=600, initial_temperature=5)
WINTER = Sinusoid(mean=-5, amplitude=3)


def _minutes_to_warm(outdoor: float = -8, **changes: float) -> float:
    return CABIN.replace(power=1200, **changes).warm_up_time(outdoor, 20) / MINUTE


def _rise_in_per_cent(k_factor: float) -> float:
    return 100 * (CABIN.replace(k=CABIN.k * k_factor).settled(0).mean / CABIN.settled(0).mean - 1)


def _judge_cabin(cabin: Room) -> Feedback:
    settled = cabin.settled(WINTER)
    coldest, warmest = settled.mean - settled.amplitude, settled.mean + settled.amplitude
    limits = [
        Limit(cabin.power, f"The cable allows 600 W, not {cabin.power:g} W.", at_most=600),
        Limit(coldest, f"It falls to {coldest:.1f} °C: too cold. Raise P/kA.", at_least=18, scale=8),
        Limit(warmest, f"It rises to {warmest:.1f} °C: too warm. Lower P/kA.", at_most=26, scale=8),
    ]
    success = f"It stays between {coldest:.1f} and {warmest:.1f} °C"
    if not limits[1].miss:  # a cabin that is too cold may never warm up
        minutes = cabin.warm_up_time(WINTER, 18) / MINUTE
        slow = f"It takes {minutes:.1f} minutes to warm up. What would shorten τ?"
        limits.append(Limit(minutes, slow, at_most=45))
        success += f", and warms up in {minutes:.0f} minutes"
    return worst_first(limits, f"{success}.")


EXERCISES = {
    "predict_power": Choice(
        "c",
        {
            "a": "The rise above outdoors doubles, but measure from trough to peak on both curves.",
            "b": "A steady heater cannot tell day from night. Measure from trough to peak on both curves.",
            "c": "A steady heater lifts the whole curve, and leaves its shape alone.",
        },
        question="You double the heater's power. What happens to the daily swing of T_in?",
        options={"a": "It doubles.", "b": "It shrinks.", "c": "It stays the same."},
        try_this="Press Pin, then drag P to twice its value.",
        explanation="The swing comes from the weather alone. The heater adds the same P/kA at every hour.",
    ),
    "predict_insulation": Choice(
        "b",
        {
            "a": "It passes any given temperature sooner. But which of the two curves flattens out first?",
            "b": "It ends up warmer, and takes twice as long to get there. Section 2 shows why.",
            "c": "Watch the time constant, above the plots, as you drag k.",
        },
    ),
    "predict_night": Choice(
        "c",
        {
            "a": "A real room would be near that. How many of this room's time constants are two hours?",
            "b": "It is there after a quarter of an hour. How many time constants are two hours?",
            "c": "Two hours are more than five time constants. Run the next cell to see it.",
        },
    ),
    "time_constant": Number(
        CABIN.time_constant / MINUTE,
        "min",
        "Much like the hall's: it is smaller, but better insulated.",
        {
            "That counts only the walls. Add the floor and the ceiling.": CABIN.replace(area=35).time_constant
            / MINUTE,
            "That leaves out the floor or the ceiling.": CABIN.replace(area=47).time_constant / MINUTE,
            "That counts only three of the six faces.": CABIN.replace(area=29.5).time_constant / MINUTE,
            "That leaves out the air's density.": CABIN.replace(air_density=1).time_constant / MINUTE,
        },
    ),
    "power": Number(
        CABIN.required_power(WINTER, 20),
        "W",
        "The coldest moment sets the heater's size.",
        {
            "That holds 20 °C on average, so the nights are too cold.": CABIN.required_power(-5, 20),
            "That is for the warmest moment. Check the amplitude's sign.": CABIN.required_power(-2, 20),
            "The amplitude is the distance from the mean: do not double it.": CABIN.required_power(-11, 20),
            "The mean is −5 °C, not +5 °C.": CABIN.required_power(WINTER.replace(mean=5), 20),
        },
    ),
    "warm_up": Number(
        _minutes_to_warm(),
        "min",
        "Less than one time constant, because the heater has power to spare.",
        {
            "That ignores what leaks out while the cabin warms.": _minutes_to_warm(k=0),
            "The cabin starts at 5 °C, not at the outdoor temperature.": _minutes_to_warm(
                initial_temperature=-8
            ),
            "The final temperature is P/kA above outdoors, not above the start.": _minutes_to_warm(outdoor=5),
            "That uses the logarithm to base 10. Take the natural one.": _minutes_to_warm() / math.log(10),
        },
    ),
    "tangent": Number(
        _rise_in_per_cent(0.6),
        "%",
        "Well above the tangent's 40 %, because 1/k is curved.",
        {
            "That is the tangent's estimate. Work out P/kA itself, before and after.": 40,
            "That is the new rise as a share of the old. By how much did it grow?": 100
            + _rise_in_per_cent(0.6),
            "40 % less k is 0.6 k, not 0.4 k.": _rise_in_per_cent(0.4),
        },
    ),
    "design": Design(CABIN, ("k", "power"), _judge_cabin),
}
