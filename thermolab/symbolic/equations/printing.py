"""A learner's equations as LaTeX and as Python. Whatever a name holds, it stays a name."""

import keyword
import re
import unicodedata
from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy.core.function import AppliedUndef
from sympy.printing.latex import LatexPrinter, greek_letters_set, tex_greek_dictionary
from sympy.printing.str import StrPrinter

from ..derivation import Derivation

HARMLESS = {*greek_letters_set, *tex_greek_dictionary, "dot", "bar", "hat", "infty", "mathrm", "text"}


class Label(sp.Symbol):
    """Its name is LaTeX that the derivation wrote."""


def typeset(name: str) -> str:
    """As SymPy would, if the name is an ordinary one; any other is spelt out."""
    ordinary = re.fullmatch(r"(\\?[^\W_]+|[_^]?\{(\\?[^\W_]|[ ,])+\}|[_^](?=\\?[^\W_]))+", name[:40])
    if (
        ordinary
        and len(name) <= 40
        and name[0] not in "_^"
        and set(re.findall(r"\\([A-Za-z]+)", name)) <= HARMLESS
    ):
        return sp.latex(sp.Symbol(name))
    spelt = (
        c if c.isalnum() or c in " .,'-+/()=!?:;" else rf"}}\unicode{{x{ord(c):X}}}\text{{" for c in name
    )
    return rf"\text{{{''.join(spelt)}}}"


class _Latex(LatexPrinter):
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return symbol.name if isinstance(symbol, Label) else typeset(symbol.name)

    _print_Dummy = _print_Symbol

    def _as_ordered_terms(self, total: sp.Add, order: Any = None) -> list[sp.Expr]:
        """T − T_a, not −T_a + T."""
        return sorted(
            total.as_ordered_terms(), key=lambda t: (t.could_extract_minus_sign(), bool(t.is_number))
        )

    def _print_Function(self, call: Any, exp: str | None = None) -> str:
        if not isinstance(call, AppliedUndef):
            return super()._print_Function(call, exp)
        return typeset(call.name) if exp is None else f"{{{typeset(call.name)}}}^{{{exp}}}"

    def _print_Derivative(self, derivative: sp.Derivative) -> str:
        if isinstance(derivative.expr, AppliedUndef) and derivative.derivative_count == 1:
            above, below = self._print(derivative.expr), self._print(derivative.variables[0])
            return rf"\frac{{d{{{above}}}}}{{d{{{below}}}}}"
        return super()._print_Derivative(derivative)

    def _print_Piecewise(self, pieces: sp.Piecewise) -> str:
        """Closed on the right, so that what follows is not read as a part of the last condition."""
        return rf"\left.{super()._print_Piecewise(pieces)}\right\}}"

    def _print_Float(self, number: sp.Float) -> str:
        digits, _, power = f"{float(number):.6g}".partition("e")
        return rf"{digits} \cdot 10^{{{int(power)}}}" if power else digits


def latex(expression: Any) -> str:
    return _Latex().doprint(expression)


class EquationsDerivation(Derivation):
    def _latex(self, equation: sp.Basic) -> str:
        return latex(equation)


class Python(StrPrinter):
    """Prints expressions for a cell that has imported SymPy as sp, and has run `declarations`."""

    def __init__(self, expressions: Iterable[Any]) -> None:
        super().__init__()
        basics = [each for each in expressions if isinstance(each, sp.Basic)]
        self._variables: dict[Any, str] = {}
        for kind in sp.Symbol, AppliedUndef:
            for atom in sp.ordered({atom for each in basics for atom in each.atoms(kind)}):
                self._variables[atom] = self._free_variable(atom.name)

    def _free_variable(self, name: str) -> str:
        variable = re.sub(r"\W+", "_", unicodedata.normalize("NFKC", name)).strip("_")
        variable = variable if variable.isidentifier() else f"symbol_{len(self._variables)}"
        while keyword.iskeyword(variable) or variable in (
            "sp",
            "tl",
            "model",
            "panel",
            *self._variables.values(),
        ):
            variable += "_"
        return variable

    def declarations(self) -> list[str]:
        lines = []
        for atom, variable in self._variables.items():
            if atom.is_Symbol:
                assumed = "".join(
                    f", {key}={value}"
                    for key, value in atom._assumptions_orig.items()
                    if key != "commutative"
                )
                lines.append(f"{variable} = sp.Symbol({atom.name!r}{assumed})")
            else:
                assumed = "".join(f", {key}={value!r}" for key, value in atom.func._kwargs.items())
                lines.append(f"{variable} = sp.Function({atom.name!r}{assumed})({self.code(atom.args[0])})")
        return lines

    def code(self, expression: Any) -> str:
        # Every word is SymPy's, for the learner's own are still numbers in braces.
        text = re.sub(r"(?<![\w.])(?!True\b|False\b)(?=[A-Za-z])", "sp.", self.doprint(expression))
        return text.format(*self._variables.values())

    def _print(self, part: Any, **options: Any) -> str:
        if isinstance(part, sp.Symbol | AppliedUndef):
            return f"{{{list(self._variables).index(part)}}}"
        if isinstance(part, sp.Float):
            return repr(float(part))
        if isinstance(part, sp.Rational) and not part.is_Integer:
            return f"Rational({part.p}, {part.q})"
        return super()._print(part, **options)
