"""The wall's formulas as NumPy functions, compiled from `symbolic.wall.formulas` on first use."""

from dataclasses import dataclass

import numpy as np

from ..compiling import Kernel, once
from ..quantity import ComplexArray


@dataclass(frozen=True)
class Kernels:
    """`layer` below stands for (R, κ, p, x, g). A matrix comes as its four entries, row by row."""

    x_squared: Kernel  # (R, κ, p)
    g: Kernel  # (x)
    excess: Kernel  # (*layer) -> (M − 1) exp(−x)


@once
def kernels() -> Kernels:
    """Derive and compile, once per process."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.wall import formulas as s

    layer = [s.R, s.kappa, s.p, s.x, s.g]
    return Kernels(
        x_squared=compile_formula(layer[:3], s.x_squared),
        g=compile_formula([s.x], s.G_VALUE, {"exprel": _exprel}),
        excess=compile_formula(layer, list(s.scaled_excess)),
    )


def _exprel(z: ComplexArray) -> ComplexArray:
    """(exp(z) − 1)/z. NumPy's complex expm1 would be half a layer's cost; one tangent gives cos and sin."""
    z = np.where(z == 0, 1e-200, z)
    real, tangent = z.real.copy(), np.tan(z.imag / 2)
    imaginary = np.exp(real) * 2 * tangent / (1 + tangent**2)
    return (np.expm1(real) - imaginary * tangent + 1j * imaginary) / z


@dataclass(frozen=True)
class SensitivityKernels:
    """Kept apart, because most users of a wall never need them."""

    derivatives: dict[str, Kernel]  # parameter y -> (*layer) -> y ∂M/∂y exp(−x)
    quantities: dict[str, Kernel]  # quantity -> (S_0, Re S, Im S, arg B) -> its relative sensitivity


@once
def sensitivity_kernels() -> SensitivityKernels:
    """Derive and compile, once per process."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.wall import formulas as s

    layer, of_b = [s.R, s.kappa, s.p, s.x, s.g], [s.S_0, s.S_re, s.S_im, s.phi]
    return SensitivityKernels(
        derivatives={
            name: compile_formula(layer, list(s.scaled(s.scaled_derivative(y))))
            for name, y in s.PARAMETERS.items()
        },
        quantities={name: compile_formula(of_b, formula) for name, formula in s.sensitivities().items()},
    )
