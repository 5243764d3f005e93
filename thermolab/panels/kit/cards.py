"""A view is a grid of cards. These are the ones made of HTML; `chart.py` has the plots."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import Any, Generic, NamedTuple, Self, TypeVar

import ipywidgets as widgets

from ...engines.quantity import Array
from ..drawings.bars import track
from ..drawings.text import fixed, label, round_above
from ..plots.description import Cells, Description, Drawing, Ranking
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

    spare = False

    def __init__(self, *, wide: bool = False) -> None:
        self.wide = wide

    @cached_property
    def widget(self) -> widgets.Box:
        return widgets.VBox(_dom_classes=["tl-card"] + ["tl-wide"] * self.wide)

    def as_spare(self) -> Self:
        """This card, left out of its view unless a small panel asks for it by name."""
        self.spare = True
        return self

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        """Draw the scene. `refit` is true when the axes should be chosen afresh."""
        raise NotImplementedError

    def described(self, scene: S, pinned: Sequence[S]) -> list[Description]:
        """What its still shows, side by side."""
        return []

    def series(self, scene: S) -> list[Series]:
        """What the card plots, in full, for the CSV."""
        return []


def resolve(text: str | Callable[[Any], str], scene: Any) -> str:
    """A title or a label, which may depend on the scene."""
    return text(scene) if callable(text) else text


class Row(Card[S]):
    """Cards of equal width, across the whole view."""

    def __init__(self, *cards: Card[S]) -> None:
        super().__init__(wide=True)
        self._cards = cards

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        if not self.widget.children:
            self.widget.add_class("tl-row").children = [card.widget for card in self._cards]
        for card in self._cards:
            card.show(scene, pinned, refit)

    def described(self, scene: S, pinned: Sequence[S]) -> list[Description]:
        return [each for card in self._cards for each in card.described(scene, pinned)]


class Picture(Card[S]):
    """`draw` gives its HTML. If that is more than one SVG drawing, `still` must say what a still shows."""

    def __init__(
        self,
        title: str | Callable[[S], str],
        draw: Callable[[S], str],
        *,
        still: Callable[[S], Sequence[Description]] | None = None,
        wide: bool = False,
    ) -> None:
        super().__init__(wide=wide)
        self._title, self._draw, self._still = title, draw, still

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        title = label(resolve(self._title, scene))
        html = f'<div class="tl-title"><b>{title}</b></div><div class="tl-fill">{self._draw(scene)}</div>'
        if self.widget.children:
            self.widget.children[0].value = html
        else:
            self.widget.children = [LiveHTML(html, _dom_classes=["tl-picture"])]

    def described(self, scene: S, pinned: Sequence[S]) -> list[Description]:
        if self._still is not None:
            return list(self._still(scene))
        found = re.search("<svg.*</svg>", self._draw(scene), re.DOTALL)
        return [Drawing(resolve(self._title, scene), found[0])] if found else []


class Table(Picture[S]):
    """Rows of plain text. The first has the headings; with `total`, the last is stressed too."""

    def __init__(
        self,
        title: str | Callable[[S], str],
        rows: Callable[[S], Sequence[Sequence[str]]],
        *,
        total: bool = False,
        wide: bool = False,
    ) -> None:
        super().__init__(title, self._grid, wide=wide)
        self._rows, self._total = rows, total

    def _grid(self, scene: S) -> str:
        rows, cells = self._rows(scene), []
        for index, row in enumerate(rows):
            tag = "b" if index == 0 or (self._total and index == len(rows) - 1) else "span"
            cells.append(f'<{tag} style="text-align:left">{label(row[0])}</{tag}>')
            cells += [f"<{tag}>{label(cell)}</{tag}>" for cell in row[1:]]
        columns = f"grid-template-columns:repeat({len(rows[0])},auto)"
        return f'<div class="tl-table" style="{columns}">{"".join(cells)}</div>'

    def described(self, scene: S, pinned: Sequence[S]) -> list[Description]:
        return [Cells(resolve(self._title, scene), self._rows(scene))]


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

    def described(self, scene: S, pinned: Sequence[S]) -> list[Description]:
        return [Ranking(resolve(self._title, scene), self._values(scene), self._unit, self._smallest_scale)]
