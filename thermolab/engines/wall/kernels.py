"""The wall's formulas as NumPy functions, compiled from `symbolic.wall.formulas` on first use."""

from dataclasses import dataclass

from ..compiling import Kernel, once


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
        g=compile_formula([s.x], s.G_VALUE),
        excess=compile_formula(layer, list(s.scaled_excess)),
    )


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
