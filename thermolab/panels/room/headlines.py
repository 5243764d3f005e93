"""The numbers that the room's panel can show."""

import math
from typing import Any

import numpy as np

from ...engines.harmonics import Sinusoid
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


def _final(scene: RoomScene) -> str:
    if isinstance(scene.outdoor, Sinusoid) and scene.always_on and scene.model.k > 0:
        return _degrees(scene.model.settled(scene.outdoor).mean)
    return "–"


def _mean(scene: RoomScene) -> str:
    return _degrees(np.trapezoid(scene.result.interior, scene.clock) / scene.clock[-1])


def _degrees(temperature: Any) -> str:
    return f"{fixed(temperature, 1)} °C"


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
    "final": Headline("Levels off at", _final, spare=True),
    "mean": Headline("Mean indoors", _mean, spare=True),
    "coldest": Headline("Coldest indoors", lambda s: _degrees(s.result.interior.min()), spare=True),
    "warmest": Headline("Warmest indoors", lambda s: _degrees(s.result.interior.max()), spare=True),
    "at_cursor": Headline(
        "Indoors at the time drawn", lambda s: f"{fixed(s.result.interior[s.cursor], 2)} °C", spare=True
    ),
    "swing": Headline(
        "Swing indoors", lambda s: f"{fixed(float(np.ptp(s.result.interior)), 1)} K", spare=True
    ),
}
