"""The room's formulas as NumPy functions, compiled from `symbolic.room.formulas` on first use."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any

import scipy

Kernel = Callable[..., Any]


@dataclass(frozen=True)
class Solution:
    """The closed form for one shape of weather. Both take (t, T_0, a, h, *the weather's numbers)."""

    interior: Kernel
    derivatives: Kernel  # x ∂T/∂x for each parameter x


@dataclass(frozen=True)
class Kernels:
    """`room` below stands for (k, P, A, V, ρ, c); `a` and `h` are the balance's two rates."""

    parameters: tuple[str, ...]
    rates: Kernel  # (*room) -> a, h
    decay: Kernel  # (t, a)
    on_sinusoid: Solution  # weather: T_m, T_a, ω, ψ
    on_ramp: Solution  # weather: T_1, slope
    decay_at_turn: Kernel  # (T_0, a, h, T_1, slope)
    transmission: Kernel  # (*room, T_in, T_out)
    time_constant: Kernel  # (*room)
    mean_rise: Kernel  # (*room)
    response: Kernel  # (a, ω) -> transfer, amplitude ratio, lag
    required_power: Kernel  # (*room, T_min, T_free)
    sensitivities: Kernel  # (*room, ω) -> quantity -> parameter -> S


@cache
def kernels() -> Kernels:
    """Derive and compile, once per process."""
    from sympy import I

    from ...symbolic.derivation import compile_formula, relative_sensitivity
    from ...symbolic.room import formulas as s

    room = [s.k, s.P, s.A, s.V, s.rho, s.c]

    def solution(formula: Any, *weather: Any) -> Solution:
        arguments = [s.t, s.T_0, s.a, s.h, *weather]
        special = {"exprel": scipy.special.exprel}
        derivatives = [s.finite_at_k_zero(s.scaled_derivative(formula, x)) for x in s.PARAMETERS.values()]
        return Solution(
            interior=compile_formula(arguments, s.finite_at_k_zero(formula), special),
            derivatives=compile_formula(arguments, derivatives, special),
        )

    table = compile_formula(
        [*room, s.omega],
        [[relative_sensitivity(y, x) for x in s.PARAMETERS.values()] for y in s.QUANTITIES.values()],
    )

    def sensitivities(*values: float) -> dict[str, dict[str, float]]:
        rows = (dict(zip(s.PARAMETERS, map(float, row), strict=True)) for row in table(*values))
        return dict(zip(s.QUANTITIES, rows, strict=True))

    response = [s.transfer.subs(s.p, I * s.omega), s.amplitude_ratio, s.time_lag]
    return Kernels(
        parameters=tuple(s.PARAMETERS),
        rates=compile_formula(room, list(s.RATES.values())),
        decay=compile_formula([s.t, s.a], s.decay),
        on_sinusoid=solution(s.on_sinusoid, s.T_m, s.T_a, s.omega, s.psi),
        on_ramp=solution(s.on_ramp, s.T_1, s.slope),
        decay_at_turn=compile_formula([s.T_0, s.a, s.h, s.T_1, s.slope], s.decay_at_turn),
        transmission=compile_formula([*room, s.T_in, s.T_out], s.transmission),
        time_constant=compile_formula(room, s.time_constant),
        mean_rise=compile_formula(room, s.mean_rise),
        response=compile_formula([s.a, s.omega], response),
        required_power=compile_formula([*room, s.T_min, s.T_free], s.required_power),
        sensitivities=sensitivities,
    )
