"""The wall's formulas as NumPy functions, compiled from `symbolic.wall.formulas` on first use."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

Kernel = Callable[..., Any]


@dataclass(frozen=True)
class Kernels:
    """`layer` below stands for (R, κ, p, x, g). A matrix comes as its four entries, row by row."""

    x_squared: Kernel  # (R, κ, p)
    excess: Kernel  # (*layer) -> (M − 1) exp(−x)


@cache
def kernels() -> Kernels:
    """Derive and compile, once per process."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.wall import formulas as s

    layer = [s.R, s.kappa, s.p, s.x, s.g]
    return Kernels(
        x_squared=compile_formula(layer[:3], s.x_squared),
        excess=compile_formula(layer, list(s.scaled_excess)),
    )
