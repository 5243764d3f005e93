"""What `tl.explore` was asked to show: the whole panel or a few of its parts, and where to start."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import ipywidgets as widgets

from ...engines.equations.names import name_of
from ...engines.quantity import InputError, brief, choices
from .cards import Card, S
from .controls import Control
from .scene import Headline, Pages, Preset, Settings

Views = Mapping[str, Mapping[str, Card[S]] | Sequence[Card[S]]]
Names = Mapping[str, str | None]  # each with the words to show for it, or None for its own


@dataclass(frozen=True)
class Request:
    """`tl.explore`'s own arguments, checked. With `controls` the panel is small."""

    controls: Names | None = None
    view: str | None = None
    cards: Names | None = None
    headlines: Names | None = None
    preset: str | None = None
    settings: Settings = field(default_factory=dict)
    compare: Sequence[Settings] = ()
    ranges: Mapping[str, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, **given: Any) -> "Request":
        if given["card"] is not None and given["controls"] is None:
            raise InputError("card= chooses what a small panel shows, so give controls=[…] too.")
        for name in "view", "preset":
            if not isinstance(given[name], str | None):
                raise InputError(f"{name} must be one name in quotation marks, not {brief(given[name])}.")
        cards, compare = _names(given["card"]), given["compare"]
        if cards == {}:
            raise InputError("card must name at least one card.")
        several = isinstance(compare, list | tuple)
        return cls(
            _names(given["controls"]),
            given["view"],
            cards,
            _names(given["headlines"]),
            given["preset"],
            _by_name("settings", given["settings"]),
            [_by_name("compare", each) for each in (compare if several else [compare]) if each is not None],
            _by_name("ranges", given["ranges"]),
        )

    @property
    def is_small(self) -> bool:
        return self.controls is not None

    def start(self, presets: Mapping[str, Preset]) -> Preset:
        """Where the panel opens, and where Reset returns."""
        preset = Preset({}) if self.preset is None else presets[preset_named(self.preset, presets)]
        return replace(
            preset, settings={**preset.settings, **self.settings}, compare=self.compare or preset.compare
        )

    def preset_on_screen(self, presets: Mapping[str, Preset]) -> str:
        """The name of the preset that the start is, unchanged; or ""."""
        return "" if self.preset is None or self.settings else preset_named(self.preset, presets)

    def views(self, offered: Views[S], first: str) -> dict[str, list[Card[S]]]:
        """The cards of each view to show."""
        named = {view: _cards_by_name(cards) for view, cards in offered.items()}
        cards = named[known("view", first, named)]
        if self.cards is None:
            shown = [first] if self.is_small else named
            return {view: [card for card in named[view].values() if not card.spare] for view in shown}
        chosen = [cards[known("card", name, cards, f"The view {first!r}")] for name in self.cards]
        if not all(card.wide for card in chosen):
            for place, card in enumerate(chosen):
                card.wide = place == len(chosen) - 1 and place % 2 == 0  # in pairs, with no cell left empty
        return {first: chosen}

    def watched(self, offered: Mapping[str, Headline[Any]]) -> list[Headline[Any]]:
        """The headlines to show."""
        if self.headlines is None:
            return [each for each in offered.values() if not each.spare and not self.is_small]
        found = [(offered[known("headline", name, offered)], words) for name, words in self.headlines.items()]
        return [replace(headline, name=words or headline.name) for headline, words in found]

    def check_controls(self, controls: Mapping[str, Control]) -> None:
        """Refuse a name that is no control's. Later a control may go, as a wall's layer does."""
        for name in [*(self.controls or ()), *self.ranges]:
            known("control", name, controls)

    def among(self, controls: Mapping[str, Control]) -> Mapping[str, Control]:
        """Those to show, in order."""
        if self.controls is None:
            return controls
        return {name: controls[name] for name in self.controls if name in controls}

    def span(self, controls: Mapping[str, Control]) -> None:
        """Give the sliders their ranges."""
        for name in self.ranges.keys() & controls.keys():
            controls[name].span(name, self.ranges[name])

    def arrange(self, pages: Pages) -> dict[str, list[widgets.Widget]]:
        """Dress the controls as asked, and give the widgets of each page."""
        controls = {name: control for page in pages.values() for name, control in page.items()}
        self.span(controls)
        if self.controls is not None:
            pages = {"Controls": self.among(controls)}
            for name, control in pages["Controls"].items():
                control.feature(self.controls[name])
        return {title: [control.widget for control in page.values()] for title, page in pages.items()}


def known(kind: str, name: str, names: Mapping[str, object], owner: str = "This panel") -> str:
    """The name, if it is one of these."""
    if name not in names:
        advice = choices(name, names) if names else ""
        raise InputError(f"{owner} has no {kind} {name!r}. {advice}".strip())
    return name


def preset_named(name: str, presets: Mapping[str, Preset]) -> str:
    """A preset's own name, from that or from its title in the list."""
    names = {preset.title: own for own, preset in presets.items() if preset.title}
    names |= {own: own for own in presets}
    return names[known("preset", name, names)]


def _cards_by_name(cards: Mapping[str, Card[S]] | Sequence[Card[S]]) -> Mapping[str, Card[S]]:
    return cards if isinstance(cards, Mapping) else {str(n): card for n, card in enumerate(cards, start=1)}


def _names(given: Any) -> Names | None:
    if given is None:
        return None
    if isinstance(given, Mapping):
        return {name_of(name): None if words is None else str(words) for name, words in given.items()}
    several = isinstance(given, Iterable) and not isinstance(given, str)
    return dict.fromkeys(map(name_of, given if several else [given]))


def _by_name(option: str, given: Any) -> dict[str, Any]:
    if not isinstance(given, Mapping | None):
        raise InputError(f"{option} must be a dictionary by control's name, not {brief(given)}.")
    return {name_of(name): value for name, value in (given or {}).items()}
