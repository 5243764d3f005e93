"""A card that plots curves, with its legend above it, where it cannot cover them."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from bokeh.models import ColumnDataSource, HoverTool

from ..drawings.text import label
from .bridge import BokehView
from .cards import Card, S, Series, resolve
from .curves import PIN_DASHES, Curve, add_renderer, columns, swatch
from .figures import blank_figure
from .relay import LiveHTML


class Chart(Card[S]):
    """Plots `curves(scene)`, and the same for each pinned scene in broken lines.

    The x axis spans the present curves. The y axis is kept by `bridge.js`, which knows when a drag ends.
    least_span: the y axis covers at least this much, so that rounding noise is not blown up.
    from_zero: the y axis starts at 0.
    """

    def __init__(
        self,
        title: str | Callable[[S], str],
        x_label: str | Callable[[S], str],
        y_label: str | Callable[[S], str],
        curves: Callable[[S], Sequence[Curve]],
        *,
        x_log: bool = False,
        y_log: bool = False,
        from_zero: bool = False,
        least_span: float = 1.0,
        wide: bool = False,
    ) -> None:
        super().__init__(wide=wide)
        self._title, self._x_label, self._y_label, self._curves = title, x_label, y_label, curves
        self._x_log, self._y_log, self._from_zero, self._least_span = x_log, y_log, from_zero, least_span
        self._renderers: dict[tuple[Any, ...], Any] = {}
        self._fits = 0
        self.view: BokehView | None = None

    def show(self, scene: S, pinned: Sequence[S], refit: bool) -> None:
        view = self.view or self._build()
        present = list(self._curves(scene))
        layers: dict[Any, Curve] = dict(enumerate(present)) | self._pinned_layers(pinned, scene)
        self._fits += refit
        with view.patch():
            view.change(view.figure.below[0], axis_label=resolve(self._x_label, scene))
            view.change(view.figure.left[0], axis_label=resolve(self._y_label, scene))
            names = {self._draw(view, place, curve): _name(place, curve) for place, curve in layers.items()}
            for renderer in self._renderers.values():
                view.change(renderer, visible=renderer in names, name=names.get(renderer))
            self._set_extent(view, present, list(layers.values()))
        keys = {curve.style.label: curve for curve in present if curve.style.label}
        legend = "".join(
            f"<span>{swatch(c.style.colour, c.dash, c.kind)}{label(name)}</span>" for name, c in keys.items()
        )
        self._heading.value = (
            f'<div class="tl-title"><b>{label(resolve(self._title, scene))}</b>{legend}</div>'
        )

    def series(self, scene: S) -> list[Series]:
        title, x_label, y_label = (
            resolve(text, scene) for text in (self._title, self._x_label, self._y_label)
        )
        found = []
        for curve in self._curves(scene):
            edges = {", lower": curve.y, ", upper": curve.upper} if curve.kind == "band" else {"": curve.y}
            for edge, y in edges.items() if curve.kind not in ("level", "cursor") else ():
                x, y = (np.array(values, dtype=float, ndmin=1) for values in (curve.x, y))
                found.append(Series((curve.style.label or title) + edge, x_label, x, y_label, y))
        return found

    def _build(self) -> BokehView:
        figure = blank_figure(x_log=self._x_log, y_log=self._y_log)
        self._hover = HoverTool(
            tooltips="@x{%.4g}, @y{%.4g}", formatters={"@x": "printf", "@y": "printf"}, renderers=[]
        )
        figure.add_tools(self._hover)
        self.view, self._heading = BokehView(figure), LiveHTML()
        self.widget.children = [self._heading, self.view]
        return self.view

    def _pinned_layers(self, pinned: Sequence[S], scene: S) -> dict[Any, Curve]:
        layers = {}
        for dash, old in zip(PIN_DASHES, pinned, strict=False):
            # A curve against hours would be misread on an axis that now shows days.
            if all(resolve(text, old) == resolve(text, scene) for text in (self._x_label, self._y_label)):
                for place, curve in enumerate(self._curves(old)):
                    if curve.pin and curve.kind == "line":
                        layers[dash, place] = replace(curve, dash=dash)
        return layers

    def _draw(self, view: BokehView, place: Any, curve: Curve) -> Any:
        """Reuse the renderer that drew in this place before, and send only the columns that changed."""
        data = columns(curve)
        key = (place, curve.kind, curve.style.colour, curve.dash)
        if key not in self._renderers:
            self._renderers[key] = add_renderer(view.figure, curve, ColumnDataSource(data))
            if curve.kind in ("line", "points", "stems"):
                self._hover.renderers = [*self._hover.renderers, self._renderers[key]]
        renderer = self._renderers[key]
        view.fill(renderer.data_source, data)
        return renderer

    def _set_extent(self, view: BokehView, present: list[Curve], every: list[Curve]) -> None:
        x = np.concatenate([np.ravel(curve.x) for curve in present if curve.kind != "cursor"])
        overhang = 0.03 if any(curve.kind == "stems" for curve in present) else 0.0
        start, end = _widen(x.min(), x.max(), 0.0 if np.ptp(x) else 1.0, overhang, self._x_log)
        view.change(view.figure.x_range, start=start, end=end)
        y = np.concatenate([np.ravel(values) for curve in every for values in (curve.y, curve.upper)])
        low, high = _widen(0.0 if self._from_zero else y.min(), y.max(), self._least_span, 0.0, self._y_log)
        if self._from_zero:
            low, high = 0.0, high - low
        view.extent = {"y": [low, high], "fit": self._fits, "margin": 0.15, "from_zero": self._from_zero}


def _name(place: Any, curve: Curve) -> str:
    return curve.style.label if isinstance(place, int) else f"pinned {curve.style.label}"


def _widen(low: float, high: float, least_span: float, overhang: float, log: bool) -> tuple[float, float]:
    """On a logarithmic axis the spans are in decades."""
    if log:
        low, high = np.log10(np.maximum([low, high], 1e-12))
        low, high = _widen(low, high, least_span, overhang, log=False)
        return float(10**low), float(10**high)
    extra = max(least_span - (high - low), 0) / 2 + overhang * (high - low)
    return float(low - extra), float(high + extra)
