"""The room's panel."""

from .panel import RoomPanel as explore

__all__ = ["explore"]
