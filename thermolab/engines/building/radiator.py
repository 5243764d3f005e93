"""The radiator cycle: boiler, pipes, water and heaters."""

from typing import Annotated

import numpy as np

from ..model import Model
from ..quantity import Array, Quantity, temperature
from .grid import Grid
from .kernels import kernels


class Radiator(Model):
    """A zone's water circuit (Koczyk). It turns the zone's heating P into water temperatures.

        P = K (T_w − T_in),   T_w = (T_s + T_r)/2
        boiler = W (T_s − T_r) = P + C_w dT_w/dt + K_p (T_w − T_p)

    The pump always runs and K is constant, although a real radiator's grows as it gets hotter.

    conductance: K, W/K, from the water to the zone.
    flow_capacity: W, W/K: the flow in kg/s times water's 4190 J/(kg K).
    water_capacity: C_w, J/K, of the water and the metal.
    pipe_conductance: K_p, W/K, of the pipes outside the zones. pipe_surroundings: T_p, °C, around them.
    """

    conductance: Annotated[float, Quantity("conductance from water to zone", "W/K", above=0)]
    flow_capacity: Annotated[float, Quantity("water flow times its specific heat", "W/K", above=0)]
    water_capacity: Annotated[float, Quantity("heat capacity of water and metal", "J/K", at_least=0)] = 0.0
    pipe_conductance: Annotated[float, Quantity("conductance of the pipes' loss", "W/K", at_least=0)] = 0.0
    pipe_surroundings: Annotated[float, temperature("temperature around the pipes")] = 10.0


def water_cycle(radiator: Radiator, grid: Grid, heating: Array, interior: Array) -> list[Array]:
    """The supply and return temperatures and the boiler's power that give this heating."""
    phasors = kernels().cycle(
        radiator.conductance,
        radiator.flow_capacity,
        radiator.water_capacity,
        radiator.pipe_conductance,
        grid.phasors(radiator.pipe_surroundings),
        grid.rate,
        *grid.phasors(np.array([heating, interior])),
    )
    return list(grid.samples(np.array(phasors)).round(9) + 0.0)  # so that a boiler that is off gives 0
