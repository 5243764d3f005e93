"""Equations put in the form that can be run: dy/dx = f(x, y, p), and formulas z = g(x, y, p).

Each equation is matched to the unknown that it decides. Those that need one another are solved together,
and the rest one by one. Only linear algebra is used, so this never takes long.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from typing import Any

import sympy as sp
from sympy.utilities.iterables import connected_components, strongly_connected_components

from .reading import Rate, Unusable, in_plain_symbols, listed, originals, plain_sides, rate, symbol

Sides = Sequence[tuple[sp.Expr, sp.Expr]]


@dataclass(frozen=True, eq=False)
class System:
    """All that does not depend on the values. Every expression is in the plain symbols of `reading`."""

    x: sp.Symbol
    parameters: tuple[str, ...]
    states: tuple[str, ...]  # the quantities that have a balance
    curves: tuple[str, ...]  # those, and then the ones that have a formula
    constants: frozenset[str]  # the formulas that do not change with x
    solved: Mapping[sp.Symbol, sp.Expr]  # each rate and formula, from those before it
    written_out: Mapping[sp.Symbol, sp.Expr]  # the same, from x, the states and the parameters alone
    ends: tuple[sp.Expr, sp.Expr]
    initial: Mapping[str, sp.Expr]  # those that are expressions
    originals: Mapping[str, sp.Expr]
    alike: Sequence[frozenset[str]]  # names that are added to one another, and so have one unit
    divisors: frozenset[str]  # names that cannot be zero

    @property
    def order(self) -> list[str]:
        """The formulas' names, each after those that it uses."""
        return [unknown.name for unknown in self.solved if not isinstance(unknown, Rate)]

    @property
    def rates(self) -> list[sp.Expr]:
        return [self.written_out[rate(name)] for name in self.states]

    @property
    def formulas(self) -> dict[str, sp.Expr]:
        return {name: self.written_out[symbol(name)] for name in self.curves[len(self.states) :]}


def system_of(
    equations: Sequence[sp.Eq], over: Sequence[Any], given: Sequence[str], initial: Mapping[str, Any]
) -> System:
    """`given` names the symbols that have a value."""
    x, own = symbol(over[0].name), originals([*over, *initial.values(), *equations])
    if x.name in given:
        raise Unusable(f"{x} runs over a range, so it cannot have a value too. Take it out of values.")
    sides = plain_sides(equations, x, given, initial)
    present = dict.fromkeys(s for pair in sides for side in pair for s in sp.ordered(side.free_symbols))
    states = [s.name for s in present if isinstance(s, Rate)]
    _check_states(states, given, initial, x)

    known = {*given, *states, x.name}
    unknowns = [s for s in present if isinstance(s, Rate) or s.name not in known]
    spare = [name for name in given if name not in own]
    solved = _solve(sides, _match(sides, unknowns, own, given, spare))
    written_out: dict[sp.Symbol, sp.Expr] = {}
    for unknown, expression in solved.items():
        written_out[unknown] = expression.xreplace(written_out)
    varying = {x, *map(symbol, states)}
    constants = {
        s: e for s, e in written_out.items() if not (isinstance(s, Rate) or e.free_symbols & varying)
    }

    def from_the_values(expression: Any, what: str, also: Collection[str] = ()) -> sp.Expr:
        plain = sp.Float(expression) if isinstance(expression, float) else in_plain_symbols(expression, x)
        plain = plain.xreplace(constants)
        if lacking := sorted(s.name for s in plain.free_symbols if s.name not in {*given, *also}):
            raise Unusable(
                f"{what} uses {listed(lacking)}, with no value. Use only symbols that are in values."
            )
        return plain

    start, end = (from_the_values(each, "over") for each in over[1:])
    expressions = {
        name: from_the_values(each, f"The initial value of {name}", [x.name]).xreplace({x: start})
        for name, each in initial.items()
        if not isinstance(each, float)
    }
    if spare:
        raise Unusable(
            f"values has {listed(spare)}, which no equation uses. Take it out, or check its spelling."
        )
    defined = [s.name for s in unknowns if not isinstance(s, Rate)]
    written = [*(side for pair in sides for side in pair), *(left - right for left, right in sides)]
    return System(
        x=x,
        parameters=tuple(given),
        states=tuple(states),
        curves=(*states, *defined),
        constants=frozenset(s.name for s in constants),
        solved=solved,
        written_out=written_out,
        ends=(start, end),
        initial=expressions,
        originals=own,
        alike=_alike([*written, *(symbol(name) - each for name, each in expressions.items())]),
        divisors=_divisors([*written_out.values(), 1 / end if end.free_symbols else end]),
    )


def _check_states(states: Sequence[str], given: Collection[str], initial: Collection[str], x: Any) -> None:
    for name in initial:
        if name not in states:
            advice = f"The balances are for {listed(states)}. " if states else ""
            raise Unusable(
                f"{name} has an initial value, but no equation has its derivative. {advice}A quantity with "
                f"a balance is made by sp.Function({name!r})({x}); a plain symbol's derivative is just 0."
            )
    for name in states:
        if name in given:
            raise Unusable(f"{name} has a balance, so its value at the start goes in initial, not in values.")
        if name not in initial:
            raise Unusable(f"{name} has no initial value. Say where it starts, as in initial={{{name}: 20}}.")


