"""Everyday cases, and the figures of Selimaj and Berisha from the values in their captions."""

import math
from collections.abc import Sequence
from typing import Any

from ... import examples
from ...engines.harmonics import Sinusoid
from ...engines.room import Room
from ..kit import Preset, Settings


def _settings(room: Room, weather: Sinusoid) -> dict[str, Any]:
    of_room = {name: getattr(room, name) for name in ("k", "power", "area", "volume", "initial_temperature")}
    return (
        of_room | {"weather": "Sinusoid"} | {n: getattr(weather, n) for n in ("mean", "amplitude", "phase")}
    )


def _hall(
    title: str, view: str, changes: Settings, compare: Sequence[Settings] = (), note: str = ""
) -> Preset:
    return Preset(_PAPER | dict(changes), compare, view, note, title=f"Hall: {title}")


_PAPER = _settings(examples.room(), examples.sinusoid())
_STUDIO = _settings(examples.studio(), examples.winter_day())
_POWERS = [{"power": 1000}, {"power": 5000}]
_PHASES = [{"phase": math.remainder(phase, math.tau)} for phase in (0, 100, 200)]
_WRAPPED = "The paper's phases of 100 and 200, taken as radians, are −0.531 and −1.062 plus whole turns."
_STORED = "Once the start is over, the power makes no difference to Q_a."
_WINTER = {"mean": 0, "amplitude": 5, "phase": -2.36, "power": 4000}  # assumed: coldest at 3 in the morning

PRESETS = {
    "Studio: warming up": Preset(_STUDIO | {"mean": 5, "amplitude": 0, "span": "3 hours"}, view="Overview"),
    "Studio: a winter's day": Preset(_STUDIO | {"power": 850}, view="Overview"),
    "A week of real weather": Preset({"weather": "Real weather", "span": "Week"}, view="Overview"),
    "A winter's day": _hall("a winter's day", "Overview", _WINTER),
    "Heater off at night": _hall("heater off at night", "Overview", _WINTER | {"heater_hours": (6, 22)}),
    "Perfect insulation": _hall("perfect insulation", "Overview", {"k": 0, "power": 500, "span": "3 hours"}),
    "Fig. 2: outdoor, by phase": _hall("the weather, shifted (fig. 2)", "Weather", {}, _PHASES, _WRAPPED),
    "Fig. 3: time constant, by k": _hall("time constant by k (fig. 3)", "Time constant", {}),
    "Fig. 4: interior, by power": _hall("three heaters (fig. 4)", "Temperatures", {}, _POWERS),
    "Fig. 5: interior, by k": _hall(
        "three envelopes (fig. 5)", "Temperatures", {"power": 5000, "k": 1.0}, [{"k": 0.5}, {"k": 2.5}]
    ),
    "Fig. 6: interior, by phase": _hall(
        "indoors, shifted (fig. 6)", "Temperatures", {"power": 5000}, _PHASES, _WRAPPED
    ),
    "Fig. 7: transmission, by power": _hall("heat lost, by heater (fig. 7)", "Heat flows", {}, _POWERS),
    "Fig. 8: accumulation, by power": _hall(
        "heat stored, by heater (fig. 8)", "Heat flows", {"span": "3 hours"}, _POWERS, _STORED
    ),
}
