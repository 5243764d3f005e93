"""A floor on the ground as a wall: its own layers, half a metre of ground, and a virtual layer."""

from typing import NamedTuple

import numpy as np

from ..quantity import InputError
from ..units import YEAR
from ..wall import Wall
from .kernels import ground_kernels

DEPTH = 0.5  # m
HEAT_CAPACITY = 2e6  # J/(m³ K), of sand or gravel


class Ground(NamedTuple):
    """What `symbolic/building/ground` derives, or the slopes of those by the floor's own resistance."""

    u_value: float  # W/(m² K)
    virtual_resistance: float  # m² K/W
    seasonal_share: float


def under(
    floor: Wall, area: float, exposed_length: float, wall_thickness: float, conductivity: float
) -> tuple[Ground, Ground]:
    """The ground under this floor, and its slopes."""
    penetration = np.sqrt(conductivity * YEAR / (np.pi * HEAT_CAPACITY))
    layers = floor.resistance - floor.rsi - floor.rse
    resistances = floor.rsi, floor.rse, DEPTH / conductivity, layers
    found = ground_kernels()(area, exposed_length, wall_thickness, conductivity, penetration, *resistances)
    ground, slopes = (Ground(*map(float, each)) for each in found)
    if ground.virtual_resistance <= 0:
        raise InputError(
            f"this floor is too small for ISO 13370's method, which needs {DEPTH} m of ground between it and "
            "outdoors. Check its area, its perimeter and wall_thickness."
        )
    return ground, slopes
