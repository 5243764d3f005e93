"""A Bokeh figure as a widget. `browser/bridge.js` is the other half.

Everything travels over the widget's comm, BokehJS included, so it works offline and under any URL prefix,
and a saved notebook holds none of it. Each view asks for the document as it is now, then applies patches.
They are numbered, and a view that has missed one asks for the document again.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from threading import RLock
from typing import Any

import anywidget
import bokeh
import numpy as np
import traitlets
from bokeh.core.json_encoder import serialize_json
from bokeh.core.serialization import Serialized, Serializer
from bokeh.document import Document
from bokeh.document.events import DocumentChangedEvent, DocumentPatchedEvent
from bokeh.models import ColumnDataSource, Plot
from bokeh.util.paths import static_path

from .browser import script
from .quiet import stir
from .relay import Relayed


class BokehView(Relayed, anywidget.AnyWidget):
    """Shows `figure`. Change it inside `with view.patch():`, and the changes are sent as one message.

    on_tap: called with the (x, y) of a tap on the plot, in the axes' units.
    extent: what the browser needs to keep the y axis and to play a swing. With None, the figure's holds.
    """

    _esm = script("bridge.js")
    bokeh_version = traitlets.Unicode(bokeh.__version__).tag(sync=True)

    def __init__(self, figure: Plot, on_tap: Callable[[float, float], None] | None = None) -> None:
        super().__init__()
        self.add_class("tl-plot")
        self.figure = figure
        self.extent: dict[str, Any] | None = None
        self._on_tap = on_tap
        if on_tap is not None:
            figure.subscribed_events.add("tap")
        self._document = Document()
        self._document.add_root(figure)
        self._version = 0
        self._events: list[DocumentChangedEvent] = []
        self._columns: dict[tuple[str, str], np.ndarray] = {}
        self._given: dict[Any, dict[str, Any]] = {}
        self._extent_sent: dict[str, Any] | None = None
        self._watched = False
        # A kernel may answer a view on one thread while a cell moves a slider on another.
        self._lock = RLock()
        self.on_msg(self._answer)

    @contextmanager
    def patch(self) -> Iterator[None]:
        """Collect the changes made in this block, and send them together."""
        with self._lock:
            try:
                yield
            finally:
                self._send_changes()

    def change(self, model: Any, **values: Any) -> None:
        """Set only the properties that differ from last time: Bokeh is slow even to read one."""
        before = self._given.setdefault(model, {})
        if values != before:
            model.update(
                **{name: value for name, value in values.items() if (name, value) not in before.items()}
            )
            self._given[model] = values

    def fill(self, source: ColumnDataSource, columns: Mapping[str, np.ndarray]) -> None:
        """Replace those of a source's columns that differ. A column of images has three dimensions.

        They travel as bare numbers: Bokeh's checks and encoding would take longer than most engines do.
        """
        data: Any = source.data
        for name, values in columns.items():
            if not np.array_equal(values, data[name]):
                dict.__setitem__(data, name, list(values) if values.ndim == 3 else values)
                self._columns[source.id, name] = values

    def _answer(self, _widget: object, request: dict[str, Any], _buffers: object) -> None:
        stir()
        if request["kind"] == "library":
            self.send({"kind": "library"}, [(static_path() / "js" / "bokeh.min.js").read_bytes()])
        elif request["kind"] == "document":
            with self._lock:
                self._send_changes()
                # Until a view exists there is nobody to patch, so changes are recorded only from now on.
                self._document.on_change(self._record)
                self._watched = True
                if request.get("version") != self._version:
                    self._send_json("document", self._document.to_json(), {}, view=request["view"])
        elif request["kind"] == "tap" and self._on_tap is not None:
            self._on_tap(request["x"], request["y"])

    def _record(self, event: DocumentChangedEvent) -> None:
        if isinstance(event, DocumentPatchedEvent):
            self._events.append(event)

    def _send_changes(self) -> None:
        events, columns, self._events, self._columns = self._events, self._columns, [], {}
        if not self._watched or not (events or columns or self.extent != self._extent_sent):
            return
        patch = None
        if events:
            serializer = Serializer(references=self._document.models.synced_references)
            patch = Serialized({"events": serializer.encode(events)}, serializer.buffers)
            self._document.models.flush_synced(lambda model: not serializer.has_ref(model))
        self._version += 1
        self._send_json("patch", patch, columns)

    def _send_json(
        self,
        kind: str,
        payload: Serialized[Any] | None,
        columns: Mapping[tuple[str, str], np.ndarray],
        **more: str,
    ) -> None:
        """The message's buffers are Bokeh's, and then one for each column."""
        buffers = (payload and payload.buffers) or []
        self._extent_sent = self.extent
        message = {
            "kind": kind,
            "version": self._version,
            "json": payload and serialize_json(payload),
            "ids": [buffer.id for buffer in buffers],
            "columns": [[*place, values.dtype.name, values.shape] for place, values in columns.items()],
            "extent": self.extent,
        }
        numbers = [values.tobytes() for values in columns.values()]
        self.send(message | more, [*(buffer.to_bytes() for buffer in buffers), *numbers])
