"""One period cut into equal steps, and the two ways to read the samples on it."""

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..quantity import Array, ComplexArray

ALIASES = 6  # summed one by one on each side; the rest are integrated
ANGLES = np.linspace(0, np.pi, 25)  # ω·step at which the aliases are summed; their sum is smooth


@dataclass(frozen=True)
class Grid:
    """`count` samples over `period` seconds.

    Samples usually stand for the sum of harmonics through them. Such a sum rings beside a jump, so when
    `stepped` they stand for a staircase: each temperature is held for its step, and each heat flow is the
    mean over that step. A staircase has harmonics without end, and `sampled` counts them all.
    """

    count: int
    period: float
    stepped: bool = False

    @property
    def step(self) -> float:
        return self.period / self.count

    @property
    def time(self) -> Array:
        return np.arange(self.count, dtype=float) * self.step

    @cached_property
    def omega(self) -> Array:
        """Of the mean and each harmonic, rad/s."""
        return 2 * np.pi / self.period * np.arange(self.count // 2 + 1, dtype=float)

    @cached_property
    def rate(self) -> ComplexArray:
        """What d/dt does to each harmonic. On a staircase it is the jump into a step, over its length."""
        p = 1j * self.omega.astype(complex)
        return -np.expm1(-p * self.step) / self.step if self.stepped else p

    def phasors(self, samples: Array | float) -> ComplexArray:
        """The mean and the harmonics of samples, or of a constant."""
        values = np.asarray(samples)
        if values.ndim > 1 or values.min() < values.max():
            return np.fft.rfft(values, norm="forward")
        return np.where(self.omega == 0, values.flat[0], 0j)

    def samples(self, phasors: ComplexArray) -> Array:
        return np.fft.irfft(phasors, self.count, norm="forward")

    def visible(self, phasors: ComplexArray) -> ComplexArray:
        """Without the sine of the harmonic whose period is two steps: it is 0 at every sample."""
        return np.where(2 * np.arange(len(self.omega)) == self.count, phasors.real, phasors)

    @cached_property
    def frequencies(self) -> Array:
        """Where `sampled` needs a response, rad/s: at `omega`, and for a staircase at the aliases too."""
        return np.append(self.omega, np.abs(_aliases()[0]) / self.step) if self.stepped else self.omega

    def sampled(self, response: ComplexArray) -> ComplexArray:
        """A response, with `frequencies` along its last axis, as it acts on this grid's samples."""
        if not self.stepped:
            return response
        # Holding and averaging each weigh a harmonic by sinc, and sampling folds θ + 2πm onto θ = ω·step.
        aliases, weights = _aliases()
        direct, folded = np.split(response, [len(self.omega)], axis=-1)
        folded = folded.reshape(-1, *aliases.shape)
        means = (np.where(aliases < 0, folded.conj(), folded) * weights).sum(axis=-1)
        angle = self.omega * self.step
        share = np.sinc(angle / (2 * np.pi)) ** 2
        aliased = np.reshape([np.interp(angle, ANGLES, mean) for mean in means], direct.shape)
        return share * direct + (1 - share) * aliased


def at(samples: Any, steps: NDArray[np.intp]) -> Any:
    """Those of these steps, along the last axis. Past either end, the samples repeat."""
    count = samples.shape[-1]
    within = steps[0] >= 0 and steps[-1] < count  # they rise, and the remainder is slow
    return samples.take(steps if within else steps % count, axis=-1)


@cache
def _aliases() -> tuple[Array, Array]:
    """For each of ANGLES, the angles that fold onto it, and weights in 1/angle² that sum to one."""
    nodes, node_weights = np.polynomial.legendre.leggauss(3)
    u = (nodes + 1) / 2
    angles, weights = [], []
    for side in (1, -1):
        near = ANGLES[:, None] + side * 2 * np.pi * np.arange(1, ALIASES + 1)
        # The rest lie beyond `edge`. With angle = edge/u², a wall's response is smooth in u from 0 to 1.
        edge = near[:, -1:] + side * np.pi
        angles += [near, edge / u**2]
        weights += [1 / near**2, u * node_weights / (2 * np.pi * np.abs(edge))]
    weight = np.hstack(weights)
    return np.hstack(angles), weight / weight.sum(axis=1, keepdims=True)
