"""Buildings: `formulas` holds the algebra, `derivatives` differentiates it, and `steps` tells both."""

from .steps import derive

__all__ = ["derive"]
