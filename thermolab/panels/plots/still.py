"""A description, drawn on Matplotlib's axes. Import this late: Matplotlib takes a while to load."""

import io
import re
from pathlib import Path
from typing import Any

import matplotlib
import numpy as np
import resvg_py
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.image import imread
from matplotlib.ticker import FuncFormatter, NullFormatter

from ..drawings import palette
from ..drawings.text import fixed
from .description import Cells, Curve, Description, Drawing, Map, Plot, Ranking

MARGIN = 0.08  # of the y axis, above and below the curves
MARKERS: dict[str, dict[str, Any]] = {
    "Heating": {"marker": "s", "markerfacecolor": "white", "markeredgecolor": "black"},
    "Idle": {"marker": "s", "markerfacecolor": "none", "markeredgecolor": "white"},
    "Off": {"marker": "x", "markeredgecolor": palette.SWITCHED_OFF, "markeredgewidth": 2},
}


def draw(described: Description, ax: Axes) -> None:
    """All but the title and the legend, whose places depend on what surrounds the axes."""
    match described:
        case Plot():
            _plot(described, ax)
        case Map():
            _map(described, ax)
        case Ranking():
            _ranking(described, ax)
        case Cells():
            _cells(described, ax)
        case Drawing():
            _drawing(described, ax)


def typeset(text: str) -> str:
    """Plain text, with `T_in` given its subscript. A learner's dollar signs start no formula."""
    plain = text.replace("$", r"\$")
    return re.sub(r"(?<!\w)([^\W\d_])_([A-Za-z0-9]+)\b", r"\1$_\\mathregular{\2}$", plain)


def _plot(plot: Plot, ax: Axes) -> None:
    for log, set_scale, axis in (plot.x_log, ax.set_xscale, ax.xaxis), (plot.y_log, ax.set_yscale, ax.yaxis):
        if log:
            set_scale("log")
            axis.set_major_formatter(FuncFormatter(lambda tick, _: f"{tick:.10g}".replace("-", "−")))
            axis.set_minor_formatter(NullFormatter())
    # The limits join the data's, and are not set, so that axes which are shared grow to hold everything.
    ax.update_datalim(list(zip(plot.x_limits, plot.y_limits, strict=True)))
    for curve in plot.curves:
        artist = _curve(curve, ax)
        if plot.from_zero:
            artist.sticky_edges.y.append(0)
    ax.margins(0, MARGIN)
    ax.set(xlabel=typeset(plot.x_label), ylabel=typeset(plot.y_label))
    ax.grid(True, color=palette.GREY, alpha=0.2)
    ax.spines[["top", "right"]].set_visible(False)


def _curve(curve: Curve, ax: Axes) -> Any:
    x, y = (np.array(values, dtype=float, ndmin=1) for values in (curve.x, curve.y))
    colour = "0.15" if curve.style.colour == palette.INK else curve.style.colour
    look: dict[str, Any] = {"color": colour, "label": typeset(curve.style.label) or None}
    stroke: Any = look | {"linestyle": curve.dash, "linewidth": 1.6 if curve.dash == "solid" else 1.2}
    match curve.kind:
        case "line":
            return ax.plot(x, y, **stroke)[0]
        case "points":
            return ax.plot(x, y, "o", markersize=5, **look)[0]
        case "stems":
            return ax.vlines(x, 0, y, linewidth=2, **look)
        case "band":
            return ax.fill_between(x, y, curve.upper, alpha=curve.opacity, linewidth=0, **look)
        case "level":
            return ax.hlines(y, 0, 1, transform=ax.get_yaxis_transform(), **stroke | {"linewidth": 1})
        case "cursor":
            return ax.vlines(x, 0, 1, transform=ax.get_xaxis_transform(), **stroke | {"linewidth": 1})
        case "span":
            shade = ax.axvspan(x[0], x[1], color=colour, alpha=curve.opacity, linewidth=0.5)
            _name_span(curve.style.label, x, ax)
            return shade


