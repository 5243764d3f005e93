"""Does night setback pay?"""

import numpy as np

from ... import examples
from ...engines.building import Building, Window, Zone
from ...engines.building.results import BuildingResult
from ...engines.schedule import Schedule
from ...engines.units import HOUR
from ...engines.weather import Weather
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

HOUSE, DAYS = examples.building(), examples.poznan_days()
LIMITS = {"living": (0, 1800), "bedroom": (0, 900)}
ROUNDING = 1e-6  # K
FLAT = Building(zones=(Zone(name="flat", volume=150, elements=(Window(u_value=1, area=80),)),))


def _night(depth: float, until: float = 6) -> Schedule:
    return Schedule(windows=((22 * HOUR, until * HOUR),), on=20 - depth, off=20)


def _flat(depth: float = 3, until: float = 7, outdoor: float = 5, gains: float = 0) -> BuildingResult:
    return FLAT.simulate(outdoor, setpoint={"flat": _night(depth, until)}, gains={"flat": gains})


def _per_cent(until: float = 7, outdoor: float = 5, gains: float = 0) -> float:
    return 100 * _flat(3, until, outdoor, gains).saving(_flat(0, until, outdoor, gains))


def _money(until: float = 7, efficiency: float = 0.9) -> float:
    return 200 * (_flat(0).cost(0.12, efficiency) - _flat(3, until).cost(0.12, efficiency))


def _house(setpoint: Schedule | float, outdoor: Weather | float = DAYS["January cloudy"]) -> BuildingResult:
    return HOUSE.simulate(outdoor, setpoint=dict.fromkeys(LIMITS, setpoint), limits=LIMITS)


def _coldest(outdoor: Weather | float = DAYS["January sunny"], zone: str = "living") -> float:
    return float(_house(_night(15), outdoor).interior[zone].min())


def _judge_schedule(schedule: Schedule) -> Feedback:
    result = _house(schedule)
    awake = (result.time >= 7 * HOUR) & (result.time < 22 * HOUR)
    air = np.min([result.interior[zone] for zone in LIMITS], axis=0)
    by_day, coldest = air[awake].min(), air.min()
    in_the_morning = result.time[awake][air[awake].argmin()] < 12 * HOUR
    remedy = "End the setback sooner." if in_the_morning else "Start the setback later."
    saved = 100 * result.saving(_house(20))
    limits = [
        Limit(
            coldest,
            f"A room falls to {coldest:.2f} °C. Make the setback less deep.",
            at_least=16 - ROUNDING,
            scale=3,
        ),
        Limit(
            by_day,
            f"A room is at {by_day:.2f} °C by day. {remedy}",
            at_least=19 - ROUNDING,
            scale=3,
        ),
        Limit(saved, f"It saves only {saved:.2f} %. Go deeper or longer.", at_least=5),
    ]
    return worst_first(
        limits, f"It saves {saved:.1f} %, and both rooms are at {by_day:.1f} °C or more by day."
    )


