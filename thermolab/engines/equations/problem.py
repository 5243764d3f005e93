"""A system with numbers for its symbols: what its kernels give, as arrays."""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from ..compiling import Kernel, collector_paused
from ..quantity import Array, InputError

if TYPE_CHECKING:
    from ...symbolic.equations.system import System
    from .kernels import Kernels

_compiled: "WeakKeyDictionary[System, Kernels]" = WeakKeyDictionary()
NO_VALUE = "Look for a division by zero, a root or a logarithm of a negative number, or an overflow."


class Linearised(NamedTuple):
    """Some quantities, with their ∂/∂y and p ∂/∂p. Any axis after those is along x."""

    value: Array
    by_state: Array
    by_parameter: Array
    by_x: Array  # for the switches' levels only

    def slopes(self, state_slopes: Array) -> Array:
        """The chain rule. A state that a quantity does not use cannot pass it a missing slope."""
        through = self.by_state[:, :, None]
        return self.by_parameter + np.where(through == 0, 0, through * state_slopes).sum(axis=1)


class Problem:
    """`quote` puts a value of x into words, for messages. Without slopes, m = 0 parameters are followed."""

    def __init__(
        self,
        system: "System",
        values: Mapping[str, float],
        initial: Mapping[str, Any],
        quote: Callable[[float], str],
        with_slopes: bool = True,
    ) -> None:
        if system not in _compiled:
            with collector_paused():
                from .kernels import Kernels

                _compiled[system] = Kernels(system)
        self.system, self.kernels, self.quote = system, _compiled[system], quote
        self.p = [np.float64(values[name]) for name in system.parameters]
        self.n, self.m, self.k = len(system.states), len(self.p) * with_slopes, len(self.kernels.is_staircase)
        self._unused = [0.0] * self.k

        names = [
            "The start of over",
            "The end of over",
            *(f"The initial value of {n}" for n in system.initial),
        ]
        flat = self._call(self.kernels.start, 0.0, np.zeros(self.n), self._unused)
        for name, value in zip(names, flat, strict=False):
            if not np.isfinite(value):
                raise InputError(f"{name} is not a finite number with these values. {NO_VALUE}")
        slopes = flat[len(names) :].reshape(len(names), len(self.p))[:, : self.m]
        self.start, self.end, self.start_slopes = float(flat[0]), float(flat[1]), slopes[0]
        if self.start >= self.end:
            raise InputError(f"over must run upwards, not from {self.start:g} to {self.end:g}.")
        rows = {name: row for row, name in enumerate(system.initial, start=2)}
        self.initial = np.array([flat[rows[n]] if n in rows else initial[n] for n in system.states])
        self.initial_slopes = np.reshape(
            [slopes[rows[n]] if n in rows else np.zeros(self.m) for n in system.states], (self.n, self.m)
        )

    def rates(self, x: Any, y: Array, positions: Array) -> Linearised:
        return self._split(self._call(self.kernels.rates, x, y, positions), self.n)

    def rates_of_both(self, x: float, both: Array, positions: Array) -> Array:
        """From y and S, f and then dS/dx by parameter. The solver spends its time here."""
        if not self.m:
            return self._call(self.kernels.rates_alone, x, both, positions)
        n = self.n
        flat, slopes = self._call(self.kernels.rates, x, both[:n], positions), both[n:].reshape(self.m, n)
        by_state, by_parameter = flat[n : n + n * n].reshape(n, n), flat[n + n * n :].reshape(n, self.m)
        return np.concatenate([flat[:n], (slopes @ by_state.T + by_parameter.T).ravel()])

    def formulas(self, x: Any, y: Array, positions: Array) -> Linearised:
        count = len(self.system.curves) - self.n
        return self._split(self._call(self.kernels.formulas, x, y, positions), count)

    def switches(self, x: Any, y: Array, positions: Array) -> Linearised:
        return self._split(self._call(self.kernels.switches, x, y, positions), self.k)

    def positions(self, x: Any, y: Array) -> Array:
        """Where each switch stands."""
        return self.positions_at(self._call(self.kernels.levels, x, y, self._unused))

    def positions_at(self, levels: Array) -> Array:
        found = np.where(self.kernels.is_staircase, np.floor(levels.T), np.sign(levels.T)).T
        return np.where(np.isfinite(found), found, 0)

    def forcing(self, x: Any) -> tuple[Array, Array]:
        """The parts that depend on x alone, and their derivatives."""
        both = self._call(self.kernels.forcing, x, np.zeros(self.n), self._unused)
        return both[: len(both) // 2], both[len(both) // 2 :]

    def fault(self, x: float, y: Array) -> InputError:
        """Names the first quantity that has no value here."""
        system, positions = self.system, self.positions(x, y)
        names = [*system.curves[self.n :], *(f"the rate of {name}" for name in system.states)]
        values = np.r_[self.formulas(x, y, positions).value, self.rates(x, y, positions).value]
        bad = [name for name, value in zip(names, values, strict=True) if not np.isfinite(value)]
        culprit = next(
            (name for name in self.kernels.formula_order if name in bad), bad[0] if bad else names[-1]
        )
        states = ", ".join(f"{name} = {value:.4g}" for name, value in zip(system.states, y, strict=True))
        where = f"At {self.quote(x)}, where {states}," if states else f"At {self.quote(x)},"
        advice = " For a complex quantity, plot its sp.Abs or sp.arg." * self.kernels.is_complex
        return InputError(f"{where} {culprit} has no finite, real value. {NO_VALUE}{advice}")

    def _call(self, kernel: Kernel, x: Any, y: Array, positions: Any) -> Array:
        if isinstance(x, np.ndarray):
            found = np.array(np.broadcast_arrays(x, *kernel(x, y, self.p, positions)))[1:]
        else:
            found = np.array(kernel(np.float64(x), y, self.p, positions))
        if found.dtype.kind == "c":
            return np.where(abs(found.imag) <= 1e-12 * abs(found.real), found.real, np.nan)
        return found.astype(float, copy=False)

    def _split(self, flat: Array, count: int) -> Linearised:
        a, b, along = count * (1 + self.n), count * (1 + self.n + len(self.p)), flat.shape[1:]
        by_state, by_parameter = flat[count:a], flat[a:b]
        return Linearised(
            flat[:count],
            by_state.reshape(count, self.n, *along),
            by_parameter.reshape(count, len(self.p), *along)[:, : self.m],
            flat[b:],
        )
