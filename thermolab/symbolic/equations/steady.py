"""The steps about the steady state."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import sympy as sp

from ..derivation import Step
from . import analysis
from .analysis import is_short
from .author import LEFT_OUT, Author, four_figures, in_math, jumps, steady_name
from .printing import Label
from .reading import Rate, listed, rate


def rates_and_signals(author: Author) -> tuple[list[sp.Expr], dict[sp.Symbol, sp.Expr]]:
    """The rates, with a symbol for each part that is given as a function of x."""
    system, signals = author.system, {}
    written: dict[sp.Symbol, sp.Expr] = {}

    def is_signal(part: sp.Expr) -> bool:
        return isinstance(part, sp.Expr) and part.has(author.x) and not part.has(*author.states)

    for unknown, expression in system.solved.items():
        if is_signal(system.written_out[unknown]) and not isinstance(unknown, Rate):
            signals[unknown] = system.written_out[unknown]
        else:
            written[unknown] = expression.xreplace(written)
    nameless: dict[sp.Expr, sp.Symbol] = {}

    def named(part: Any) -> Any:
        if is_signal(part) and not (part.is_Add or part.is_Mul):
            if part not in nameless:
                nameless[part] = author.new_symbol(f"u_{len(nameless) + 1}")
            return nameless[part]
        if isinstance(part, sp.Piecewise):  # its conditions may keep x
            return sp.Piecewise(*((named(value), condition) for value, condition in part.args))
        return part.func(*map(named, part.args)) if part.has(author.x) else part

    rates = [named(written[rate(y.name)]) for y in author.states]
    signals |= {name: part for part, name in nameless.items()} | {author.x: author.x}
    return rates, {name: each for name, each in signals.items() if any(f.has(name) for f in rates)}


def steady_step(
    author: Author, rates: Sequence[sp.Expr], signals: Mapping[Any, Any], steady: Any, point: Any
) -> Step:
    text = "In a steady state nothing changes any more, so set every rate to zero."
    equations = {f"signal {u}": author.equation(u, each) for u, each in signals.items() if u != author.x}
    if signals:
        text += (
            f" Yours keep changing with {in_math(signals)}. So this is where the system would "
            "come to rest if that were held still: a moving target."
        )
    if steady:
        for y, (formula, _) in zip(author.states, steady, strict=True):
            equations[f"steady {y}"] = author.equation(Label(steady_name(y)), formula)
    else:
        pairs = zip(author.states, rates, strict=True)
        equations |= {f"balance {y}": author.equation(sp.S.Zero, f) for y, f in pairs if is_short(f)}
        text += " " + (
            LEFT_OUT.format("the solution")
            if steady is None
            else "That has no single solution: something adds up for ever, or never forgets its start."
        )
    if point is not None and steady != []:
        values = (
            f"${steady_name(y)} = {four_figures(v)}$" for y, v in zip(author.states, point[0], strict=True)
        )
        held = ", held as at the start" * bool(signals)
        text += f" With your values{held}, the rates are zero at {listed(values)}."
    return Step("The steady state", text, equations)


def steady_slope_steps(
    author: Author, rates: list[sp.Expr], causes: list[sp.Symbol], steady: Any
) -> Iterator[Step]:
    if steady:
        text, slopes = (
            "Differentiate it by a parameter $p$, and multiply by $p$.",
            [each for _, each in steady],
        )
    elif steady is None and len(rates) == 1 and is_short(*rates) and not jumps(rates[0]):
        text = (
            r"This needs no formula for it. When a parameter $p$ changes, the steady value $y$ moves so "
            r"that the rate $f$ stays zero: $p\,\partial y/\partial p = -p\,(\partial f/\partial p) / "
            r"(\partial f/\partial y)$, with the steady value put in on the right."
        )
        slopes = [analysis.implicit_slopes(rates[0], author.states[0], causes)]
    else:
        return
    text += (
        " A hundredth of the result is what 1 % more $p$ adds to the steady value. "
        "It is a tangent, good for small changes."
    )
    named = [(f"steady {y}", steady_name(y), each) for y, each in zip(author.states, slopes, strict=True)]
    if any(slopes):
        yield author.slope_step("What moves the steady state", text, named)
