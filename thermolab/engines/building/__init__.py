"""Buildings of zones. For each harmonic of the period, the zones' temperatures T and heating P obey

    Y T = S + P

with Y the admittance matrix and S the heat from weather, sun and gains. A zone with a setpoint has T given,
and any other has P = 0. This is the transfer-matrix method in the frequency domain (Koczyk). A heater's
limits are met by Douglas–Rachford splitting, and sensitivities come from the adjoint problem.

Read in this order. A file imports only those before it.

    The parts    elements, zone (with radiator), and drive: the signals as samples on a grid
    Y and S      faces, exposure (with sky), balance
    The solver   solver (with elimination and limited), and run, which turns its phasors into samples
    The answers  adjoint, sensitivity, results
    The model    building

`kernels` compiles the formulas from `symbolic/building`. A setpoint goes from `building` through `drive` and
`run` to its equation in `solver`.
"""

from .building import Building
from .elements import ExternalWall, Filling, InternalWall, Partition, PlaneHeater, Window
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
