"""A heated room in which only the air stores heat.

    ρcV dT_in/dt = P − kA (T_in − T_out)

This is the lumped-capacitance method. The balance is solved in closed form by undetermined coefficients,
piece by piece between weather records and the heater's switches.

Read the solver: `kernels`, `trajectory`, `warm_up`. Then `results`, and the model, `room`.
"""

from .results import RoomDynamics, RoomResult
from .room import Room

__all__ = ["Room", "RoomDynamics", "RoomResult"]
