"""What a panel's author hands to the kit: scenes, pages of controls, and presets."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from ...engines.model import Model
from ...engines.units import DAY, HOUR
from .controls import Control

STILL_SHOWN = "The plots still show the last good setting."

Settings = Mapping[str, Any]
Pages = Mapping[str, Mapping[str, Control]]


@dataclass(frozen=True, eq=False)
class Scene:
    """All that a panel shows for one setting of its controls. Each panel adds what its cards need."""

    model: Any
    result: Any


S = TypeVar("S", bound=Scene)


class TimeAxis(NamedTuple):
    """Hours for a short run, and days for a long one."""

    unit: str
    seconds: float  # in the unit

    @classmethod
    def spanning(cls, duration: float) -> "TimeAxis":
        return cls("h", HOUR) if duration <= 3 * DAY else cls("days", DAY)

    @property
    def label(self) -> str:
        return f"Time t, {self.unit}"


@dataclass(frozen=True)
class Preset:
    """Settings to apply after a reset. Each item of `compare` is a change to them, which is pinned."""

    settings: Settings
    compare: Sequence[Settings] = field(default_factory=list)
    view: str | None = None
    note: str = ""
    model: Model | None = None  # to start from, in place of the model that the panel opened with
