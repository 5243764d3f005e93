"""A learner's own formulas and balances.

    dy/dx = f(x, y, p)        z = g(x, y, p)        dS/dx = (∂f/∂y) S + p ∂f/∂p,   where S = p ∂y/∂p

The balances are integrated by LSODA with event location, and their slopes by forward sensitivity analysis.

Read the parts: `names`, `kernels`, `problem`. The solver: `landmarks`, `integration`, `solution`. Then
`results`, and the model, `equations`.
"""

from .equations import Equations
from .results import EquationsResult

__all__ = ["Equations", "EquationsResult"]
