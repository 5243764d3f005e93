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
    kept: Kernel  # (reflectance, Σ g·area of the windows, the opaque area) -> the sun kept, and its slope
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
        kept=compile_formula([s.reflectance, s.E, s.F_o], [s.kept, s.kept.diff(s.E)]),
        profile=compile_formula([*circuit, s.T_s, s.T_in, s.x], s.profile.subs(s.DECAY)),
    )


@once
def ground_kernels() -> Kernel:
    """`ground.ARGUMENTS` -> its results, and their slopes."""
    from ...symbolic.building import ground
    from ...symbolic.derivation import compile_formula

    return compile_formula(ground.ARGUMENTS, [ground.RESULTS, ground.SLOPES])


@dataclass(frozen=True)
class DerivativeKernels:
    """Kept apart, because most runs never need them. A layer's are the wall's."""

    elements: Mapping[str, Kernel]  # (as above, then the changes in A, B, C, D) -> those in own, through
    face: Mapping[tuple[str, str], Kernel]  # by node and by what changes: (*FACE, *ROOM) -> ∂heat/∂that
    ventilation: Kernel  # (W/K, T_out, T_in) -> n ∂heat/∂n
    films: Kernel  # (U, the usual films' sum) -> the relative sensitivity of a window's films to U
    sun: Kernel  # (what a window lets in, the sun on its own face, F) -> more let in, by area and by shading
    boiler: Mapping[str, Kernel]  # by law: (K, W, C_w, K_p, p) -> ∂boiler/∂P, ∂boiler/∂T_in


@once
def derivative_kernels() -> DerivativeKernels:
    """Differentiate and compile, once per process."""
    from ...symbolic.building import derivatives as d
    from ...symbolic.building import formulas as s
    from ...symbolic.derivation import compile_formula

    entries, face = [*s.SCALED, *d.CHANGES], [*d.FACE.values(), *d.ROOM]
    return DerivativeKernels(
        elements={kind: compile_formula(entries, d.coefficient_changes(q)) for kind, q in s.FLUXES.items()},
        face={key: compile_formula(face, partial) for key, partial in d.FACE_PARTIALS.items()},
        ventilation=compile_formula([d.H_v, s.T_out, s.T_in], d.ventilation_slope),
        films=compile_formula([d.U, d.R_films], d.films_sensitivity),
        sun=compile_formula([d.Phi_w, d.s, d.F], d.sun_slopes),
        boiler={law: compile_formula([s.K, s.W, s.C_w, s.K_p, s.p], d.boiler_slopes(law)) for law in s.LAWS},
    )
