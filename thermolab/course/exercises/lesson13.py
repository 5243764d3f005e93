"""Thermostats and warming up."""

from ... import examples
from ...engines.building import Thermostat
from ...engines.quantity import InputError
from ...engines.units import HOUR, KILOWATT_HOUR
from ..exercise import Choice, Design, Feedback, Limit, Number
from ..feedback import after_figures

BEDTIME, WARM_ENOUGH, SOCKET, MOST_HEAT = 8 * HOUR, 18.5, 1200, 19.9  # s, °C, W and kWh
COMFORT, MOST_IN_A_YEAR = (18.5, 28), 1700  # °C and kWh


def first_day(thermostat: Thermostat) -> tuple[float, float]:
    """What is felt at bedtime, °C, and the day's heat, kWh."""
    result = examples.bedroom().simulate(0, setpoint={"room": thermostat}, initial=8)
    return float(result.operative["room"][result.time == BEDTIME][0]), result.heating_energy / KILOWATT_HOUR


def _judge(thermostat: Thermostat) -> Feedback:
    if thermostat.max_heating is None:
        raise InputError("Give the heater's power too, as max_heating=…, in W.")
    felt, heat = first_day(thermostat)
    found = f"It feels {felt:.2f} °C at bedtime, and takes {heat:.2f} kWh."
    limits = [
        Limit(thermostat.max_heating, f"The socket allows only {SOCKET} W.", at_most=SOCKET, scale=1),
        Limit(felt, f"You wanted {WARM_ENOUGH} °C.", at_least=WARM_ENOUGH, scale=10),
        Limit(heat, f"You will pay for only {MOST_HEAT} kWh.", at_most=MOST_HEAT),
    ]
    return after_figures(found, limits, "You can take off your coat.")


def _judge_the_band(thermostat: Thermostat) -> Feedback:
    year = examples.bedroom().simulate(examples.weather(), setpoint={"room": thermostat}, gains={"room": 100})
    felt, energy = year.operative["room"], (year.heating_energy + year.cooling_energy) / KILOWATT_HOUR
    limits = [
        Limit(felt.min(), "Winter is too cold.", at_least=COMFORT[0], scale=10),
        Limit(felt.max(), "Summer is too warm.", at_most=COMFORT[1], scale=10),
        Limit(energy, f"That is more than {MOST_IN_A_YEAR} kWh: widen the band.", at_most=MOST_IN_A_YEAR),
    ]
    found = f"It feels from {felt.min():.2f} to {felt.max():.2f} °C, and takes {energy:.0f} kWh."
    return after_figures(found, limits, "Comfortable, and no dearer than it must be.")


EXERCISES = {
    "predict_power": Choice(
        "c",
        {
            "a": "The air does warm far sooner. But what does the thermostat do then?",
            "b": "That would hold if the heater stayed flat out. Does it?",
            "c": "It still takes 15 hours, in place of 17.",
        },
        question="With twice the power, 1600 W, how soon will the room feel like 18 °C?",
        options={"a": "Within an hour.", "b": "In about half the time.", "c": "Only a little sooner."},
        try_this="Drag the power to 1600 W, and on to 3200 W. Watch both times.",
        explanation="The first kelvins do come much sooner, and the air is at 20 °C in half an hour. But the "
        "thermostat then turns the heater down. The walls can only take what air at 20 °C gives them, so "
        "the last kelvin is slow, however large the heater is.",
    ),
    "predict_inside": Choice(
        "a",
        {
            "a": "It feels like 18 °C after 3 hours, in place of 17.",
            "b": "The steady loss is the same. But what must be warmed before the surface is warm?",
            "c": "The bricks do stay cold. But they are no longer what you face.",
        },
        question="The same wool is moved from outside the bricks to inside them. When does the room feel "
        "warm?",
        options={"a": "Much sooner.", "b": "At about the same time.", "c": "Later."},
        try_this="Change the walls to “brick, insulated inside”.",
        explanation="The wool hides the bricks, so only a thin skin has to be warmed. That suits a room that "
        "is used now and then. The price is that it cools just as quickly, and overheats more in the sun.",
    ),
    "predict_gap": Choice(
        "b",
        {
            "a": "The air swings less, but about the same mean. So what happens to the leak?",
            "b": "Each crossing takes half as long, and the share of time on is still L/P.",
            "c": "The air has half as far to go, at the same speed.",
        },
        question="You narrow the gap from 2 K to 1 K. What happens in a day?",
        options={
            "a": "The same starts, and much less heat.",
            "b": "Twice the starts, and about the same heat.",
            "c": "Half the starts, and about the same heat.",
        },
        try_this="Drag the gap to 1 K, and then to 4 K. The plot has a point a minute, so it clips the tips.",
        explanation="The heat follows the mean temperature, as in lesson 06. So the gap trades comfort "
        "against wear: a narrow one keeps the air steady, and a wide one spares the switch.",
    ),
    "predict_band": Choice(
        "c",
        {
            "a": "Each device now has a harder target.",
            "b": "The cooler's target has moved too: from 26 down to 22 °C.",
            "c": "The heater now runs at night, and the cooler on the very same days.",
        },
        question="You heat and cool to 22 °C, in place of 20 and 26 °C. What happens to this week's energy?",
        options={"a": "Heating and cooling fall.", "b": "Only the heating rises.", "c": "Both rise."},
        try_this="Drag both sliders to 22 °C. Then widen the band again.",
        explanation="With a dead band, the walls keep the afternoon's sun for the night. Without one, you "
        "pay to throw that heat away, and then pay again to replace it.",
    ),
    "air": Number(
        600 * 1005 * 10 / 6000 / 60,
        "min",
        "The air is the least of what has to be warmed.",
        {"It is warmed by 10 K, not by 20.": 600 * 1005 * 20 / 6000 / 60},
        tolerance=0.02,
    ),
    "cycle": Number(
        84_000 / 600 + 84_000 / 200,
        "s",
        "It is on for a quarter of that time.",
        {
            "That is the rise alone. Add the fall.": 84_000 / 600,
            "That is the fall alone. Add the rise.": 84_000 / 200,
            "The air goes on losing 200 W while the heater is on.": 84_000 / 800 + 84_000 / 200,
            "The gap is 2 K, and so takes twice 42 kJ.": 42_000 / 600 + 42_000 / 200,
        },
    ),
    "bedtime": Design(Thermostat(heat=20, max_heating=800), ("heat", "max_heating"), _judge),
    "band": Design(Thermostat(heat=19, cool=28), ("heat", "cool"), _judge_the_band),
}
