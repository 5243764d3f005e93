"""A heated room."""

import math
from functools import partial
from typing import Any

from ... import examples
from ...engines.harmonics import Sinusoid
from ...engines.room import Room
from ..exercise import Balance, Choice, Design, Feedback, Limit, Number, worst_first

MINUTE = 60
CABIN = Room(k=0.5, area=59, volume=30, power=600, initial_temperature=5)
WINTER = Sinusoid(mean=-5, amplitude=3)


def _minutes_to_warm(outdoor: float = -8, **changes: float) -> float:
    return CABIN.replace(power=1200, **changes).warm_up_time(outdoor, 20) / MINUTE


def _rise_in_per_cent(k_factor: float) -> float:
    return 100 * (CABIN.replace(k=CABIN.k * k_factor).settled(0).mean / CABIN.settled(0).mean - 1)


def _tea(gain: int = 1, loss: int = 1) -> list[Any]:
    import sympy as sp

    t, C, P, H, T_room = sp.symbols("t C P H T_room")
    T = sp.Function("T")(t)
    return [sp.Eq(C * T.diff(t), gain * P - loss * H * (T - T_room))]


def _judge_cabin(day: Sinusoid, highest: float, longest_wait: float, cabin: Room) -> Feedback:
    if cabin.k == 0:
        return Feedback(False, "With k = 0 nothing leaks, and the cabin gets hotter for ever.")
    settled = cabin.settled(day)
    coldest, warmest = settled.mean - settled.amplitude, settled.mean + settled.amplitude
    limits = [
        Limit(cabin.power, f"The cable allows 600 W, not {cabin.power:g} W.", at_most=600),
        Limit(coldest, f"It falls to {coldest:.1f} °C: too cold. Raise P/(kA).", at_least=18, scale=8),
        Limit(warmest, f"It rises to {warmest:.1f} °C: too warm. Lower P/(kA).", at_most=highest, scale=8),
    ]
    success = f"It stays between {coldest:.1f} and {warmest:.1f} °C"
    if not limits[1].miss:  # a cabin that is too cold may never warm up
        minutes = cabin.warm_up_time(day, 18) / MINUTE
        advice = (
            "There is room to raise P/(kA) a little." if warmest < highest - 0.7 else "What would shorten τ?"
        )
        slow = f"It takes {minutes:.1f} minutes to warm up. {advice}"
        limits.append(Limit(minutes, slow, at_most=longest_wait))
        success += f", and warms up in {minutes:.0f} minutes"
    return worst_first(limits, f"{success}.")


