"""The room's formulas as NumPy functions, each compiled from `symbolic.room.formulas` on first use."""

from functools import cached_property
from typing import Any

from ..compiling import Kernel, once


class Solution:
    """The closed form for one shape of weather. Both kernels take (t, T_0, a, h, *the weather's numbers)."""

    def __init__(self, formula: Any, *weather: Any) -> None:
        from ...symbolic.room import formulas

        self._s, self._formula = formulas, formula
        self._arguments = [formulas.t, formulas.T_0, formulas.a, formulas.h, *weather]

    @cached_property
    def interior(self) -> Kernel:
        return _compile(self._arguments, self._s.finite_at_k_zero(self._formula))

    @cached_property
    def derivatives(self) -> Kernel:
        """x ∂T/∂x for each parameter x."""
        return _compile(self._arguments, self._s.scaled_derivatives(self._formula))


class Kernels:
    """`room` below stands for (k, P, A, V, ρ, c); `a` and `h` are the balance's two rates."""

    def __init__(self) -> None:
        from ...symbolic.room import formulas as s

        self._s = s
        room = [s.k, s.P, s.A, s.V, s.rho, s.c]
        self.parameters, self.quantities = tuple(s.PARAMETERS), tuple(s.QUANTITIES)
        self.on_sinusoid = Solution(s.on_sinusoid, s.T_m, s.T_a, s.omega, s.psi)
        self.on_ramp = Solution(s.on_ramp, s.T_1, s.slope)
        self.rates = _compile(room, list(s.RATES.values()))
        self.decay = _compile([s.t, s.a], s.decay)
        self.decay_at_turn = _compile([s.T_0, s.a, s.h, s.T_1, s.slope], s.decay_at_turn)
        self.transmission = _compile([*room, s.T_in, s.T_out], s.transmission)
        self.time_constant = _compile(room, s.time_constant)
        self.mean_rise = _compile(room, s.mean_rise)
        self.response = _compile([s.a, s.omega], [s.frequency_response, s.amplitude_ratio, s.time_lag])
        self.required_power = _compile([*room, s.T_min, s.T_free], s.required_power)

    @cached_property
    def sensitivities(self) -> Kernel:
        """(a, ω) → a row for each quantity, with an entry for each parameter."""
        return _compile([self._s.a, self._s.omega], list(self._s.sensitivities().values()))


@once
def kernels() -> Kernels:
    """One set for the process."""
    return Kernels()


def _compile(arguments: list[Any], formula: Any) -> Kernel:
    from ...symbolic.derivation import compile_formula

    return compile_formula(arguments, formula)
