"""What a whole building's heaters and coolers use, and what that costs."""

from typing import NamedTuple, Self

import numpy as np
from numpy.typing import NDArray

from ..quantity import Array, InputError, Quantity
from ..units import DAY
from .grid import Grid, at
from .run import NEGLIGIBLE, Run
from .signals import Clock, Signal, checked


class Meters(NamedTuple):
    """Samples in W. `bought` is heating plus cooling, less what an ideal heater gives back.

    The paper's heater takes heat out as a setback begins, and counts that as saved. So an ideal heater, or a
    boiler, is billed for the balance of each day, whichever way that goes.
    """

    net: Array
    heating: Array
    cooling: Array
    bought: Array

    @classmethod
    def of(cls, run: Run, steps: NDArray[np.intp]) -> Self:
        """For these of a run's steps."""
        day = (np.arange(len(steps)) * run.grid.step / DAY + 1e-9).astype(int)
        netted = run.drive.orders.ideal | run.water.keys()
        devices = [
            (power, name in netted) for name, power in run.supplied.items() if name in run.drive.setpoint
        ]
        devices += [(power, False) for power in run.drive.plane_heat.values()]
        devices += [(-power, False) for power in run.cooler.values()]
        net, heating, cooling, bought = np.zeros((4, len(steps)))
        for samples, by_day in devices:
            power = at(samples, steps)
            net += power
            heating += np.where(power > NEGLIGIBLE, power, 0)
            cooling -= np.where(power < -NEGLIGIBLE, power, 0)
            bought += power * np.sign(np.bincount(day, power))[day] if by_day else abs(power)
        return cls(net, heating, cooling, bought)


def prices(price: Signal, run: Run, steps: NDArray[np.intp]) -> Array:
    """The price of a kWh in each of these steps."""
    tariff, step = checked("price", price, Quantity("price", "money per kWh")), run.grid.step
    if isinstance(tariff, np.ndarray) and len(tariff) != len(steps):
        raise InputError(f"price has {len(tariff)} samples, but the run has {len(steps)}.")
    length, start = len(steps) * step, run.drive.time_of_day + steps[0] * step
    return Clock(Grid(len(steps), length), length, start, run.drive.clock.repeats).read("price", tariff)
