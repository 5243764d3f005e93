"""A card of the temperature through a wall, with the room on the left. The browser plays its wave."""

from collections.abc import Callable, Sequence

import numpy as np

from ...engines.quantity import Array
from ...engines.wall import Layer, Wall
from ...engines.wall.field import profile
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.wall_section import faces, paint
from ..kit import Chart, Curve
from ..plots.description import Swing
from .scene import WallScene

AIR, FILM = 0.16, 0.025  # the width drawn for each, as shares of the span: they are not to scale
NOW, RANGE = Style("Temperature", palette.INK), Style("Its whole range", palette.VIOLET)


class Section(Chart[WallScene]):
    """`wall` picks the scene to draw. The scale is kept while it fits, so a thicker layer looks thicker."""

    def __init__(
        self, title: Callable[[WallScene], str], wall: Callable[[WallScene], WallScene], *, wide: bool = False
    ) -> None:
        self._span = 0.0
        super().__init__(
            title,
            "Depth from the inner surface, mm",
            "Temperature, °C",
            lambda scene: wave(wall(scene), self._span),
            least_span=2,
            wide=wide,
        )

    def show(self, scene: WallScene, pinned: Sequence[WallScene], refit: bool) -> None:
        thickness = scene.model.thickness or 1.0
        if refit or thickness < self._span / 4:
            self._span = 1.1 * thickness
        elif thickness > self._span:
            self._span = 1.4 * thickness
        super().show(scene, pinned, refit)


def wave(scene: WallScene, span: float) -> list[Curve]:
    """The layers, and the temperature from the room's air to the outdoor air. `span` m fill the plot."""
    wall, period = scene.model, scene.period
    span, place = max(span, wall.thickness), _places(wall, period)
    depth = np.interp(place, range(len(wall.layers) + 1), faces(wall))
    beyond = [wall.thickness + FILM * span, (1 + AIR) * span]
    x = 1000 * np.concatenate([[-AIR * span, -FILM * span], depth, beyond])

    # Every point follows a sinusoid, so three moments a quarter of a period apart give all of it.
    time = np.array([0, period / 4, period / 2])
    inside, outside = scene.interior(time), scene.outdoor(time)
    first, quarter, half = np.vstack([inside, inside, profile(scene.result, place, time), outside, outside]).T
    middle = (first + half) / 2
    phasor = (first - middle) - 1j * (quarter - middle)
    now = middle + (phasor * np.exp(2j * np.pi * (scene.still_at or 0.0) / period)).real
    swing = Swing(middle, phasor, period) if scene.still_at is None else None
    return [
        Curve(Style("room", palette.GREY), [x[0], 0], kind="span", opacity=0),
        Curve(Style("outdoors", palette.GREY), [1000 * wall.thickness, x[-1]], kind="span", opacity=0),
        *layer_spans(wall),
        Curve(RANGE, x, middle - np.abs(phasor), "band", middle + np.abs(phasor)),
        Curve(NOW, x, now, swing=swing, pin=swing is None),
    ]


def layer_spans(wall: Wall) -> list[Curve]:
    """Each layer as a shaded span, in mm from the inner surface."""
    edges, spans = 1000 * np.array(faces(wall)), []
    for index, layer in enumerate(wall.layers):
        colour, opacity = paint(layer)
        style = Style(layer.name or str(index + 1), colour)
        spans.append(Curve(style, edges[index : index + 2], kind="span", opacity=0.7 * opacity))
    return spans


def _places(wall: Wall, period: float) -> Array:
    """Enough points to follow the wave, closest at each layer's faces, where a short wave stays."""
    places = []
    for index, layer in enumerate(wall.layers):
        depths = layer.thickness / layer.penetration_depth(period) if isinstance(layer, Layer) else 0
        angles = np.linspace(0, np.pi, min(2 + int(9 * depths), 64))
        places.append(index + (1 - np.cos(angles)) / 2)
    return np.unique(np.concatenate(places))
