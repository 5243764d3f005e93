"""The algebra of dy/dx = f(y, p) that has no bound on its cost. `patience.attempt` runs it.

Each function gives None if it has no answer that is short enough to read.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp

from .system import is_linear

LONGEST = 90  # operations

Formulas = list[sp.Expr]
WithSlopes = list[tuple[sp.Expr, dict[sp.Symbol, sp.Expr]]]


def is_short(*expressions: sp.Expr) -> bool:
    """It counts no further than it must: an expression that shares its parts can be vast."""
    counts = (zip(range(3 * LONGEST + 1), sp.preorder_traversal(each), strict=False) for each in expressions)
    return all(len(list(count)) <= 3 * LONGEST for count in counts) and all(
        sp.count_ops(each) <= LONGEST for each in expressions
    )


def tidy(expression: sp.Expr) -> sp.Expr:
    """The shortest of a few forms."""
    forms = [expression, sp.factor_terms(expression)]
    if expression.is_rational_function() and not expression.has(sp.Float):
        forms += [sp.factor(expression), sp.expand(sp.cancel(expression))]
    return min(forms, key=sp.count_ops)


def slopes(expression: sp.Expr, parameters: Sequence[sp.Symbol]) -> dict[sp.Symbol, sp.Expr]:
    """p ∂/∂p, for each parameter that it has."""
    return {p: tidy(p * expression.diff(p)) for p in parameters if expression.has(p)}


def chained_slopes(formulas: Mapping[sp.Symbol, sp.Expr], parameters: Formulas) -> dict[sp.Symbol, Any]:
    """Those of formulas that use the ones before them, by the chain rule, which keeps their names."""
    found: dict[sp.Symbol, Any] = {}
    for name, formula in formulas.items():
        own = {}
        for p in parameters:
            through = sum(formula.diff(other) * each.get(p, 0) for other, each in found.items())
            slope = p * formula.diff(p) + through
            if slope != 0:
                power = sp.factor_terms(slope / formula)
                own[p] = power * name if power.is_number else tidy(slope)
        found[name] = own
    return found


def implicit_slopes(rate: sp.Expr, state: sp.Symbol, parameters: Formulas) -> dict[sp.Symbol, sp.Expr]:
    """The rate stays zero as p changes, so p ∂y/∂p = −p (∂f/∂p)/(∂f/∂y), with no need to solve for y."""
    net = sp.Mul(*(factor for factor in sp.Mul.make_args(rate) if factor.has(state)))
    return {
        p: sp.factor_terms(p * net.diff(p)) / sp.factor_terms(-net.diff(state))
        for p in parameters
        if net.has(p)
    }


def steady_state(
    rates: Formulas, states: Formulas, parameters: Formulas, near: Mapping[sp.Symbol, float] | None
) -> WithSlopes | None:
    """Where every rate is zero, or [] if no one place is. Of several, the one that `near` has numbers for."""
    f = sp.Matrix(rates)
    if is_linear(f, states):
        if sp.cancel(f.jacobian(states).det("berkowitz")) == 0:
            return []
        roots = [list(root) for root in sp.linsolve(rates, states)]
    elif near is None:
        return None
    else:
        roots = _roots(rates, states)
        roots = [root for root in roots if is_short(*root) and _agrees(root, states, near)]
    formulas = [tidy(each) for root in roots[:1] for each in root]
    return [(each, slopes(each, parameters)) for each in formulas] if roots and is_short(*formulas) else None


def _roots(rates: Formulas, states: Formulas) -> list[Formulas]:
    """Candidates. SymPy would multiply out (T + 273.15)⁴, so the decimals are hidden from it."""
    if len(states) == 1 and (root := _undone(rates[0], states[0])) is not None:
        return [[root]]
    powers = {power.exp for each in rates for power in each.atoms(sp.Pow)}
    hidden = {number: sp.Dummy() for each in rates for number in each.atoms(sp.Float) - powers}
    shown = {dummy: number for number, dummy in hidden.items()}
    quick = {"simplify": False, "check": False, "quartics": False, "cubics": False}
    found = sp.solve([each.xreplace(hidden) for each in rates], states, dict=True, **quick)
    return [[root[y].xreplace(shown) for y in states] for root in found if set(root) == set(states)]


def _undone(left: sp.Expr, state: sp.Symbol) -> sp.Expr | None:
    """Solve left = 0 as by hand, for a state that appears once, inside sums, products and powers."""
    right = sp.S.Zero
    while left != state:
        if left.count(state) != 1:
            return None
        if left.is_Add or left.is_Mul:
            rest, inner = left.as_independent(state, as_Add=left.is_Add)
            left, right = inner, right - rest if left.is_Add else right / rest
        elif left.is_Pow and left.base.has(state):
            left, right = left.base, right ** (1 / left.exp)
        else:
            return None
    return right


def _agrees(root: Formulas, states: Formulas, near: Mapping[sp.Symbol, float]) -> bool:
    values = [each.xreplace({s: sp.Float(v) for s, v in near.items()}).evalf() for each in root]
    return all(
        value.is_number and value.is_finite and abs(complex(value) - near[y]) <= 1e-6 * abs(near[y]) + 1e-12
        for value, y in zip(values, states, strict=True)
    )


def transfer_functions(a: sp.Matrix, b: sp.Matrix, s: sp.Symbol) -> tuple[sp.Expr, sp.Matrix] | None:
    """(sI − A)⁻¹ B, as one denominator and a matrix of numerators."""
    matrix = s * sp.eye(a.rows) - a
    denominator, scale = sp.fraction(sp.cancel(matrix.det("berkowitz")))
    numerators = (matrix.adjugate("berkowitz") * b * scale).applyfunc(sp.cancel)

    def in_powers(expression: sp.Expr) -> sp.Expr:
        return sp.collect(sp.expand(expression), s, sp.factor)

    denominator, numerators = in_powers(denominator), numerators.applyfunc(sp.factor)
    return (denominator, numerators) if is_short(denominator, *numerators) else None


def time_constants(a: sp.Matrix, parameters: Formulas) -> WithSlopes | None:
    """−1/λ for each eigenvalue that is not zero, with its relative sensitivities."""
    s, found = sp.Dummy(), []
    polynomial = sp.numer(sp.cancel((s * sp.eye(a.rows) - a).det("berkowitz")))
    for factor, _ in sp.factor_list(polynomial)[1]:
        terms: Any = [sp.factor(each) for each in sp.Poly(factor, s).all_coeffs()]
        if len(terms) > 3:
            return None
        if len(terms) == 2 and terms[1] != 0:
            found.append(sp.factor(terms[0] / terms[1]))
        elif len(terms) == 3:
            root = sp.sqrt(terms[1] ** 2 - 4 * terms[0] * terms[2])
            found += [(terms[1] + sign * root) / (2 * terms[2]) for sign in (1, -1)]
    if not is_short(*found):
        return None
    # Those of a square root are too long to teach anything.
    plain = [tau for tau in found if tau.is_rational_function()]
    return [
        (tau, {p: sp.factor(p * tau.diff(p) / tau) for p in parameters if tau in plain and tau.has(p)})
        for tau in found
    ]
