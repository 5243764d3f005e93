"""A cooling cup, a fin and a stove that radiates, as a learner would write them."""

CUP = """
import sympy as sp
import thermolab as tl

t, C, U, T_a = sp.symbols("t C U T_a")
T = sp.Function("T")(t)
model = tl.Equations(
    equations=[sp.Eq(C * T.diff(t), -U * (T - T_a))],
    over=(t, 0, tl.HOUR),
    values={C: 1200, U: 0.9, T_a: 20},
    initial={T: 90},
    units={t: "s", T: "°C", T_a: "°C", C: "J/K", U: "W/K"},
    labels={T: "Coffee", T_a: "Room", C: "Capacity", U: "Loss"},
)
"""
FIN = """
import sympy as sp
import thermolab as tl

x, L, d, k, h, T_b, T_a, m, T, eta = sp.symbols("x L d k h T_b T_a m T eta")
model = tl.Equations(
    equations=[
        sp.Eq(m, sp.sqrt(2 * h / (k * d))),
        sp.Eq(T, T_a + (T_b - T_a) * sp.cosh(m * (L - x)) / sp.cosh(m * L)),
        sp.Eq(eta, sp.tanh(m * L) / (m * L)),
    ],
    over=(x, 0, L),
    values={L: 0.05, d: 0.0005, k: 50, h: 8, T_b: 70, T_a: 20},
)
"""
STOVE = """
import sympy as sp
import thermolab as tl

t, C, P, t_out, h, A, epsilon, sigma, T_a, Q_r, Q_c = sp.symbols("t C P t_out h A epsilon sigma T_a Q_r Q_c")
T = sp.Function("T")(t)
model = tl.Equations(
    equations=[
        sp.Eq(C * T.diff(t), sp.Piecewise((P, t < t_out), (0, True)) - Q_r - Q_c),
        sp.Eq(Q_r, epsilon * sigma * A * ((T + 273.15) ** 4 - (T_a + 273.15) ** 4)),
        sp.Eq(Q_c, h * A * (T - T_a)),
    ],
    over=(t, 0, 6 * tl.HOUR),
    values={P: 4000, t_out: 3 * tl.HOUR, C: 50_000, A: 1.5, h: 7, epsilon: 0.9, sigma: 5.67e-8, T_a: 20},
    initial={T: T_a},
    units={t: "s", t_out: "s", T: "°C", T_a: "°C", P: "W", Q_r: "W", Q_c: "W", C: "J/K", A: "m²"},
    labels={T: "Stove", P: "Fire", t_out: "Fire dies at", Q_r: "Radiation", Q_c: "Convection"},
)
"""


def made(code):
    names = {}
    exec(code, names)
    return names["model"]