EXERCISES = {
    "predict_payback": Choice(
        "b",
        {
            "a": "It takes back a lot. But does the green curve come all the way down to zero?",
            "b": "",
            "c": "The green curve falls a long way after the setback ends. That is heat being paid back.",
        },
        question="During a setback of 2 K the house takes less heat than usual. How much of that does it "
        "take back afterwards, by needing more than usual?",
        options={"a": "All of it.", "b": "About three quarters.", "c": "About a quarter."},
        try_this="Drag the depth from 0 to 2 K, and follow the curve to its end. Try others too.",
        explanation="At 2 K the house is 5.6 kWh ahead by morning. Warming up takes back about three "
        "quarters of that, and 1.3 kWh stay saved. At no depth does the curve go below zero.",
    ),
    "predict_mass": Choice(
        "c",
        {
            "a": "Brick gives back more heat at night, but it takes just that much more in the morning.",
            "b": "Brick takes more heat in the morning, but it gave back just that much more at night.",
            "c": "",
        },
        question="With an ideal heater, you swap the light timber walls for heavy brick with the same "
        "insulation. What share of the heat does the 2 K setback save now?",
        options={"a": "A larger share.", "b": "A smaller share.", "c": "The same share."},
        try_this="Press Pin, then set the walls to brick, insulated outside. Compare where the curves end.",
        explanation="The brick lends more and takes more back, so its curve has a higher peak. But the air "
        "follows the same setpoint in both houses, so both save 3.3 %.",
    ),
    "predict_off": Choice(
        "a",
        {
            "a": "",
            "b": "The brick house does stay warmer. What does that do to the heat that it loses?",
            "c": "Both heaters are off for as long, but compare how far the two houses cool.",
        },
        question="Now the heater is a real one, and a setpoint of only 10 °C keeps it off from "
        "22:00 to 06:00. Which house saves the larger share of its heat?",
        options={"a": "The light timber house.", "b": "The heavy brick house.", "c": "Both save the same."},
        try_this="Note the saving and press Pin. Then set the walls to brick, insulated outside.",
        explanation="Timber falls to 13.9 °C and saves 8.5 %. Brick falls only to 15.7 °C, and saves 5.9 %. "
        "The saving is still the fall in the mean temperature, but now the house decides how far that is.",
    ),
    "predict_ringing": Choice(
        "b",
        {
            "a": "They do fade in the flat parts. Look right beside the jumps.",
            "b": "",
            "c": "They are quicker, but measure the tallest one.",
        },
        question="With 5 harmonics the sum overshoots by about 0.2 K. What becomes of the ripples with 40?",
        options={
            "a": "They all shrink to almost nothing.",
            "b": "They get narrower, but the tallest is about as tall.",
            "c": "They grow much taller.",
        },
        try_this="Look at the tallest ripple on each side of a jump.",
        explanation="Wherever you cut the sum off, after 40 harmonics or 400, it overshoots by about "
        "9 % of the jump.",
    ),
    "saving": Number(
        _per_cent(),
        "%",
        "The flat's size and mass play no part.",
        {
            "That keeps the setback all day. It lasts 9 hours of 24.": _per_cent() * 24 / 9,
            "From 22:00 to 07:00 is 9 hours.": _per_cent(until=6),
            "Divide by the difference from outdoors, not by 20 °C.": _per_cent(outdoor=0),
        },
    ),
    "gains": Number(
        _per_cent(gains=400),
        "%",
        "The same kilowatt-hours, out of a smaller bill.",
        {
            "That is without the gains. They shrink the bill, but not the saving.": _per_cent(),
            "Gains lessen the heating; they do not add to it.": _per_cent(gains=-400),
        },
    ),
    "money": Number(
        _money(),
        "",
        "Worth a timer, but not a new boiler.",
        {
            "That is the price of the heat. The boiler burns more fuel than that.": _money(efficiency=1),
            "Divide by 0.9, do not multiply: the fuel is more than the heat.": _money(efficiency=1 / 0.9),
            "That is for one day.": _money() / 200,
            "The price is for a kWh, not a Wh.": _money() * 1000,
        },
    ),
    "coldest": Number(
        _coldest(),
        "°C",
        f"It falls to {_coldest():.1f} °C, nowhere near the setpoint of 5 °C, so any deeper setback is the "
        "same as this one. To see the night, run result.plot() in a new cell.",
        {
            "That is the setpoint, which only an ideal heater could force. Give the limits.": 5,
            "That is for the cloudy day.": _coldest(DAYS["January cloudy"]),
            "That is still for a setback to 18 °C. Change on.": 18,
            "That is for a steady 0 °C. Change outdoor.": _coldest(0),
            "That is the bedroom.": _coldest(zone="bedroom"),
        },
    ),
    "design": Design(_night(2), ("windows", "on"), _judge_schedule),
}
