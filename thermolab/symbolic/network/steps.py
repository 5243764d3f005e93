"""A network's algebra, put in order and explained."""

import math
from collections.abc import Sequence
from typing import Any

import sympy as sp

from ..derivation import DAY, Derivation, Step, relative_sensitivity, rounded, shown_as
from ..strips import strip
from .cofactors import Cofactors
from .formulas import LAWS, SLAB_DEPTH, BranchLike, named, node_balance, p, scaled_derivative
from .printing import Label, NetworkDerivation, typeset

DAILY = math.tau / DAY
N, D, N_SLOPE, D_SLOPE = (Label(f"{name}(p)") for name in ("N", "D", "N'", "D'"))
TRANSFER = N / D
LOG_SLOPE = sp.Add(N_SLOPE / N, -D_SLOPE / D, evaluate=False)  # of ln F
NODE_LATEX = r"\text{At each node, with neighbours } n:\quad " + strip(node_balance())
_ANY = sp.Symbol("x")  # parameter
SENSITIVITY_LATEX = strip(shown_as("S_x", relative_sensitivity(sp.Function("F")(p, _ANY), _ANY)))


def derive(
    network: Any,
    input: str | None = None,
    output: str | None = None,
    element: str | None = None,
    *,
    heat: bool = False,
    held: Sequence[str] = (),
) -> Derivation:
    """From the nodal matrix to the sensitivity to one element: by default, the one that matters most.

    The other arguments are those of `Network.transfer`.
    """
    transfer = network.transfer(input, output, heat=heat, held=held)
    algebra, sensitivities = transfer._cofactors, transfer.sensitivities(DAILY)
    if element is None:
        element = max(sensitivities, key=lambda name: abs(sensitivities[name].real))
    parts = [name for name in sensitivities if name.partition(".")[0] == element]
    parameters = parts or [network._checked_parameter("element", element)]
    steps = [
        *_slabs(algebra),
        _matrix(algebra, transfer),
        _cofactors(algebra, transfer),
        _polynomials(algebra),
        *(_sensitivity(algebra, name, f" {name}" if len(parameters) > 1 else "") for name in parameters),
        _numbers(transfer, {name: sensitivities[name] for name in parameters}),
    ]
    symbols = {"p": p} | {name: sp.Symbol(name) for name in sensitivities}
    return NetworkDerivation("A thermal network", steps, symbols)


def _equation(left: str | sp.Expr, right: Any) -> sp.Eq:
    return sp.Eq(Label(left) if isinstance(left, str) else left, right, evaluate=False)


def _quoted(nodes: Sequence[str]) -> str:
    return ", ".join(f"`{node}`" for node in nodes)


def _slab_branches(algebra: Cofactors) -> list[tuple[sp.Symbol, BranchLike, sp.Symbol]]:
    """Each admittance of a slab, with its branch and a symbol for the slab's x."""
    pairs = zip(algebra.admittances, algebra.branches, strict=True)
    return [
        (y, branch, sp.Symbol(f"{y.name.partition('.')[0]}.depth"))
        for y, branch in pairs
        if y in algebra.slab_admittances
    ]


def _slabs(algebra: Cofactors) -> list[Step]:
    equations = {}
    for y, branch, depth in _slab_branches(algebra):
        equations[depth.name] = _equation(depth, named(SLAB_DEPTH, branch))
        equations[y.name] = _equation(y, named(LAWS[branch.law].admittance, branch, depth))
    text = r"A slab is exactly an admittance $Y$ between its faces, and $\tilde{Y}$ from each to node `0`."
    return [Step("The slabs", text, equations)] if equations else []


def _slopes(algebra: Cofactors, parameter: str) -> tuple[dict[str, sp.Eq], list[sp.Expr]]:
    """N′ and D′. For a slab they go by the chain rule through Y′, so its equations come first."""
    x, equations, primed = sp.Symbol(parameter), {}, {}
    for y, branch, depth in _slab_branches(algebra):
        if parameter in branch.parameters:
            law, primed[y] = LAWS[branch.law], Label(f"{typeset(y.name)}'")
            scaled = scaled_derivative(law.admittance, law.parameters[branch.parameters.index(parameter)])
            slope = sp.factor_terms(sp.expand_mul(named(scaled, branch, depth) / x))
            equations[f"{y.name}_slope"] = _equation(primed[y], slope)
    slopes = [
        sp.Add(*(term.diff(y) * rate for term in sp.Add.make_args(polynomial) for y, rate in primed.items()))
        if primed
        else sp.Add(*(term / x for term in sp.Add.make_args(scaled)))
        for polynomial, scaled in zip(algebra.polynomials, algebra.scaled_derivatives(parameter), strict=True)
    ]
    return equations, slopes


