"""A whole panel as one picture: its settings on the left, and its cards on the right.

Everything is placed by hand, in pixels from the top left, because Matplotlib's layout engines are slow.
"""

import io
import textwrap
import warnings
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import matplotlib.style
import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image

from ..drawings import palette
from .description import Dash, Description, Map, Plot, Ranking, Reading
from .still import draw, typeset

WIDTH, LEFT, LINE, LETTER = 900, 215, 15, 6.6  # the settings' column; a line of text; a letter of it
STYLE = {
    "font.size": 8,
    "axes.edgecolor": palette.GREY,
    "axes.labelpad": 2,
    "legend.frameon": False,
    "legend.borderpad": 0,
    "legend.borderaxespad": 0,
    "legend.labelspacing": 0.25,
    "legend.handletextpad": 0.4,
    "legend.columnspacing": 1,
}


class Box(NamedTuple):
    left: float
    top: float
    width: float
    height: float


@dataclass(frozen=True)
class Sheet:
    """cards: for each, whether it is wide, and what it shows. pins: what each kind of line stands for."""

    cards: Sequence[tuple[bool, Sequence[Description]]]
    readings: Sequence[Reading]
    headlines: Mapping[str, str]
    pins: Sequence[tuple[Dash, str]]
    caution: str
    small: bool

    def png(self) -> bytes:
        """In a palette's worth of colours, which keeps a notebook small."""
        with matplotlib.style.context(["default", STYLE]), warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Glyph .* missing")  # a learner's name, in another script
            page = _Page(330 if self.small else 500, dpi=130 if self.small and len(self.cards) < 3 else 100)
            self._column(page)
            self._view(page)
            canvas = FigureCanvasAgg(page.figure)
            canvas.draw()
        image, file = Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB"), io.BytesIO()
        image.quantize(128, Image.Quantize.FASTOCTREE).save(file, "png")
        return file.getvalue()

    def _column(self, page: "_Page") -> None:
        y, room = 16.0, page.height - 34 * len(self.headlines) - 24
        for name, value, place in self.readings:
            if y > room:
                break
            page.text(8, y, textwrap.shorten(name, max(30 - len(value), 8), placeholder="…"))
            page.text(LEFT - 14, y, value[:24], ha="right", weight="bold")
            if place is not None:
                page.line([12, LEFT - 18], y + 14, color="0.8", linewidth=2.5)
                page.line([12 + place * (LEFT - 30)], y + 14, color=palette.BLUE, marker="o")
            y += 22 if place is None else 34
        for index, (name, value) in enumerate(self.headlines.items()):
            page.text(8, y + 8 + 34 * index, name, color="0.35")
            page.text(8, y + 23 + 34 * index, value, weight="bold", fontsize=10)

    def _view(self, page: "_Page") -> None:
        bottom = page.height - 4.0
        for line in reversed(page.wrap(self.caution, WIDTH - LEFT)):
            page.text(LEFT, bottom - LINE / 2, line, color=palette.VERMILION)
            bottom -= LINE
        if self.pins:
            lines = [Line2D([], [], color="0.15", linestyle=dash) for dash, _ in self.pins]
            names = [typeset(name) for _, name in self.pins]
            bottom -= page.legend(lines, names, LEFT, bottom, WIDTH - LEFT, upwards=True)
        rows = list(self._rows())
        for index, row in enumerate(rows):
            width, height = (WIDTH - LEFT) / len(row), (bottom - 4) / len(rows)
            for place, described in enumerate(row):
                page.card(described, Box(LEFT + place * width, 4 + index * height, width - 10, height))

    def _rows(self) -> Iterator[list[Description]]:
        waiting: list[Description] = []
        for wide, described in self.cards:
            if waiting and wide:
                yield waiting
                waiting = []
            waiting += described
            if waiting and (wide or len(waiting) > 1):
                yield waiting
                waiting = []
        if waiting:
            yield waiting


class _Page:
    def __init__(self, height: float, dpi: float) -> None:
        self.height = height
        self.figure = Figure((WIDTH / 100, height / 100), dpi, facecolor="white")

    def text(self, x: float, y: float, words: str, **look: Any) -> None:
        self.figure.text(x / WIDTH, 1 - y / self.height, typeset(words), va="center_baseline", **look)

    def line(self, x: Sequence[float], y: float, **look: Any) -> None:
        self.figure.add_artist(Line2D(np.divide(x, WIDTH), [1 - y / self.height] * len(x), **look))

    def wrap(self, words: str, width: float) -> list[str]:
        return textwrap.wrap(words, int(width / LETTER))

    def legend(
        self, keys: Sequence[Any], names: Sequence[str], x: float, y: float, width: float, upwards: bool
    ) -> float:
        """Draw it from this corner, and give its height."""
        longest = max(len(name.replace(r"$_\mathregular{", "")) for name in names)
        columns = max(int(width / (longest * LETTER * 0.9 + 32)), 1)
        corner: Any = "lower left" if upwards else "upper left"
        place = (x / WIDTH, 1 - y / self.height)
        self.figure.legend(keys, names, loc=corner, bbox_to_anchor=place, ncols=columns)
        return LINE * -(-len(names) // columns) + 3

    def card(self, described: Description, box: Box) -> None:
        top = box.top
        for line in self.wrap(described.title, box.width * 0.92):
            self.text(box.left, top + LINE / 2, line, weight="bold")
            top += LINE
        left, right, below = _margins(described, box.width)
        ax = self.figure.add_axes(self._place(box.left + left, top, box.width - left - right, box, below))
        draw(described, ax)
        keys = {name: key for key, name in zip(*ax.get_legend_handles_labels(), strict=True)}
        if keys:
            top += self.legend(list(keys.values()), list(keys), box.left, top + 2, box.width, upwards=False)
            ax.set_position(self._place(box.left + left, top, box.width - left - right, box, below))

    def _place(self, left: float, top: float, width: float, box: Box, below: float) -> Any:
        bottom = box.top + box.height - below
        return left / WIDTH, 1 - bottom / self.height, width / WIDTH, max(bottom - top - 6, 10) / self.height


def _margins(described: Description, width: float) -> tuple[float, float, float]:
    """Left, right and below."""
    match described:
        case Plot():
            return 60, 8, 40
        case Map():
            return 60, 66, 40
        case Ranking():
            return min(LETTER * max(map(len, described.values), default=0) + 8, 0.6 * width), 4, 38
    return 0, 0, 6
