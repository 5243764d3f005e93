"""The nodal equations h(p) T = Q, solved for many frequencies or many sets of values at once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import scipy

from ..compiling import without_cache
from ..quantity import Array, ComplexArray, InputError
from .elements import Element, branches_of, nodes_of, values_of
from .kernels import Kernel, kernel
from .topology import both_ways, groups, listed, with_heat_balance

MOST_DENSE_NODES = 80
MOST_NODES_TO_REDUCE = 20
ENTRIES_AT_ONCE = 2_000_000
SINGULAR = "The network's equations have no single solution. Look for a source that cancels a heat loss."


class Nodal:
    """A network with some of its nodes imposed.

    Arrays have one row a case, and a case is a value of p with a set of the parameters' values.
    Temperatures have a column for each free node, then each imposed node, then one for all that stay at 0.
    """

    def __init__(self, elements: Sequence[Element], imposed: Sequence[str]) -> None:
        branches, values = branches_of(elements), values_of(elements)
        self.branches, self.nodes = branches, nodes_of(elements)
        self.parameters, self.values = list(values), np.array(list(values.values()))
        balanced = with_heat_balance(branches) - set(imposed)
        self.free = list(dict.fromkeys(n for branch in branches for n in branch.ends if n in balanced))
        self.size = len(self.free)
        self._columns = {node: column for column, node in enumerate([*self.free, *imposed])}
        self.width = len(self._columns) + 1
        self.ends = np.array([[self.column(node) for node in branch.ends] for branch in branches])
        free = self.ends < self.size
        active = np.array([not branch.passive for branch in branches])
        self._feeds_back = active & free[:, 1] & free[:, 2:].any(axis=1)
        storing = {branch.ends[0] for branch in branches if branch.stores}
        self.stores = [node for node in self.free if node in storing]
        self.adrift = self._adrift()

    def column(self, node: str) -> int:
        return self._columns.get(node, self.width - 1)

    @property
    def has_feedback(self) -> bool:
        """Whether a source follows a free node. If not, h is symmetric and its poles are real and stable."""
        return bool(self._feeds_back.any())

    def _adrift(self) -> list[list[str]]:
        """The groups of free nodes that can only store heat. One that cannot even do that is refused."""
        free = set(self.free)
        conducting = [branch.ends[:2] for branch in self.branches if branch.passive and not branch.stores]
        anchored = {node for pair in conducting if not free.issuperset(pair) for node in pair}
        anchored |= {self.branches[i].ends[1] for i in np.flatnonzero(self._feeds_back).tolist()}
        joined = groups(self.free, both_ways(pair for pair in conducting if free.issuperset(pair)))
        adrift = [group for group in joined if anchored.isdisjoint(group)]
        for group in adrift:
            if set(group).isdisjoint(self.stores):
                raise InputError(
                    f"Nothing sets the temperature of floating {listed(group)}: there is no heat capacity, "
                    "and no path to node '0' or to an imposed temperature."
                )
        return adrift

    def require_steady_state(self) -> None:
        if self.adrift:
            raise InputError(
                f"There is no steady state: no heat can leave floating {listed(self.adrift[0])}. "
                "Impose a temperature, or add a path to node '0'."
            )

    __getstate__ = without_cache

    @cached_property
    def _laws(self) -> list[tuple[Kernel, Any, Any]]:
        """For each law: its kernel, its branches, and the columns of their parameters."""
        column = {name: i for i, name in enumerate(self.parameters)}
        laws = []
        for law in dict.fromkeys(branch.law for branch in self.branches):
            members = [i for i, branch in enumerate(self.branches) if branch.law == law]
            columns = [[column[name] for name in self.branches[i].parameters] for i in members]
            laws.append((kernel(law), np.array(members), np.array(columns).T))
        return laws

    def admittances(self, p: ComplexArray, values: Array | None = None) -> ComplexArray:
        """Each branch's admittance in each case, W/K."""
        values = self.values if values is None else values
        y = np.empty((len(p), len(self.branches)), dtype=complex)
        for law, members, columns in self._laws:
            y[:, members] = law.admittance(p[:, None], *(values[..., column] for column in columns))
        return y

    @cached_property
    def _stamps(self) -> list[tuple[int, int, int, int]]:
        """Each place of an admittance in the free nodes' rows: (column, row, branch, sign), in that order."""
        from ...symbolic.network.formulas import stamp

        return sorted(
            (column, row, branch, sign)
            for branch, ends in enumerate(self.ends.tolist())
            for row, column, sign in stamp(ends)
            if row < self.size
        )

    @cached_property
    def _pattern(self) -> tuple[Any, ...]:
        """Each stamp's branch and sign, column by column; then each entry's first stamp, row and column."""
        columns, rows, branches, signs = np.array(self._stamps).T
        firsts = np.flatnonzero(np.diff(columns * self.size + rows, prepend=-1))
        return branches, signs, firsts, rows[firsts], columns[firsts]

    def _entries(self, y: ComplexArray) -> ComplexArray:
        branches, signs, firsts, _, _ = self._pattern
        return np.add.reduceat(y[:, branches] * signs, firsts, axis=1)

    def matrices(self, y: ComplexArray) -> ComplexArray:
        """The free nodes' rows of h, in each case."""
        h = np.zeros((len(y), self.size, self.width), dtype=complex)
        if self.size:
            h[:, *self._pattern[3:]] = self._entries(y)
        return h

    def solve(self, p: ComplexArray, loads: Any, values: Array | None = None) -> ComplexArray:
        """The temperatures. `loads` has their shape: W at a free node, and °C at an imposed one."""
        return self._solve(p, loads, values, None)[0]

    def slopes(
        self, p: ComplexArray, loads: Any, output: str, values: Array | None = None
    ) -> tuple[ComplexArray, ComplexArray]:
        """The output's temperature T, and ∂T/∂ln x for every parameter x, from one adjoint solve.

        With hᵀλ = 1 at the output, λ is what a watt at each node does to the output. A change in a
        branch's admittance moves Δy × (T_plus − T_minus) watts from a to b, and λ prices that.
        """
        temperature, adjoint = self._solve(p, loads, values, self.column(output))
        values = self.values if values is None else values
        a, b, plus, minus = self.ends.T
        effect = (adjoint[:, b] - adjoint[:, a]) * (temperature[:, plus] - temperature[:, minus])
        slopes = np.zeros((len(self.parameters), len(p)), dtype=complex)
        for law, members, columns in self._laws:
            derivatives = law.derivatives(p[:, None], *(values[..., column] for column in columns))
            for column, derivative in zip(columns, derivatives, strict=True):
                np.add.at(slopes, column, (derivative * effect[:, members]).T)
        return temperature[:, self.column(output)], slopes.T

    def sweep(self, p: ComplexArray, loads: ComplexArray, output: str, values: Array) -> ComplexArray:
        """The output's phasor, with a row for each set of values and a column for each p = iω."""
        column = self.column(output)
        if self.has_feedback or self.adrift or not column < self.size <= MOST_NODES_TO_REDUCE:
            cases = np.tile(p, len(values)), np.tile(loads, (len(values), 1)), np.repeat(values, len(p), 0)
            return self.solve(*cases)[:, column].reshape(len(values), len(p)).copy()
        with np.errstate(all="ignore"):
            phasors = self._reduced(p, loads, column, values)
        if not np.isfinite(phasors).all():
            raise InputError(SINGULAR)
        return phasors

    def _reduced(self, p: ComplexArray, loads: ComplexArray, kept: int, values: Array) -> ComplexArray:
        """Kron reduction: eliminate every other node from h T = Q, in all the cases at once.

        Without feedback h is symmetric, and both its parts are positive semidefinite: it needs no pivoting.
        """
        y: dict[int, Any] = {}
        for law, members, columns in self._laws:
            y |= zip(members, law.admittance(p, *values.T[columns, :, None]), strict=True)
        h: dict[int, dict[int, Any]] = {row: defaultdict(float) for row in range(self.size)}
        heat = {row: loads[:, row] for row in h}
        for column, row, branch, sign in self._stamps:
            if column < self.size:
                h[row][column] = h[row][column] + sign * y[branch]
            elif column < self.width - 1:
                heat[row] = heat[row] - sign * loads[:, column] * y[branch]
        while len(h) > 1:
            node = min(h.keys() - {kept}, key=lambda row: len(h[row]))  # the fewest neighbours to join up
            neighbours = h.pop(node)
            own = neighbours.pop(node)
            for row in neighbours:
                share = h[row].pop(node) / own
                heat[row] = heat[row] - share * heat[node]
                for column, entry in neighbours.items():
                    h[row][column] = h[row][column] - share * entry
        return heat[kept] / h[kept][kept]

    def _solve(
        self, p: ComplexArray, loads: Any, values: Array | None, output: int | None
    ) -> tuple[ComplexArray, ComplexArray]:
        if self.adrift and (p == 0).any():
            self.require_steady_state()
        temperature = np.array(np.broadcast_to(loads, (len(p), self.width)), dtype=complex)
        adjoint = np.zeros_like(temperature)
        probe = None if output is None else (np.arange(self.size) == output).astype(complex)
        solver = self._dense if self.size <= MOST_DENSE_NODES else self._sparse
        for cases in self._batches(len(p)):
            y = self.admittances(p[cases], None if values is None else values[cases])
            try:
                solver(y, temperature[cases], adjoint[cases], probe)
            except (np.linalg.LinAlgError, RuntimeError):
                raise InputError(SINGULAR) from None
        if not np.isfinite(temperature).all():
            raise InputError(SINGULAR)
        return temperature, adjoint

    def _batches(self, count: int) -> Iterator[slice]:
        each = min(self.size, MOST_DENSE_NODES) * self.width + 4 * len(self.branches)
        size = ENTRIES_AT_ONCE // each + 1
        return (slice(start, start + size) for start in range(0, count if self.size else 0, size))

    def _dense(self, y: ComplexArray, loads: ComplexArray, adjoint: ComplexArray, probe: Any) -> None:
        """Like `_sparse`, this writes its answers over the loads and the adjoint."""
        n, h = self.size, self.matrices(y)
        sides = loads[:, :n, None] - h[:, :, n:] @ loads[:, n:, None]
        if probe is not None:
            probes = np.broadcast_to(probe[:, None], sides.shape)
            if self.has_feedback:
                adjoint[:, :n] = np.linalg.solve(h[:, :, :n].mT, probes)[..., 0]
            else:  # h is its own transpose, so one factorisation serves both
                sides = np.concatenate([sides, probes], axis=2)
        solution = np.linalg.solve(h[:, :, :n], sides)
        loads[:, :n] = solution[..., 0]
        if sides.shape[2] == 2:
            adjoint[:, :n] = solution[..., 1]

    def _sparse(self, y: ComplexArray, loads: ComplexArray, adjoint: ComplexArray, probe: Any) -> None:
        n, (rows, columns) = self.size, self._pattern[3:]
        starts = np.searchsorted(columns, np.arange(self.width + 1))
        for case, entries in enumerate(self._entries(y)):
            h = scipy.sparse.csc_array((np.ascontiguousarray(entries), rows, starts), shape=(n, self.width))
            factors = scipy.sparse.linalg.splu(h[:, :n])
            loads[case, :n] = factors.solve(loads[case, :n] - h[:, n:] @ loads[case, n:])
            if probe is not None:
                adjoint[case, :n] = factors.solve(probe, trans="T")
