"""What a question keeps out of sight: panels, figures and widgets."""

import io
import sys
from base64 import b64encode
from collections.abc import Iterator
from contextlib import suppress
from html import escape
from typing import Any

import ipywidgets as widgets
import numpy as np

from ...engines.quantity import InputError, brief
from ...panels.kit import Panel
from ...panels.kit.layout import close_all

DPI = 192  # twice a page's own, so that a figure is sharp on a projector


class Experiment:
    """`widgets` shows it live, and `pictures()` where there is no kernel."""

    def __init__(self, then: Any) -> None:
        self._parts = list({id(part): part for part in _parts(then)}.values())
        self._figures = {
            id(part): widgets.HTML(_image_of(part)).add_class("tl-figure")
            for part in self._parts
            if not isinstance(part, Panel | widgets.Widget)
        }
        self.widgets = [
            part.widget if isinstance(part, Panel) else self._figures.get(id(part), part)
            for part in self._parts
        ]

    def pictures(self) -> Iterator[str]:
        """HTML. A widget of another kind has no picture."""
        for part in self._parts:
            if isinstance(part, Panel):
                with suppress(InputError):  # the live panel says what is wrong
                    yield _image(part._picture(), f"A still of the panel's view: {part.view}", 900)
            elif id(part) in self._figures:
                yield self._figures[id(part)].value

    def close(self) -> None:
        """Close only what was made here. A panel may be another cell's, and closes when that cell reruns."""
        for widget in self._figures.values():
            close_all(widget)
        self._parts, self._figures, self.widgets = [], {}, []


def _parts(then: Any) -> Iterator[Any]:
    if isinstance(then, list | tuple) or (isinstance(then, np.ndarray) and then.dtype == object):
        for part in then:
            yield from _parts(part)
    elif isinstance(then, Panel | widgets.Widget):
        if (then.widget if isinstance(then, Panel) else then).comm is None:
            raise InputError(
                "The panel or widget in `then` has been closed. Run the cell that made it again."
            )
        yield then
    elif hasattr(figure := getattr(getattr(then, "figure", None), "figure", None), "savefig"):
        yield figure  # the second step leads out of a subfigure
    elif then is not None:
        raise InputError(
            f"then = {brief(then)} cannot be shown. Give a panel from tl.explore, a Matplotlib Axes or "
            "Figure, a widget, or a list of these."
        )


def _image_of(figure: Any) -> str:
    if pyplot := sys.modules.get("matplotlib.pyplot"):
        pyplot.close(figure)  # or the notebook would show it when the cell ends
    file = io.BytesIO()
    figure.savefig(file, format="png", dpi=DPI, bbox_inches="tight")
    png = file.getvalue()
    pixels = int.from_bytes(png[16:20])  # the width, in a PNG's header
    titles = [figure.get_suptitle(), *(axes.get_title() or axes.get_ylabel() for axes in figure.axes)]
    return _image(png, "; ".join(filter(None, titles)) or "The experiment's figure", pixels // 2)


def _image(png: bytes, description: str, width: int) -> str:
    return (
        f'<img src="data:image/png;base64,{b64encode(png).decode()}" alt="{escape(description)}" '
        f'width="{width}" style="--width:{width};max-width:100%;height:auto;background:#fff">'
    )
