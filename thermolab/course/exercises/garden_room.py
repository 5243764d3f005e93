"""The exercises on the garden room and its records, which learners' older copies of lesson 12 name."""

from typing import Any

from ... import examples
from ...engines.building import Building
from ...engines.fitting import fit
from ...engines.fitting.results import Fit
from ...engines.network import Network
from ...engines.quantity import InputError
from ...engines.schedule import Schedule
from ...engines.units import HOUR, KILOWATT_HOUR
from ..exercise import Choice, Design, Exercise, Feedback, Limit, Number, worst_first

MOST_ENERGY, HOTTEST = 90, 35.5  # kWh in the winter week, and °C in the summer week
GAINS = {"room": 100}
TWO_PATHS = Network.from_netlist("""
    conductance U ext air 50
    capacitance Ci air 50 Wh/K
    conductance Us air mass 300
    capacitance Cs mass 1000 Wh/K
    conductance Uw ext mass 20
""")


def seasons(room: Building) -> tuple[float, float]:
    """The winter week's heating in kWh, and the summer week's highest temperature."""
    year = examples.weather()
    winter = room.simulate(year.week(1, 8), setpoint={"room": 20}, limits={"room": (0, None)}, gains=GAINS)
    summer = room.simulate(year.week(7, 8), gains=GAINS)
    return winter.energy / KILOWATT_HOUR, float(summer.interior["room"].max())


def heated_fit(network: Network, heater: float = 1000) -> Fit:
    """The practice record with 1000 W, fitted in the belief that the heater gave this power."""
    indoor, outdoor = examples.logger(heater=1000)
    evenings = Schedule(windows=((18 * HOUR, 24 * HOUR),), on=heater)
    return fit(network, indoor, temperatures={"ext": outdoor}, heat={"air": evenings})


def _choices(room: Any) -> tuple[float, float, float]:
    """The arguments with which `garden_room` makes this building."""
    try:
        walls, _, window, _ = room.zones[0].elements
        choices = walls.wall.layers[1].thickness, window.u_value, window.shading
        if examples.garden_room(*choices) == room:
            return choices
    except (AttributeError, IndexError, ValueError):
        pass
    raise InputError("This exercise is about tl.examples.garden_room(insulation=…, window=…, shading=…).")


def _judge_room(room: Building) -> Feedback:
    insulation, window, shading = _choices(room)
    energy, peak = seasons(room)
    winter = f"It takes {energy:.1f} kWh. Winter allows {MOST_ENERGY} kWh: cut the loss."
    summer = f"It reaches {peak:.2f} °C. Summer allows {HOTTEST} °C: let less sun in, or more heat out."
    limits = [
        Limit(insulation, "Keep to 0.3 m of insulation or less.", at_most=0.3),
        Limit(window, "Keep to a window of 0.8 W/(m² K) or more.", at_least=0.8),
        Limit(shading, "Keep to a shading of 0.2 or more.", at_least=0.2),
        Limit(energy, winter, at_most=MOST_ENERGY),
        Limit(peak, summer, at_most=HOTTEST, scale=10),
    ]
    met = f"It takes {energy:.1f} kWh in winter, and reaches {peak:.2f} °C in summer. Both targets are met."
    return worst_first(limits, met)


def _loss() -> Number:
    values = heated_fit(TWO_PATHS).network.values
    u, us, uw = values["U"], values["Us"], values["Uw"]
    return Number(
        u + 1 / (1 / us + 1 / uw),
        "W/K",
        "The layers gave the same. You have measured a room's loss with two thermometers and a heater.",
        {
            "That is the direct path alone. Heat also leaves through the mass.": u,
            "Us and Uw are in series, so it is their resistances that add.": u + us + uw,
            "To reach Uw, the heat must first pass Us.": u + uw,
        },
    )


ONLY_A_RATIO = Choice(
    "b",
    {
        "a": "Find the two rooms that share one curve.",
        "b": "A room with twice the loss and twice the mass has the very same temperatures.",
        "c": "The room's lag behind the weather does say something. What set the lag in lesson 02?",
    },
    question="You record the temperatures indoors and outdoors for two weeks. What will they tell you?",
    options={"a": "Both U and C.", "b": "Only the ratio C/U.", "c": "Nothing about U or C."},
    try_this="Here are three rooms in the same weather. Which could a thermometer tell apart?",
    explanation="Divide the balance by U, and only τ = C/U is left: 40 hours here. To learn watts, you "
    "must put in watts that you know, or bring one value from elsewhere.",
)
EXERCISES: dict[str, Exercise] = {
    "predict_insulation": Choice(
        "c",
        {
            "a": "Insulation slows heat in both directions. Which way does it flow in a sunlit room?",
            "b": "The swing stays much the same, but the peak is the mean plus the swing.",
            "c": "The sun and the people heat the room from within, and insulation keeps that heat in.",
        },
        question="With 16 cm of insulation in place of 4, what happens to the given room's summer peak?",
        options={"a": "It falls.", "b": "It stays within 1 K.", "c": "It rises."},
        try_this="Compare the highest points of the two curves.",
        explanation="It goes from 38.7 to 42.7 °C. The table did not warn you, as it is about the swing, "
        "and this is the mean: lesson 01's P/(kA). Rank with sensitivities, then run the model.",
    ),
    "predict_fit": ONLY_A_RATIO,
    "capacity": Number(
        60 * 30,
        "Wh/K",
        "Any error in your U passes straight into C.",
        {
            "That is in J/K. Hours times W/K are Wh/K already.": 60 * 30 * HOUR,
            "τ is C/U, so C is τ U.": 30 / 60,
        },
    ),
    "wrong_heater": Choice(
        "c",
        {
            "a": "The fit believes that more heat was needed to make the same temperatures.",
            "b": "Would the misses change at all? An interval knows only the misses.",
            "c": "Every U and C is 25 % too high, and the fit is as close as before.",
        },
    ),
    "loss": _loss(),
    "design": Design(examples.garden_room(), ("zones",), _judge_room),
}
