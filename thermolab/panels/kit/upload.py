"""A button to upload a file, and the question that an unclear one raises."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ...engines.quantity import InputError
from ...files.weather import UnclearFileError
from .controls import Control
from .layout import close_all
from .panel import Panel


class Upload:
    """Supplies the controls `upload` and `question`. The second is an empty box, and no setting, which holds
    a list to choose from while a file can be read in several ways.

    take: is called with the file's content, its name, and the answers so far as keywords.
    """

    def __init__(self, panel: Panel[Any], text: str, tooltip: str, take: Callable[..., None]) -> None:
        self._panel, self._take = panel, take
        self._button = widgets.FileUpload(description=text, tooltip=tooltip)
        self._question = widgets.VBox(layout={"flex": "none"})
        self._offer()
        self.controls = {
            "upload": Control(self._button, "File"),
            "question": Control(self._question, "Question"),
        }
        self._button.observe(self._uploaded, "value")

    def _uploaded(self, change: Any) -> None:
        for file in change.new:
            self._button.value = ()  # so that the same file can be sent again, to choose otherwise
            self._read(bytes(file["content"]), file["name"], {})

    def _read(self, content: bytes, file_name: str, options: dict[str, Any]) -> None:
        self._offer()
        try:
            self._take(content, file_name, **options)
        except UnclearFileError as doubt:
            answers = list(doubt.answers.values())
            choice = widgets.Dropdown(options=[doubt.question, *doubt.answers], tooltip=doubt.problem)
            choice.observe(
                lambda change: self._read(content, file_name, {**options, **answers[change.new - 1]}), "index"
            )
            self._offer(choice)
            self._panel._report(f"{doubt.problem} Choose in the list under the upload button.")
        except InputError as error:
            self._panel._report(str(error))

    def _offer(self, *choices: widgets.Dropdown) -> None:
        old, self._question.children = self._question.children, choices
        # An empty box would still add the column's gap.
        self._question.layout.margin = "0" if choices else "-3px 0 0"
        for choice in old:
            close_all(choice)
