"""The floor's formulas, put in order and explained."""

from collections.abc import Sequence
from typing import Protocol

import sympy as sp

from ..derivation import Derivation, Step, shown_as
from . import layer, modes
from .layer import d, kappa, lam, s, x
from .modes import B, b, mu, y

z, nu, alpha, alpha_s, P = sp.symbols("z nu alpha alpha_s P")
T_air, T_side = sp.symbols("T_air T_side")
T = sp.Function("T")(x, y, z)
LAPLACIAN = sum(T.diff(axis, 2) for axis in (x, y, z))
HEAT_EQUATION = sp.Eq(lam * LAPLACIAN, -sp.Function("p")(y) * sp.Function("q")(z), evaluate=False)
_BRIEF = sp.Symbol("laplacian", commutative=False)  # which keeps it to the right of λ
_LEFT = sp.latex(HEAT_EQUATION.lhs.xreplace({LAPLACIAN: _BRIEF}), symbol_names={_BRIEF: r"\nabla^2 T"})
SERIES_LATEX = (
    rf"{_LEFT} = {sp.latex(HEAT_EQUATION.rhs)} \qquad "
    r"T = T_{side} + \textstyle\sum \theta_{jk}(x)\,\phi_j(y)\,\psi_k(z)"
)


class FloorValues(Protocol):
    """What the derivation reads from a floor."""

    width: float
    side_ratios: Sequence[float]


def derive(floor: FloorValues) -> Derivation:
    """From the heat equation to the series, ending with this floor's first eigenvalues."""
    steps = [_problem(), *_across(), *_through(), *_joining(), _numbers(floor)]
    symbols = {name: getattr(modes, name) for name in ("y", "y_h", "w", "B", "b", "mu", "k")}
    symbols |= {name: getattr(layer, name) for name in ("x", "d", "kappa", "R", "s", "theta_0", "theta_1")}
    return Derivation("A heated floor", steps, symbols | {"lambda": lam})


def _problem() -> Step:
    return Step(
        "The heat balance",
        r"$x$ is the height, $y$ runs across the floor from $-B$ to $B$, and $z$ along it. In each layer, of "
        r"conductivity $\lambda$, conduction carries off what the heaters give, $p(y)\,q(z)$ in W/m³. The "
        r"bottom is at $T_{soil}$. The surface loses heat to the air, and each side to the soil beside it.",
        {
            "heat_equation": HEAT_EQUATION,
            "surface": sp.Eq(-lam * T.diff(x), alpha * (T - T_air)),
            "side": sp.Eq(-lam * T.diff(y), alpha_s * (T - T_side)),
        },
    )


def _across() -> list[Step]:
    phi = sp.Function("phi")(y)
    return [
        Step(
            "The Sturm–Liouville problem",
            r"Write $T - T_{side}$ as a sum of shapes $\phi(y)$ that keep their form when differentiated "
            r"twice, and that each meet the side condition, with $b = \alpha_s/\lambda$. These are the "
            r"*modes*: a cosine for even $k$, and a sine for odd $k$.",
            {
                "sturm_liouville": sp.Eq(phi.diff(y, 2), -(mu**2) * phi),
                "side_condition": sp.Eq(modes.side_condition(phi, +1), 0),
                "mode": sp.Eq(phi, modes.mode),
            },
        ),
        Step(
            "Eigenvalues and norms",
            r"The side condition allows one wavenumber $\mu$ for each $k = 0, 1, 2, \ldots$ For even $k$ "
            r"this is the paper's $\cot \mu B = h\mu$, with $h = 1/b$. The norm $N$ is the integral of "
            r"$\phi^2$ over the width, and $\operatorname{sinc} u = \sin u / u$.",
            {"eigenvalues": sp.Eq(modes.eigenvalue_equation, 0), "norm": shown_as("N", modes.norm)},
        ),
        Step(
            "A heater's transform",
            r"To *transform* a function, multiply it by $\phi/\sqrt{N}$ and integrate across the floor. A "
            r"heater of $P$ W/m and width $w$, centred at $y_h$, fills its layer's thickness $d$. Its source "
            r"becomes one number $s$ for each mode. A strip along the floor is transformed in the same way.",
            {"heater": sp.Eq(s, P * modes.heater_transform / (d * sp.sqrt(modes.norm)))},
        ),
    ]


