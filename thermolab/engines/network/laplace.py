"""Numerical inversion of the Laplace transform, for functions whose poles lie on the negative real axis."""

from collections.abc import Callable

import numpy as np

from ..quantity import Array, ComplexArray

# The path of the inversion integral is bent into a hyperbola around the poles. Along it exp(pt) dies away
# so fast that the trapezoidal rule is good to about 1e-12, and one path serves a whole decade of time.
POINTS, ANGLE, SPAN = 32, 1.02, 10
REACH = np.arccosh(((np.pi - 2 * ANGLE) * SPAN + 4 * ANGLE - np.pi) / ((4 * ANGLE - np.pi) * np.sin(ANGLE)))
SCALE = (4 * np.pi * ANGLE - np.pi**2) * POINTS / (REACH * SPAN)


def invert(transform: Callable[[ComplexArray], ComplexArray], time: Array) -> Array:
    """The real function that has this transform, at a flat array of times above 0."""
    along = 1j * np.linspace(0, REACH, POINTS + 1) - ANGLE
    weights = REACH / POINTS / np.pi * np.cos(along)
    weights[0] /= 2  # the lower half of the path mirrors the upper, and they share this point
    decades, paths = np.unique(np.floor(np.log10(time)), return_inverse=True)
    scales = SCALE / 10 ** decades[:, None]
    p = scales * (1 + np.sin(along))
    terms = scales * weights * transform(p.ravel()).reshape(p.shape)
    result = np.zeros(time.shape)
    for path in range(len(decades)):
        result[paths == path] = (np.exp(np.outer(time[paths == path], p[path])) @ terms[path]).real
    return result
