"""What the steps of a learner's derivation share."""

from collections.abc import Mapping, Sequence
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef

from ..derivation import Step
from .analysis import is_short
from .printing import Label, latex
from .reading import listed, rate, symbol
from .switches import Switches
from .system import System

LEFT_OUT = "SymPy could not soon find a formula for {} that is short enough to read, so it is left out."
MOST_SLOPES = 16


class Author:
    """Works in the system's plain symbols, and writes in the learner's own."""

    def __init__(self, model: Any) -> None:
        self.model = model
        self.system: System = model._system
        self.symbols = dict(self.system.originals)
        self.x, self.own_x = self.system.x, self.symbols[self.system.x.name]
        self.states = [symbol(name) for name in self.system.states]
        self.parameters = [symbol(name) for name in self.system.parameters]
        self.numbers = {symbol(name): value for name, value in model.values.items()}

    def slope_step(self, title: str, text: str, found: Sequence[tuple[str, str, Mapping[Any, Any]]]) -> Step:
        """`found` has each quantity's name, its LaTeX, and its slopes by parameter."""
        every = [(name, shown, p, each) for name, shown, slopes in found for p, each in slopes.items()]
        equations = {
            f"sensitivity {name}/{p}": self.equation(Label(rf"{latex(p)}\,{partial_of(shown, p)}"), each)
            for name, shown, p, each in [entry for entry in every if is_short(entry[3])][:MOST_SLOPES]
        }
        return Step(
            title, text + " Some are left out, for length." * (len(equations) < len(every)), equations
        )

    def new_symbol(self, name: str) -> sp.Symbol:
        while name in self.symbols:
            name += "'"
        self.symbols[name] = sp.Symbol(name)
        return self.symbols[name]

    def equation(self, left: sp.Expr, right: sp.Expr) -> sp.Eq:
        """In the learner's own symbols, so that more algebra can be done with it."""
        own = {symbol(name): each for name, each in self.system.originals.items()}
        for y in self.states:
            function = own[y] if isinstance(own[y], AppliedUndef) else sp.Function(y.name)(self.own_x)
            own[rate(y.name)] = sp.Derivative(function, self.own_x)
        return sp.Eq(left.xreplace(own), right.xreplace(own), evaluate=False)


def jumps(expression: sp.Expr) -> bool:
    switches = Switches()
    switches.taken_out_of(expression)
    return switches.jump


def in_math(symbols: Any) -> str:
    return listed(f"${latex(each)}$" for each in symbols)


def steady_name(state: sp.Symbol) -> str:
    return rf"{{{latex(state)}}}_{{\mathrm{{steady}}}}"


def partial_of(quantity: str, parameter: sp.Symbol) -> str:
    return rf"\frac{{\partial {quantity}}}{{\partial {latex(parameter)}}}"


def four_figures(value: float) -> str:
    return latex(sp.Float(f"{value:.4g}"))
