"""The branches' laws as NumPy functions, compiled from `symbolic.network.formulas` on first use."""

from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from ..compiling import once
from ..quantity import ComplexArray


class Kernel(NamedTuple):
    """Both take (p, *the law's parameters)."""

    admittance: Callable[..., Any]
    derivatives: Callable[..., Any]  # ∂y/∂ln(parameter), for each parameter


def x_csch(x: ComplexArray) -> ComplexArray:
    """x/sinh(x) for Re x ≥ 0, written with decaying exponentials."""
    safe = np.where(x == 0, 1, x)
    return np.where(x == 0, 1, -2 * safe * np.exp(-safe) / np.expm1(-2 * safe))


def x_coth(x: ComplexArray) -> ComplexArray:
    """x/tanh(x)."""
    safe = np.where(x == 0, 1, x)
    return np.where(x == 0, 1, safe / np.tanh(safe))


@once
def kernel(law: str) -> Kernel:
    """Compile one law, once per process."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.network import formulas as s

    parameters, admittance = s.LAWS[law]
    arguments, functions = [s.p, *parameters], {"x_csch": x_csch, "x_coth": x_coth}
    formulas = [admittance, *(s.scaled_derivative(admittance, parameter) for parameter in parameters)]
    value, *derivatives = (s.finite_everywhere(formula).xreplace({s.x: s.SLAB_DEPTH}) for formula in formulas)
    return Kernel(
        compile_formula(arguments, value, functions), compile_formula(arguments, derivatives, functions)
    )
