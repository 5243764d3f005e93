"""Where a panel's parts go: controls on the left; headlines, a view and the formula on the right."""

from collections.abc import Mapping, Sequence
from html import escape
from pathlib import Path
from typing import Any

import ipywidgets as widgets

from ..drawings.text import label
from .cards import Card
from .controls import ControlAids
from .link import Link, parts_of
from .relay import LiveHTML, Relay
from .scene import Preset

STYLE = Path(__file__).with_name("panel.css").read_text(encoding="utf-8")


class Tabs:
    """Boxes of which one shows at a time, under a row of buttons."""

    def __init__(self, name: str, css_class: str) -> None:
        self._css_class = css_class
        self.buttons = widgets.ToggleButtons(tooltip=name).add_class("tl-tabs")
        self.holder = widgets.Box().add_class("tl-pages")
        self._boxes: dict[str, widgets.Box] = {}
        self.buttons.observe(lambda _: self._reveal(), "value")

    def fill(self, pages: Mapping[str, Sequence[widgets.Widget]]) -> None:
        """Replace the pages, staying on the present one if it is still there."""
        present, old = self.buttons.value, list(self._boxes.values())
        self._boxes = {
            name: widgets.Box(list(page)).add_class(self._css_class) for name, page in pages.items()
        }
        self.holder.children = list(self._boxes.values())
        self.buttons.options = list(pages)
        self.buttons.value = present if present in pages else next(iter(pages))
        self.buttons.layout.display = None if len(pages) > 1 else "none"
        self._reveal()
        for box in old:
            box.layout.close()
            box.close()

    def _reveal(self) -> None:
        for name, box in self._boxes.items():
            box.layout.display = None if name == self.buttons.value else "none"


class Frame:
    """The widgets that every panel has. A small one leaves some of them off the page."""

    def __init__(self, small: bool) -> None:
        self.controls, self.views = Tabs("Pages of controls", "tl-controls"), Tabs("Views", "tl-view")
        self.presets = widgets.Dropdown(tooltip="Presets").add_class("tl-presets")
        self.pin = widgets.Button(description="Pin", tooltip="Keep the present curves for comparison")
        self.unpin = widgets.Button(description="Unpin", tooltip="Remove the pinned curves", disabled=True)
        self.reset = widgets.Button(description="Reset", tooltip="Go back to the start")
        self.files_button = widgets.ToggleButton(description="Files", tooltip="Save, open and export")
        self.files, self.code = widgets.Box().add_class("tl-files"), widgets.HTML().add_class("tl-code")
        self.headlines, self.message, self.pins = LiveHTML().add_class("tl-top"), widgets.HTML(), LiveHTML()
        self.formula, self.numbers, self.caution = widgets.HTMLMath(), LiveHTML(), LiveHTML()
        self.relay = Relay()
        self.formulas = widgets.Box([self.formula, self.numbers]).add_class("tl-formulas")
        remarks = [part.add_class("tl-remark") for part in (self.pins, self.caution, self.message)]
        if small:
            buttons = [self.pin, self.reset]
            left, right = [self.controls.holder, self.headlines], [self.views.holder, *remarks]
        else:
            buttons = [self.pin, self.unpin, self.reset, self.files_button]
            left = [self.presets, self.controls.buttons, self.controls.holder, self.files]
            right = [self.headlines, self.views.buttons, self.views.holder, self.code, *remarks]
            right.append(self.formulas)
        left.append(widgets.Box(buttons).add_class("tl-buttons"))
        style = widgets.HTML(f"<style>{STYLE}</style>", layout={"display": "none"})
        columns = [widgets.VBox(left).add_class("tl-left"), widgets.VBox(right).add_class("tl-right")]
        self.root = widgets.Box(_dom_classes=["tl-panel", "tl-small" if small else "tl-full"])
        self.root.children = [style, Link(self.root), *columns, self.relay, ControlAids()]

    def offer(self, views: Mapping[str, Sequence[Card[Any]]], presets: Mapping[str, Preset]) -> None:
        """Lay out the views' cards, and list the presets."""
        self.views.fill({name: [card.widget for card in cards] for name, cards in views.items()})
        cards = next(iter(views.values()))
        if len(cards) > 1 and sum(2 if card.wide else 1 for card in cards) > 2:
            self.root.add_class("tl-two-rows")
        self.presets.options = [("Choose a preset…", ""), *((p.title or n, n) for n, p in presets.items())]
        self.presets.layout.display = None if presets else "none"

    def announce(self, headlines: Mapping[str, str], caution: str) -> None:
        """Show the numbers to watch, and any sentence about a state that no building could be in."""
        cells = (f"<div>{label(name)}<b>{label(text)}</b></div>" for name, text in headlines.items())
        self.headlines.value = f'<div class="tl-headlines">{"".join(cells)}</div>'
        self.caution.value = caution and f'<div class="tl-problem" role="status">{label(caution)}</div>'

    def report(self, problem: str, note: str) -> None:
        """Show a sentence about a bad setting, or else a note, or nothing."""
        shown = f'<div class="tl-problem" role="alert">{escape(problem)}</div>' if problem else ""
        self.message.value = shown or (f'<div class="tl-note">{label(note)}</div>' if note else "")

    def close(self) -> None:
        """Close them all, on the page or off it."""
        for part in [*vars(self).values(), self.controls.buttons, self.views.buttons]:
            if isinstance(part, widgets.Widget):
                close_all(part)


def close_all(widget: widgets.Widget) -> None:
    """Close a widget and all that it holds. ipywidgets keeps every open widget alive for good."""
    for part in parts_of(widget):
        part.close()
        if isinstance(part, widgets.Box):
            part.children = ()
