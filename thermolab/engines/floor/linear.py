"""Linear algebra on arrays shaped (interface, case, mode along, mode across)."""

from collections.abc import Callable

import numpy as np

from ..quantity import Array

Operator = Callable[[Array], Array]
MOST_ITERATIONS = 500


class Tridiagonal:
    """A symmetric tridiagonal system for each mode, factorised once. Off its diagonal is −`cross`."""

    def __init__(self, diagonal: Array, cross: Array) -> None:
        pivots = diagonal.copy()
        self._factors = []
        for row, link in enumerate(cross):
            self._factors.append(link / pivots[row])
            pivots[row + 1] -= self._factors[row] * link
        self._pivots = pivots

    def solve(self, loads: Array) -> Array:
        """Thomas's algorithm, for all modes and cases at once."""
        result = loads.copy()
        steps = list(zip(self._factors, result, result[1:], strict=False))
        for factor, below, above in steps:
            above += factor * below
        result /= self._pivots
        for factor, below, above in reversed(steps):
            below += factor * above
        return result


def conjugate_gradients(
    operator: Operator, nearly_inverse: Operator, loads: Array, tolerance: float
) -> Array:
    """Solve operator(x) = loads for every case, to a relative error in the energy norm.

    SciPy's takes one case at a time, and a floor has one for each heater.
    """

    def dot(first: Array, second: Array) -> Array:
        return np.einsum("icjk,icjk->c", first, second)[:, None, None] + 1e-300  # a case may have no load

    solution, residual = np.zeros_like(loads), loads.copy()
    direction = nearly_inverse(residual)
    size = dot(residual, direction)
    enough = tolerance**2 * size + 1e-250
    for _ in range(MOST_ITERATIONS):
        response = operator(direction)
        step = size / dot(direction, response)
        solution += step * direction
        residual -= step * response
        correction = nearly_inverse(residual)
        size, last_size = dot(residual, correction), size
        if (size <= enough).all():
            return solution
        direction = correction + size / last_size * direction
    raise ArithmeticError("The layers' modes could not be matched; try side_model='common'.")
