"""What the room's panel draws."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from ...engines.units import HOUR
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.room import heat_flows
from ..drawings.text import duration
from ..kit import Bars, Card, Chart, Curve, Picture
from ..plots.columns import y_label
from ..plots.response import against_period
from ..plots.room import FLOWS, effects, series
from ..plots.sensitivities import NAMES
from .scene import RoomScene


def views() -> dict[str, dict[str, Card[RoomScene]]]:
    """The cards of each view, row by row."""
    return {
        "Overview": {
            "Drawing": Picture(
                lambda s: f"The room at t = {_now(s)}", lambda s: heat_flows(s.model, s.result, s.cursor)
            ),
            "Temperatures": _against_time("Temperatures", "°C", lambda s: [*_temperatures(s), _cursor(s)]),
            "Sensitivity": Bars(
                lambda s: f"What 10 % more of each would add to T_in at t = {_now(s)}, roughly",
                _effects,
                "K",
            ),
            "Heat balance": _against_time(
                "Heat balance",
                "W",
                lambda s: [*_series(s, *FLOWS), _cursor(s)],
            ),
        },
        "Temperatures": {
            "Temperatures": _against_time("Temperatures", "°C", _temperatures, wide=True),
            "Indoors and outdoors": _against_time("", "°C", _in_plain_words, wide=True).as_spare(),
            "Indoors and target": _against_time("", "°C", _against_the_target, wide=True).as_spare(),
        },
        "Weather": {"Outdoors": _against_time("Outdoors", "°C", lambda s: _series(s, "outdoor"), wide=True)},
        "Heat flows": {
            "Lost": _against_time("Through the walls", "W", lambda s: _series(s, "transmission"), wide=True),
            "Stored": _against_time(
                "Into the air's store", "W", lambda s: _series(s, "accumulation"), wide=True
            ),
        },
        "Time constant": {
            "Insulation": Chart(
                "A leakier room is quicker", "Leakiness k, W/(m² K)", "τ, h", _time_constants, from_zero=True
            ),
            "Swings": Chart(
                "Which waves get in",
                "Period (logarithmic axis), h",
                "r",
                _amplitude_ratios,
                x_log=True,
                from_zero=True,
            ),
        },
        "Sensitivity": {
            "Amplitude ratio": Bars(
                "Amplitude ratio r: % for 1 % more of each", lambda s: _relative(s, "amplitude_ratio")
            ),
            "Lag": Bars("Lag: % for 1 % more of each", lambda s: _relative(s, "time_lag")),
            "Through time": _against_time(
                "What 10 % more of each would add to T_in, roughly",
                "K",
                lambda s: _by_clock(s, effects(s.result, s.axis)),
                wide=True,
            ),
        },
    }


def _against_time(
    title: str, unit: str, curves: Callable[[RoomScene], list[Curve]], *, wide: bool = False
) -> Chart[RoomScene]:
    return Chart(title, lambda scene: scene.time_label, y_label(unit), curves, wide=wide)


def _now(scene: RoomScene) -> str:
    return duration(scene.result.time[scene.cursor])


def _series(scene: RoomScene, *names: str) -> list[Curve]:
    return _by_clock(scene, series(scene.result, scene.axis, *names))


def _by_clock(scene: RoomScene, curves: list[Curve]) -> list[Curve]:
    return [replace(curve, x=scene.clock) for curve in curves]


def _in_plain_words(scene: RoomScene) -> list[Curve]:
    return [
        Curve(palette.OUTDOOR._replace(label="Outdoors"), scene.clock, scene.result.outdoor, pin=False),
        Curve(palette.INTERIOR._replace(label="Indoors"), scene.clock, scene.result.interior),
    ]


def _against_the_target(scene: RoomScene) -> list[Curve]:
    """With a dot at the cursor. The weather is left out, since months of it would hide the room."""
    clock, result, now = scene.clock, scene.result, scene.cursor
    _, indoors = _in_plain_words(scene)
    return [
        indoors,
        Curve(palette.TARGET._replace(label=f"{scene.target:g} °C"), y=scene.target, kind="level"),
        Curve(indoors.style._replace(label=""), clock[now], result.interior[now], "points"),
    ]


def _temperatures(scene: RoomScene) -> list[Curve]:
    return [*_series(scene, "outdoor", "interior"), Curve(palette.TARGET, y=scene.target, kind="level")]


def _cursor(scene: RoomScene) -> Curve:
    return Curve(Style("", palette.GREY), x=scene.clock[scene.cursor], kind="cursor", dash="dotted")


def _effects(scene: RoomScene) -> dict[str, float]:
    return {NAMES[name]: 0.1 * values[scene.cursor] for name, values in scene.result.sensitivities.items()}


def _relative(scene: RoomScene, quantity: str) -> dict[str, float]:
    return {NAMES[name]: s for name, s in scene.model.sensitivities(scene.period)[quantity].items()}


def _time_constants(scene: RoomScene) -> list[Curve]:
    room, style = scene.model, palette.TIME_CONSTANT
    k = np.geomspace(0.1, max(3.0, room.k), 60)
    curves = [Curve(style, k, room.replace(k=1).time_constant / k / HOUR)]  # τ goes as 1/k
    if room.k >= k[0]:
        curves.append(Curve(Style("This room", style.colour), room.k, room.time_constant / HOUR, "points"))
    return curves


def _amplitude_ratios(scene: RoomScene) -> list[Curve]:
    periods, style = np.geomspace(0.1, 1000, 120) * HOUR, palette.AMPLITUDE_RATIO
    here = scene.model.dynamics(scene.period).amplitude_ratio
    return [
        against_period(style, periods, scene.model.dynamics(periods).amplitude_ratio),
        Curve(Style(f"At {duration(scene.period)}", style.colour), scene.period / HOUR, here, "points"),
    ]
