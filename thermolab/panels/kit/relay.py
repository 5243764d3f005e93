"""All that one move of a slider changes, sent as one message. `browser/relay.js` is the other half.

Sent one by one, the changes reach the browser over several frames, and it styles and paints each frame.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from itertools import count
from typing import Any
from weakref import WeakSet

import anywidget
import ipywidgets as widgets

from .browser import script

Parcel = tuple["Relayed", dict[str, Any], list[bytes]]
_collecting: ContextVar[list[Parcel] | None] = ContextVar("collecting", default=None)


class Relayed(widgets.Widget):
    """A widget whose messages join those of a `Relay.together` block."""

    def _send(self, msg: dict[str, Any], buffers: list[bytes] | None = None) -> None:
        parcels = _collecting.get()
        if parcels is not None and (msg["method"] == "custom" or list(msg["state"]) == ["value"]):
            parcels.append((self, msg, buffers or []))
        else:
            super()._send(msg, buffers)


class LiveHTML(Relayed, widgets.HTML):
    """HTML that changes during a drag."""


class Relay(anywidget.AnyWidget):
    """Shows nothing. Its browser half hands each message on to its widget."""

    _esm = script("relay.js")

    def __init__(self) -> None:
        super().__init__(layout={"display": "none"})
        self._listening, self._numbers = False, count()
        self._served: WeakSet[Relayed] = WeakSet()
        self.on_msg(self._browser_ready)

    @contextmanager
    def together(self) -> Iterator[None]:
        """Hold back the messages of `Relayed` widgets until this block ends."""
        parcels: list[Parcel] = []
        token = _collecting.set(parcels if self._listening else None)
        try:
            yield
        finally:
            _collecting.reset(token)
            if parcels:
                self._served.update(widget for widget, _, _ in parcels)
                listed = [[widget.model_id, message, len(buffers)] for widget, message, buffers in parcels]
                every_buffer = [buffer for _, _, buffers in parcels for buffer in buffers]
                self.send({"number": next(self._numbers), "parcels": listed}, every_buffer)

    def _browser_ready(self, *_: object) -> None:
        self._listening = True
        # After a reload, catch up with whatever was relayed while nobody listened.
        for widget in self._served:
            if isinstance(widget, LiveHTML):
                widget.send_state("value")
