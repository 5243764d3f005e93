"""A card of the temperature through a wall, with the room on the left. The browser plays its wave."""

from collections.abc import Callable, Sequence

import numpy as np

from ..kit import Chart, Curve
from ..plots.description import Swing
from ..plots.wall import DEPTH, NOW, RANGE, spans, through
from .scene import WallScene


class Section(Chart[WallScene]):
    """`wall` picks the scene to draw. The scale is kept while it fits, so a thicker layer looks thicker."""

    def __init__(
        self, title: Callable[[WallScene], str], wall: Callable[[WallScene], WallScene], *, wide: bool = False
    ) -> None:
        self._span = 0.0
        super().__init__(
            title,
            DEPTH,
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
    period = scene.period
    # Every point follows a sinusoid, so three moments a quarter of a period apart give all of it.
    x, rows = through(scene.result, period, span, np.array([0, period / 4, period / 2]))
    first, quarter, half = rows.T
    middle = (first + half) / 2
    phasor = (first - middle) - 1j * (quarter - middle)
    now = middle + (phasor * np.exp(2j * np.pi * (scene.still_at or 0.0) / period)).real
    swing = Swing(middle, phasor, period) if scene.still_at is None else None
    return [
        *spans(scene.model.layers, x),
        Curve(RANGE, x, middle - np.abs(phasor), "band", middle + np.abs(phasor)),
        Curve(NOW, x, now, swing=swing, pin=swing is None),
    ]
