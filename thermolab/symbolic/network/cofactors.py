"""F = N/D from two determinants, expanded in a polynomial ring, and S = x(N′/N − D′/D) from their terms."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import sympy as sp
from sympy.polys.rings import ring

from .formulas import LAWS, BranchLike, named, scaled_derivative, stamp

MOST_BRANCHES = 60
MOST_TERMS = 2000
MOST_PRODUCTS = 100_000  # of one term by another, on the way to a determinant

Row = dict[int, Any]  # column → polynomial
Term = tuple[sp.Expr, tuple[int, ...]]  # a product, and the power of each of the ring's variables in it


class TooLarge(Exception):
    """The expansion would pass a limit. The message says which."""


class Cofactors:
    """The transfer function from the first of `nodes` to `output`. Nodes that are not listed stay at 0.

    heat: whether the input is a heat flow, rather than a temperature.
    """

    def __init__(self, branches: Sequence[BranchLike], nodes: Sequence[str], output: str, heat: bool) -> None:
        if len(branches) > MOST_BRANCHES:
            raise TooLarge(f"it has {len(branches)} branches, and the limit is {MOST_BRANCHES}")
        self.nodes = nodes
        # One variable for each admittance. The two stores of a slab share theirs.
        distinct = {(branch.law, branch.parameters): branch for branch in branches}
        self.branches = list(distinct.values())
        self._ring, *variables = ring([sp.Symbol(f"y{i}") for i in range(len(distinct))], sp.ZZ)
        variable = dict(zip(distinct, variables, strict=True))
        self._rows: list[Row] = [{} for _ in nodes]
        for branch in branches:
            ends = [nodes.index(end) if end in nodes else -1 for end in branch.ends]
            for row, column, sign in stamp(ends):
                if min(row, column) >= 0:
                    entry = self._rows[row].get(column, self._ring.zero)
                    self._rows[row][column] = entry + sign * variable[branch.law, branch.parameters]
        self._numerator = self._cofactor(nodes.index(output))
        self._denominator = self._determinant(self._rows) if heat else self._cofactor(0)

    def _cofactor(self, column: int) -> Any:
        """The cofactor of an entry of the first row: the determinant with a lone 1 in that place."""
        return self._determinant([{column: self._ring.one}, *self._rows[1:]])

    def _determinant(self, rows: Sequence[Row]) -> Any:
        """Laplace's expansion, row by row, keeping each minor. Unlike elimination, it never divides."""
        minors, products = {frozenset[int](): self._ring.one}, 0
        last_row = {column: number for number, row in enumerate(rows) for column in row}
        for number, row in enumerate(rows):
            last_chance = {column for column in row if last_row[column] == number}
            larger: dict[frozenset[int], Any] = {}
            for used, minor in minors.items():
                for column, entry in row.items():
                    columns = used | {column}
                    if column in used or not last_chance <= columns:
                        continue
                    products += len(minor) * len(entry) + 10
                    if products > MOST_PRODUCTS:
                        raise TooLarge(f"a determinant takes more than {MOST_PRODUCTS:,} products")
                    sign = (-1) ** sum(other > column for other in used)
                    larger[columns] = larger.get(columns, self._ring.zero) + minor * (sign * entry)
            minors = larger
        determinant = minors.get(frozenset(range(len(rows))), self._ring.zero)
        if len(determinant) > MOST_TERMS:
            raise TooLarge(f"a determinant has {len(determinant):,} terms, and the limit is {MOST_TERMS:,}")
        return determinant

    @cached_property
    def admittances(self) -> list[sp.Expr]:
        """Each variable's meaning. A slab's stay symbols, which `slab_admittances` defines."""
        return [
            sp.Symbol(branch.parameters[0].replace(".resistance", branch.law.replace("slab ", ".")))
            if branch.law.startswith("slab")
            else named(LAWS[branch.law].admittance, branch)
            for branch in self.branches
        ]

    @cached_property
    def slab_admittances(self) -> dict[sp.Symbol, sp.Expr]:
        return {
            symbol: named(LAWS[branch.law].admittance, branch)
            for symbol, branch in zip(self.admittances, self.branches, strict=True)
            if branch.law.startswith("slab")
        }

    @cached_property
    def matrix(self) -> sp.Matrix:
        """The nodal matrix h."""
        size, zero = len(self.nodes), self._ring.zero
        return sp.Matrix(size, size, lambda i, j: self._rows[i].get(j, zero).as_expr(*self.admittances))

    @cached_property
    def resistances(self) -> list[sp.Symbol]:
        """N and D are the cofactors times these, which leaves no fraction inside them."""
        powers = zip(*self._numerator, *self._denominator, strict=True)
        return [
            1 / y
            for y, branch, used in zip(self.admittances, self.branches, map(any, powers), strict=False)
            if used and branch.law == "resistance"
        ]

    @cached_property
    def _terms(self) -> tuple[list[Term], list[Term]]:
        return list(self._terms_of(self._numerator)), list(self._terms_of(self._denominator))

    def _terms_of(self, polynomial: Any) -> Iterator[Term]:
        cleared = {i: 1 / y for i, y in enumerate(self.admittances) if 1 / y in self.resistances}
        bases = [cleared.get(i, y) for i, y in enumerate(self.admittances)]
        for monomial, coefficient in polynomial.items():
            powers = tuple(1 - n if i in cleared else n for i, n in enumerate(monomial))
            factors = [base for base, n in zip(bases, powers, strict=True) for _ in range(n)]
            yield sp.Mul(int(coefficient), *factors), powers

    @cached_property
    def polynomials(self) -> list[sp.Expr]:
        """N and D."""
        return [sp.Add(*(term for term, _ in terms)) for terms in self._terms]

    def scaled_derivatives(self, parameter: str) -> list[sp.Expr]:
        """xN′ and xD′. Differentiating and then multiplying by x weights each term by its power of x."""
        places = [i for i, branch in enumerate(self.branches) if parameter in branch.parameters]
        growth = {i: self._growth(self.branches[i], parameter) for i in places}
        return [sp.Add(*(growth[i] * _weighted(terms, i) for i in places)) for terms in self._terms]

    @staticmethod
    def _growth(branch: BranchLike, parameter: str) -> sp.Expr:
        """∂ln(variable)/∂ln(parameter), which is 1 but for a slab."""
        if not branch.law.startswith("slab"):
            return sp.S.One
        law = LAWS[branch.law]
        symbol = law.parameters[branch.parameters.index(parameter)]
        return named(sp.expand_mul(scaled_derivative(law.admittance, symbol) / law.admittance), branch)

    def transfer(self) -> sp.Expr:
        """F = N/D, in p and the parameters."""
        numerator, denominator = self.polynomials
        return self._with_slabs(numerator / denominator)

    def sensitivity(self, parameter: str) -> sp.Expr:
        """S = xN′/N − xD′/D, in p and the parameters."""
        (numerator, denominator), (top, bottom) = self.polynomials, self.scaled_derivatives(parameter)
        return self._with_slabs(top / numerator - bottom / denominator)

    def _with_slabs(self, formula: sp.Expr) -> sp.Expr:
        return formula.xreplace(self.slab_admittances) if self.slab_admittances else formula


def _weighted(terms: Sequence[Term], place: int) -> sp.Expr:
    return sp.Add(*(term for term, powers in terms for _ in range(powers[place])))
