"""Buildings of zones. For each harmonic of the period, the zones' temperatures T and heating P obey

    Y T = S + P

with Y the admittance matrix and S the heat from weather, sun and gains. A zone with a setpoint has T given,
and any other has P = 0. This is the transfer-matrix method in the frequency domain (Koczyk). A heater's
limits are met by Douglas–Rachford splitting, and sensitivities come from the adjoint problem.

Read in this order. A file imports only those before it.

    Tools         grid (samples and phasors), kernels (the formulas, compiled from `symbolic/building`)
    The parts     elements, radiator, zone, and drive (a run's signals, checked and sampled)
    Y and S       faces, sky, exposure, balance
    The solver    elimination, limited, solver (the equation above), and run, which calls them in turn
    The answers   nyquist (a detail, best skipped), adjoint, sensitivity, results
    The model     building

A setpoint goes from `building` through `drive` and `run` to its equation in `solver`, and with limits on to
`limited`.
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
