"""The steps that only a linear system has: transfer functions and time constants."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import sympy as sp

from ..derivation import Step
from .analysis import WithSlopes
from .author import LEFT_OUT, Author, four_figures, in_math, partial_of
from .printing import Label, latex
from .system import is_linear


def inputs_of(author: Author, f: sp.Matrix, signals: Mapping[sp.Symbol, sp.Expr]) -> list[sp.Symbol]:
    """What drives a linear system: its signals, and the parameters that are only ever added in."""
    a = f.jacobian(author.states)
    added = [p for p in author.parameters if f.has(p) and not a.has(p) and is_linear(f, [p])]
    driving = [u for u in signals if is_linear(f, [u]) and not f.diff(u).has(*signals)]
    return driving + [p for p in added if not f.diff(p).has(*signals)]


def transfer_step(author: Author, found: Any, inputs: Sequence[sp.Symbol], s: sp.Symbol) -> Step:
    letter = latex(s)
    text = (
        f"The balances are linear, so each input ({in_math(inputs)}) has an effect of its own, and the "
        f"effects add. Let one input vary as $e^{{{letter} {latex(author.own_x)}}}$. A derivative then just "
        f"multiplies by ${letter}$, and the balances become algebra. The ratio of response to input is the "
        rf"transfer function $G$. Put ${letter} = 0$ for a lasting change. Put ${letter} = i\omega$ for a "
        "swing: the size of $G$ is then the ratio of the amplitudes, and its angle is the shift in phase."
    )
    if found is None:
        return Step("Transfer functions", f"{text} {LEFT_OUT.format('them')}", {})
    denominator, numerators = found
    equations = {
        f"transfer {y}/{u}": author.equation(
            Label(rf"G_{{{latex(u)} \to {latex(y)}}}"), numerators[row, column] / denominator
        )
        for row, y in enumerate(author.states)
        for column, u in enumerate(inputs)
    }
    return Step("Transfer functions", text, equations)


def time_constant_step(author: Author, found: WithSlopes | None, a: sp.Matrix) -> Step:
    text = (
        "Left alone, a linear system forgets its start as a sum of terms "
        rf"$e^{{-{latex(author.own_x)}/\tau}}$, one for each balance. After one time constant $\tau$, 37 % "
        r"of such a term is left." + r" A pair of complex $\tau$ make one term that swings." * (a.rows > 1)
    )
    numbers = a.xreplace({p: sp.Float(value) for p, value in author.numbers.items()}).evalf()
    if all(each.is_real for each in numbers):
        text += " " + modes_in_words(author, np.array(numbers, dtype=float))
    equations = {}
    for n, (formula, sensitivities) in enumerate(found or (), start=1):
        name, tau = (
            ("time constant", r"\tau") if len(found or ()) == 1 else (f"time constant {n}", rf"\tau_{n}")
        )
        equations[name] = author.equation(Label(tau), formula)
        for p, each in sensitivities.items():
            left = Label(rf"\frac{{{latex(p)}}}{{{tau}}}\,{partial_of(tau, p)}")
            equations[f"sensitivity {name}/{p}"] = author.equation(left, each)
    if found is None:
        text += " " + LEFT_OUT.format("them")
    elif len(equations) > len(found):
        text += r" Each sensitivity below is the per cent that $\tau$ changes for 1 % more of a parameter."
    return Step("Time constants", text, equations)


def modes_in_words(author: Author, jacobian: np.ndarray, slowest: float = 0) -> str:
    """A rate of decay below `slowest` counts as none."""
    eigenvalues, words = np.linalg.eigvals(jacobian), []
    # Only a unit that is known to be harmless goes into the page.
    unit = author.model.units.get(author.x.name, "")
    unit = f" {unit}" if unit.isalpha() else ""
    for value in sorted(eigenvalues[eigenvalues.imag >= 0], key=abs):
        if abs(value.real) <= max(1e-13 * abs(eigenvalues).max(), slowest):
            fate = "one term has no time constant, for it neither grows nor dies away in that manner"
        elif value.real < 0:
            fate = rf"one term dies away with $\tau = {four_figures(-1 / value.real)}${unit}"
        else:
            fate = f"one term grows $e$-fold in ${four_figures(1 / value.real)}${unit}, so it is unstable"
        swings = abs(value.imag) > 1e-6 * abs(value)
        words.append(
            f"{fate}, swinging with a period of ${four_figures(2 * np.pi / value.imag)}${unit}"
            if swings
            else fate
        )
    return f"With your values, {'; '.join(words)}."
