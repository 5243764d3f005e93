"""Axes that remember what is on them, so that several results can share them and still be told apart."""

import textwrap
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any, Self

import numpy as np
from matplotlib.axes import Axes

from ...engines.quantity import InputError
from ..drawings import palette
from . import still, time_axis
from .description import Curve, Dash, Description, Map, Plot, Ranking

DASHES: tuple[Dash, ...] = ("solid", "dashed", "dotted", "dashdot")
COLOURS = (palette.GREEN, *palette.SERIES)


@dataclass
class _Drawn:
    curve: Curve  # as its result described it
    colour: str
    artist: Any


class SharedAxes:
    """companions: the axes of a picture's other parts. time_unit: that of the x axis, if it is time."""

    def __init__(self, ax: Axes) -> None:
        self.ax, self.companions = ax, list[SharedAxes]()
        self.time_unit: str | None = None
        self._title = ax.title  # which `ax.clear()` replaces
        self._parts: list[tuple[str, Description]] = []
        self._drawn: list[_Drawn] = []
        self._passing: list[Any] = []  # artists that a later result may do away with

    @classmethod
    def on(cls, ax: Axes) -> Self:
        """What these axes remember, which is nothing if they are new or have been cleared."""
        known: Self | None = vars(ax).get("_thermolab")
        if known is None or known._title is not ax.title:
            known = vars(ax)["_thermolab"] = cls(ax)
        return known

    @property
    def names(self) -> list[str]:
        """Those of the bars."""
        rankings = (part for _, part in self._parts if isinstance(part, Ranking))
        return list(dict.fromkeys(name for ranking in rankings for name in ranking.values))

    @property
    def colours(self) -> set[str]:
        """Those of the curves."""
        return {old.colour for old in self._drawn if old.curve.kind != "span"}

    def fitted(self, part: Description, start: datetime | None, time_unit: str | None) -> Description:
        """The part in these axes' unit of time. It is refused if it would be misread here."""
        if isinstance(part, Plot) and part.time_axis:
            part = time_axis.in_unit(part, self._time_unit(part, start, time_unit), start)
        for _, earlier in self._parts[:1]:
            if isinstance(part, Map) or _measures(part) != _measures(earlier):
                raise InputError(
                    f"These axes show {_in_words(earlier)}, so {_in_words(part)} cannot join them. Leave out "
                    "ax for a figure of its own, or give another of plt.subplots' axes."
                )
        return part

    def add(
        self, part: Description, label: str, start: datetime | None, time_unit: str | None, taken: set[str]
    ) -> None:
        """Draw one more result. A new colour is none of `taken`, and so the same in a picture's parts."""
        ax, is_first, fitted = self.ax, not self._parts, self.fitted(part, start, time_unit)
        if isinstance(part, Plot) and part.time_axis:
            self.time_unit = self._time_unit(part, start, time_unit)
        self._parts.append((label, fitted))
        if isinstance(fitted, Plot):
            self._add_curves(fitted, label, taken)
        elif isinstance(fitted, Ranking):
            self._redraw_bars()
        else:
            still.draw(fitted, ax)
        title = ": ".join(filter(None, [label if isinstance(part, Map) else "", part.title]))
        if is_first and title:
            ax.set_title(still.typeset(title), fontsize="medium")
        elif not is_first and ax.get_title() == still.typeset(self._parts[0][1].title) != still.typeset(
            title
        ):
            ax.set_title("")  # it is no longer true of everything
        if is_first and self.time_unit:
            time_axis.set_ticks(ax, self.time_unit)
        self._legend()

    def _time_unit(self, plot: Plot, start: datetime | None, wanted: str | None) -> str:
        siblings = map(SharedAxes.on, self.ax.get_shared_x_axes().get_siblings(self.ax))
        present = next((each.time_unit for each in siblings if each.time_unit), None)
        if present and wanted not in (None, present):
            raise InputError(f"These axes show {present!r} already, so give time_unit to the first plot.")
        return present or (time_axis.usual_unit(plot, start) if wanted is None else wanted)

    def _add_curves(self, plot: Plot, label: str, taken: set[str]) -> None:
        ax, count = self.ax, len(self._parts)
        twins = [next((old for old in self._drawn if _is_same(old.curve, c)), None) for c in plot.curves]
        if label and all(twins):  # its name must still appear
            lines = [place for place, curve in enumerate(plot.curves) if curve.kind == "line"]
            for place in [p for p in lines if plot.curves[p].style != palette.OUTDOOR] or lines:
                twins[place] = None
        for old in filter(None, twins):
            name = still.typeset(old.curve.style.label)
            if old.artist.get_label().endswith(f": {name}"):
                old.artist.set_label(name)  # it is no one result's now
        new = [curve for curve, old in zip(plot.curves, twins, strict=True) if old is None]
        if count > 1 and any(curve.kind == "span" for curve in new):
            self._remove_passing()  # another wall's layers would be taken for this one's
            new = [curve for curve in new if curve.kind != "span"]

        looks = list(self._told_apart(new, taken))
        alone = len({c.style.label for c in plot.curves if c.kind != "span"} - {""}) == 1
        listed = {old.curve.style.label for old in self._drawn}
        for place, look in enumerate(looks):
            name = look.style.label
            if name and look.kind != "span" and (label or name in listed):
                name = (label if alone else f"{label}: {name}") if label else f"{name} ({count})"
                looks[place] = replace(look, style=look.style._replace(label=name))

        words, texts = (ax.get_xlabel(), ax.get_ylabel()), set(ax.texts)
        artists = still.draw_curves(replace(plot, curves=looks), ax, plot)
        if count > 1:
            ax.set(xlabel=words[0], ylabel=words[1])
        self._drawn += map(_Drawn, new, (look.style.colour for look in looks), artists)
        self._passing += [artist for artist, curve in zip(artists, new, strict=True) if curve.kind == "span"]
        self._passing += set(ax.texts) - texts

    def _told_apart(self, curves: list[Curve], taken: set[str]) -> list[Curve]:
        """One quantity takes a new colour. Several keep theirs, and take a broken line."""
        own = dict.fromkeys(curve.style.colour for curve in curves if curve.kind != "span")
        clashes = [colour for colour in own if colour in self.colours]
        free = list(dict.fromkeys(colour for colour in COLOURS if colour not in taken and colour not in own))
        turn = len(self._parts) - 1
        has_lines = any(curve.kind == "line" for curve in curves)
        if len(clashes) <= len(free) and (len(clashes) == 1 or turn >= len(DASHES) or not has_lines):
            swap = dict(zip(clashes, free, strict=False))
            colours = (swap.get(curve.style.colour, curve.style.colour) for curve in curves)
            return [replace(c, style=c.style._replace(colour=next(colours))) for c in curves]
        dash = DASHES[1 + (turn - 1) % (len(DASHES) - 1)]
        return (
            [replace(curve, dash=dash, opacity=curve.opacity / 2) for curve in curves] if clashes else curves
        )

    def _redraw_bars(self) -> None:
        self._remove_passing()
        several = len(self._parts) > 1
        rankings = [
            (label or f"({place})" * several, part)
            for place, (label, part) in enumerate(self._parts, 1)
            if isinstance(part, Ranking)
        ]
        self._passing = still.draw_bars(rankings, self.ax)

    def _remove_passing(self) -> None:
        while self._passing:
            self._passing.pop().remove()

    def _legend(self) -> None:
        """Beside the axes, where it covers nothing, if the figure makes room for it."""
        ax = self.ax
        siblings = ax.get_shared_x_axes().get_siblings(ax)
        twins = [o for o in ax.figure.axes if o in siblings and o.bbox.bounds == ax.bbox.bounds]
        keys: dict[str, Any] = {}
        for twin in twins:
            keys |= {name: key for key, name in zip(*twin.get_legend_handles_labels(), strict=True)}
            if (legend := twin.get_legend()) is not None:
                legend.remove()
        label, first = self._parts[0]
        if not keys or (len(keys) == len(self._parts) == 1 and not label and _says_it(first, ax)):
            return
        look: dict[str, Any] = {"fontsize": "small"}
        if ax.figure.figure.get_layout_engine() is not None:
            beside = (1.01 if len(twins) == 1 else 1.16, 1)
            look |= {"loc": "upper left", "bbox_to_anchor": beside, "frameon": False, "borderaxespad": 0}
        names = [name if "$" in name else textwrap.fill(name, 26, max_lines=3) for name in keys]
        ax.legend(list(keys.values()), names, **look)