def _through() -> list[Step]:
    theta = sp.Function("theta")(x)
    return [
        Step(
            "One mode in one layer",
            r"The transforms turn $\partial^2/\partial y^2$ into $-\mu^2$, and $\partial^2/\partial z^2$ "
            r"into $-\nu^2$. An ordinary equation is left for the mode's amplitude $\theta$. Here $x$ starts "
            r"at the layer's lower face, where the amplitude is $\theta_0$; at the upper face it is "
            r"$\theta_1$.",
            {
                "wavenumber": sp.Eq(kappa, sp.sqrt(mu**2 + nu**2)),
                "modal_equation": sp.Eq(layer.imbalance(theta), 0),
                "modal_solution": sp.Eq(theta, layer.textbook_amplitude),
            },
        ),
        Step(
            "The form that runs",
            r"$\sinh \kappa d$ overflows for a high mode, and insulated sides have a mode with $\kappa = 0$. "
            r"With $\operatorname{exprel} u = (e^u - 1)/u$, the same solution is finite for both. Its three "
            r"parts multiply $\theta_0$, $\theta_1$ and $s$.",
            {
                f"finite_{name}": shown_as(label, layer.amplitude.diff(cause))
                for name, label, cause in [
                    ("lower", "a_0", layer.theta_0),
                    ("upper", "a_1", layer.theta_1),
                    ("source", "a_s", s),
                ]
            },
        ),
    ]


def _joining() -> list[Step]:
    q_above, q_below = sp.symbols("q_0^{above} q_1^{below}")
    return [
        Step(
            "Heat through the faces",
            r"Fourier's law gives the heat $q_0$ that enters the lower face, and $q_1$ the upper.",
            {"into_lower": shown_as("q_0", layer.into_lower), "into_upper": shown_as("q_1", layer.into_upper)}
            | {str(name): sp.Eq(name, value) for name, value in layer.textbook_coefficients().items()},
        ),
        Step(
            "The interfaces",
            r"Heat that leaves one layer enters the next. A contact resistance $R$ makes the amplitude step "
            r"from $\theta_1$ to $\theta_2$, which is the next layer's $\theta_0$. With the soil and the air "
            r"at the ends, each mode has one equation for each interface.",
            {"continuity": sp.Eq(q_above + q_below, 0), "contact": layer.contact},
        ),
        Step(
            "Layers with unlike modes",
            r"The paper gives every layer the same $b$, so that each mode can be solved alone. Physically "
            r"$b$ differs with $\lambda$, and a mode of one layer overlaps many modes of the next, whose "
            r"values are marked 2. The integral $O$ of their product needs only their values at the side, "
            r"$\phi_B$; it is zero between a cosine and a sine.",
            {"overlap": shown_as("O", modes.overlap_of_like_parity)},
        ),
    ]


def _numbers(floor: FloorValues) -> Step:
    ratio, half = floor.side_ratios[-1], floor.width / 2
    equation = modes.eigenvalue_equation.subs({B: half, b: ratio})
    roots = []
    for index in range(4):
        low, high = (float(n * sp.pi / (2 * half)) for n in (index + 1e-12, index + 1))
        of_mode = equation.subs(modes.k, index)
        found = sp.nsolve(of_mode, mu, (low, high), solver="bisect", verify=False) if ratio > 1e-9 else None
        roots.append(sp.N(index * sp.pi / (2 * half) if found is None else found, 5))
    return Step(
        "This floor",
        r"In its top layer, $b$ and the first four wavenumbers are, in 1/m:",
        {
            "ratio_value": sp.Eq(b, sp.Float(ratio, 5), evaluate=False),
            "wavenumber_values": shown_as("mu", sp.ImmutableMatrix([roots])),
        },
    )
