"""The summer office's panel."""

from .panel import OfficePanel as explore

__all__ = ["explore"]
