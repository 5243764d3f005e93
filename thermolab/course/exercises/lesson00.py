"""Start here."""

from ... import examples
from ...engines.units import HOUR
from ..exercise import Number

ROOM = examples.room()


def _after_six_hours(outdoor: float, k: float = ROOM.k) -> float:
    return ROOM.replace(k=k).simulate(outdoor, 6 * HOUR).interior[0]


EXERCISES = {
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