def _says_it(part: Description, ax: Axes) -> bool:
    """Whether the y axis already names the only curve."""
    names = [curve.style.label.lower() for curve in getattr(part, "curves", ()) if curve.style.label]
    return any(name in ax.get_ylabel().lower() for name in names)


def _is_same(old: Curve, new: Curve) -> bool:
    is_outdoors = palette.OUTDOOR in (old.style, new.style) and old.style.colour == new.style.colour
    if old.kind != new.kind or not (is_outdoors or old.style == new.style):
        return False
    pairs = [(np.ravel(getattr(old, name)), np.ravel(getattr(new, name))) for name in ("x", "y", "upper")]
    if all(
        a.shape == b.shape and np.allclose(a, b, rtol=1e-10, atol=1e-12, equal_nan=True) for a, b in pairs
    ):
        return True
    # The same weather, at other times within the same span.
    (x, new_x), (y, new_y), _ = pairs
    if not is_outdoors or new_x.min() < x.min() or new_x.max() > x.max() + np.ptp(x) / 50:
        return False
    within = new_x <= x.max()
    return bool(within.any() and np.abs(np.interp(new_x, x, y) - new_y)[within].max() < 0.02)


def _unit(label: str) -> str:
    return label.rpartition(", ")[2] if ", " in label else ""


def _measures(part: Description) -> tuple[str, ...]:
    """What two pictures must have in common to share axes."""
    if isinstance(part, Plot | Map):
        return part.x_label, _unit(part.y_label)
    return (getattr(part, "unit", ""),)


def _in_words(part: Description) -> str:
    if isinstance(part, Plot):
        return f"{part.y_label!r} against {part.x_label or 'dates'!r}"
    return f"bars of {part.unit or part.title!r}" if isinstance(part, Ranking) else "a heat map"
