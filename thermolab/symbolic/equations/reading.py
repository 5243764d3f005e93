"""What a learner wrote, checked, and rewritten in plain real symbols. Text is never parsed.

A quantity is known by its name, so T(t) becomes the symbol T, and its derivative becomes `Rate("T")`.
"""

import reprlib
from collections.abc import Collection, Iterable, Sequence
from numbers import Real
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

MOST_TERMS = 200
NO_TEXT = "Text is never evaluated. Make symbols with sp.symbols, and write it without quotation marks."


class Unusable(ValueError):
    """Why these equations cannot be used, and how to mend them."""


class Rate(sp.Symbol):
    """The derivative of the quantity with this name."""


def symbol(name: str) -> sp.Symbol:
    return sp.Symbol(name, real=True)


def rate(name: str) -> Rate:
    return Rate(name, real=True)


def listed(names: Iterable[Any]) -> str:
    """As "a, b and c"."""
    *most, last = map(str, names)
    return f"{', '.join(most)} and {last}" if most else last


def checked_equations(given: Any) -> tuple[sp.Eq, ...]:
    """One equation or a list of them, as a tuple."""
    equations = tuple(given) if isinstance(given, list | tuple) else (given,)
    if not equations:
        raise Unusable("equations is empty. Give at least one, as in equations=[sp.Eq(y, a * x)].")
    for number, equation in enumerate(equations, start=1):
        if isinstance(equation, str | bytes):
            raise Unusable(f"Equation {number} is text, {reprlib.repr(equation)}. {NO_TEXT}")
        if isinstance(equation, bool) or equation is sp.true or equation is sp.false:
            raise Unusable(
                f"Equation {number} is just {equation}. Write sp.Eq(left, right), not left == right. "
                "If you did, its sides are the same, or cannot be equal under the symbols' assumptions."
            )
        if not isinstance(equation, sp.Eq) or not all(map(_is_scalar, equation.args)):
            raise Unusable(
                f"Equation {number} must be sp.Eq(left, right), with one expression on each side, "
                f"not {reprlib.repr(equation)}."
            )
    return equations


def checked_variable(given: Any) -> sp.Symbol:
    if isinstance(given, str):
        raise Unusable(f"over starts with text, {reprlib.repr(given)}. {NO_TEXT}")
    if not isinstance(given, sp.Symbol):
        raise Unusable(f"over must start with a symbol, as in over=(t, 0, 3600), not {reprlib.repr(given)}.")
    return given


def checked_expression(given: Any, what: str) -> Any:
    """A float if it is a number, or else an expression."""
    if isinstance(given, str | bytes):
        raise Unusable(f"{what} is text, {reprlib.repr(given)}. {NO_TEXT}")
    if _is_scalar(given) and given.free_symbols:
        return given
    is_number = (
        given.is_real if _is_scalar(given) else isinstance(given, Real) and not isinstance(given, bool)
    )
    if not is_number or not abs(given) < float("inf"):
        raise Unusable(f"{what} must be a finite number, or an expression, not {reprlib.repr(given)}.")
    return float(given)


def originals(expressions: Iterable[Any]) -> dict[str, sp.Expr]:
    """The learner's own symbol, or function, for each name."""
    basics = [each for each in expressions if isinstance(each, sp.Basic)]
    found = {s.name: s for each in basics for s in sp.ordered(each.free_symbols)}
    return found | {f.name: f for each in basics for f in sp.ordered(each.atoms(AppliedUndef))}


