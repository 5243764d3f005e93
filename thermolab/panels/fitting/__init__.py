"""The panel that fits a network to a log."""

from .panel import FittingPanel as explore

__all__ = ["explore"]
