"""What `tl.derive` returns, and the few tools that every derivation shares."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp

exprel = sp.Function("exprel")  # (exp(x) − 1)/x, which is 1 at x = 0
DAY = 86_400  # s; the period for which a derivation ends in numbers


@dataclass(frozen=True)
class Step:
    """One move in a derivation: what is done and why, in Markdown, and the named equations that result."""

    title: str
    text: str
    equations: Mapping[str, sp.Basic]


@dataclass(frozen=True, repr=False)
class Derivation:
    """A derivation, step by step. A notebook typesets it.

    `derivation["name"]` is one of its equations and `derivation.symbols["name"]` one of its symbols,
    ready for more algebra. Printing a derivation shows the equations' names.
    """

    title: str
    steps: Sequence[Step]
    symbols: Mapping[str, sp.Basic]

    @property
    def equations(self) -> dict[str, sp.Basic]:
        """Every equation by name, in order."""
        return {name: equation for step in self.steps for name, equation in step.equations.items()}

    def __getitem__(self, name: str) -> sp.Basic:
        if name not in self.equations:
            raise KeyError(f"No equation is called {name!r}. There are: {', '.join(self.equations)}.")
        return self.equations[name]

    def __repr__(self) -> str:
        lines = [self.title]
        for number, step in enumerate(self.steps, start=1):
            lines.append(f"{number}. {step.title}")
            lines += [f"   {name}: {equation}" for name, equation in step.equations.items()]
        return "\n".join(lines)

    def _latex(self, equation: sp.Basic) -> str:
        return sp.latex(equation)

    def _repr_markdown_(self) -> str:
        blocks = [f"#### {self.title}"]
        for number, step in enumerate(self.steps, start=1):
            blocks.append(f"**{number}. {step.title}.** {step.text}")
            blocks += [f"$${self._latex(equation)}$$" for equation in step.equations.values()]
        return "\n\n".join(blocks)


def shown_as(latex: str, expression: Any) -> sp.Eq:
    """The equation `latex = expression`, left exactly as written. `latex` is never a learner's text."""
    return sp.Eq(sp.Symbol(latex), expression, evaluate=False)


def rounded(value: complex) -> sp.Expr:
    """To four figures in each part."""
    return sp.Float(f"{value.real:.4g}", 4) + sp.Float(f"{value.imag:.4g}", 4) * sp.I


def relative_sensitivity(quantity: sp.Expr, parameter: sp.Symbol) -> sp.Expr:
    """S = (x/y) ∂y/∂x: the per cent that the quantity changes for one per cent more of the parameter."""
    return sp.factor(parameter * quantity.diff(parameter) / quantity)


def compile_formula(
    arguments: Sequence[Any], formula: Any, functions: Mapping[str, Callable[..., Any]] | None = None
) -> Callable[..., Any]:
    """Turn a formula, or a list of them, into a NumPy function. `functions` evaluates those NumPy lacks."""
    # The module itself, not its name: for a name SymPy runs `from numpy import *`, which is slow.
    modules = [{"exprel": _exprel, **(functions or {})}, np]
    return sp.lambdify(arguments, formula, modules, cse=True, dummify=True, docstring_limit=0)


def _exprel(x: Any) -> Any:
    """SciPy has it too, but for real numbers only, and importing it would delay the first panel."""
    x = np.where(x == 0, 1e-200, x)
    return np.expm1(x) / x
