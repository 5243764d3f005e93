"""The derivation of a learner's own equations."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import sympy as sp

from ..derivation import Derivation, Step
from . import analysis
from .analysis import is_short
from .author import MOST_SLOPES, Author, in_math, jumps
from .linear import inputs_of, modes_in_words, time_constant_step, transfer_step
from .patience import Task, attempt
from .printing import EquationsDerivation, Label, latex
from .reading import rate, symbol
from .steady import rates_and_signals, steady_slope_steps, steady_step
from .system import is_linear


def derive(model: Any) -> Derivation:
    """The solved rates, the steady state, transfer functions and time constants, and their sensitivities."""
    author = Author(model)
    steps = balance_steps(author) if model._system.states else formula_steps(author)
    return EquationsDerivation("Your equations", [as_written(author), *steps], author.symbols)


def as_written(author: Author) -> Step:
    text = f"Here ${latex(author.own_x)}$ is the variable."
    if author.parameters:
        text += f" The parameters, each with a value that you can change, are {in_math(author.parameters)}."
    equations = {f"equation {n}": each for n, each in enumerate(author.model.equations, start=1)}
    return Step("What you wrote", text, equations)


def formula_steps(author: Author) -> Iterator[Step]:
    formulas = author.system.formulas
    short = {name: each for name, each in formulas.items() if is_short(each)}
    text = "Each formula is put into those that use it, until only the variable and the parameters are left."
    text += "" if short == formulas else " Any that grows too long to read is left out."
    yield Step("Write each one out", text, {n: author.equation(symbol(n), each) for n, each in short.items()})

    smooth = {s: each for s, each in author.system.solved.items() if not jumps(formulas[s.name])}
    found = attempt({"all": partial(analysis.chained_slopes, smooth, author.parameters)}).get("all", {})
    text = (
        r"How much does each parameter $p$ matter? Differentiate, and multiply by $p$. The product "
        r"$p\,\partial y/\partial p$ has the unit of $y$ whatever $p$ is, so parameters can be compared: "
        "a hundredth of it is what 1 % more $p$ adds to $y$. It is a tangent, good for small changes."
    )
    if lost := [symbol(name) for name in formulas if symbol(name) not in found]:
        text += (
            f" Those of {in_math(lost)} are left out, as they jump or take SymPy too long. "
            "`simulate` gives every slope as numbers, in `result.slopes`."
        )
    yield author.slope_step("Sensitivities", text, [(s.name, latex(s), each) for s, each in found.items()])


def balance_steps(author: Author) -> Iterator[Step]:
    yield solved_rates(author)
    rates, signals = rates_and_signals(author)
    f = sp.Matrix(rates)
    linear = is_linear(f, author.states) and not f.jacobian(author.states).has(*signals)
    point, near = author.model._balance_point(), None
    if point is not None:
        near = author.numbers | dict(zip(author.states, point[0].tolist(), strict=True))
        there = {s: sp.Float(value) for s, value in (author.numbers | {author.x: point[2]}).items()}
        held = {u: each.xreplace(there).evalf() for u, each in signals.items()}
        near |= {u: float(value) for u, value in held.items() if value.is_real}
    causes = [*author.parameters, *(u for u in signals if u != author.x)]
    tasks: dict[str, Task] = {"steady": partial(analysis.steady_state, rates, author.states, causes, near)}
    if linear:
        a, inputs, s = f.jacobian(author.states), inputs_of(author, f, signals), author.new_symbol("s")
        tasks["times"] = partial(analysis.time_constants, a, author.parameters)
        if inputs:
            tasks["transfer"] = partial(analysis.transfer_functions, a, f.jacobian(inputs), s)
    found = attempt(tasks)

    yield steady_step(author, rates, signals, found.get("steady"), point)
    yield from steady_slope_steps(author, rates, causes, found.get("steady"))
    if linear:
        if inputs:
            yield transfer_step(author, found.get("transfer"), inputs, s)
        yield time_constant_step(author, found.get("times"), a)
    elif point is not None:
        problem = author.model._problem()
        modes = modes_in_words(author, point[1], slowest=1e-6 / (problem.end - problem.start))
        text = (
            "These balances are not linear with constant coefficients, so they have no transfer function "
            "and no fixed time constant. But close to the steady state a curve is nearly its tangent, and "
            f"small departures behave as in a linear system. {modes}"
        )
        yield Step("Close to the steady state", text, {})
    yield sensitivity_equations(author)


def solved_rates(author: Author) -> Step:
    solved = {
        f"rate {y}": author.equation(rate(y.name), f)
        for y, f in zip(author.states, author.system.rates, strict=True)
    }
    solved |= {name: author.equation(symbol(name), each) for name, each in author.system.formulas.items()}
    short = {name: each for name, each in solved.items() if is_short(each)}
    text = (
        "Get each derivative alone on the left. The right side then says how fast that quantity changes, "
        "from where things stand now. `simulate` follows these rates in small steps from the initial values."
    )
    return Step("Solve for the rates", text + " Any too long to read is left out." * (short != solved), short)


def sensitivity_equations(author: Author) -> Step:
    text = (
        r"How much does a parameter $p$ matter along the way? Call $S = p\,\partial y/\partial p$ the slope "
        "of a quantity $y$: a hundredth of it is what 1 % more $p$ adds to $y$. Differentiate each rate by "
        "$p$, with the chain rule, and $S$ gets a balance of its own. It starts at zero, unless the start "
        "depends on $p$. `simulate` solves these beside yours, for `result.slopes`."
    )
    rates, equations = author.system.rates, {}
    if any(map(jumps, rates)):
        text += " Where $p$ moves a switch, $S$ also jumps: by the step in the rate, times the delay."
    pairs = [
        (y, f, p) for y, f in zip(author.states, rates, strict=True) if is_short(f) for p in author.parameters
    ]
    for y, f, p in pairs[:MOST_SLOPES]:
        slopes = {each: Label(f"S_{{{latex(each)},{latex(p)}}}") for each in author.states}
        right = sum(f.diff(each) * slope for each, slope in slopes.items()) + p * f.diff(p)
        left = Label(rf"\frac{{d{slopes[y].name}}}{{d{{{latex(author.own_x)}}}}}")
        if is_short(right) and not right.has(sp.Derivative):
            equations[f"sensitivity rate {y}/{p}"] = author.equation(
                left, right.replace(sp.DiracDelta, lambda *_: 0)
            )
    if len(equations) < len(rates) * len(author.parameters):
        text += " Some are left out here, for length."
    return Step("Sensitivities along the way", text, equations)
