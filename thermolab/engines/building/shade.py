"""The shadow of an overhang on an upright window."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..quantity import Array

RAYS = 48  # each way, over the half of the sky that a window sees


class Shade(NamedTuple):
    """In m. `beyond` is to the left and to the right, seen from outside.

    of_more_glass: it is the shade on what a slightly wider window would add, which the sensitivities need.
    """

    width: float
    height: float
    depth: float
    gap: float
    beyond: tuple[float, float]
    of_more_glass: bool = False


def sunlit(shade: Shade, altitude: Array, bearing: Array) -> Array:
    """The share of the glass that light reaches from this altitude, and bearing from the window's, in rad.

    At a distance z below the overhang, the shadow has slid sideways by z·slide. It ends at z = reach.
    """
    width, height, depth, gap, (left, right), of_more_glass = shade
    rise = np.maximum(np.tan(altitude), 1e-9)
    reach = depth * rise / np.maximum(np.cos(bearing), 1e-9)
    slide = np.maximum(abs(np.sin(bearing)) / rise, 1e-6)
    spare = np.where(np.sin(bearing) > 0, left, right)  # on the side that the light comes from
    top, bottom = gap, np.clip(reach, gap, gap + height)
    # The shadow has the window's whole width down to `whole`, and then narrows to nothing at `none`.
    whole, none = (np.clip(offset / slide, top, bottom) for offset in (spare, spare + width))
    narrowed = 0.0 if of_more_glass else (slide * (whole + none) / 2 - spare) / width
    return 1 - (whole - top + (none - whole) * (1 - narrowed)) / height


@lru_cache(maxsize=16)
def sky_rays(shade: Shade) -> tuple[Array, Array, Array]:
    """Over an even sky: each ray's cosine of incidence, its solid angle, and the share of it let past."""
    middles = (np.arange(RAYS) + 0.5) / RAYS
    altitude, bearing = np.meshgrid(np.pi / 2 * middles, np.pi * (middles - 0.5))
    return np.cos(altitude) * np.cos(bearing), np.cos(altitude), sunlit(shade, altitude, bearing)
