"""The radiator cycle: boiler, pipes, water and heaters."""

from functools import partial
from typing import Annotated, Literal

import numpy as np

from ..model import Model
from ..quantity import Array, ComplexArray, Quantity, temperature
from .grid import Grid
from .kernels import derivative_kernels, kernels


class Radiator(Model):
    """A zone's water circuit (Koczyk). It turns the zone's heating P into water temperatures.

        P = K (T_w − T_in),   with T_w the water's mean temperature
        boiler = W (T_s − T_r) = P + C_w dT_w/dt + K_p (T_w − T_p)

    The pump always runs and K is constant, although a real radiator's grows as it gets hotter.

    conductance: K, W/K, from the water to the zone.
    flow_capacity: W, W/K: the flow in kg/s times water's 4190 J/(kg K).
    water_capacity: C_w, J/K, of the water and the metal.
    pipe_conductance: K_p, W/K, of the pipes outside the zones. pipe_surroundings: T_p, °C, around them.
    law: "mean" is the paper's T_w = (T_s + T_r)/2. It is fair while K is well below W; beyond K = 2W it
        returns water that is colder than the room. "exponential" follows the water along the radiator, with
        C_w and K_p spread evenly, and holds at any flow: without them, T_r − T_in = (T_s − T_in) exp(−K/W).
        The law changes only T_s and T_r. Panels always use the exponential one.
    """

    conductance: Annotated[float, Quantity("conductance from water to zone", "W/K", above=0)]
    flow_capacity: Annotated[float, Quantity("water flow times its specific heat", "W/K", above=0)]
    water_capacity: Annotated[float, Quantity("heat capacity of water and metal", "J/K", at_least=0)] = 0.0
    pipe_conductance: Annotated[float, Quantity("conductance of the pipes' loss", "W/K", at_least=0)] = 0.0
    pipe_surroundings: Annotated[float, temperature("temperature around the pipes")] = 10.0
    law: Annotated[Literal["mean", "exponential"], "how the water cools along the radiator"] = "mean"

    @property
    def _circuit(self) -> tuple[float, float, float, float]:
        """K, W, C_w and K_p."""
        return self.conductance, self.flow_capacity, self.water_capacity, self.pipe_conductance


def water_cycle(radiator: Radiator, grid: Grid, heating: Array, interior: Array) -> list[Array]:
    """The supply and return temperatures and the boiler's power that give this heating."""
    cycle, around = partial(kernels().cycles[radiator.law], *radiator._circuit), radiator.pipe_surroundings
    if radiator.water_capacity:
        phasors = cycle(grid.phasors(around), grid.rate, *grid.phasors(np.array([heating, interior])))
        water = grid.samples(np.array(phasors))
    else:  # nothing is stored, so each sample stands alone
        water = np.array(cycle(around, 0, heating, interior))
    return list(water.round(9) + 0.0)  # so that a boiler that is off gives 0


def water_cycle_from(
    radiator: Radiator, grid: Grid, heating: Array, interior: Array, initial: float
) -> list[Array]:
    """The same from a start. An idle spell follows it, so that its end is not joined to its beginning."""
    longer = Grid(2 * grid.count, 2 * grid.period, grid.stepped)
    idle = np.append(heating, 0 * heating), np.append(interior, np.full(grid.count, initial))
    return [water[: grid.count] for water in water_cycle(radiator, longer, *idle)]


def boiler_slopes(radiator: Radiator, grid: Grid) -> list[ComplexArray]:
    """For each harmonic, the change in the boiler's power for 1 W more heating, and for 1 K warmer air."""
    rate = grid.rate if radiator.water_capacity else 0
    return list(derivative_kernels().boiler[radiator.law](*radiator._circuit, rate))


def water_along(radiator: Radiator, supply: float, interior: float, places: Array) -> Array:
    """The steady water, °C, by the exponential law, at places from 0 (the inlet) to 1 (the outlet)."""
    surroundings = radiator.pipe_surroundings
    water: Array = kernels().profile(*radiator._circuit, surroundings, 0, supply, interior, places)
    return water
