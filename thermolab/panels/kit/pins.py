"""Scenes kept for comparison, and their legend."""

from collections.abc import Mapping
from typing import Generic

from ..drawings.palette import INK
from ..drawings.text import label
from ..plots.description import Dash
from .controls import Control
from .curves import PIN_DASHES, swatch
from .scene import S, Settings

DASHES: tuple[Dash, ...] = ("solid", *PIN_DASHES)


class Pins(Generic[S]):
    """The last few pinned scenes: as many as there are kinds of broken line."""

    def __init__(self) -> None:
        self.settings: list[Settings] = []
        self.scenes: list[S] = []

    def add(self, settings: Settings, scene: S) -> None:
        self.settings = [*self.settings, settings][-len(PIN_DASHES) :]
        self.scenes = [*self.scenes, scene][-len(PIN_DASHES) :]

    def legend(self, now: Settings, controls: Mapping[str, Control]) -> str:
        """The keys, as HTML."""
        keys = (f"<span>{swatch(INK, dash)}{label(text)}</span>" for dash, text in self.keys(now, controls))
        return f'<div class="tl-title">{"".join(keys)}</div>' if self.scenes else ""

    def keys(self, now: Settings, controls: Mapping[str, Control]) -> list[tuple[Dash, str]]:
        """Each kind of line, named by the settings in which the pins and the present curves differ."""
        if not self.scenes:
            return []
        varied = [name for name in now if any(other.get(name) != now[name] for other in self.settings)]
        entries = []
        for dash, settings in zip(DASHES, [now, *self.settings], strict=False):
            quoted = [
                controls[name].quote(settings[name])
                for name in varied
                if name in settings and name in controls
            ]
            text = ", ".join(quoted[:3]) + (", …" if len(quoted) > 3 else "")
            text = text or ("now" if dash == "solid" else "pinned")
            entries.append((dash, text))
        return entries
