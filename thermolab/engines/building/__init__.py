"""Buildings of zones, solved one harmonic at a time by the matrix method."""

from .building import Building, Partition
from .elements import ExternalWall, Filling, InternalWall, PlaneHeater, Window
from .radiator import Radiator
from .zone import Zone

__all__ = [
    "Building",
    "ExternalWall",
    "Filling",
    "InternalWall",
    "Partition",
    "PlaneHeater",
    "Radiator",
    "Window",
    "Zone",
]
