"""The wall's panel."""

from .panel import WallPanel as explore

__all__ = ["explore"]
