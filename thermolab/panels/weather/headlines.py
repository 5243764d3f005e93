"""The numbers that the weather's panel can show."""

import numpy as np

from ...engines.harmonics import Harmonics
from ..drawings.text import duration, fixed
from ..kit import Headline
from .scene import WeatherScene


def _miss(scene: WeatherScene) -> str:
    missed = scene.part.temperature - scene.result.samples(len(scene.part.time))
    return f"{fixed(np.sqrt(np.mean(missed**2)), 2)} K"


def _range(scene: WeatherScene, signal: Harmonics) -> str:
    return f"{fixed(np.ptp(signal.samples(len(scene.part.time))), 1)} K"


HEADLINES: dict[str, Headline[WeatherScene]] = {
    "mean": Headline("Mean", lambda s: f"{fixed(s.result.mean, 1)} °C"),
    "strongest": Headline(
        "Strongest period", lambda s: duration(s.every.periods[s.every.amplitudes.argmax()])
    ),
    "miss": Headline("Sum's miss, RMS", _miss),
    "range": Headline("Range of the sum", lambda s: _range(s, s.result)),
    "range_indoors": Headline("Range indoors", lambda s: _range(s, s.indoors)),
    "coldest": Headline("Coldest indoors", lambda s: f"{fixed(s.interior.min(), 1)} °C", spare=True),
    "warmest": Headline("Warmest indoors", lambda s: f"{fixed(s.interior.max(), 1)} °C", spare=True),
    "amplitude_ratio": Headline(
        "Amplitude ratio r",
        lambda s: fixed(float(s.room.dynamics(s.wave.period).amplitude_ratio), 2),
        spare=True,
    ),
    "lag": Headline("Lag", lambda s: duration(float(s.room.dynamics(s.wave.period).time_lag)), spare=True),
}
