"""Fewer points for a long curve, with no peak lost."""

import numpy as np

from ...engines.quantity import Array


def extremes(y: Array, slivers: int) -> np.ndarray:
    """The places of both ends, and of the lowest and the highest value in up to this many equal parts."""
    width = -(-len(y) // slivers)
    parts = np.pad(y, (0, -len(y) % width), mode="edge").reshape(-1, width)
    firsts = np.arange(len(parts)) * width
    return np.unique(np.concatenate([firsts + parts.argmin(1), firsts + parts.argmax(1), [0, len(y) - 1]]))
