"""LaTeX for a network's algebra. A learner's names stay names, and a long sum is broken into lines."""

import re
from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter

from ..derivation import Derivation

FACTORS_A_LINE = 32
MOST_LINES = 4


class Label(sp.Symbol):
    """The left-hand side of an equation. Its name is LaTeX that the derivation wrote."""


def typeset(name: str) -> str:
    """`Uo` and `R12` get a subscript. Any other name is set upright, just as it is spelt."""
    owner, _, part = name.partition(".")
    if part:
        letter = {"depth": "x", "resistance": "R", "capacitance": "C", "through": "Y", "store": r"\tilde{Y}"}[
            part
        ]
        return rf"{letter}_{{{_upright(owner)}}}"
    if re.fullmatch(r"[A-Z]([A-Za-z]{1,2}|[0-9]+)", name):
        return f"{name[0]}_{{{_upright(name[1:])}}}"
    return name if name == "p" else _upright(name)


def _upright(name: str) -> str:
    return r"\mathrm{" + name.replace("_", r"\_").replace("-", r"\text{-}") + "}"


class _Printer(LatexPrinter):
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return symbol.name if isinstance(symbol, Label) else typeset(symbol.name)

    def _as_ordered_terms(self, total: sp.Add, order: Any = None) -> list[sp.Expr]:
        return sorted(total.as_ordered_terms(), key=lambda term: term.could_extract_minus_sign())

    def _print_Equality(self, equation: Any) -> str:
        left, right = equation.args
        if not right.is_Add:
            return f"{self._print(left)} = {self._print(right)}"
        lines, shown = self._lines(right.args)
        if shown < len(right.args):
            lines.append(rf"+ \dots \text{{ ({len(right.args) - shown} more terms)}}")
        rows = r" \\ &\quad ".join(lines).removeprefix("+")
        return rf"\begin{{aligned}} {self._print(left)} &= {rows} \end{{aligned}}"

    def _lines(self, terms: tuple[sp.Expr, ...]) -> tuple[list[str], int]:
        lines, width = [""], 0
        for number, term in enumerate(terms):
            size = 1 + sum(part.is_Symbol for part in sp.preorder_traversal(term))
            if width and width + size > FACTORS_A_LINE:
                if len(lines) == MOST_LINES:
                    return lines, number
                lines, width = [*lines, ""], 0
            text = self._print(term)
            lines[-1] += text if text.startswith("-") else f"+ {text} "
            width += size
        return lines, len(terms)


class NetworkDerivation(Derivation):
    def _latex(self, equation: sp.Basic) -> str:
        return _Printer({"mul_symbol": r"\,"}).doprint(equation)
