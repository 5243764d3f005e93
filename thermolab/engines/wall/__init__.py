"""Heat waves in plane layers, by the matrix method."""

from .layers import Gap, Layer
from .wall import Wall

__all__ = ["Gap", "Layer", "Wall"]
