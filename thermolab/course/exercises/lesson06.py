"""Does night setback pay?"""

from ... import examples
from ...engines.building import Building, Window, Zone
from ...engines.building.results import BuildingResult
from ...engines.schedule import Schedule
from ...engines.units import HOUR
from ..exercise import Choice, Design, Feedback, Number

HOUSE, DAYS = examples.building(), examples.poznan_days()
LIMITS = {"living": (0, 1800), "bedroom": (0, 900)}
FLAT = Building(zones=(Zone(name="flat", volume=150, elements=(Window(u_value=1, area=80),)),))


def _night(depth: float, until: float = 6) -> Schedule:
    return Schedule(windows=((22 * HOUR, until * HOUR),), on=20 - depth, off=20)


def _flat(depth: float = 3, until: float = 7, outdoor: float = 5, gains: float = 0) -> BuildingResult:
    return FLAT.simulate(outdoor, setpoint={"flat": _night(depth, until)}, gains={"flat": gains})


def _per_cent(until: float = 7, outdoor: float = 5, gains: float = 0) -> float:
    return 100 * _flat(3, until, outdoor, gains).saving(_flat(0, until, outdoor, gains))


def _money(until: float = 7, efficiency: float = 0.9) -> float:
    return 200 * (_flat(0).cost(0.12, efficiency) - _flat(3, until).cost(0.12, efficiency))


def _house(setpoint: Schedule | float, day: str = "January cloudy") -> BuildingResult:
    return HOUSE.simulate(DAYS[day], setpoint=dict.fromkeys(LIMITS, setpoint), limits=LIMITS)


def _coldest(day: str = "January sunny", zone: str = "living") -> float:
    return float(_house(_night(15), day).interior[zone].min())


def _judge_schedule(schedule: Schedule) -> Feedback:
    result = _house(schedule)
    awake = (result.time >= 7 * HOUR) & (result.time < 22 * HOUR)
    by_day = min(result.interior[zone][awake].min() for zone in LIMITS)
    coldest = min(result.interior[zone].min() for zone in LIMITS)
    saved = 100 * result.saving(_house(20))
    if coldest < 16 - 1e-6:
        return Feedback(False, f"A room falls to {coldest:.2f} °C. Make the setback less deep.")
    if by_day < 19 - 1e-6:
        return Feedback(
            False, f"It saves {saved:.2f} %, but a room is at {by_day:.2f} °C by day. End sooner."
        )
    if saved < 5:
        return Feedback(False, f"It is comfortable, but saves only {saved:.2f} %. Go deeper or longer.")
    return Feedback(True, f"It saves {saved:.1f} %, and both rooms are at {by_day:.1f} °C or more by day.")


EXERCISES = {
    "predict_payback": Choice(
        "b",
        {
            "a": "Follow the green curve to midnight. Does it come back to zero?",
            "b": "The walls take back what they lent. What did not leak out is saved for good.",
            "c": "Follow the green curve after 06:00. Why does it fall?",
        },
    ),
    "predict_mass": Choice(
        "c",
        {
            "a": "Watch the saving as you change the walls. Section 2 shows why.",
            "b": "That is true of a real heater, as you will see. This one forces the air down at once.",
            "c": "The mean loss depends on the mean temperature alone, and that is the same for both.",
        },
    ),
    "predict_off": Choice(
        "a",
        {
            "a": "The light house cools further, so its mean temperature is lower.",
            "b": "The heavy house stays warmer all night. What does that do to its loss?",
            "c": "That holds for an ideal heater. Compare how far the two houses cool.",
        },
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
            "Divide by the efficiency: the fuel is more than the heat.": _money(efficiency=1 / 0.9),
            "That is for one day.": _money() / 200,
            "The price is for a kWh, not a Wh.": _money() * 1000,
        },
    ),
    "coldest": Number(
        _coldest(),
        "°C",
        "It never gets near the setpoint of 5 °C, so any deeper setback is the same as this one.",
        {
            "That is the setpoint, which only an ideal heater could force. Give the limits.": 5,
            "That is for the cloudy day.": _coldest(day="January cloudy"),
            "That is the bedroom.": _coldest(zone="bedroom"),
        },
    ),
    "design": Design(_night(2), ("windows", "on"), _judge_schedule),
}
