"""The law of each kind of branch: its admittance y, in W/K, so that its heat flow is y × ΔT."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

import sympy as sp

p = sp.Symbol("p")
G, R, C, x = sp.symbols("G R C x", positive=True)
SLAB_DEPTH = sp.sqrt(p * R * C)  # x: the slab's thickness, as a wave of this frequency sees it


class Law(NamedTuple):
    parameters: tuple[sp.Symbol, ...]
    admittance: sp.Expr


# A slab is exactly three branches: one through it, and a store at each face. Their sum, x coth(x)/R,
# is the diagonal of the paper's equation 13.
LAWS = {
    "gain": Law((G,), G),
    "resistance": Law((R,), 1 / R),
    "capacitance": Law((C,), p * C),
    "slab through": Law((R, C), x * sp.csch(x) / R),
    "slab store": Law((R, C), x * sp.tanh(x / 2) / R),
}


def node_balance() -> sp.Eq:
    """The laws at a node with a capacity, a heater P and conductances to its neighbours; p is d/dt."""
    t, P, n, N = sp.symbols("t P n N")
    T = sp.Function("T")(t)
    stored = (LAWS["capacitance"].admittance * T).subs(p * T, T.diff(t))
    arriving = LAWS["gain"].admittance.subs(G, sp.Indexed("U", n)) * (sp.Indexed("T", n) - T)
    return sp.Eq(stored, P + sp.Sum(arriving, (n, 1, N)), evaluate=False)


class BranchLike(Protocol):
    """Carries y × (T_plus − T_minus) watts out of node `a` and into node `b`."""

    @property
    def law(self) -> str: ...
    @property
    def parameters(self) -> tuple[str, ...]: ...
    @property
    def ends(self) -> tuple[str, str, str, str]: ...


def stamp(ends: Sequence[int]) -> list[tuple[int, int, int]]:
    """Where a branch's admittance goes in the nodal matrix: (row, column, sign)."""
    a, b, plus, minus = ends
    return [(a, plus, 1), (a, minus, -1), (b, plus, -1), (b, minus, 1)]


def scaled_derivative(admittance: sp.Expr, parameter: sp.Symbol) -> sp.Expr:
    """∂y/∂ln(parameter), with the chain rule through x."""
    growth_of_x = parameter * SLAB_DEPTH.diff(parameter) / SLAB_DEPTH
    return parameter * admittance.diff(parameter) + growth_of_x * x * admittance.diff(x)


def named(formula: sp.Expr, branch: BranchLike, depth: sp.Expr = SLAB_DEPTH) -> sp.Expr:
    """A formula of the branch's law, in the branch's own symbols. `depth` takes the place of x."""
    symbols = map(sp.Symbol, branch.parameters)
    return formula.xreplace({x: depth}).xreplace(dict(zip(LAWS[branch.law].parameters, symbols, strict=True)))


x_csch, x_coth = sp.Function("x_csch"), sp.Function("x_coth")  # x·csch x and x·coth x: both 1 at x = 0


def finite_everywhere(formula: sp.Expr) -> sp.Expr:
    """The same formula with no 0/0 at p = 0, and no overflow in a thick slab."""
    return sp.expand_mul(formula.xreplace({sp.csch(x): x_csch(x) / x, sp.coth(x): x_coth(x) / x}))
