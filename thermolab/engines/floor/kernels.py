"""The floor's formulas as NumPy functions, compiled from `symbolic.floor` on first use."""

from dataclasses import dataclass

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
    amplitude: Kernel  # (x, *layer, *causes)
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
        amplitude=compile_formula([v.x, *layer, *causes], v.amplitude),
        upward_flux=compile_formula([v.x, *layer, *causes], v.upward_flux),
        side_loss=compile_formula([*layer, *causes], v.side_loss),
    )
