"""Thermal networks, their sensitivities and design by tolerances, after Vytlačil.

    C dT/dt = Q + Σ U (T_neighbour − T)   at each node; with p for d/dt, h(p) T = Q

The method is nodal analysis, with an adjoint solve for the sensitivities. In time it is the state-space
form, stepped exactly by the matrix exponential.

Read the parts: `elements`, `topology`, `netlist`, `lumps`. The solver: `kernels`, `nodal`, `state_space`,
`loads`, `periodic`, `simulation`, `laplace`, `inverse`. The results: `results`, `study`, `transfer`.
The models: `network`, `office`.
"""

from .elements import Capacitance, Conductance, Controller, Resistance, Slab, Source
from .network import Network
from .office import Office

__all__ = ["Capacitance", "Conductance", "Controller", "Network", "Office", "Resistance", "Slab", "Source"]
