"""How a wall's calculations grow with its layers and its samples."""

import numpy as np

import thermolab as tl

from .measure import Comparison, Scaling, Task


def comparisons() -> list[Comparison]:
    """None: a wall is timed against a peer as part of a building."""
    return []


def scaling() -> list[Scaling]:
    """Each should take about ten times the time and memory, or less."""
    return [
        Scaling("Wall: an hourly year", "samples", _year(8760, 1), _year(87_600, 1)),
        Scaling("Wall: an hourly year", "layers", _year(8760, 1), _year(8760, 10)),
        Scaling("Wall: all sensitivities", "layers", _wall(3).sensitivities, _wall(30).sensitivities),
    ]


def _wall(repeats: int) -> tl.Wall:
    return tl.Wall(layers=tl.examples.wall().layers * repeats)


def _year(samples: int, repeats: int) -> Task:
    wall, outdoor = _wall(repeats), np.random.default_rng(0).normal(10, 8, samples)
    return lambda: wall.simulate(outdoor, period=tl.YEAR)
