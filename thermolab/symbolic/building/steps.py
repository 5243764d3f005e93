"""The building's formulas, put in order and explained."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import sympy as sp

from ..derivation import DAY, Derivation, Step, rounded, shown_as
from . import formulas as f
from .formulas import P, T_in, T_out

LARGEST_SHOWN = 6  # zones; a larger matrix does not fit on a page
BALANCE_LATEX = (
    rf"{sp.latex(f.accumulation.subs(f.p * T_in, 1))}\,\frac{{dT_{{in}}}}{{dt}} = "
    rf"P + G + \textstyle\sum_j A_j q_j + {sp.latex(f.ventilation)}"
)


class BuildingValues(Protocol):
    """What the derivation reads from a building."""

    zones: Sequence[Any]

    def admittance(self, period: float = ...) -> Any: ...

    def heat_loss(self) -> Mapping[str, float]: ...


def derive(building: BuildingValues) -> Derivation:
    """From the chain matrix to the zones' balances and the radiator cycle, then this building's numbers."""
    steps = [*_elements(), *_zones(), *_heating(), _numbers(building)]
    names = ["A", "B", "C", "D", "p", "T_in", "T_out", "q_p", "P", "K", "W", "C_w", "K_p", "T_p"]
    return Derivation("A building of zones", steps, {name: getattr(f, name) for name in names})


def _elements() -> list[Step]:
    def element(kind: str, title: str, text: str) -> Step:
        both = {f"{kind}_condition": f.CONDITIONS[kind], kind: sp.Eq(f.q, f.FLUXES[kind])}
        return Step(title, text, both)

    return [
        Step(
            "One harmonic, one matrix",
            r"Take one harmonic, so that $d/dt$ becomes $p = i\omega$. An element's chain matrix, films "
            r"included, turns the zone's temperature $T_{in}$ and the flux $q$ into the zone, in W/m², into "
            r"$T_e$ and $q_e$ at its far side. One fact about that side then fixes $q$.",
            {"chain": sp.Eq(sp.ImmutableMatrix([f.T_e, f.q_e]), f.far_side)},
        ),
        element(
            "external",
            "An external wall",
            r"The far side is outdoors. A window is the case $A = 1$, $B = 1/U$. A partition has the next "
            r"zone in place of $T_{out}$, and that zone sees it with $D$ in place of $A$.",
        ),
        element("internal", "An internal wall", "The room behind it is as warm as this one."),
        element("filling", "Symmetric filling", "No heat crosses the middle of a wall that is warmed alike."),
        element("plane_heater", "A plane heater", r"The flux $q_p$ is fed in behind the layers."),
    ]


def _zones() -> list[Step]:
    area, flux = sp.IndexedBase("F"), sp.IndexedBase("q")
    j, count = sp.symbols("j N", integer=True)
    gains, Y, H = sp.symbols("G Y H")
    surfaces = sp.Sum(area[j] * flux[j], (j, 1, count))
    collected = sp.Eq(Y * T_in, P + gains + H * T_out)
    return [
        Step(
            "A zone's balance",
            r"The air (density $\rho$, specific heat $c$, volume $V$) is warmed by the heater $P$, by gains "
            r"and sun $G$, by each element of area $F_j$, and by $n$ air changes a second.",
            {"balance": sp.Eq(f.accumulation, P + gains + surfaces + f.ventilation)},
        ),
        Step(
            "Given one, find the other",
            r"Every term is linear, so collect them. $Y$ is the zone's admittance, and $H$ is what gets "
            r"through from outdoors, both in W/K. A floating zone has $P = 0$; a zone with a setpoint has "
            r"$T_{in}$ given. With partitions, $Y$ is a matrix with a row for each zone.",
            {
                "collected": collected,
                "floating": sp.Eq(T_in, sp.solve(collected.subs(P, 0), T_in)[0]),
                "heating": sp.Eq(P, sp.solve(collected, P)[0]),
            },
        ),
    ]


def _heating() -> list[Step]:
    def simple(formula: sp.Expr) -> sp.Expr:
        return sp.collect(sp.expand(formula.subs({f.C_w: 0, f.K_p: 0})), P)

    T_set, P_max = sp.symbols("T_set P_max")
    plain = {symbol: value.subs({f.C_w: 0, f.K_p: 0}) for symbol, value in f.DECAY.items()}
    outlet = f.profile.subs(f.x, 1).subs(plain)
    per_kelvin = sp.expand(f.W * (f.T_s - outlet)).coeff(f.T_s).collect(f.W)
    return [
        Step(
            "The radiator cycle",
            r"Water leaves the boiler at $T_s$ and returns at $T_r$; its flow carries $W$ watts a kelvin. "
            r"The radiator has conductance $K$. The boiler's power $P_b$ also warms the water, of capacity "
            r"$C_w$, and feeds the pipes' loss, of conductance $K_p$, to their surroundings at $T_p$.",
            f.cycle,
        ),
        Step(
            "Supply and return",
            r"Solve those four. The engine runs the full solution; with $C_w = K_p = 0$ it is short.",
            {"supply": sp.Eq(f.T_s, simple(f.supply)), "return": sp.Eq(f.T_r, simple(f.return_))},
        ),
        Step(
            "The exact law",
            r"The mean of the two ends is fair only while $K$ is well below $W$. Beyond $K = 2W$ it sends "
            r"the water back colder than the room. So follow the water, from $x = 0$ at the inlet to 1 at "
            r"the outlet. Its gap to $T_\infty$ shrinks exponentially, and the law is still linear.",
            {
                "along": f.along,
                "decay": sp.Eq(f.N, f.DECAY[f.N]),
                "approached": sp.Eq(f.T_inf, sp.factor(f.DECAY[f.T_inf])),
                "profile": sp.Eq(f.T, f.profile),
            },
        ),
        Step(
            "Supply and return, exactly",
            r"The outlet's temperature replaces the first of the four equations. Panels run this law, as "
            r'does a radiator with law="exponential". With $C_w = K_p = 0$:',
            {"exact_supply": sp.Eq(f.T_s, T_in + P / per_kelvin), "exact_return": sp.Eq(f.T_r, outlet)},
        ),
        Step(
            "A real heater",
            r"It gives from 0 to $P_{max}$. At each moment, either the setpoint is met or the heater is at "
            r"the limit that opposes the error. One equation says both, for any $g > 0$. It is not linear, "
            r"so it ties the harmonics together, and the engine solves it by iteration.",
            {"limited": sp.Eq(P, sp.Min(P_max, sp.Max(0, P + sp.Symbol("g") * (T_set - T_in))))},
        ),
    ]


def _numbers(building: BuildingValues) -> Step:
    text = r"In W/K, with the zones in the order given. $H_0$ is each zone's steady loss to outdoors."
    losses = sp.ImmutableMatrix([[sp.Float(loss, 4) for loss in building.heat_loss().values()]])
    equations = {"heat_loss": shown_as("H_0", losses)}
    if len(building.zones) <= LARGEST_SHOWN:
        rows = [[rounded(entry) for entry in row] for row in building.admittance(DAY)]
        equations["admittance"] = shown_as("Y", sp.ImmutableMatrix(rows))
        text += " $Y$ is for a period of one day."
    return Step("This building", text, equations)
