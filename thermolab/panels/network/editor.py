"""The netlist, as text to edit."""

from collections.abc import Callable
from typing import Any

import ipywidgets as widgets

from ...engines.network import Network, netlist
from ..kit import Control, button

STYLE = """<style>
.tl-panel .tl-left .widget-textarea.tl-netlist { flex: 1 1 0; min-height: 120px; }
.tl-netlist textarea {
  height: 100%; padding: 4px; resize: none; white-space: pre; font: 0.85em/1.4 monospace;
}
</style>"""
HELP = """<pre style="font: 0.77em/1.3 monospace; margin: 0">conductance NAME A B W/K
resistance NAME A B K/W
capacitance NAME NODE J/K
slab NAME A B K/W J/K
source NAME CONTROL NODE W/K
controller NAME SET SENSOR NODE W/K</pre>"""


class _Text(widgets.Textarea):
    """Tells typing in the browser from a value that Python sets."""

    typing = False

    def set_state(self, sync_data: dict[str, Any]) -> None:
        self.typing = True
        try:
            super().set_state(sync_data)
        finally:
            self.typing = False


class Editor:
    """The text follows the sliders, but never over a learner's unapplied words, and a reset can be undone.

    apply: opens a netlist in the panel.
    """

    def __init__(self, apply: Callable[[str], None]) -> None:
        self._apply = apply
        self._agreed = ""  # the text that describes the panel's network
        self._is_own = False  # whether the learner wrote that text
        self._own = ""  # the learner's text that a preset or a reset displaced
        self._text = _Text(tooltip="Netlist").add_class("tl-netlist")
        self._text.observe(self._changed, "value")
        self._back = button("Bring back my netlist", self._bring_back)
        self._back.show(False)
        self.controls = {
            "netlist text": Control(self._text, "Netlist"),
            "apply netlist": button("Apply", lambda: apply(self._text.value)),
            "bring back": self._back,
            "netlist help": Control(widgets.Box([widgets.HTML(STYLE + HELP)], layout={"flex": "none"}), ""),
        }

    def start_from(self, network: Network, text: str | None) -> None:
        """Show a new network: in the learner's own words, if it came from them."""
        if text is None and (self._text.value != self._agreed or self._is_own):
            self._own = self._text.value
            self._back.show(True)
        self._is_own = text is not None
        self._write(network.netlist if text is None else text)

    def follow(self, network: Network) -> None:
        """Bring the values up to date."""
        if self._text.value == self._agreed:
            self._write(netlist.rewrite(self._agreed, network.elements))

    def _write(self, text: str) -> None:
        self._agreed = text
        self._text.value = text

    def _changed(self, change: Any) -> None:
        if not self._text.typing and change.new != self._agreed:
            self._apply(change.new)

    def _bring_back(self) -> None:
        unapplied = self._text.value != self._agreed
        text, self._own = self._own, self._text.value
        self._back.show(unapplied or self._is_own)
        self._text.value = text
