"""A view is a grid of cards. These are the ones made of HTML; `chart.py` has the plots."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, Generic, NamedTuple, TypeVar

import ipywidgets as widgets

from ...engines.quantity import Array
from ..drawings.bars import track
from ..drawings.text import fixed, label, round_above
from .relay import LiveHTML

S = TypeVar("S")


class Series(NamedTuple):
    """One curve's numbers. Each label has its unit."""

    name: str
    x_label: str
    x: Array
    y_label: str
    y: Array


class Card(Generic[S]):
    """One cell of a view's grid. It builds its widgets when its view is first opened.

    wide: whether it spans both columns.
    """

    def __init__(self, *, wide: bool = False) -> None:
        self.widget = widgets.VBox().add_class("tl-card")
        if wide:
            self.widget.add_class("tl-wide")

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        """Draw the scene. `refit` is true when the axes should be chosen afresh."""
        raise NotImplementedError

    def series(self, scene: S) -> list[Series]:
        """What the card plots, in full, for the CSV."""
        return []


def resolve(text: str | Callable[[Any], str], scene: Any) -> str:
    """A title or a label, which may depend on the scene."""
    return text(scene) if callable(text) else text


class Picture(Card[S]):
    """A drawing or a table: `draw` gives its HTML."""

    def __init__(
        self, title: str | Callable[[S], str], draw: Callable[[S], str], *, wide: bool = False
    ) -> None:
        super().__init__(wide=wide)
        self._title, self._draw = title, draw
        self.html = LiveHTML().add_class("tl-picture")
        self.widget.children = [self.html]

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        title = label(resolve(self._title, scene))
        self.html.value = (
            f'<div class="tl-title"><b>{title}</b></div><div class="tl-fill">{self._draw(scene)}</div>'
        )


class Bars(Picture[S]):
    """Signed values as bars about a centre line: the usual way to show sensitivities.

    The scale is a round number, at least `smallest_scale`, that changes only when the bars outgrow it or
    shrink to a tenth of it.
    """

    def __init__(
        self,
        title: str | Callable[[S], str],
        values: Callable[[S], Mapping[str, float]],
        unit: str = "",
        *,
        smallest_scale: float = 1.0,
        wide: bool = False,
    ) -> None:
        super().__init__(title, self._bars, wide=wide)
        self._values, self._unit = values, unit
        self._scale = self._smallest_scale = smallest_scale

    def _bars(self, scene: S) -> str:
        values = self._values(scene)
        largest = max([abs(value) for value in values.values()] + [0.0])
        if not self._scale / 10 <= largest <= self._scale * (1 + 1e-9):
            self._scale = max(round_above(1.5 * largest), self._smallest_scale)
        rows = []
        for name, value in values.items():
            reading = f"{fixed(value, 2, signed=True)} {self._unit}"
            rows.append(f"<span>{label(name)}</span>{track(value, self._scale)}<span>{reading}</span>")
        ends = f"<span>−{self._scale:g}</span><span>0</span><span>+{self._scale:g}</span>"
        return f'<div class="tl-bars">{"".join(rows)}<span></span><span class="tl-scale">{ends}</span></div>'
