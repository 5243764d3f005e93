"""The floor's formulas as NumPy functions, compiled from `symbolic.floor` on first use."""

from dataclasses import dataclass
from functools import partial

from ..compiling import Kernel, once


@dataclass(frozen=True)
class Kernels:
    """`layer` below stands for (κ, d, λ), and `causes` for (θ_0, θ_1, s)."""

    newton_step: Kernel  # (μ, k, B, b)
    norm: Kernel  # (μ, k, B)
    mode: Kernel  # (μ, k, y)
    slope: Kernel  # (μ, k, y)
    carried: Kernel  # (μ, δ)
    heater_transform: Kernel  # (μ, k, y_h, w)
    overlap_with_namesake: Kernel  # (μ, μ_2, k, B)
    overlap_of_like_parity: Kernel  # (μ, b, φ_B, μ_2, b_2, φ_2B)
    face_coefficients: Kernel  # (*layer) -> g, m, f
    joined: Kernel  # (g, m, f, R) -> lower, upper, cross, lower_share, upper_share
    below_contact: Kernel  # (g, m, f, R, θ_0, θ_2, s)
    constants: Kernel  # (*layer, *causes) -> c_0, c_1, c_2
    amplitude: Kernel  # (x, κ, d, *constants)
    upward_flux: Kernel  # (x, *layer, *causes)
    side_loss: Kernel  # (*layer, *causes)


@once
def kernels() -> Kernels:
    """Derive and compile, once per process."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.floor import layer as v
    from ...symbolic.floor import modes as h

    layer, causes, face = [v.kappa, v.d, v.lam], [v.theta_0, v.theta_1, v.s], [v.g, v.m, v.f, v.R]
    return Kernels(
        newton_step=compile_formula([h.mu, h.k, h.B, h.b], h.newton_step),
        norm=compile_formula([h.mu, h.k, h.B], h.norm),
        mode=compile_formula([h.mu, h.k, h.y], h.mode),
        slope=compile_formula([h.mu, h.k, h.y], h.slope),
        carried=compile_formula([h.mu, h.delta], h.CARRIED),
        heater_transform=compile_formula([h.mu, h.k, h.y_h, h.w], h.heater_transform),
        overlap_with_namesake=compile_formula([h.mu, h.mu_2, h.k, h.B], h.overlap_with_namesake),
        overlap_of_like_parity=compile_formula(
            [h.mu, h.b, h.at_side, h.mu_2, h.b_2, h.at_side_2], h.overlap_of_like_parity
        ),
        face_coefficients=compile_formula(layer, list(v.FACE_COEFFICIENTS.values())),
        joined=compile_formula(face, list(v.JOINED.values())),
        below_contact=compile_formula([*face, v.theta_0, v.theta_2, v.s], v.below_contact),
        constants=compile_formula([*layer, *causes], list(v.CONSTANTS.values())),
        amplitude=compile_formula([v.x, v.kappa, v.d, *v.CONSTANTS], v.profile),
        upward_flux=compile_formula([v.x, *layer, *causes], v.upward_flux),
        side_loss=compile_formula([*layer, *causes], v.side_loss),
    )


@dataclass(frozen=True)
class RateKernels:
    """The derivatives. `mode` is (μ, c, μ̇, ċ, k), and `state` is (d, λ, R, g, m, f, *causes)."""

    wavenumber: Kernel  # (μ, B, b)
    scale: Kernel  # (μ, c, μ̇, k, B)
    mode: Kernel  # (*mode, y)
    heater: Kernel  # (*mode, y_h, w)
    overlap_with_namesake: Kernel  # (*mode, μ_2, c_2, B)
    overlap_of_like_parity: Kernel  # (μ, φ_B, μ̇, φ̇_B, μ_2, φ_2B, b, b_2)
    kappa: Kernel  # (μ, ν, μ̇, ν̇) -> κ̇/κ
    side_ratio: Kernel  # (d, λ, the others' Σd, their Σλd) -> ḃ/b with λ, and with d
    flows: Kernel  # (g, m, f, *causes) -> q_0, q_1 themselves
    flows_with_conductivity: Kernel  # (*state) -> q̇_0, q̇_1
    flows_with_thickness: Kernel  # (*state)
    flows_with_modes: Kernel  # (*state, κ̇/κ, ṡ)


@once
def rate_kernels() -> RateKernels:
    """Differentiate and compile, once per process, when a sensitivity is first asked for."""
    from ...symbolic.derivation import compile_formula
    from ...symbolic.floor import layer as v
    from ...symbolic.floor import modes as h
    from ...symbolic.floor import sensitivity as r

    compiled = partial(compile_formula, functions={"sinc_slope": r.finite_sinc_slope})
    mode, face = [h.mu, r.c, r.dot(h.mu), r.dot(r.c), h.k], [v.g, v.m, v.f, v.theta_0, v.theta_1, v.s]
    at_side = [h.mu, h.at_side, r.dot(h.mu), r.dot(h.at_side), h.mu_2, h.at_side_2, h.b, h.b_2]
    state = [v.d, v.lam, v.R, *face]
    return RateKernels(
        wavenumber=compiled([h.mu, h.B, h.b], r.wavenumber_rate),
        scale=compiled([h.mu, r.c, r.dot(h.mu), h.k, h.B], r.scale_rate),
        mode=compiled([*mode, h.y], r.mode_rate),
        heater=compiled([*mode, h.y_h, h.w], r.heater_rate),
        overlap_with_namesake=compiled([*mode, h.mu_2, r.c_2, h.B], r.namesake_rate),
        overlap_of_like_parity=compiled(at_side, r.overlap_rate),
        kappa=compiled([h.mu, v.nu, r.dot(h.mu), r.dot(v.nu)], r.relative_kappa_rate),
        side_ratio=compiled([v.d, v.lam, r.other_depth, r.other_product], list(r.RATIO_RATES.values())),
        flows=compiled(face, [v.into_lower, v.into_upper]),
        flows_with_conductivity=compiled(state, r.flow_rates(v.lam, 1, 0)),
        flows_with_thickness=compiled(state, r.flow_rates(v.d, 1, r.source_rate)),
        flows_with_modes=compiled(
            [*state, r.growth, r.dot(v.s)], r.flow_rates(v.kappa, r.growth, r.dot(v.s))
        ),
    )
