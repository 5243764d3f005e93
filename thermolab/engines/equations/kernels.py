"""A system's equations and their derivatives as NumPy functions, compiled once for all values.

Every kernel takes (x, y, p, positions): the variable, the states, the parameters and the switches'
positions. It returns a flat list. A slope is always p ∂/∂p, which has the unit of what it is the slope of.
"""

from collections.abc import Sequence
from itertools import chain
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.numpy import SciPyPrinter

from ...symbolic.equations.reading import symbol
from ...symbolic.equations.switches import Switches, forcing_in
from ...symbolic.equations.system import System
from ..compiling import Kernel
from ..quantity import InputError


class Kernels:
    """With f the rates, z the formulas and u the switches' levels:

    rates, formulas, switches: f, z or u; then its ∂/∂y, row by row; then its p ∂/∂p; for u, ∂/∂x too.
    rates_alone: f, for a run without slopes.
    start: the two ends and the initial values that are expressions; then their p ∂/∂p.
    levels: u, and forcing: what `Forcing` lists, then its ∂/∂x. These two find the positions themselves.
    """

    def __init__(self, system: System) -> None:
        x, found = system.x, Switches()
        y, p = ([symbol(name) for name in names] for names in (system.states, system.parameters))
        rates = [found.taken_out_of(each) for each in system.rates]
        formulas = [found.taken_out_of(each) for each in system.formulas.values()]
        levels = [switch.level for switch in found]
        forcing = forcing_in([*rates, *formulas], found, x, y)
        parts = [*forcing.divisors, *forcing.shapes, *forcing.phases]
        at_start = Switches()
        start = [at_start.taken_out_of(each) for each in [*system.ends, *system.initial.values()]]

        def slopes(expressions: Sequence[sp.Expr]) -> list[sp.Expr]:
            return [each * _derivative(e, each) for e in expressions for each in p]

        def with_derivatives(expressions: Sequence[sp.Expr]) -> list[sp.Expr]:
            return [
                *expressions,
                *(_derivative(e, each) for e in expressions for each in y),
                *slopes(expressions),
            ]

        def along_x(expressions: Sequence[sp.Expr]) -> list[sp.Expr]:
            return [_derivative(each, x) for each in expressions]

        arguments = [x, y, p, [switch.position for switch in found]]
        self.rates = _compiled(arguments, with_derivatives(rates))
        self.rates_alone = _compiled(arguments, rates)
        self.formulas = _compiled(arguments, with_derivatives(formulas))
        self.switches = _compiled(arguments, with_derivatives(levels) + along_x(levels))
        self.levels = _compiled(arguments, [found.thrown(each) for each in levels])
        self.forcing = _compiled(arguments, [found.thrown(each) for each in parts + along_x(parts)])
        self.start = _compiled(arguments, [at_start.thrown(each) for each in start + slopes(start)])

        self.divisors, self.phases = len(forcing.divisors), len(forcing.phases)
        self.is_staircase = np.array([switch.is_staircase for switch in found], dtype=bool)
        self.is_corner = np.array([switch.is_corner for switch in found], dtype=bool)
        self.states_switch = any(level.has(*y) for level in levels)
        self.is_complex = any(each.has(sp.I) for each in [*rates, *formulas])
        self.formula_order = system.order
        self.switch_texts = [switch.text for switch in found]
        # For each switch, the curves that it acts on: directly, or through a rate.
        self.in_formula = [[_acts(s.position, each, found) for each in formulas] for s in found]
        self.in_rates = [any(_acts(s.position, each, found) for each in rates) for s in found]


def _acts(position: sp.Symbol, expression: sp.Expr, switches: Switches) -> bool:
    outer = (s for s in switches if expression.has(s.position))
    return any(s.position == position or _acts(position, s.level, switches) for s in outer)


class _Power(sp.Function):
    """bᵉ, differentiated with b = 0 as a limit: |ΔT|^¼ ΔT has a slope there, though 0 · ∞ has no value."""

    def _eval_is_extended_real(self) -> bool:
        return True

    def fdiff(self, argindex: int = 1) -> sp.Expr:
        base, exponent = _OffZero(self.args[0]), self.args[1]
        return exponent * base ** (exponent - 1) if argindex == 1 else self * sp.log(base)


class _OffZero(sp.Function):
    """A number, or a hair above it if it is zero."""


def _derivative(expression: sp.Expr, variable: sp.Symbol) -> sp.Expr:
    if not expression.has(variable):
        return sp.S.Zero
    roots = expression.replace(
        lambda part: (
            part.is_Pow and not part.exp.is_Integer and part.base.free_symbols and not part.has(sp.I)
        ),
        lambda part: _Power(*part.args),
    )
    return roots.diff(variable).replace(_Power, sp.Pow)


class _Printer(SciPyPrinter):
    """Code that is quick for single numbers too, which is what a solver asks for."""

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        code = "nan"
        for value, condition in reversed(pieces.args):
            shown = self._print(value)
            code = shown if condition == sp.true else f"where({self._print(condition)}, {shown}, {code})[()]"
        return code

    def _print_And(self, both: Any) -> str:
        return f"({' & '.join(f'({self._print(each)})' for each in both.args)})"

    def _print_Or(self, either: Any) -> str:
        return f"({' | '.join(f'({self._print(each)})' for each in either.args)})"

    def _print_Float(self, number: sp.Float) -> str:
        return repr(float(number))

    def _print_Integer(self, number: sp.Integer) -> str:
        return str(number) if abs(number) < 2**31 else repr(float(number))

    def _print__OffZero(self, base: Any) -> str:
        code = self._print(base.args[0])
        return f"({code} + 1e-200 * ({code} == 0))"


def _compiled(arguments: list[Any], expressions: list[sp.Expr]) -> Kernel:
    # No name of the learner's reaches the code.
    x, *groups = arguments
    safe = {s: sp.Symbol(f"_{n}", real=True) for n, s in enumerate(chain([x], *groups))}
    printer = _Printer({"fully_qualified_modules": False, "inline": True, "strict": True})
    try:
        return sp.lambdify(
            [safe[x], *([safe[s] for s in group] for group in groups)],
            [each.xreplace(safe) for each in expressions],
            [np],
            printer,
            cse=_shared_parts,
            docstring_limit=0,
        )
    except (NotImplementedError, ValueError) as error:
        what = str(error).splitlines()[0].rpartition(" ")[2].rpartition(".")[2].strip("'>")
        raise InputError(
            f"These equations, or their derivatives, need a function that NumPy and SciPy lack ({what}). "
            "Write it with the usual functions, such as exp, log, sin, erf, besselj, Max and Piecewise."
        ) from None


def _shared_parts(expressions: list[sp.Expr]) -> Any:
    return sp.cse(expressions, order="none")
