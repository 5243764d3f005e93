"""A layered floor with buried heaters: its steady field, and the powers that give a chosen surface."""

from .floor import Floor
from .parts import FloorLayer, Strip, Tier
from .targets import FloorZone

__all__ = ["Floor", "FloorLayer", "FloorZone", "Strip", "Tier"]
