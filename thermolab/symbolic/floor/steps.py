"""The floor's formulas, put in order and explained."""

from collections.abc import Sequence
from typing import Protocol

import sympy as sp
from sympy.printing.latex import LatexPrinter

from ..derivation import Derivation, Step, shown_as
from . import layer, modes
from .layer import d, kappa, lam, s, x
from .modes import B, b, mu, y

z, alpha, alpha_s, P = sp.symbols("z alpha alpha_s P")
T_air, T_side = sp.symbols("T_air T_side")
T = sp.Function("T")(x, y, z)
LAPLACIAN = sum(T.diff(axis, 2) for axis in (x, y, z))
HEAT_EQUATION = sp.Eq(lam * LAPLACIAN, -sp.Function("p")(y) * sp.Function("q")(z), evaluate=False)
_j, _l = sp.symbols("j l", integer=True)
_TERM = sp.Function("theta_jl")(x) * sp.Function("phi_j")(y) * sp.Function("psi_l")(z)
SERIES = sp.Eq(T, T_side + sp.Sum(_TERM, (_j, 0, sp.oo), (_l, 0, sp.oo)))


class _BriefPrinter(LatexPrinter):
    """As people write on one line: ∇²T, and a sum with only its indices."""

    def _print_Mul(self, product: sp.Mul) -> str:
        if LAPLACIAN in product.args:
            return rf"{self._print(product / LAPLACIAN)} \nabla^2 {self._print(T.func)}"
        return super()._print_Mul(product)

    def _print_Sum(self, series: sp.Sum) -> str:
        indices = ",".join(map(self._print, series.variables))
        return rf"\sum_{{{indices}}} {self._print(series.function)}"


SERIES_LATEX = r" \qquad ".join(map(_BriefPrinter().doprint, [HEAT_EQUATION, SERIES]))


class FloorValues(Protocol):
    """What the derivation reads from a floor."""

    width: float
    side_ratios: Sequence[float]


def derive(floor: FloorValues) -> Derivation:
    """From the heat equation to the series and its derivatives, and this floor's first eigenvalues."""
    steps = [_problem(), *_across(), *_through(), *_joining(), *_sensitivities(), _numbers(floor)]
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
                "wavenumber": sp.Eq(kappa, layer.wavenumber),
                "modal_equation": sp.Eq(layer.imbalance(theta), 0),
                "modal_solution": sp.Eq(theta, layer.textbook_amplitude),
            },
        ),
        Step(
            "The form that runs",
            r"$\sinh \kappa d$ overflows for a high mode, and insulated sides have a mode with $\kappa = 0$. "
            r"With $\operatorname{exprel} u = (e^u - 1)/u$, the same solution is finite for both. Its three "
            r"parts multiply $\theta_0$, $\theta_1$ and $s$. At $\kappa = 0$ every exprel is 1, which "
            r"leaves a wall's straight line, and a parabola for the source.",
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


def _sensitivities() -> list[Step]:
    from . import sensitivity as rates  # late, so that a panel opens without waiting for it

    def slope(name: sp.Symbol, p: sp.Symbol) -> sp.Expr:
        return sp.Mul(p, sp.Derivative(sp.Function(name.name)(kappa, d, lam), p), evaluate=False)

    def of_coefficients(p: sp.Symbol) -> dict[str, sp.Basic]:
        by_name = rates.COEFFICIENT_RATES[p].items()
        return {f"{name}_with_{p}": sp.Eq(slope(name, p), each, evaluate=False) for name, each in by_name}

    count = sp.Symbol("n", integer=True)
    u, W, v, r_dot = (sp.MatrixSymbol(name, count, 1) for name in ("u", "W", "v", r"\dot{r}"))
    K, F = sp.MatrixSymbol("K", count, count), sp.MatrixSymbol("F", count, 1)
    return [
        Step(
            "Sensitivities: change one layer",
            r"How much warmer is the surface if one layer is 1 % thicker? First ask what that layer alone "
            r"does, with the temperatures on its faces held. A dot marks a *rate*: a hundred times the "
            r"change that 1 % more of the parameter makes, which for the thickness is "
            r"$d\,\partial/\partial{d}$. The product rule gives the rates of the heat into the two faces. "
            r"Then differentiate $g$, $m$ and $f$, and write the answers in $g$ and $m$ again. A heater "
            r"keeps its W/m, so its source thins out as the layer grows. The conductivity is simpler: $g$ "
            r"and $m$ are in proportion to it, and $f$ does not contain it.",
            {
                "lower_rate": shown_as(r"\dot{q}_0", rates.FLOW_RATES[0]),
                "upper_rate": shown_as(r"\dot{q}_1", rates.FLOW_RATES[1]),
                **of_coefficients(d),
                "source_rate": shown_as(r"\dot{s}", rates.source_rate),
            },
        ),
        Step(
            "Sensitivities: the modes move too",
            r"One per cent more $\lambda$ is one per cent less $b=\alpha_s/\lambda$, so the modes change. "
            r"The eigenvalue equation must stay true, and differentiating it gives $\dot\mu$, the rate with "
            r"$b$. That changes $\kappa$, and with it $g$, $m$ and $f$. The heaters' transforms and the "
            r"overlaps follow by the same chain rule. With insulated sides $b=0$, and nothing moves. In the "
            r"paper's side model all layers share one $b$, which each $\lambda$ and $d$ moves a little.",
            {"wavenumber_rate": shown_as(r"\dot{\mu}", rates.wavenumber_rate), **of_coefficients(kappa)},
        ),
        Step(
            "Sensitivities: one solve for every parameter",
            r"List the amplitudes of all the interfaces in $u$. Their heat balances are $Ku=F$. The changed "
            r"layer upsets them by $\dot{r}$, which holds its $\dot{q}_0$ and $\dot{q}_1$, and $u$ must "
            r"shift by $-K^{-1}\dot{r}$ to make up for it: a solve for each parameter. But we want only one "
            r"number, such as the mean surface temperature, which is a weighted sum $J=W^Tu$. So solve once "
            r"for the *adjoint* $v$, with the weights in place of the heaters. As $K$ is symmetric, $v$ "
            r"tells how much a watt put in at each interface raises $J$, and every parameter then costs only "
            r"a product. The weights hold the top layer's modes, so a change in those adds $\dot{W}^Tu$.",
            {
                "balances": sp.Eq(K * u, F, evaluate=False),
                "adjoint": sp.Eq(K * v, W, evaluate=False),
                "sensitivity": sp.Eq(sp.MatrixSymbol(r"\dot{J}", 1, 1), -v.T * r_dot, evaluate=False),
            },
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
