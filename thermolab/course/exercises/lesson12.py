"""Your own room. The exercises are about the bedroom."""

from functools import cache

from ... import examples
from ...engines.building import Airing, Building, Thermostat
from ...engines.building.results import BuildingResult
from ...engines.quantity import InputError
from ...engines.units import KILOWATT_HOUR
from ..exercise import Choice, Design, Feedback, Limit, Number
from ..feedback import after_figures
from . import garden_room

BUDGET, MOST_HEAT, MOST_HOURS, TOO_HOT = 1300, 200, 1600, 28  # money, kWh, h and °C
START = {"insulation": 0.05, "roof": 0.1, "window": 2.8, "overhang": 0.0}
PRICES = {"insulation": 6000, "roof": 2500, "window": -400, "overhang": 500}  # for one unit more
BEST_WINDOW = 1.1


@cache
def lived_in(room: Building) -> BuildingResult:
    """The lesson's year."""
    return room.simulate(
        examples.weather(),
        setpoint={"room": Thermostat(heat=20)},
        gains={"room": 100},
        ventilation={"room": Airing(air_changes=4, above=23)},
    )


def choices_of(room: Building) -> dict[str, float]:
    """The arguments with which `bedroom` makes this building."""
    try:
        wall, _, roof, window, *_ = (dict(element) for element in room.zones[0].elements)
        thicknesses = wall["wall"].layers[2].thickness, roof["wall"].layers[1].thickness
        values = *thicknesses, window["u_value"], window["overhang"].depth if window["overhang"] else 0.0
        if examples.bedroom(*values) == room:
            return dict(zip(START, values, strict=True))
    except (KeyError, IndexError, ValueError):
        pass
    raise InputError("This exercise is about tl.examples.bedroom(…), with only its own four values changed.")


def price(room: Building) -> float:
    return sum(PRICES[name] * (value - START[name]) for name, value in choices_of(room).items())


def _judge(room: Building) -> Feedback:
    chosen, cost, result = choices_of(room), price(room), lived_in(room)
    heat, hours = result.heating_energy / KILOWATT_HOUR, result.hours_above(TOO_HOT)["room"]
    found = f"It costs {cost:.0f}, takes {heat:.0f} kWh, and is above {TOO_HOT} °C for {hours:.0f} hours."
    worse = min(PRICES[name] * (value - START[name]) for name, value in chosen.items())
    limits = [
        Limit(
            max(chosen["insulation"], chosen["roof"]), "Thicknesses are in metres.", at_most=1, scale=0.001
        ),
        Limit(worse, "Nobody will pay you to take wool out, or for a worse window.", at_least=0, scale=1),
        Limit(
            chosen["window"],
            f"No window on offer is better than {BEST_WINDOW}.",
            at_least=BEST_WINDOW,
            scale=0.01,
        ),
        Limit(cost, f"The landlord stops at {BUDGET}.", at_most=BUDGET),
        Limit(heat, f"Winter allows {MOST_HEAT} kWh: cut the loss.", at_most=MOST_HEAT),
        Limit(hours, f"Summer allows {MOST_HOURS} hours: let less sun in.", at_most=MOST_HOURS),
    ]
    return after_figures(found, limits, "All three targets are met.")


EXERCISES = garden_room.EXERCISES | {
    "predict_summer": Choice(
        "a",
        {
            "a": "The sun is what heats the room, so less of it lowers the whole curve.",
            "b": "Mass does help, but it comes second. It only spreads the heat over more hours.",
            "c": "That led the ranking for winter. In summer it hardly shows.",
        },
        question="Which does most to lower the year's hottest hour?",
        options={"a": "10 % less sun let in.", "b": "10 % more mass.", "c": "A window with 10 % less U."},
        try_this="Each bar is for 10 % more, so 10 % less does the opposite. Find the three, and compare.",
        explanation="Less sun gives 0.27 K, and more mass 0.20 K. The better window gives nothing: it even "
        "adds 0.02 K, since it keeps the day's heat in at night. Each season has its own ranking.",
    ),
    "predict_window": Choice(
        "a",
        {
            "a": "Good glass gains more from the winter sun than it leaks.",
            "b": "Summer gets the extra sun too, and has no use for it.",
            "c": "The ranking did say so, but it was made for the old glass, which leaks far more.",
        },
        question="With the new glass, you double the south window from 3 to 6 m². What happens over a year?",
        options={
            "a": "Less heating, but a hotter summer.",
            "b": "More heating, but a cooler summer.",
            "c": "More heating, and a hotter summer.",
        },
        try_this="Drag the area from 3 to 6 m², and watch both numbers.",
        explanation="With the old glass, more window cost heat. With the new, it saves some. So a ranking "
        "can change its very sign once the room is changed. Summer is worse either way.",
    ),
    "hall": Number(
        10 * 1.85 * 8,
        "W",
        "That is nearly as much as both brick walls lose on a freezing day.",
        {
            "That is for one kelvin. How many lie across the wall?": 10 * 1.85,
            "The hall is at 12 °C, not 0 °C.": 10 * 1.85 * 20,
            "Use the difference between the room and the hall.": 10 * 1.85 * 12,
        },
    ),
    "halved": Number(
        150,
        "kWh",
        "The full model gives a little less, because the curve bends.",
        {
            "That is for 10 %. How many such steps lead from 2.8 to 1.4?": 30,
            "The slope is for 10 % of U, and not for 1 W/(m² K).": 30 * 1.4,
            "From 2.8 to 1.4 is 50 % less, not 100 %.": 300,
        },
        tolerance=0.02,
    ),
    "renovation": Design(examples.bedroom(), ("zones",), _judge),
}
