"""A learner's own formulas and balances."""

from .equations import Equations
from .results import EquationsResult

__all__ = ["Equations", "EquationsResult"]
