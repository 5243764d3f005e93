"""Preconditioned conjugate gradients, on arrays shaped (interface, case, mode along, mode across)."""

from collections.abc import Callable

import numpy as np

from ..quantity import Array

Operator = Callable[[Array], Array]
MOST_ITERATIONS = 500


def conjugate_gradients(
    operator: Operator, preconditioner: Operator, loads: Array, tolerance: float
) -> Array:
    """Solve operator(x) = loads for every case, to a relative error in the energy norm.

    SciPy's takes one case at a time, and a floor has one for each heater.
    """

    def dot(first: Array, second: Array) -> Array:
        return np.einsum("icjk,icjk->c", first, second)[:, None, None] + 1e-300  # a case may have no load

    solution, residual = np.zeros_like(loads), loads.copy()
    direction = preconditioner(residual)
    size = dot(residual, direction)
    enough = tolerance**2 * size + 1e-250
    for _ in range(MOST_ITERATIONS):
        response = operator(direction)
        step = size / dot(direction, response)
        solution += step * direction
        residual -= step * response
        correction = preconditioner(residual)
        size, last_size = dot(residual, correction), size
        if (size <= enough).all():
            return solution + step * correction  # which is at hand, and gains about another digit
        direction = correction + size / last_size * direction
    raise ArithmeticError("The layers' modes could not be matched; try side_model='common'.")
