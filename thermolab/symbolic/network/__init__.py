"""Thermal networks: `formulas` has the laws, `cofactors` the algebra, and `steps` tells it."""

from .steps import derive

__all__ = ["derive"]
