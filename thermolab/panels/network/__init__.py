"""The network's panel."""

from .panel import NetworkPanel as explore

__all__ = ["explore"]
