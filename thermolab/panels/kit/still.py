"""The picture that a panel leaves in its notebook, for wherever no kernel stands behind it.

It is an output of its own, after the widget's, so that it can be filled in once the live panel is painted.
"""

import os
from base64 import b64encode
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from html import escape
from typing import Any

import ipywidgets as widgets
from IPython.display import display

from ...engines.quantity import InputError
from .quiet import is_shutting_down, someone_is_watching, when_quiet

CAPTION = "A live thermolab panel. Run this cell in JupyterLab to move it."
WIDTH = 900  # px
# JupyterLab makes a widget's output an .lm-Panel, and marks it .jupyter-widgets once it cannot be shown.
# An exported page has neither, and a widget there is dead.
_LIVE, _LOST = ".lm-Panel.jp-OutputArea-output:not(.jupyter-widgets)", ".lm-Panel.jupyter-widgets"
_BEFORE_A_STILL = ".jp-OutputArea-child:has(+ * > * > .tl-still)"
STYLE = (
    f".jp-OutputArea-child:has(> {_LIVE}) + :has(> * > .tl-still),"
    f"{_BEFORE_A_STILL}:has(> {_LOST}), {_BEFORE_A_STILL}:not(:has(> .lm-Widget)) {{ display: none }}"
)


def show_with_still(
    widget: widgets.Widget,
    description: str,
    *,
    html: Callable[[], str] = str,
    picture: Callable[[], bytes] | None = None,
) -> None:
    """Display the widget. Wherever it is not live, `html` and then the PNG from `picture` stand in for it."""
    display(widget._repr_mimebundle_() | {"text/plain": CAPTION}, raw=True)
    if "VOILA_KERNEL_ID" in os.environ:  # Voilà's page is never saved
        return
    still = _Still(description, html, picture)
    if not someone_is_watching():
        display(still)
        return
    place = display(_Still(description, str, None), display_id=True)

    def fill_in() -> None:
        if widget.comm is not None and not is_shutting_down():
            bundle, metadata = still._repr_mimebundle_()
            if not is_shutting_down():  # by now it may be, and a large message would then be cut short
                place.update(bundle, metadata=metadata, raw=True)

    when_quiet(fill_in)


@dataclass(frozen=True, repr=False)
class _Still:
    description: str
    html: Callable[[], str]
    picture: Callable[[], bytes] | None

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        bundle, metadata, html = {"text/plain": self.description}, {}, self.html()
        if self.picture is not None:
            with suppress(InputError):  # the live panel says what is wrong
                # The bare PNG is for viewers that show no HTML, such as an export to PDF.
                png = bundle["image/png"] = b64encode(self.picture()).decode()
                metadata["image/png"] = {"width": WIDTH, "alt": self.description}
                html += (
                    f'<img src="data:image/png;base64,{png}" alt="{escape(self.description)}" '
                    f'width="{WIDTH}" style="max-width:100%;height:auto">'
                )
        return bundle | {"text/html": f'<div class="tl-still">{html}<style>{STYLE}</style></div>'}, metadata
