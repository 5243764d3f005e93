"""The room's formulas, put in order and explained."""

from typing import Protocol

import sympy as sp

from ..derivation import DAY, Derivation, Step, shown_as
from ..strips import strip
from . import formulas as f
from .formulas import A, P, T_in, T_out, V, c, k, omega, rho, tau

LABELS = {"mean_rise": r"\Delta T", "time_constant": r"\tau", "amplitude_ratio": "r", "time_lag": "t_{lag}"}
_C, _CAPACITY = sp.Symbol("C"), f.accumulation / T_in.diff(f.t)
_STORED = f.accumulation.subs(_CAPACITY, _C)
BALANCE_LATEX = strip(sp.Eq(_STORED, f.balance.lhs - f.transmission), sp.Eq(_C, _CAPACITY))
_n, _N = sp.symbols("n N", integer=True)
_HARMONIC = (f.sinusoid - f.T_m).xreplace({x: sp.Indexed(x.name, _n) for x in (f.T_a, omega, f.psi)})
HARMONICS_LATEX = strip(sp.Eq(T_out, f.T_m + sp.Sum(_HARMONIC, (_n, 1, _N)), evaluate=False))


class RoomValues(Protocol):
    """What the derivation reads from a room."""

    k: float
    area: float
    volume: float
    power: float
    air_density: float
    air_specific_heat: float


def derive(room: RoomValues) -> Derivation:
    """From the heat balance to the sensitivities, ending with this room's numbers."""
    steps = [*_solution(), *_frequency_response(), _sensitivities(), _numbers(room)]
    names = [
        "t",
        "T_in",
        "T_out",
        "rho",
        "c",
        "tau",
        "omega",
        "psi",
        "T_0",
        "T_m",
        "T_a",
        "T_1",
        "slope",
        "p",
    ]
    return Derivation("A heated room", steps, f.PARAMETERS | {name: getattr(f, name) for name in names})


def with_tau(formula: sp.Expr) -> sp.Expr:
    """Write the two rates as people do, with τ and P/(kA), and tidy each term."""
    return _tidy(formula.subs(f.h, f.mean_rise * f.a).subs(f.a, 1 / tau))


def _tidy(formula: sp.Expr) -> sp.Expr:
    terms = []
    for term in sp.Add.make_args(formula):
        decays = term.atoms(sp.exp)
        if decays:
            terms.append(_tidy(term / sp.Mul(*decays)) * sp.Mul(*decays))
        else:
            terms += [sp.factor(part) for part in sp.Add.make_args(sp.expand_mul(term))]
    return sp.Add(*terms)


def _solution() -> list[Step]:
    settled = sp.Function("T_s")
    return [
        Step(
            "The heat balance",
            r"The heater's power $P$ either warms the air (density $\rho$, specific heat $c$, volume $V$) or "
            r"leaves through the envelope (area $A$, transmission coefficient $k$). $T_{in}$ and $T_{out}$ "
            r"are the interior and outdoor temperatures at time $t$.",
            {"balance": f.balance},
        ),
        Step(
            "The time constant",
            r"Divide by $kA$. What then multiplies $dT_{in}/dt$ is a time, $\tau$: the paper's $\beta$.",
            {"time_constant": sp.Eq(tau, f.time_constant)},
        ),
        Step(
            "Sinusoidal weather",
            r"The outdoor temperature has mean $T_m$, amplitude $T_a$, angular frequency $\omega$ and phase "
            r"$\psi$. Try a constant, a sine and a cosine for the interior, and match terms in the balance. "
            r"That gives $T_s$, the temperature once the start is forgotten.",
            {
                "outdoor": sp.Eq(T_out, f.sinusoid),
                "settled": sp.Eq(settled(f.t), with_tau(f.settled_on_sinusoid)),
            },
        ),
        Step(
            "The closed form",
            r"Any multiple of $e^{-t/\tau}$ may be added without upsetting the balance. Choose the one that "
            r"starts the room at $T_0$. This is the paper's equation 4.",
            {"closed_form": sp.Eq(T_in, with_tau(f.on_sinusoid))},
        ),
        Step(
            "Real weather",
            r"Between two records the outdoor temperature is a line, $T_1 + st$, and the same method gives "
            r"the exact answer. The end of each interval is the $T_0$ of the next.",
            {"between_records": sp.Eq(T_in, with_tau(f.on_ramp))},
        ),
        Step(
            "Perfect insulation",
            r"As $k \to 0$ the weather drops out, and the heater warms the air without end.",
            {"insulated": sp.Eq(T_in, _insulated())},
        ),
    ]


def _insulated() -> sp.Expr:
    return f.finite_at_k_zero(f.on_sinusoid).subs(f.a, 0).subs(f.exprel(0), 1).subs(f.RATES)


def _frequency_response() -> list[Step]:
    return [
        Step(
            "The transfer function",
            r"Put $T_{out} = e^{pt}$ and $T_{in} = He^{pt}$ into the unheated balance, and solve for $H$.",
            {"transfer": shown_as("H", with_tau(f.transfer))},
        ),
        Step(
            "Amplitude ratio and lag",
            r"For a sinusoid $p = i\omega$. The size of $H$ is the ratio $r$ of the interior's amplitude to "
            r"the outdoor one. Minus its angle, over $\omega$, is the lag $t_{lag}$.",
            {
                "amplitude_ratio": shown_as("r", with_tau(f.amplitude_ratio)),
                "time_lag": shown_as("t_lag", with_tau(f.time_lag)),
            },
        ),
    ]


def _sensitivities() -> Step:
    rows = [(name, sp.ImmutableMatrix([list(map(with_tau, row))])) for name, row in f.sensitivities().items()]
    return Step(
        "Relative sensitivities",
        r"$S_x^y = \frac{x}{y}\frac{\partial y}{\partial x}$ is the per cent by which $y$ changes for one "
        r"per cent more of $x$. Each row is for $x = k,\ P,\ A,\ V$ in turn. $\Delta T$ is the settled "
        r"room's mean rise above outdoors.",
        {"mean_rise": shown_as(r"\Delta T", f.mean_rise)}
        | {f"{name}_sensitivities": shown_as(f"S^{{{LABELS[name]}}}", row) for name, row in rows},
    )


def _numbers(room: RoomValues) -> Step:
    values = {k: room.k, A: room.area, V: room.volume, P: room.power, omega: 2 * sp.pi / DAY}
    values |= {rho: room.air_density, c: room.air_specific_heat}
    if room.k == 0:
        rate = f.RATES[f.h].subs(values).evalf(5)
        return Step(
            "This room", "With $k = 0$ it warms at a steady rate, in K/s.", {"rate": shown_as("dT/dt", rate)}
        )
    return Step(
        "This room",
        "In seconds and kelvin, for a period of one day.",
        {
            f"{name}_value": shown_as(label, f.QUANTITIES[name].subs(f.RATES).subs(values).evalf(5))
            for name, label in LABELS.items()
        },
    )
