"""The buttons of the Files page, and what each does."""

from collections.abc import Iterable
from html import escape
from typing import Any

import ipywidgets as widgets
import numpy as np

from ....engines.equations import Equations
from ....engines.quantity import Array, InputError
from ....files.cases import case_text, parse_case
from ....files.cases.equations import NOT_A_CASE
from ....files.spreadsheet import csv_bytes
from ..cards import Series
from .download import DownloadButton
from .host import Host
from .opening import open_case

ABOUT_A_CASE = "A case holds the model and the settings, but not the pins."
ABOUT_A_BARE_CASE = "A case holds the network on screen, and not the log or the settings."
INSTEAD_OF_A_CASE = f"{NOT_A_CASE} To keep what is on screen, show the Python and copy it."
ABOUT_THE_REST = "The CSV holds the curves of every view. The picture is of the open view."


class FilesPage:
    """`buttons` go in place of the controls, and `code` in place of the plots while it is wanted."""

    def __init__(self, panel: Host, code: widgets.HTML) -> None:
        self._panel, self._code = panel, code
        name = type(panel.model).__name__.lower()
        self.upload = widgets.FileUpload(description="Upload case", accept=".toml,.txt,.bak")
        self.show_code = widgets.ToggleButton(description="Show the Python")
        is_code = isinstance(panel.model, Equations)
        case_buttons = [DownloadButton("Download case", f"{name}.toml", self.case_file), self.upload]
        for button in case_buttons if is_code else ():
            button.layout.display = "none"
        about = INSTEAD_OF_A_CASE if is_code else ABOUT_A_CASE
        if panel._case().view is None:  # such a case cannot rebuild the screen
            self.upload.layout.display, about = "none", ABOUT_A_BARE_CASE
        self.buttons = [
            *case_buttons,
            DownloadButton("Download curves (CSV)", f"{name}_curves.csv", self.curves_file),
            DownloadButton("Save picture (PNG)", f"{name}.png"),
            self.show_code,
            widgets.HTML(f"{about} {ABOUT_THE_REST}"),
        ]
        self.upload.observe(self._uploaded, "value")
        self.show_code.observe(lambda _: self.refresh(), "value")

    def case_file(self) -> bytes:
        """The case on screen, as TOML."""
        return case_text(self._panel._case()).encode()

    def curves_file(self) -> bytes:
        """Every curve in full, as CSV."""
        return csv_bytes(_columns(self._panel._series()))

    def refresh(self) -> None:
        """Keep the Python true to the screen."""
        wanted, root = self.show_code.value, self._panel.widget
        (root.add_class if wanted else root.remove_class)("tl-coding")
        self._code.value = f'<pre tabindex="0">{escape(self._panel._python())}</pre>' if wanted else ""

    def _uploaded(self, change: Any) -> None:
        for file in change.new:
            self.upload.value = ()  # so that the same file can be sent again
            try:
                open_case(self._panel, parse_case(bytes(file["content"]), file["name"]), file["name"])
            except InputError as error:
                self._panel._report(str(error))
            else:
                self._panel._report(note=f"Opened {file['name']}.")


def _columns(every: Iterable[Series]) -> list[tuple[str, Array]]:
    """Each curve once, after its x values unless the curve before it had the same."""
    columns: list[tuple[str, Array]] = []
    x_label, x = "", np.empty(0)
    for series in every:
        heading = f"{series.name} ({series.y_label})"
        if any(name == heading and np.array_equal(values, series.y) for name, values in columns):
            continue
        if series.x_label != x_label or not np.array_equal(series.x, x):
            x_label, x = series.x_label, series.x
            columns.append((x_label, x))
        columns.append((heading, series.y))
    return columns