def _matrix(algebra: Cofactors, transfer: Any) -> Step:
    remarks = f" Held at 0, and so left out: {_quoted(transfer.held)}." if transfer.held else ""
    if all(entry == 0 for entry in algebra.matrix.row(0)):
        remarks += " The input only controls sources, so its row is empty. Neither cofactor below needs it."
    return Step(
        "The nodal matrix",
        r"The heat balances of all nodes are $h\,T = Q$, with $p$ standing for $d/dt$. Rows and columns "
        f"are in the order {_quoted(algebra.nodes)}. The diagonal adds up what touches a node; off it, "
        f"with a minus sign, is what joins two nodes or lets one control the other.{remarks}",
        {"matrix": _equation("h", sp.ImmutableMatrix(algebra.matrix))},
    )


def _cofactors(algebra: Cofactors, transfer: Any) -> Step:
    column = algebra.nodes.index(transfer.output)

    def cofactor(k: int) -> sp.Expr:
        minor = sp.ImmutableMatrix(algebra.matrix.minor_submatrix(0, k))
        return (-1) ** k * sp.Determinant(minor) if minor.rows else sp.S.One

    top, bottom = rf"\Delta_{{1,{column + 1}}}", r"\Delta" if transfer.heat else r"\Delta_{1,1}"
    whole = sp.Determinant(sp.ImmutableMatrix(algebra.matrix))
    return Step(
        "The cofactors",
        rf"Let heat enter at {_quoted([transfer.input])} alone. By Cramer's rule "
        r"$T_k = Q_1 \Delta_{1,k}/\Delta$, where $\Delta$ is the determinant of $h$. "
        r"The cofactor $\Delta_{1,k}$ is the determinant without row 1 "
        rf"and column $k$, with a minus sign if $k$ is even. So $F = T_{{{column + 1}}}/"
        rf"{'Q' if transfer.heat else 'T'}_1 = {top}/{bottom}$.",
        {
            "output_cofactor": _equation(top, cofactor(column)),
            "input_cofactor": _equation(bottom, whole if transfer.heat else cofactor(0)),
        },
    )


def _polynomials(algebra: Cofactors) -> Step:
    equations = {"transfer": _equation("F(p)", TRANSFER)}
    for name, letter, label, polynomial in zip(
        ("numerator", "denominator"), "nd", (N, D), algebra.polynomials, strict=True
    ):
        equations |= _by_powers(name, letter, label, polynomial)
    cleared = (
        " Both are multiplied by the resistances, to clear the fractions." if algebra.resistances else ""
    )
    return Step("The transfer function", f"Multiply out, and sort by powers of $p$.{cleared}", equations)


def _by_powers(name: str, letter: str, label: Label, polynomial: sp.Expr) -> dict[str, sp.Eq]:
    """A polynomial in p: on one line if it is short, or else with a line for each coefficient."""
    powers: dict[int, list[sp.Expr]] = {}
    for term in sp.Add.make_args(polynomial):
        factors = term.as_powers_dict()
        power = int(factors.pop(p, 0))
        powers.setdefault(power, []).append(sp.Mul(*(base**n for base, n in factors.items())))
    if len(powers) == 1 or len(sp.Add.make_args(polynomial)) <= 4:
        return {name: _equation(label, polynomial)}
    labels = {power: Label(f"{letter}_{{{power}}}") for power in sorted(powers)}
    outline = sp.Add(*(labels[power] * p**power for power in labels), evaluate=False)
    coefficients = {f"{letter}{k}": _equation(labels[k], sp.Add(*powers[k])) for k in labels}
    return {name: _equation(label, outline), **coefficients}


def _sensitivity(algebra: Cofactors, parameter: str, suffix: str) -> Step:
    x, shown = sp.Symbol(parameter), typeset(parameter)
    equations = {"sensitivity": _equation(f"S_{{{shown}}}", sp.Mul(x, LOG_SLOPE, evaluate=False))}
    of_slab, (top, bottom) = _slopes(algebra, parameter)
    equations |= of_slab
    equations["numerator_slope"] = _equation(N_SLOPE, top)
    equations["denominator_slope"] = _equation(D_SLOPE, bottom)
    return Step(
        f"The sensitivity to `{parameter}`",
        r"$S = \partial \ln F/\partial \ln x$, and $\ln F = \ln N - \ln D$. "
        rf"A prime is $\partial/\partial {shown}$.",
        {name + suffix: equation for name, equation in equations.items()},
    )


def _numbers(transfer: Any, sensitivities: dict[str, complex]) -> Step:
    equations = {f"value {x}": _equation(f"S_{{{typeset(x)}}}", rounded(s)) for x, s in sensitivities.items()}
    return Step(
        "This network's numbers",
        r"For a daily wave, $p = i\omega$ with $\omega = 2\pi$/day. "
        "The real part of $S$ is the amplitude's sensitivity, and the imaginary the phase's, in rad.",
        {"value": _equation("F", rounded(transfer(DAILY))), **equations},
    )
