"""A card of the temperature through a wall, with the room on the left. The browser plays its wave."""

from collections.abc import Callable, Sequence

import numpy as np

from ..kit import Chart, Curve
from ..plots.description import Swing
from ..plots.wall import COOLER, DEPTH, NOW, RANGE, WARMER, spans, through
from .scene import WallScene, mean_and_phasor


class Section(Chart[WallScene]):
    """`wall` picks the scene to draw. The scale is kept while it fits, so a thicker layer looks thicker.

    With `two_tone` the range has one colour above the mean and another below it.
    """

    def __init__(
        self,
        title: Callable[[WallScene], str],
        wall: Callable[[WallScene], WallScene],
        *,
        wide: bool = False,
        two_tone: bool = False,
    ) -> None:
        self._span = 0.0
        super().__init__(
            title,
            DEPTH,
            "Temperature, °C",
            lambda scene: wave(wall(scene), self._span, two_tone),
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


def wave(scene: WallScene, span: float, two_tone: bool) -> list[Curve]:
    """The layers, and the temperature through them and both airs. `span` m fill the plot."""
    period = scene.period
    x, rows = through(scene.result, period, span, scene.quarters)
    layers = spans(scene.model.layers, x)
    middle, phasor = mean_and_phasor(*rows.T)
    now = middle + (phasor * np.exp(2j * np.pi * (scene.still_at or 0.0) / period)).real
    if scene.is_steady:
        return [*layers, Curve(NOW, x, now)]
    swing = Swing(middle, phasor, period) if scene.still_at is None else None
    low, high = middle - np.abs(phasor), middle + np.abs(phasor)
    bands = [Curve(RANGE, x, low, "band", high)]
    if two_tone:
        bands = [Curve(WARMER, x, middle, "band", high), Curve(COOLER, x, low, "band", middle)]
    return [*layers, *bands, Curve(NOW, x, now, swing=swing, pin=swing is None)]
