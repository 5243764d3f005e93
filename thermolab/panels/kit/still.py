"""The picture that a panel leaves in its notebook, for wherever no kernel stands behind it.

It is an output of its own, sent after the widget's, so the browser builds the panel while it is drawn.
"""

import os
from base64 import b64encode
from collections.abc import Callable
from html import escape

import ipywidgets as widgets
from IPython.display import display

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
    widget: widgets.Widget, picture: Callable[[], bytes] | None, description: str, html: str = ""
) -> None:
    """Display the widget. Wherever it is not live, `html` and then the PNG from `picture` stand in for it."""
    display(widget._repr_mimebundle_() | {"text/plain": CAPTION}, raw=True)
    if "VOILA_KERNEL_ID" in os.environ:  # Voilà's page is never saved
        return
    still, metadata = {"text/plain": description}, {}
    if picture is not None:
        # The bare PNG is for viewers that show no HTML, such as an export to PDF.
        png = still["image/png"] = b64encode(picture()).decode()
        metadata["image/png"] = {"width": WIDTH, "alt": description}
        html += (
            f'<img src="data:image/png;base64,{png}" alt="{escape(description)}" '
            f'width="{WIDTH}" style="max-width:100%;height:auto">'
        )
    still["text/html"] = f'<div class="tl-still">{html}<style>{STYLE}</style></div>'
    display(still, metadata=metadata, raw=True)
