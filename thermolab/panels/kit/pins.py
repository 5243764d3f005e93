"""Scenes kept for comparison, and their legend."""

from collections.abc import Mapping
from typing import Generic

from ..drawings.text import label
from .controls import Control
from .curves import PIN_DASHES, swatch
from .scene import S, Settings


class Pins(Generic[S]):
    """The last few pinned scenes: as many as there are kinds of broken line."""

    def __init__(self) -> None:
        self.settings: list[Settings] = []
        self.scenes: list[S] = []

    def add(self, settings: Settings, scene: S) -> None:
        self.settings = [*self.settings, settings][-len(PIN_DASHES) :]
        self.scenes = [*self.scenes, scene][-len(PIN_DASHES) :]

    def legend(self, now: Settings, controls: Mapping[str, Control]) -> str:
        """HTML that names each pin by the settings in which the pins and the present curves differ."""
        if not self.scenes:
            return ""
        varied = [name for name in now if any(other.get(name) != now[name] for other in self.settings)]
        entries = []
        for dash, settings in zip(("solid", *PIN_DASHES), [now, *self.settings], strict=False):
            quoted = [
                controls[name].quote(settings[name])
                for name in varied
                if name in settings and name in controls
            ]
            text = ", ".join(quoted[:3]) + (", …" if len(quoted) > 3 else "")
            text = text or ("now" if dash == "solid" else "pinned")
            entries.append(f"<span>{swatch('currentColor', dash)}{label(text)}</span>")
        return f'<div class="tl-title">{"".join(entries)}</div>'