def in_plain_symbols(expression: Any, x: sp.Symbol) -> Any:
    """With T(t) as T, and its derivative as a `Rate`."""
    expression = _by_name(expression, x)
    swaps = {f: symbol(f.name) for f in expression.atoms(AppliedUndef)}
    for derivative in expression.atoms(sp.Derivative):
        if not isinstance(derivative.expr, AppliedUndef):
            raise Unusable(f"SymPy cannot work out {derivative}. Write that derivative out yourself.")
        name = derivative.expr.name
        if derivative.derivative_count > 1:
            raise Unusable(
                f"{name} has a second or higher derivative, but balances must be of first order. Name the "
                f"first derivative: v = sp.Function('v')({x}). Add sp.Eq({name}.diff({x}), v), write "
                f"v.diff({x}) in place of {name}.diff({x}, 2), and give v an initial value too."
            )
        swaps[derivative] = rate(name)
    return expression.xreplace(swaps)


def plain_sides(
    equations: Sequence[sp.Eq], x: sp.Symbol, given: Collection[str], started: Collection[str]
) -> list[tuple[sp.Expr, sp.Expr]]:
    """Each equation's two sides. The derivative of a formula, as in q = −k dT/dx, is worked out."""
    sides = [(_by_name(each.lhs, x), _by_name(each.rhs, x)) for each in equations]
    formulas = {
        left: right
        for left, right in reversed(sides)
        if isinstance(left, sp.Symbol | AppliedUndef) and not right.has(left, sp.Derivative)
        if left.name not in {*given, *started, x.name}
    }
    derivatives = {d for pair in sides for side in pair for d in side.atoms(sp.Derivative)}
    swaps = {}
    for derivative in (d for d in derivatives if d.expr in formulas):
        written_out = derivative.expr
        for _ in formulas:
            written_out = written_out.xreplace(formulas)
        if originals([written_out]).keys() <= {*given, *started, x.name}:
            swaps[derivative] = written_out.diff(*derivative.variables)
    plain = [[in_plain_symbols(side.xreplace(swaps), x) for side in pair] for pair in sides]
    return [(left, right) for left, right in plain]


def _by_name(expression: Any, x: sp.Symbol) -> Any:
    """Symbols of one name become one real symbol, and functions of x real functions."""
    for total in expression.atoms(sp.Sum):
        counts = [high - low + 1 for _, low, high in total.limits]
        if not all(count.is_Integer for count in counts) or sp.prod(counts) > MOST_TERMS:
            raise Unusable(f"A Sum must run between two whole numbers, with at most {MOST_TERMS} terms.")
    expression = expression.replace(lambda part: isinstance(part, sp.Sum), _term_by_term)
    if expression.has(sp.Integral, sp.Limit, sp.Product):
        raise Unusable(
            "An Integral, a Limit or a Product cannot be run. Work it out with .doit(), or write an "
            "integral as a balance: sp.Eq(E.diff(t), P) adds up P."
        )
    if expression.has(sp.DiracDelta):
        raise Unusable("DiracDelta cannot be run. Write a short pulse with Piecewise or Heaviside.")
    if expression.has(sp.nan, sp.zoo):
        raise Unusable(f"{expression} is not a number: it has a division by zero.")
    swaps = {s: symbol(s.name) for s in expression.free_symbols}
    for function in expression.atoms(AppliedUndef):
        if [getattr(each, "name", None) for each in function.args] != [x.name] or function.args[0].args:
            raise Unusable(
                f"{function} cannot be used: an unknown function must depend on {x} alone, as in "
                f"{function.name}({x}), because over=({x}, …)."
            )
        swaps[function] = sp.Function(function.name, real=True)(symbol(x.name))
    try:
        expression = expression.xreplace(swaps)
    except (TypeError, ValueError) as error:
        raise Unusable(f"{expression} makes no sense for real numbers: {error}") from None
    return expression.replace(lambda part: isinstance(part, sp.Derivative), lambda part: part.doit())


def _term_by_term(total: sp.Sum) -> sp.Expr:
    terms = total.function
    for index, low, high in total.limits:
        terms = sp.Add(*(terms.xreplace({index: sp.Integer(n)}) for n in range(low, high + 1)))
    return terms


def _is_scalar(given: Any) -> bool:
    return isinstance(given, sp.Expr) and not given.is_Matrix
