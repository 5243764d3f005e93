"""The figures of Selimaj and Berisha, from the values in their captions, and some cases beyond them."""

import math

from ... import examples
from ..kit import Preset

_ROOM, _WEATHER = examples.room(), examples.sinusoid()
_PAPER = {name: getattr(_ROOM, name) for name in ("k", "power", "area", "volume", "initial_temperature")}
_PAPER |= {
    "weather": "Sinusoid",
    "mean": _WEATHER.mean,
    "amplitude": _WEATHER.amplitude,
    "phase": _WEATHER.phase,
}

_POWERS = [{"power": 1000}, {"power": 5000}]
_PHASES = [{"phase": math.remainder(phase, math.tau)} for phase in (0, 100, 200)]
_WRAPPED = "The paper's phases of 100 and 200, taken as radians, are −0.531 and −1.062 plus whole turns."
_WINTER = {"mean": 0, "amplitude": 5, "phase": -2.36, "power": 4000}  # assumed: coldest at 3 in the morning

PRESETS = {
    "Fig. 2: outdoor, by phase": Preset(_PAPER, _PHASES, "Weather", _WRAPPED),
    "Fig. 3: time constant, by k": Preset(_PAPER, view="Time constant"),
    "Fig. 4: interior, by power": Preset(_PAPER, _POWERS, "Temperatures"),
    "Fig. 5: interior, by k": Preset(
        _PAPER | {"power": 5000, "k": 1.0}, [{"k": 0.5}, {"k": 2.5}], "Temperatures"
    ),
    "Fig. 6: interior, by phase": Preset(_PAPER | {"power": 5000}, _PHASES, "Temperatures", _WRAPPED),
    "Fig. 7: transmission, by power": Preset(_PAPER, _POWERS, "Heat flows"),
    "Fig. 8: accumulation, by power": Preset(
        _PAPER | {"span": "3 hours"},
        _POWERS,
        "Heat flows",
        "Once the start is over, the power makes no difference to Q_a.",
    ),
    "A winter's day": Preset(_PAPER | _WINTER, view="Overview"),
    "Heater off at night": Preset(_PAPER | _WINTER | {"heater_hours": (6, 22)}, view="Overview"),
    "Perfect insulation": Preset(_PAPER | {"k": 0, "power": 500, "span": "3 hours"}, view="Overview"),
    "A week of real weather": Preset({"weather": "Real weather", "span": "Week"}, view="Overview"),
}
