"""The case of Selimaj and Berisha. Every value is printed in their paper."""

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
