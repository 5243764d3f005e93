"""The building's formulas as NumPy functions, compiled from `symbolic.building.formulas` on first use."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..compiling import Kernel, once


@dataclass(frozen=True)
class Kernels:
    """All of them act on phasors."""

    elements: Mapping[str, Kernel]  # (a_excess, b, c, d_excess, one) of a Chain -> own, through
    air: Kernel  # (ρ, c, V, n, p) -> W/K of ventilation, W/K of accumulation
    cycles: Mapping[str, Kernel]  # by law: (K, W, C_w, K_p, T_p, p, P, T_in) -> supply, return, boiler
    profile: Kernel  # (K, W, C_w, K_p, T_p, p, T_s, T_in, x) -> the water at x


@once
def kernels() -> Kernels:
    """Derive and compile, once per process."""
    from ...symbolic.building import formulas as s
    from ...symbolic.derivation import compile_formula

    air = [s.ventilation.diff(s.T_out), s.accumulation.diff(s.T_in)]
    circuit = [s.K, s.W, s.C_w, s.K_p, s.T_p, s.p]
    return Kernels(
        elements={kind: compile_formula(s.SCALED, s.coefficients(flux)) for kind, flux in s.FLUXES.items()},
        air=compile_formula([s.rho, s.c, s.V, s.n, s.p], air),
        cycles={law: compile_formula([*circuit, s.P, s.T_in], cycle) for law, cycle in s.LAWS.items()},
        profile=compile_formula([*circuit, s.T_s, s.T_in, s.x], s.profile.subs(s.DECAY)),
    )
