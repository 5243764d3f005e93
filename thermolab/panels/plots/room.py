"""The pictures of a room's results."""

from ...engines.room.results import RoomDynamics, RoomResult
from ..drawings import palette
from ..drawings.palette import Style
from . import response
from .columns import STYLES, y_label
from .description import SECONDS, Curve, Pictures, Plot, TimeAxis

FLOWS = ("heating", "transmission", "accumulation")
EFFECTS = {
    "k": Style("k or A (only kA matters)", palette.TRANSMISSION.colour),
    "power": Style("P", palette.HEATING.colour),
    "volume": Style("V", palette.ACCUMULATION.colour),
}


def pictures(result: RoomResult | RoomDynamics) -> Pictures:
    """By name, the default first."""
    if isinstance(result, RoomDynamics):
        return response.pictures(result, result._room.dynamics, "amplitude_ratio", palette.AMPLITUDE_RATIO)
    return {
        "temperatures": lambda: _plot("°C", series(result, SECONDS, "outdoor", "interior")),
        "heat flows": lambda: _plot("W", series(result, SECONDS, *FLOWS)),
        "power": lambda: Plot(
            "", SECONDS.label, "Power, W", series(result, SECONDS, "heating"), from_zero=True
        ),
        "sensitivities": lambda: _plot("K", effects(result, SECONDS), "What 10 % more of each adds to T_in"),
    }


def series(result: RoomResult, axis: TimeAxis, *names: str) -> list[Curve]:
    """Some of its fields, through time."""
    clock = result.time / axis.seconds
    return [Curve(STYLES[name], clock, getattr(result, name)) for name in names]


def effects(result: RoomResult, axis: TimeAxis) -> list[Curve]:
    """What 10 % more of each parameter adds to the interior, by the tangent."""
    clock = result.time / axis.seconds
    return [Curve(style, clock, 0.1 * result.sensitivities[name]) for name, style in EFFECTS.items()]


def _plot(unit: str, curves: list[Curve], title: str = "") -> Plot:
    return Plot(title, SECONDS.label, y_label(unit), curves)
