"""The numbers that the room's panel can show."""

import math

from ...engines.units import HOUR
from ..drawings.text import duration, fixed
from ..kit import Headline
from .scene import RoomScene


def _if_on(scene: RoomScene) -> str:
    """Both heater figures are for a heater that is never switched off."""
    return "" if scene.always_on else " if on"


def _warm_up(scene: RoomScene) -> str:
    seconds = scene.model.warm_up_time(scene.outdoor, scene.target)
    return ("never" if math.isinf(seconds) else duration(seconds)) + _if_on(scene)


HEADLINES: dict[str, Headline[RoomScene]] = {
    "time_constant": Headline("Time constant τ", lambda s: duration(s.model.time_constant)),
    "amplitude_ratio": Headline(
        "Amplitude ratio r", lambda s: fixed(float(s.model.dynamics(s.period).amplitude_ratio), 3)
    ),
    "lag": Headline(
        lambda s: f"Lag at {s.period / HOUR:g} h",
        lambda s: duration(float(s.model.dynamics(s.period).time_lag)),
    ),
    "required_power": Headline(
        lambda s: f"P to hold {s.target:g} °C",
        lambda s: f"{fixed(s.model.required_power(s.outdoor, s.target))} W{_if_on(s)}",
    ),
    "warm_up": Headline(lambda s: f"Time to {s.target:g} °C", _warm_up),
}
