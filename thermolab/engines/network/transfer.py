"""One input, one output: the transfer function as symbols and as numbers."""

from collections import defaultdict
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Literal

import numpy as np
from numpy.typing import ArrayLike

from ..compiling import without_cache
from ..model import Plotted
from ..quantity import TIME, Array, ComplexArray, InputError, Quantity, brief
from ..schedule import Schedule
from ..table import Column, Table
from ..units import HOUR
from .laplace import invert
from .nodal import Nodal
from .results import TransferSensitivities
from .state_space import require_stable, state_space, time_constants
from .study import FACTOR, Study
from .topology import known, reached

if TYPE_CHECKING:
    from ...symbolic.network.cofactors import Cofactors

OMEGA = Quantity("angular frequency", "rad/s", at_least=0, at_most=1e30)
FAINTEST = 1e-280  # below this, floating point starts to lose digits
INSTANT = 1e-30  # s
USUAL_PERIODS = np.geomspace(0.1, 10_000, 81) * HOUR
DEPTH = 1e-5  # of the greatest amplitude; a slab goes on down, and would squash the rest of a plot


class Transfer(Plotted):
    """F = T(output)/T(input), or T(output)/Q(input) for a heat input. `Network.transfer` makes one."""

    _topic: ClassVar = "network"

    def __init__(self, nodal: Nodal, input: str, output: str, held: tuple[str, ...], network: Any) -> None:
        """A free input is heated. `network` is only handed on, to the learner and to a study."""
        self._nodal, self.input, self.output, self.held, self.network = nodal, input, output, held, network
        self.heat = input in nodal.free
        self._loads = np.arange(nodal.width) == nodal.column(self.input)
        self._downstream = reached(self.input, self._influences())
        if self.output not in self._downstream:
            raise InputError(f"Nothing leads from input {self.input!r} to output {self.output!r}, so F is 0.")

    def _influences(self) -> dict[str, list[str]]:
        links, free = defaultdict[str, list[str]](list), set(self._nodal.free)
        for a, b, *sensed in (branch.ends for branch in self._nodal.branches):
            for node in sensed:
                links[node] += [end for end in (a, b) if end in free]
        return links

    __getstate__ = without_cache

    def __repr__(self) -> str:
        return f"<Transfer function T({self.output})/{'Q' if self.heat else 'T'}({self.input})>"

    @cached_property
    def _cofactors(self) -> "Cofactors":
        """The algebra behind `expression`, which `tl.derive` tells."""
        from ...symbolic.network.cofactors import Cofactors, TooLarge

        nodes = list(dict.fromkeys([*self._downstream, *self._nodal.free]))
        try:
            return Cofactors(self._nodal.branches, nodes, self.output, self.heat)
        except TooLarge as reason:
            raise InputError(
                f"This network is too large to expand in symbols: {reason}. The terms multiply with each "
                "node. Its numbers still work: F(omega), F.sensitivities(omega) and the responses."
            ) from None

    @cached_property
    def expression(self) -> Any:
        """F in SymPy, in `Symbol("p")` and a plain symbol for each name in `network.values`."""
        return self._cofactors.transfer()

    def sensitivity_expression(self, parameter: str) -> Any:
        """S = x(N′/N − D′/D) in SymPy, for one parameter x."""
        return self._cofactors.sensitivity(known("parameter", parameter, self._nodal.parameters, "parameter"))

    def _at(self, p: ComplexArray, values: Array | None = None) -> ComplexArray:
        return self._nodal.solve(p, self._loads, values)[:, self._nodal.column(self.output)]

    def _relative(self, omega: Array, values: Array | None = None) -> tuple[ComplexArray, ComplexArray]:
        value, slopes = self._nodal.slopes(omega * np.complex128(1j), self._loads, self.output, values)
        if (faint := np.abs(value) < FAINTEST).any():
            raise InputError(
                f"At omega = {omega[faint][0]:g} rad/s nothing reaches {self.output!r}, so F has no phase "
                "and no relative sensitivity."
            )
        return value, slopes / value[:, None]

    def __call__(self, omega: ArrayLike) -> Any:
        """F(iω), complex, for one angular frequency in rad/s or an array of them."""
        omega = OMEGA.array("omega", omega)
        return self._at(omega.ravel() * np.complex128(1j)).reshape(omega.shape)[()]

    def sensitivities(self, omega: ArrayLike) -> TransferSensitivities:
        """Name → ∂ln F/∂ln x. The real part is the amplitude's; the imaginary part is the phase's, in rad."""
        omega = OMEGA.array("omega", omega)
        columns = self._relative(omega.ravel())[1].T
        named = zip(self._nodal.parameters, columns, strict=True)
        table = TransferSensitivities({x: s.reshape(omega.shape)[()] for x, s in named})
        table._omega = omega
        return table

    def sweep(self, parameter: str, factors: ArrayLike, omega: float) -> ComplexArray:
        """A parameter's own sensitivity, when its value is multiplied by each of these factors."""
        names = self._nodal.parameters
        column = names.index(known("parameter", parameter, names, "parameter"))
        factors = FACTOR.series("factors", factors)
        values = np.tile(self._nodal.values, (len(factors), 1))
        values[:, column] *= factors
        return self._relative(np.full(len(factors), OMEGA.number("omega", omega)), values)[1][:, column]

    def phase(self, omega: ArrayLike) -> Any:
        """The phase in rad, followed up from the lowest frequencies, so never wrapped. A lag is negative."""
        omega = OMEGA.array("omega", omega)
        phase, moving = np.zeros(omega.shape), omega > 0
        if not moving.all():
            phase[~moving] = np.angle(self(0).real)
        if moving.any():
            grid, unwrapped = self._unwrapped(omega[moving])
            phase[moving] = unwrapped[np.searchsorted(grid, omega[moving])]
        return phase[()]

    def _unwrapped(self, wanted: Array) -> tuple[Array, Array]:
        """The capacities' sensitivities add up to the slope against ln ω, which counts the turns."""
        nodal = self._nodal
        capacities = {branch.parameters[-1] for branch in nodal.branches if branch.stores}
        stores = np.array([name in capacities for name in nodal.parameters])
        others = np.abs(nodal.values[~stores & (nodal.values != 0)])
        slowest = nodal.values[stores].sum() * np.maximum(others, 1 / others).sum() + 1  # s, an upper bound
        low, high = min(0.01 / slowest, wanted.min()), wanted.max()
        grid = np.union1d(wanted, np.geomspace(low, high, int(6 * (np.log10(high) - np.log10(low))) + 2))
        for _ in range(30):
            value, relative = self._relative(grid)
            angle, slope = np.angle(value), relative[:, stores].sum(axis=1).imag
            expected = np.diff(np.log(grid)) * (slope[:-1] + slope[1:]) / 2
            surprise = (np.diff(angle) - expected + np.pi) % (2 * np.pi) - np.pi
            unsure = (np.abs(surprise) > 0.3) | (np.abs(np.diff(np.log(grid)) * np.diff(slope)) > 3)
            phase = angle[0] + np.concatenate([[0], np.cumsum(expected + surprise)])
            result = grid, phase
            if not unsure.any():
                break
            grid = np.union1d(grid, np.sqrt(grid[:-1] * grid[1:])[unsure])
        return result

    @property
    def time_constants(self) -> Array:
        """Those of the network with the input imposed, in s, slowest first."""
        return time_constants(self._nodal)

    def require_stable(self) -> None:
        """Raise an `InputError` if feedback makes a disturbance grow: F(iω) then describes no real motion."""
        require_stable(self._nodal)

    def step_response(self, time: ArrayLike) -> Any:
        """The output at these times, in s, after the input jumps from 0 to 1. Time 0 is just after."""
        time = TIME.array("time", time)
        flat = np.maximum(time.ravel(), INSTANT)
        if self._nodal.has_feedback and self.output in self._nodal.free:
            response = self._step_with_feedback(flat)
        else:
            response = invert(lambda p: self._at(p) / p, flat)
        return response.reshape(time.shape)[()]

    def _step_with_feedback(self, time: Array) -> Array:
        """Feedback can move poles off the real axis, where the inversion's path would miss them."""
        system = state_space(self._nodal, [self.input], time[time > INSTANT].min(initial=1e9))
        row = self._nodal.column(self.output)
        with np.errstate(over="ignore", invalid="ignore"):
            response = np.array([system.C[row] @ system.exponential(t)[1][:, 0] for t in time])
        if not np.isfinite(response).all():
            self.require_stable()
        return response + system.D[row, 0]

    def switching_response(self, schedule: Schedule, time: ArrayLike) -> Any:
        """The output at these times, in s, when the input is 0 until t = 0 and then follows a schedule."""
        if not isinstance(schedule, Schedule):
            raise InputError(f"schedule must be a tl.Schedule, not {brief(schedule)}.")
        time = TIME.array("time", time)
        end = time.max(initial=0)
        switches = np.union1d(0, schedule.switches(end + schedule.period))
        if time.size * len(switches) > 2e7:
            raise InputError("That is too many switches and times to add up. Use `simulate`.")
        jumps = np.diff(schedule((switches + np.append(switches[1:], switches[-1])) / 2), prepend=0)
        since = np.subtract.outer(time, switches)
        delays, places = np.unique(np.maximum(since, 0), return_inverse=True)
        return (self.step_response(delays)[places].reshape(since.shape) * (since >= 0)) @ jumps

    def study(self, omega: float, of: Literal["amplitude", "phase"] = "amplitude") -> Study:
        """How |F|, or its phase in rad, moves with the parameters: forward, and back from a target."""
        if of not in ("amplitude", "phase"):
            raise InputError(f'of = {brief(of)} is not allowed: it must be "amplitude" or "phase".')
        omega = OMEGA.number("omega", omega)
        (value,), (relative,) = self._relative(np.array([omega]))
        if of == "amplitude":
            amplitudes = partial(self._amplitudes, omega)
            (now,) = amplitudes(self._nodal.values[None])
            return Study(self.network, of, self._unit, amplitudes, now, abs(value) * relative.real)
        phases = partial(self._phases, omega, self.phase(omega))
        return Study(self.network, of, "rad", phases, phases(self._nodal.values[None])[0], relative.imag)

    def _amplitudes(self, omega: float, values: Array) -> Array:
        return np.abs(self._at(np.full(len(values), 1j * omega), values))

    def _phases(self, omega: float, phase: float, values: Array) -> Array:
        """Followed in small steps from the present values and their `phase`, so that no turn is lost."""
        start = self._nodal.values
        factors = np.divide(values, start, out=np.ones(values.shape), where=start != 0)
        count = int(np.abs(np.log(factors)).max() * (2 + abs(phase))) + 2
        path = [start * factors**share for share in np.linspace(0, 1, count)]
        angles = np.unwrap([np.angle(self._at(np.full(len(v), 1j * omega), v)) for v in path], axis=0)
        return phase + angles[-1] - angles[0]

    @property
    def _unit(self) -> str:
        return "K/W" if self.heat else ""

    def _getting_through(
        self, periods: Array, wanted: float = np.inf, faintest: float = FAINTEST
    ) -> tuple[Array, Array]:
        """Those of the periods that get through, at least down to the `wanted` amplitude, and their |F|."""
        amplitude = np.abs(self(2 * np.pi / periods))
        seen = amplitude >= max(faintest, min(DEPTH * amplitude.max(), wanted))
        return periods[seen], amplitude[seen]

    def _table(self, periods: Array = USUAL_PERIODS) -> Table:
        periods, amplitude = self._getting_through(periods)
        phase = Column(self.phase(2 * np.pi / periods), "rad")
        return Table(
            "period", Column(periods, "s"), {"amplitude": Column(amplitude, self._unit), "phase": phase}
        )
