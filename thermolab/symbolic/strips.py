"""LaTeX for the formula strip under a panel. Print it once: a slider never calls SymPy."""

from typing import Any

import sympy as sp
from sympy.printing.latex import LatexPrinter


def strip(*equations: sp.Basic) -> str:
    """These equations in a row, as briefly as a textbook has them."""
    return r", \qquad ".join(map(_Printer().doprint, equations))


class _Printer(LatexPrinter):
    """Leaves out a function's arguments and a sum's limits, and puts minus signs and derivatives last."""

    def _as_ordered_terms(self, total: sp.Add, order: Any = None) -> list[sp.Expr]:
        return sorted(total.args, key=lambda term: term.could_extract_minus_sign())

    def _print_AppliedUndef(self, function: Any) -> str:
        return self._print(sp.Symbol(function.name))

    def _print_Derivative(self, slope: sp.Derivative) -> str:
        d = r"\partial " if len(slope.expr.free_symbols) > 1 else "d"
        (variable,) = slope.variables
        return rf"\frac{{{d}{self._print(slope.expr)}}}{{{d}{self._print(variable)}}}"

    def _print_Mul(self, product: sp.Mul) -> str:
        # A coefficient leads, as in U_n (T_n − T) and C dT/dt.
        last = [x for x in product.args if isinstance(x, sp.Derivative)]
        first = [x for x in product.args if isinstance(x, sp.Indexed)]
        if product.could_extract_minus_sign() or not first + last:
            return super()._print_Mul(product)
        middle = product / sp.Mul(*first, *last)
        factors = [*first, *[middle] * (middle != 1), *last]
        return r"\,".join(rf"\left({self._print(x)}\right)" if x.is_Add else self._print(x) for x in factors)

    def _print_Indexed(self, item: sp.Indexed) -> str:
        letter, *subscripts = item.base.name.split("_")
        return f"{self._print(sp.Symbol(letter))}_{{{','.join([*subscripts, *map(str, item.indices)])}}}"

    def _print_Sum(self, total: sp.Sum) -> str:
        (index,) = total.variables
        return rf"{{\textstyle\sum_{{{self._print(index)}}}}} {self._print(total.function)}"
