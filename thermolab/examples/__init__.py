"""The papers' cases, and real weather that needs no file and no network."""

from ._room import room, sinusoid
from ._weather import weather

__all__ = ["room", "sinusoid", "weather"]

from ._building import *  # noqa: F403
from ._capstone import *  # noqa: F403
from ._floor import *  # noqa: F403
from ._network import *  # noqa: F403
from ._wall import *  # noqa: F403
