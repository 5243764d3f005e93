"""A heated room in which only the air stores heat."""

from .results import RoomDynamics, RoomResult
from .room import Room

__all__ = ["Room", "RoomDynamics", "RoomResult"]
