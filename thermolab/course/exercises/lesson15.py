"""Asking the room: fitting a network to a log."""

from dataclasses import replace

from ... import examples
from ...engines.fitting import fit
from ...engines.fitting.results import Fit
from ...engines.schedule import Schedule
from ...engines.units import HOUR
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first
from . import garden_room

WIDEST, WARMEST = 4, 23  # per cent, and °C
EVENINGS = Schedule(windows=((18 * HOUR, 24 * HOUR),), on=50)


def trial(timer: Schedule) -> Fit:
    """Two weeks with this heater, fitted."""
    indoor, outdoor = examples.logger(heater=timer.on)
    return fit(garden_room.TWO_PATHS, indoor, temperatures={"ext": outdoor}, heat={"air": timer})


def reach(fitted: Fit) -> float:
    """From the heat loss to the further end of its interval, in per cent."""
    value, low, high = fitted.heat_loss
    return 100 * max(high / value - 1, 1 - low / value)


def _judge(timer: Schedule) -> Feedback:
    if timer.on <= 0:
        return Feedback(False, "With no heater, the log cannot tell the heat loss at all.")
    fitted = trial(timer)
    warmest = float(fitted.measured.max())
    found = f"The interval reaches {reach(fitted):.1f} % to one side, and the room reaches {warmest:.1f} °C."
    limits = [
        Limit(warmest, f"{found} That is too warm for the plants.", at_most=WARMEST, scale=0.1),
        Limit(reach(fitted), f"{found} The heater's effect is too faint.", at_most=WIDEST),
    ]
    return worst_first(limits, f"{found} That is a good test.")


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
        "it has that, what is left looks more like noise, and the heat loss is known far more closely.",
    ),
    "predict_unheated": replace(
        garden_room.EXERCISES["predict_fit"],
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
    "plan": Design(EVENINGS, ("on",), _judge),
}
