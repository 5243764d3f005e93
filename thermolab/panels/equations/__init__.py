"""The panel for a learner's own equations."""

from .panel import EquationsPanel as explore

__all__ = ["explore"]
