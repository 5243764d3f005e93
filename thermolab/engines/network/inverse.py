"""From a wanted result back to relative changes of the parameters, within bounds."""

from collections.abc import Callable

import numpy as np
import scipy

from ..quantity import Array

Misses = Callable[[Array], Array]  # rows of changes → the quantity − its target


def one_step(slopes: Array, wanted: float, low: Array, high: Array) -> Array:
    """The least changes with Σ slope · change = wanted. For one parameter, the paper's equation 20."""
    changes, free = np.zeros(len(slopes)), np.abs(slopes) > 1e-12 * np.abs(slopes).max()
    while free.any():
        rest = wanted - slopes[~free] @ changes[~free]
        changes[free] = rest * slopes[free] / (slopes[free] @ slopes[free])
        outside = (changes < low) | (changes > high)
        if not outside.any():
            break
        changes, free = np.clip(changes, low, high), free & ~outside
    return changes


def exact_changes(misses: Misses, low: Array, high: Array) -> tuple[Array, bool]:
    """The least changes that miss by nothing, and True; or else those that miss by least, and False."""
    none = np.zeros(len(low))
    start = misses(none[None])[0]
    if abs(start) < 1e-13:
        return none, True

    def remaining(rows: Array) -> Array:
        """The share of the way that is still to go."""
        return misses(rows) / start

    furthest = _furthest(remaining, low, high)
    if remaining(furthest[None])[0] > 1e-9:
        return furthest, False
    changes = _first_crossing(remaining, furthest)
    if len(low) == 1:  # the target may be nearer on the other side
        other = low if changes[0] > 0 else high
        side = _furthest(remaining, np.minimum(other, 0), np.maximum(other, 0))
        if remaining(side[None])[0] <= 0:
            changes = min(changes, _first_crossing(remaining, side), key=np.linalg.norm)
        return changes, True
    return _least(remaining, changes, low, high), True


def _furthest(remaining: Misses, low: Array, high: Array) -> Array:
    """The changes that get furthest: the best of many across the bounds, then polished. In logarithms."""
    bottom, top = np.log1p(low), np.log1p(high)
    shares = np.clip(np.random.default_rng(0).uniform(-0.25, 1.25, (48 * len(low), len(low))), 0, 1)
    trials = np.vstack([np.zeros(len(low)), bottom + shares * (top - bottom)])
    scores = remaining(np.expm1(trials))
    best = trials[np.argmax(scores <= scores.min() + 1e-12)]
    if scores.min() > 0 and (top > bottom).any():
        best = scipy.optimize.minimize(
            lambda logs: remaining(np.expm1(logs)[None])[0], best, bounds=list(zip(bottom, top, strict=True))
        ).x
    return np.clip(np.expm1(best), low, high)


def _first_crossing(remaining: Misses, end: Array) -> Array:
    """Where the target is first met on the straight way from no change to `end`."""
    shares = np.linspace(0, 1, 33)
    past = np.flatnonzero(remaining(np.outer(shares, end)) <= 0)
    if not past.size:  # met only at the very end, to within rounding
        return end
    bracket = shares[past[0] - 1], shares[past[0]]
    return end * scipy.optimize.brentq(lambda share: remaining(share * end[None])[0], *bracket, xtol=1e-14)


def _least(remaining: Misses, start: Array, low: Array, high: Array) -> Array:
    """Slide along the target, from changes that meet it, to the smallest that do."""
    scale = start @ start
    found = scipy.optimize.minimize(
        lambda changes: changes @ changes / scale,
        start,
        jac=lambda changes: 2 * changes / scale,
        method="SLSQP",
        bounds=list(zip(low, high, strict=True)),
        constraints={"type": "eq", "fun": lambda changes: remaining(np.clip(changes, low, high)[None])},
        options={"ftol": 1e-11},
    ).x
    # SLSQP can stop a rounding error to either side of a bound.
    found = np.select([found < low + 1e-12, found > high - 1e-12], [low, high], found)
    return found if abs(remaining(found[None])[0]) < 1e-8 and found @ found <= scale else start
