"""A layered floor with buried heaters, in steady state. In each layer,

    λ ∇²T + p(y) q(z) = 0

The method is separation of variables: an eigenfunction expansion across and along the floor, with each mode
solved exactly through its layer. A Galerkin projection matches the layers at their interfaces, preconditioned
conjugate gradients solve the resulting system K u = F, and its adjoint gives the sensitivities.

Read the files in this order. Each imports only those before it.

    The parts     parts, slab, checks
    The solver    kernels, modes, resolution, projection, preconditioner, conjugate_gradients, stack,
                  superposition, series, peaks, readings, stripes
    Derivatives   mode_rates, imbalance, sensitivity
    The inverse   targets, problem, collocation, minimax: the powers that give a chosen surface
    The results   results, field, design
    The model     floor
"""

from .floor import Floor
from .parts import FloorLayer, Strip, Tier
from .targets import FloorZone

__all__ = ["Floor", "FloorLayer", "FloorZone", "Strip", "Tier"]
