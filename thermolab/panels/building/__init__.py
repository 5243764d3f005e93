"""The building's panel."""

from .panel import BuildingPanel as explore

__all__ = ["explore"]
