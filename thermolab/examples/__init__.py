"""The papers' cases, and real weather that needs no file and no network."""

from ._room import room, sinusoid
from ._weather import weather

__all__ = ["room", "sinusoid", "weather"]
