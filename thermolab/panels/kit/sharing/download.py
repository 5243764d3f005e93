"""Buttons that save a file in the learner's browser. `download.js` is the other half."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import anywidget
import traitlets


class DownloadButton(anywidget.AnyWidget):
    """Saves what `content` returns at the click. With no `content`, it saves a picture of its panel."""

    _esm = Path(__file__).with_name("download.js").read_text(encoding="utf-8")
    description = traitlets.Unicode().tag(sync=True)
    file_name = traitlets.Unicode().tag(sync=True)
    is_picture = traitlets.Bool().tag(sync=True)

    def __init__(self, description: str, file_name: str, content: Callable[[], bytes] | None = None) -> None:
        super().__init__(description=description, file_name=file_name, is_picture=content is None)
        self._content = content
        self.on_msg(self._clicked)

    def _clicked(self, _widget: object, request: dict[str, Any], _buffers: object) -> None:
        if self._content is not None:
            self.send({"view": request["view"]}, [self._content()])