EXERCISES = {
    "predict_volume": Choice(
        "c",
        {
            "a": "It is warmer for the first hour, but follow both curves to the right-hand edge.",
            "b": "Less air takes less heat to warm, but once warm it takes just as much to keep.",
            "c": "",
        },
        question="A long, narrow studio has the same 100 m² of envelope and the same heater, but holds only "
        "half as much air. What does it do?",
        options={
            "a": "It levels off at a higher temperature, in the same time.",
            "b": "It levels off at a higher temperature, and sooner.",
            "c": "It levels off at the same temperature, but sooner.",
        },
        try_this="Press Pin, then drag the volume from 62.5 down to about 31 m³.",
        explanation="A narrower bucket fills sooner, but the tap and the hole decide the final level.",
    ),
    "predict_settling": Choice(
        "b",
        {
            "a": "It does pass any given temperature sooner. But which curve is the first to go flat?",
            "b": "",
            "c": "Watch the time constant as you drag: k is in its formula.",
        },
        question="You double the insulation, so that k is halved. The studio now passes 18 °C sooner, and "
        "ends up warmer. When does its curve go flat?",
        options={"a": "Sooner than before.", "b": "Later than before.", "c": "At the same time as before."},
        try_this="Press Pin, then drag k from 0.4 to 0.2. Watch the time constant too.",
        explanation="Both curves start equally steeply, but the insulated room has twice as far to climb, "
        "so τ doubles. In real life you would now turn the heater down.",
    ),
    "predict_swing": Choice(
        "a",
        {
            "a": "",
            "b": "That is what most people expect. But measure from lowest to highest on both curves.",
            "c": "The rise above outdoors doubles. But measure from lowest to highest on both curves.",
        },
        question="With a 400 W heater, you halve k. What happens to the daily swing indoors?",
        options={"a": "It hardly changes.", "b": "It halves.", "c": "It doubles."},
        try_this="Press Pin, then drag k from 0.4 to 0.2, and watch both numbers.",
        explanation="Insulation lifts the whole day, as a larger heater would. But τ is still only an hour, "
        "so the room still has time to follow the weather all the way down and up.",
    ),
    "predict_midnight": Choice(
        "c",
        {
            "a": "A real home would be near that. But how many of this model's time constants are two hours?",
            "b": "The model is there after 20 minutes. How many of its time constants are two hours?",
            "c": "",
        },
        question="The heater goes off at 22:00, with 20 °C indoors and −1 °C outdoors. "
        "What does our model give for midnight?",
        options={"a": "About 18 °C", "b": "About 10 °C", "c": "About 0 °C"},
        try_this="Read the orange curve at midnight.",
        explanation="Cooling follows the same rule as warming. Two hours are nearly four time constants, "
        "so only 2 % of the 21 K gap is left.",
    ),
    "levels_off": Number(
        CABIN.replace(power=1200).settled(-8).mean,
        "°C",
        "The heater sets the rise, and the weather sets where it starts from.",
        {
            "That is the rise. Add it to the outdoor temperature.": CABIN.replace(power=1200).settled(0).mean,
            "Outdoors is −8 °C, not +8 °C.": CABIN.replace(power=1200).settled(8).mean,
            "That is for the studio's 40 W/K. The cabin has its own k and A.": -8 + 1200 / 40,
        },
    ),
    "tea": Balance(
        _tea,
        "That is the balance. Run the next cell to give it sliders.",
        lambda: {
            "In your equation, tea that is hotter than the room gains heat. Check that term's sign.": _tea(
                loss=-1
            ),
            "In your equation the warmer cools the tea. Its power comes in.": _tea(gain=-1),
            "Both signs are the wrong way round: stored = coming in − going out.": _tea(-1, -1),
        },
    ),
    "time_constant": Number(
        CABIN.time_constant / MINUTE,
        "min",
        "A small room that holds only air is quick.",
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
            "The final temperature is P/(kA) above outdoors, not above the start.": _minutes_to_warm(
                outdoor=5
            ),
            "That uses the logarithm to base 10. Take the natural one.": _minutes_to_warm() / math.log(10),
        },
    ),
    "cabin": Design(
        CABIN, ("k", "power"), partial(_judge_cabin, examples.winter_day().replace(mean=-5), 27, 75)
    ),
    # Only the first release's notebook asks these.
    "design": Design(CABIN, ("k", "power"), partial(_judge_cabin, WINTER, 26, 45)),
    "predict_power": Choice(
        "c",
        {
            "a": "The rise above outdoors doubles, but measure from lowest to highest on both curves.",
            "b": "A steady heater cannot tell day from night. Measure from lowest to highest on both curves.",
            "c": "A steady heater lifts the whole curve, and leaves its shape alone.",
        },
        question="You double the heater's power. What happens to the daily swing indoors?",
        options={"a": "It doubles.", "b": "It shrinks.", "c": "It stays the same."},
        try_this="Press Pin, then drag the heater from 400 to 800 W.",
        explanation="The swing comes from the weather alone. The heater adds the same P/(kA) at every hour.",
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
    "tangent": Number(
        _rise_in_per_cent(0.6),
        "%",
        "Well above the tangent's 40 %, because 1/k is curved.",
        {
            "That is the tangent's estimate. Work out P/(kA) itself, before and after.": 40,
            "That is the new rise as a share of the old. By how much did it grow?": 100
            + _rise_in_per_cent(0.6),
            "40 % less k is 0.6 k, not 0.4 k.": _rise_in_per_cent(0.4),
        },
    ),
}