def _match(
    sides: Sides, unknowns: list[Any], own: Mapping[str, Any], given: Collection[str], spare: Sequence[str]
) -> dict[sp.Symbol, int]:
    """The equation that decides each unknown: a bipartite matching, by augmenting paths."""
    alone = {side for pair in sides for side in pair}
    matched: dict[int, sp.Symbol] = {}

    def place(unknown: sp.Symbol, tried: set[int]) -> bool:
        for index, (left, right) in enumerate(sides):
            if index not in tried and unknown in (left - right).free_symbols:
                tried.add(index)
                if index not in matched or place(matched[index], tried):
                    matched[index] = unknown
                    return True
        return False

    def looks_like_a_parameter(s: sp.Symbol) -> tuple[bool, bool, bool]:
        return not isinstance(s, Rate), own[s.name].is_Symbol, s not in alone

    left_over = [s for s in sorted(unknowns, key=looks_like_a_parameter) if not place(s, set())]
    if lacking := [s.name for s in left_over if own[s.name].is_Symbol and not isinstance(s, Rate)]:
        near = get_close_matches(lacking[0], spare, n=1, cutoff=0.5)
        raise Unusable(
            f"{listed(lacking)} {'has' if len(lacking) == 1 else 'have'} no value. Add one, as in "
            f"values={{{lacking[0]}: 1.0}}, or an equation that defines it."
            + (f" Is {near[0]!r} in values a slip for it?" if near else "")
        )
    if left_over:
        raise Unusable(
            f"There are too few equations: none is left to decide {listed(map(_in_words, left_over))}. "
            "Add a balance or a formula for each unknown function, or make it a plain symbol with a value."
        )
    for index, pair in enumerate(sides):
        if index not in matched:
            both = [side.name for side in pair if side.is_Symbol and side.name in given]
            advice = f"{both[0]} has a value as well: take it out of values." if both else "Take one out."
            raise Unusable(f"There are too many equations: number {index + 1} has no unknown left. {advice}")
    return {unknown: index for index, unknown in sorted(matched.items())}


def _solve(sides: Sides, deciding: Mapping[sp.Symbol, int]) -> dict[sp.Symbol, sp.Expr]:
    zeros = {unknown: sides[index][0] - sides[index][1] for unknown, index in deciding.items()}
    needs = [(unknown, other) for unknown, zero in zeros.items() for other in zeros if zero.has(other)]
    solved: dict[sp.Symbol, sp.Expr] = {}
    for block in strongly_connected_components((list(zeros), needs)):
        residuals = sp.Matrix([zeros[unknown] for unknown in block])
        names = listed(map(_in_words, block))
        if not is_linear(residuals, block):
            raise Unusable(
                f"The equations cannot be solved for {names} by linear algebra. Rewrite each with its "
                "unknown alone on the left. If that cannot be done for a temperature, give it a balance "
                "with a small heat capacity. If it is meant to be known, put it in values."
            )
        matrix, rest = residuals.jacobian(block), -residuals.xreplace(dict.fromkeys(block, sp.S.Zero))
        solved |= dict(zip(block, _linear_solution(matrix, rest, names), strict=True))
    return solved


def _linear_solution(matrix: sp.Matrix, rest: sp.Matrix, names: str) -> Any:
    if matrix.rows == 1 and matrix[0] != 0:
        return [-rest[0] / -matrix[0] if matrix[0].could_extract_minus_sign() else rest[0] / matrix[0]]
    try:
        if matrix.rows > 4:
            return matrix.LUsolve(rest)
        # Cramer's rule has no pivot that a slider could bring to zero.
        if (determinant := sp.expand_mul(matrix.det("berkowitz"))) != 0:
            return matrix.adjugate("berkowitz") * rest / determinant
    except ValueError:
        pass
    raise Unusable(
        f"There are too few equations for {names}: one of them only repeats, or denies, the others."
    )


def is_linear(expressions: sp.Matrix, unknowns: Sequence[sp.Symbol]) -> bool:
    """A step has no slope to give it away, so functions are looked for first."""
    inside = any(call.has(*unknowns) for call in expressions.atoms(sp.Function, sp.Max, sp.Min))
    return not inside and not expressions.jacobian(unknowns).has(*unknowns)


def _in_words(unknown: sp.Symbol) -> str:
    return f"the derivative of {unknown.name}" if isinstance(unknown, Rate) else unknown.name


def _alike(expressions: Sequence[sp.Expr]) -> list[frozenset[str]]:
    pairs = []
    for total in {total for each in expressions for total in each.atoms(sp.Add)}:
        terms = [(-term if term.could_extract_minus_sign() else term) for term in total.args]
        names = [term.name for term in terms if term.is_Symbol and not isinstance(term, Rate)]
        pairs += [(names[0], name) for name in names[1:]]
    return [frozenset(group) for group in connected_components((list({*sum(pairs, ())}), pairs))]


def _divisors(expressions: Sequence[sp.Expr]) -> frozenset[str]:
    powers = [power for each in expressions for power in each.atoms(sp.Pow) if power.exp.is_negative]
    factors = [factor.as_base_exp()[0] for power in powers for factor in sp.Mul.make_args(power.base)]
    return frozenset(factor.name for factor in factors if factor.is_Symbol)
