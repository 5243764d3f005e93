"""The paper's method, as a preconditioner: pretend that all layers have the same modes.

Each mode is then on its own, with a tridiagonal system for its amplitudes on the interfaces. For the common
side model that is exact; for the physical one it is nearly right.
"""

from ..quantity import Array
from .projection import Projection

FEW_PROJECTIONS = 4


class Preconditioner:
    """A symmetric tridiagonal matrix for each mode, factorised once. Off its diagonal is −`cross`."""

    def __init__(self, diagonal: Array, cross: Array, projection: Projection) -> None:
        self._pivots, self._factors = diagonal.copy(), []
        for row, link in enumerate(cross):
            self._factors.append(link / self._pivots[row])
            self._pivots[row + 1] -= self._factors[row] * link
        # Through many unlike layers the modes drift apart, which would slow the iteration more and more.
        # The tridiagonal systems are then solved in the top layer's modes.
        many = len(projection.unlike) > FEW_PROJECTIONS
        changes = [projection.between(layer, -1) for layer in projection.basis] if many else []
        self._from_top = [(interface, change) for interface, change in enumerate(changes) if change]

    def __call__(self, loads: Array) -> Array:
        """Thomas's algorithm, for all modes and cases at once."""
        result = loads.copy()
        for interface, change in self._from_top:
            result[interface] = change.apply(result[interface], transposed=True)
        steps = list(zip(self._factors, result, result[1:], strict=False))
        for factor, below, above in steps:
            above += factor * below
        result /= self._pivots
        for factor, below, above in reversed(steps):
            below += factor * above
        for interface, change in self._from_top:
            result[interface] = change.apply(result[interface])
        return result
