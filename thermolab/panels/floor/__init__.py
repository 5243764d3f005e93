"""The heated floor's panel."""

from .panel import FloorPanel as explore

__all__ = ["explore"]
