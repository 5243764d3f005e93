"""The places where an equation jumps or changes quickly, which a solver has to be told about.

Each jump or corner is put down to a switch: a level u(x, y, p), and a position that is sign(u) for a
condition or floor(u) for a staircase. While no switch moves, the equations are smooth.
"""

from collections.abc import Collection, Sequence
from functools import reduce
from typing import Any, NamedTuple

import sympy as sp
from sympy.core.relational import Relational


class Switch(NamedTuple):
    position: sp.Symbol
    level: sp.Expr  # which may hold the positions of earlier switches
    is_staircase: bool
    is_corner: bool  # it bends the equations, as Max does, but makes no jump
    text: str


class Switches(list[Switch]):
    """Those found so far, inner ones first."""

    def taken_out_of(self, part: Any) -> Any:
        """The expression with a switch's position in place of each jump and corner."""
        if not part.args:
            return part
        inner = [self.taken_out_of(each) for each in part.args]
        if isinstance(part, Relational):
            return part.func(self._position(inner[0] - inner[1], part), 0)
        if isinstance(part, sp.Heaviside):
            side = self._position(inner[0], part)
            return sp.Piecewise((0, side < 0), (1, side > 0), (inner[1], True))
        if isinstance(part, sp.sign):
            return self._position(inner[0], part)
        if isinstance(part, sp.Abs) and not part.has(sp.I):
            return self._position(inner[0], part) * inner[0]
        if isinstance(part, sp.Max | sp.Min):
            return reduce(lambda one, other: self._either(one, other, part), inner)
        if isinstance(part, sp.floor):
            return self._position(inner[0], part, is_staircase=True)
        if isinstance(part, sp.ceiling):
            return -self._position(-inner[0], part, is_staircase=True)
        if isinstance(part, sp.Mod | sp.frac):
            number, period = [*inner, 1][:2]
            return number - period * self._position(number / period, part, is_staircase=True)
        return part if tuple(inner) == part.args else part.func(*inner)

    def thrown(self, expression: Any) -> Any:
        """The reverse: with each switch where its level puts it."""
        for switch in reversed(self):
            rule = sp.floor if switch.is_staircase else sp.sign
            expression = expression.xreplace({switch.position: rule(switch.level, evaluate=False)})
        return expression

    @property
    def jump(self) -> bool:
        return not all(switch.is_corner for switch in self)

    def _either(self, one: sp.Expr, other: sp.Expr, source: Any) -> sp.Expr:
        side = self._position(one - other, source)
        return sp.Piecewise((one, side > 0 if isinstance(source, sp.Max) else side < 0), (other, True))

    def _position(self, level: sp.Expr, source: Any, is_staircase: bool = False) -> Any:
        is_corner = isinstance(source, sp.Abs | sp.Max | sp.Min)
        for index, switch in enumerate(self):
            for sign in (1,) if is_staircase else (1, -1):
                if switch.is_staircase == is_staircase and switch.level == sign * level:
                    self[index] = switch._replace(is_corner=switch.is_corner and is_corner)
                    return sign * switch.position
        self.append(Switch(sp.Dummy(real=True), level, is_staircase, is_corner, str(source)))
        return self[-1].position


class Forcing(NamedTuple):
    """Parts of the equations that depend on x and on no state.

    divisors: where one is zero, there may be a pole.
    shapes: where one is zero or turns, there may be a narrow peak, as in exp(−(t − 5)²).
    phases: those of sines and cosines.
    """

    divisors: list[sp.Expr]
    shapes: list[sp.Expr]
    phases: list[sp.Expr]


def forcing_in(
    expressions: Sequence[sp.Expr], switches: Switches, x: sp.Symbol, states: Collection[sp.Symbol]
) -> Forcing:
    """The switches have been taken out of the expressions already."""
    levels = [switch.level for switch in switches]
    found = Forcing([], [level for level in levels if level.diff(x).has(x)], [])
    for part in {part for each in [*expressions, *levels] for part in each.atoms(sp.Function, sp.Pow)}:
        if isinstance(part, sp.sin | sp.cos):
            found.phases.append(part.args[0])
        elif isinstance(part, sp.tan):
            found.divisors.append(sp.cos(part.args[0]))
        elif part.is_Pow:
            (found.divisors if part.exp.is_negative else found.shapes).append(part.base)
            found.shapes.append(part.exp)
        elif not isinstance(part, sp.Piecewise):
            found.shapes.extend(each for each in part.args if isinstance(each, sp.Expr))

    def is_forcing(part: sp.Expr) -> bool:
        return part.has(x) and not switches.thrown(part).has(sp.I, *states)

    return Forcing(*(list(filter(is_forcing, sp.ordered(set(kind)))) for kind in found))
