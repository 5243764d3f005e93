"""Start here."""

from ... import examples
from ...engines.room import Room
from ...engines.units import HOUR
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

STUDIO, WINTER, ROOM = examples.studio(), examples.winter_day(), examples.room()


def _indoors(seconds: float, power: float = 750) -> float:
    return STUDIO.replace(power=power).simulate(WINTER, seconds).interior[0]


def _judge_studio(studio: Room) -> Feedback:
    if studio.k == 0:
        return Feedback(False, "With k = 0 nothing leaks, and the studio gets hotter for ever.")
    day = studio.settled(WINTER)
    coldest, warmest = day.mean - day.amplitude, day.mean + day.amplitude
    limits = [
        Limit(studio.power, f"The heater must be 500 W, not {studio.power:g} W.", at_least=500, at_most=500),
        Limit(
            coldest,
            f"At night it falls to {coldest:.1f} °C: too cold. Try a smaller k.",
            at_least=17,
            scale=20,
        ),
        Limit(
            warmest, f"By day it rises to {warmest:.1f} °C: too warm. Try a larger k.", at_most=25, scale=20
        ),
    ]
    return worst_first(limits, f"It stays between {coldest:.1f} and {warmest:.1f} °C. On to lesson 01.")


def _after_six_hours(outdoor: float, k: float = ROOM.k) -> float:
    return ROOM.replace(k=k).simulate(outdoor, 6 * HOUR).interior[0]


EXERCISES = {
    "predict_double": Choice(
        "b",
        {
            "a": "It gains more than that: the second 400 W do just as much as the first.",
            "b": "",
            "c": "That doubles the 12 °C. But 2 of those degrees came from the weather, not from the heater.",
        },
        question="Outdoors averages 2 °C, and with a 400 W heater the studio averages 12 °C. "
        "What will it average with 800 W?",
        options={"a": "About 17 °C", "b": "About 22 °C", "c": "About 24 °C"},
        try_this="Press Pin, drag the heater to 800 W, and read the mean, which is the average.",
        explanation="400 W lift the studio 10 K above outdoors, so 800 W lift it 20 K above. "
        "It is the difference that doubles.",
    ),
    "evening": Number(
        _indoors(21 * HOUR),
        "°C",
        "That is how every exercise works.",
        {
            "That is with the old 600 W heater. Simulate the changed copy.": _indoors(21 * HOUR, 600),
            "That is 09:00. Nine in the evening is 21 * tl.HOUR.": _indoors(9 * HOUR),
            "That is 21 seconds after the start. Multiply hours by tl.HOUR.": _indoors(21),
            "That is the temperature outdoors. Read the column interior.": float(WINTER(21 * HOUR)),
        },
        within=0.25,
    ),
    "design": Design(STUDIO, ("power", "k"), _judge_studio),
    # Only the first release's notebook asks this.
    "first_run": Number(
        _after_six_hours(-5),
        "°C",
        "That is how every exercise works. On to lesson 01.",
        {
            "That is the better insulated room. Simulate the original one.": _after_six_hours(-5, k=0.5),
            "That is with +5 °C outdoors, not −5 °C.": _after_six_hours(5),
            "That is the start, or 6 seconds after it. Multiply hours by tl.HOUR.": ROOM.initial_temperature,
        },
    ),
}
