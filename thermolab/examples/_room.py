"""The case of Selimaj and Berisha, whose every value is printed in their paper; and an everyday one."""

import math

from ..engines.harmonics import Sinusoid
from ..engines.room import Room


def room() -> Room:
    """The paper's 6 × 6 × 5 m room, with the middle one of its three heaters."""
    return Room(k=0.8, area=199.2, volume=180, power=2500, initial_temperature=10)


def sinusoid() -> Sinusoid:
    """The paper's weather, from −20 to 40 °C every day.

    The paper wants 0 °C at t = 0, which takes a phase of −0.34. It prints +0.34, and that is kept.
    """
    return Sinusoid(mean=10, amplitude=30, phase=0.34)


def studio() -> Room:
    """An assumed garden studio on stilts, 5 × 5 × 2.5 m, that starts at 5 °C."""
    return Room(k=0.4, area=100, volume=62.5, power=600, initial_temperature=5)


def winter_day() -> Sinusoid:
    """An assumed winter's day, from −1 °C at 03:00 to 5 °C at 15:00."""
    return Sinusoid(mean=2, amplitude=3, phase=-0.75 * math.pi)
