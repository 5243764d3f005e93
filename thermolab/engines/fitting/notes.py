"""Warnings, in words, about what a record does not fix."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import scipy

from ..quantity import Array
from .results import DEVIATIONS
from .search import REACH

TANGLED = 0.95  # the correlation above which two parameters stand in for each other
VAGUE = math.log(1.25)  # a tangle matters only if the intervals reach further than this
LOOSE = math.log(2)
LOPSIDED, SLIGHT = 0.5, 0.05  # a mean miss is told if it exceeds this share of the rms, and so many K


def doubts(names: Sequence[str], covariance: Array) -> Iterator[str]:
    """A sentence for each group of parameters that cannot be told apart, and each that is hardly fixed."""
    deviations = np.sqrt(covariance.diagonal())
    correlation = covariance / np.maximum(np.outer(deviations, deviations), 1e-300)
    vague, free = DEVIATIONS * deviations > VAGUE, DEVIATIONS * deviations > REACH
    # Where the record is blind in several directions at once, even a weak link joins two free parameters.
    tangled = np.outer(vague, vague) & (np.abs(correlation) > np.where(np.outer(free, free), 0.05, TANGLED))
    count, groups = scipy.sparse.csgraph.connected_components(tangled)
    for members in (np.flatnonzero(groups == group).tolist() for group in range(count)):
        if len(members) > 1:
            yield _tangle([names[n] for n in members], covariance[np.ix_(members, members)])
        elif DEVIATIONS * deviations[members[0]] > LOOSE:
            yield f"The record does not fix {names[members[0]]} within a factor of 2. Do not rely on it."


def one_sided(misses: Array) -> Iterator[str]:
    """A sentence if the misses, measured less fitted, lie on one side. No interval allows for that."""
    mean = float(misses.mean())
    if abs(mean) > max(LOPSIDED * np.sqrt(np.mean(misses**2)), SLIGHT):
        side, cause = ("above", "gain, such as people or appliances") if mean > 0 else ("below", "loss")
        yield (
            f"The misses lie on one side: {100 * np.mean(misses * mean > 0):.0f} % of the readings are "
            f"{side} the fit, and the mean miss is {abs(mean):.2g} K. Look for a steady {cause}, a "
            "neighbouring room, or a thermometer's offset. Until then, do not trust the intervals."
        )


def _tangle(names: Sequence[str], covariance: Array) -> str:
    opening = f"The record cannot tell {', '.join(names[:-1])} and {names[-1]} apart"
    together = covariance.sum() / len(names)  # the variance in the direction that scales all alike
    if together > 0.99 * np.linalg.eigvalsh(covariance)[-1]:
        return (
            f"{opening}: scaled together they fit about as well, so it fixes ratios at most. "
            "Leave one that you know out of vary, or log the room with a known heater."
        )
    return (
        f"{opening}: one can make up for another. Leave one that you know out of vary, or use fewer elements."
    )