def _name_span(name: str, ends: np.ndarray, ax: Axes) -> None:
    """Inside its top edge: upright if it is narrow, and not at all if it is a sliver."""
    pixels = ax.bbox.width * np.ptp(ends) / ax.dataLim.width * 100 / ax.figure.dpi
    if name and pixels > 9:
        upright = 90 * (pixels < 6.5 * len(name))
        place: dict[str, Any] = {"transform": ax.get_xaxis_transform(), "ha": "center", "va": "top"}
        ax.text(ends.mean(), 0.98, typeset(name[:24]), fontsize="small", rotation=upright, **place)


def _map(shown: Map, ax: Axes) -> None:
    levels, colours = shown.levels, ListedColormap(matplotlib.colormaps["inferno"](palette.HEAT_SHADES))
    filled = ax.contourf(shown.across, shown.up, shown.temperature, levels, cmap=colours)
    ax.contour(filled, colors="white", linewidths=0.5, alpha=0.6)
    ax.hlines(shown.rules, shown.across[0], shown.across[-1], color="black", alpha=0.2, linewidth=0.8)
    for name, places in shown.markers.items():
        ax.plot(*np.reshape(places, (-1, 2)).T, linestyle="none", markersize=5, **MARKERS[name])
    ax.figure.colorbar(filled, cax=ax.inset_axes((1.015, 0, 0.025, 1)), label="Temperature, °C")
    ax.set(xlabel=typeset(shown.x_label), ylabel=typeset(shown.y_label))


def _ranking(ranking: Ranking, ax: Axes) -> None:
    values = list(ranking.values.values())
    colours = [palette.RAISES if value >= 0 else palette.LOWERS for value in values]
    bars = ax.barh(range(len(values)), values, color=colours, height=0.65)
    ax.bar_label(bars, [fixed(value, 2, signed=True) for value in values], padding=3, fontsize="small")
    ax.set_yticks(range(len(values)), [typeset(name) for name in ranking.values])
    reach = 1.45 * max(map(abs, values), default=0.0) or 1.0
    ax.set(xlim=(-reach, reach), ylim=(len(values) - 0.4, -0.6), xlabel=typeset(ranking.unit))
    ax.axvline(0, color=palette.GREY, linewidth=0.8)
    ax.tick_params(left=False)
    ax.spines[["top", "right", "left"]].set_visible(False)


def _cells(cells: Cells, ax: Axes) -> None:
    ax.set_axis_off()
    widths = np.array([max(map(len, column)) + 2 for column in zip(*cells.rows, strict=True)])
    rights = np.cumsum(widths) / widths.sum()
    spacing = min(1 / len(cells.rows), 0.3 * ax.figure.dpi / ax.bbox.height)
    for index, row in enumerate(cells.rows):
        y, weight = 1 - (index + 0.5) * spacing, "normal" if index else "bold"
        ax.axhline(y - spacing / 2, color=palette.GREY, linewidth=0.4)
        for column, text in enumerate(row):
            x, side = (rights[column], "right") if column else (0, "left")
            ax.text(x, y, typeset(text), ha=side, va="center", weight=weight)
    ax.set(xlim=(0, 1), ylim=(0, 1))


def _drawing(drawing: Drawing, ax: Axes) -> None:
    fonts = Path(matplotlib.get_data_path(), "fonts", "ttf")  # so that it looks the same on every machine
    png = resvg_py.svg_to_bytes(
        drawing.svg.replace("<svg ", '<svg xmlns="http://www.w3.org/2000/svg" ', 1),
        width=round(2 * ax.bbox.width),
        skip_system_fonts=True,
        font_files=[str(fonts / name) for name in ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")],
        sans_serif_family="DejaVu Sans",
    )
    ax.imshow(imread(io.BytesIO(png)))
    ax.set_axis_off()
