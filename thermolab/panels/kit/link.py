"""Keeps a group of widgets true to the kernel across a lost connection, or says that it is not.

`browser/watch.js` notices the trouble, and `browser/link.js` puts it into a sentence.
"""

from collections.abc import Iterator
from typing import Any

import anywidget
import ipywidgets as widgets

from .browser import FOLDER, script


class Link(anywidget.AnyWidget):
    """Goes first among the children of `box`."""

    _esm = script("link.js")
    _css = (FOLDER / "link.css").read_text(encoding="utf-8")

    def __init__(self, box: widgets.Box) -> None:
        super().__init__()
        self.add_class("tl-link")
        self._box = box
        self.on_msg(self._answer)

    def _answer(self, _widget: object, request: dict[str, Any], _buffers: object) -> None:
        if request["kind"] == "catch up":
            for widget in parts_of(self._box):
                widget.send_state([key for key in widget.keys if key not in ("_esm", "_css")])


def parts_of(widget: widgets.Widget) -> Iterator[widgets.Widget]:
    """All that a widget holds, and then the widget."""
    held = [*getattr(widget, "children", ()), getattr(widget, "layout", None), getattr(widget, "style", None)]
    for part in held:
        if isinstance(part, widgets.Widget):
            yield from parts_of(part)
    yield widget
