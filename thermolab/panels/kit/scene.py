"""What a panel's author hands to the kit: scenes, pages of controls, headlines and presets."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from ...engines.model import Model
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


@dataclass(frozen=True)
class Headline(Generic[S]):
    """A number to watch. `text` gives it with its unit. A spare one shows only where it is asked for."""

    name: str | Callable[[S], str]
    text: Callable[[S], str]
    spare: bool = False


@dataclass(frozen=True)
class Preset:
    """Settings to apply after a reset. Each item of `compare` is a change to them, which is pinned."""

    settings: Settings
    compare: Sequence[Settings] = field(default_factory=list)
    view: str | None = None
    note: str = ""
    model: Model | None = None  # to start from, in place of the model that the panel opened with
    title: str = ""  # in the list, where its own name, which has to last, would mean little
