"""How far least squares can be out, when each miss resembles the one before it.

The misses are taken to be white noise plus a drift that forgets at a steady rate. A short record fixes
neither the drift's share nor its memory, so every pair of them is tried, and weighted by its likelihood.
"""

from dataclasses import dataclass
from itertools import product

import numpy as np
import scipy

from ..quantity import Array

UNSEEN = 1e-6  # a direction with this little effect, beside the strongest, has none: the rest is rounding
UNKNOWN = 1e6  # the variance of a logarithm about which the record says nothing
WHITE_SHARES = (0.999, 0.9, 0.7, 0.5, 0.3, 0.15, 0.07, 0.03, 0.01, 3e-3, 1e-3, 1e-4)
MEMORIES = 16


@dataclass(frozen=True)
class Noise:
    """Misses of unit variance. `white` of it is new at each reading; the rest decays by `keep` a step."""

    white: float
    keep: float

    def correlate(self, columns: Array) -> Array:
        """The noise's correlation matrix times these columns."""
        past = scipy.signal.lfilter([1], [1, -self.keep], columns, axis=0)
        future = scipy.signal.lfilter([1], [1, -self.keep], columns[::-1], axis=0)[::-1]
        return self.white * columns + (1 - self.white) * (past + future - columns)

    def whiten(self, columns: Array) -> tuple[Array, float]:
        """The columns with the correlation taken out, and the log of the correlation matrix's determinant."""
        # What is left after taking away `keep` of the reading before is correlated with its neighbours only.
        news = np.vstack([columns[:1], columns[1:] - self.keep * columns[:-1]])
        variance = (1 - self.white) * (1 - self.keep**2) + self.white * (1 + self.keep**2)
        bands = np.tile([[variance], [-self.keep * self.white]], len(columns))
        bands[0, 0] = 1
        root = scipy.linalg.cholesky_banded(bands, lower=True)
        return scipy.linalg.solve_banded((1, 0), root, news), 2 * float(np.log(root[0]).sum())


def covariance(slopes: Array, misses: Array, count: int) -> tuple[Array, float]:
    """That of the first `count` unknowns, and about how many times wider it makes an interval than if the
    misses were independent. The other unknowns are fitted too, and their uncertainty is passed on.
    """
    others = scipy.linalg.orth(slopes[:, count:], UNSEEN) if slopes.shape[1] > count else slopes[:, :0]
    own = slopes[:, :count] - others @ (others.T @ slopes[:, :count])
    shapes, strengths, directions = np.linalg.svd(own, full_matrices=False)
    seen = strengths > UNSEEN * max(float(np.linalg.norm(slopes, 2)), 1)
    blind = UNKNOWN * directions[~seen].T @ directions[~seen]
    if not seen.any():
        return blind, 1.0
    basis = np.hstack([shapes[:, seen], others])
    scatter = _scatter(basis, misses)[: seen.sum(), : seen.sum()]
    back = directions[seen].T / strengths[seen]
    independent = misses @ misses / (len(misses) - basis.shape[1])
    widening = np.sqrt(scatter.diagonal().mean() / independent) if independent else 1.0
    return back @ scatter @ back.T + blind, float(widening)


def _scatter(basis: Array, misses: Array) -> Array:
    """The covariance of the noise's components along these orthonormal columns.

    The fit has removed those very components from the misses, which makes them look smaller and shorter-lived
    than they are. The restricted likelihood allows for that.
    """
    readings, fitted = basis.shape
    memories = np.geomspace(0.5, readings / 2, MEMORIES)  # in steps
    scores, scatters = [], []
    for white, memory in product(WHITE_SHARES, memories):
        noise = Noise(white, np.exp(-1 / memory))
        whitened, log_determinant = noise.whiten(np.column_stack([basis, misses]))
        *sizes, left = np.abs(np.diagonal(np.linalg.qr(whitened, mode="r"))) + 1e-100
        scores.append(-log_determinant / 2 - np.log(sizes).sum() - (readings - fitted) * np.log(left))
        scatters.append(left**2 / (readings - fitted - 2) * basis.T @ noise.correlate(basis))
    return np.average(scatters, axis=0, weights=scipy.special.softmax(scores))
