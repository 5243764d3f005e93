"""The pictures of a wall's results. A section has the room on the left."""

from collections.abc import Sequence
from functools import partial
from itertools import cycle
from typing import Any

import numpy as np

from ...engines.harmonics import ANY_TIME
from ...engines.quantity import Array
from ...engines.wall import Gap, Layer, Wall
from ...engines.wall.dynamics import WallDynamics, dynamics
from ...engines.wall.field import WallResult, airs, profile
from ...engines.wall.wall import WallSensitivities
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import duration
from ..drawings.wall import PARAMETERS
from ..drawings.wall_section import faces, layer_name, paint
from . import response
from .columns import STYLES, y_label
from .description import SECONDS, Curve, Pictures, Plot, TimeAxis
from .sensitivities import rankings

DEPTH = "Depth from the inner surface, mm"
AIR, FILM = 0.16, 0.025  # the width drawn for each, as shares of the span: they are not to scale
NOW, RANGE = Style("Temperature", palette.INK), Style("Range", palette.VIOLET)
WARMER, COOLER = Style("Warmer than its mean", palette.VERMILION), Style("Cooler", palette.BLUE)
DECREMENT = Style("Decrement factor f", palette.AMPLITUDE_RATIO.colour)
INNER_FLUX, OUTER_FLUX = Style("Into the room", palette.PINK), Style("In from outdoors", palette.SKY)


def pictures(result: WallResult | WallDynamics | WallSensitivities) -> Pictures:
    """By name, the default first."""
    if isinstance(result, WallSensitivities):
        return rankings(result, parameter_names(result.wall))
    if isinstance(result, WallDynamics):
        return response.pictures(result, partial(dynamics, result._lumps), "decrement_factor", DECREMENT)
    fluxes = [
        Curve(OUTER_FLUX, result.time, result.outer_flux),
        Curve(INNER_FLUX, result.time, result.inner_flux),
    ]
    return {
        "temperatures": lambda: Plot("", SECONDS.label, y_label("°C"), temperatures(result, SECONDS)),
        "heat flows": lambda: Plot("", SECONDS.label, "Inward flux, W/m²", fluxes),
        "profile": partial(_profile, result),
    }


def temperatures(result: WallResult, axis: TimeAxis) -> list[Curve]:
    """Both airs and both surfaces, from outside to inside."""
    clock = result.time / axis.seconds
    return [
        Curve(STYLES[name], clock, getattr(result, name), pin=name.endswith("surface"))
        for name in ("outdoor", "outer_surface", "inner_surface", "interior")
    ]


def parameter_names(wall: Wall) -> dict[str, str]:
    """The keys of its sensitivities, in words."""
    names = {"rsi": "inner film: R", "rse": "outer film: R"}
    for index in range(len(wall.layers)):
        for key, symbol in (PARAMETERS | {"resistance": "R"}).items():
            names[f"layers[{index}].{key}"] = f"{layer_name(wall, index)[:24]}: {symbol}"
    return names


def through(result: WallResult, period: float, span: float, time: Array) -> tuple[Array, Array]:
    """Depths in mm from the room's air to the outdoor air, and a row of temperatures for each.

    period: s, of the wave that must show. span: the thickness that fills the plot, m.
    """
    layers = result._field.layers
    place, depths = _places(layers, period), faces(layers)
    span = max(span, depths[-1]) or 1.0
    depth = np.interp(place, range(len(depths)), depths)
    x = np.concatenate([[-AIR * span, -FILM * span], depth, [depths[-1] + FILM * span, (1 + AIR) * span]])
    outside, inside = airs(result._field, time)
    return 1000 * x, np.vstack([inside, inside, profile(result, place, time), outside, outside])


def spans(layers: Sequence[Layer | Gap], x: Array) -> list[Curve]:
    """The two airs, out to the ends of `x`, and each layer shaded."""
    edges = 1000 * np.array(faces(layers))
    found = [
        Curve(Style("room", palette.GREY), [x[0], 0], kind="span", opacity=0),
        Curve(Style("outdoors", palette.GREY), [edges[-1], x[-1]], kind="span", opacity=0),
    ]
    for index, layer in enumerate(layers):
        colour, opacity = paint(layer)
        style = Style(layer.name or str(index + 1), colour)
        found.append(Curve(style, edges[index : index + 2], kind="span", opacity=0.7 * opacity))
    return found


def _profile(result: WallResult, time: Any = None) -> Plot:
    """At these times in s; by default the mean, in a band of its whole range."""
    waves = [air for air in (result._field.outdoor, result._field.interior) if len(air.phasors)]
    period = min((float(air.periods[-1]) for air in waves), default=1e12)
    times = result.time if time is None else ANY_TIME.series("time", time)
    x, rows = through(result, period, 0.0, times)
    if time is None:
        low, high = rows.min(axis=1), rows.max(axis=1)
        curves = [Curve(NOW, x, rows.mean(axis=1))]
        if (high - low).max() > 1e-6:
            curves = [
                Curve(RANGE, x, low, "band", high),
                Curve(NOW._replace(label="Mean"), x, curves[0].y),
            ]
    else:
        colours = cycle(palette.SERIES if len(times) > 1 else [NOW.colour])
        curves = [
            Curve(Style(f"t = {duration(t)}", next(colours)), x, y)
            for t, y in zip(times, rows.T, strict=True)
        ]
    return Plot("", DEPTH, y_label("°C"), [*spans(result._field.layers, x), *curves], least_span=2)


def _places(layers: Sequence[Layer | Gap], period: float) -> Array:
    """Enough points to follow the wave, closest at each layer's faces, where a short wave stays."""
    places = []
    for index, layer in enumerate(layers):
        depths = layer.thickness / layer.penetration_depth(period) if isinstance(layer, Layer) else 0
        angles = np.linspace(0, np.pi, min(2 + int(9 * depths), 64))
        places.append(index + (1 - np.cos(angles)) / 2)
    return np.unique(np.concatenate(places))
