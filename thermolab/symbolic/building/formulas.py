"""Koczyk's building, from one chain matrix to the formulas that the engine runs.

Every unknown is the phasor of one harmonic. A flux q flows inwards, and p stands for d/dt.
"""

import sympy as sp

A, B, C, D, p = sp.symbols("A B C D p")
T_in, T_out, T_e, q, q_e, q_p = sp.symbols("T_in T_out T_e q q_e q_p")

chain = sp.ImmutableMatrix([[A, B], [C, D]])
far_side = chain * sp.ImmutableMatrix([T_in, q])


def flux_given(condition: sp.Eq) -> sp.Expr:
    """The flux into the zone, given one fact about the element's far side."""
    equation = (condition.lhs - condition.rhs).subs({T_e: far_side[0], q_e: far_side[1]})
    ((flux,),) = sp.linsolve([equation], [q])
    return sp.factor(flux)


# The elements differ only in what is known at the far side: the paper's equations 7 to 10.
CONDITIONS = {
    "external": sp.Eq(T_e, T_out),
    "internal": sp.Eq(T_e, T_in),
    "filling": sp.Eq(q_e, 0),
    "plane_heater": sp.Eq(q_e, q_p),
}
FLUXES = {kind: flux_given(condition) for kind, condition in CONDITIONS.items()}
# Seen from its other side a wall has A and D exchanged, because its layers come in the opposite order.
FLUXES["reversed"] = FLUXES["external"].subs({A: D, D: A}, simultaneous=True)

# The wall engine gives A − 1, B, C, D − 1 and 1, all divided by one number so that none overflows.
SCALED = _a, _b, _c, _d, _one = sp.symbols("a_excess b c d_excess one")


def coefficients(flux: sp.Expr) -> list[sp.Expr]:
    """(own, through) of flux = through · (T_out or q_p) − own · T_in, in the scaled entries."""
    entries = {A: 1 + _a / _one, B: _b / _one, C: _c / _one, D: 1 + _d / _one}
    pair = -flux.diff(T_in), flux.diff(T_out) + flux.diff(q_p)
    return [sp.cancel(part.subs(entries)) for part in pair]


rho, c, V, n = sp.symbols("rho c V n", positive=True)  # n: air changes per second
ventilation = rho * c * V * n * (T_out - T_in)
accumulation = rho * c * V * p * T_in

# Sun that has got in falls on an opaque surface. What that reflects bounces about, until it is absorbed on
# their area F_o, or leaves through the windows, whose g·area sum to E.
reflectance, E, F_o = sp.symbols("r E F_o", positive=True)
kept = 1 - reflectance * E / (E + (1 - reflectance) * F_o)

K, W, C_w, K_p = sp.symbols("K W C_w K_p", positive=True)
P, P_b, T_s, T_r, T_p, T_w = sp.symbols("P P_b T_s T_r T_p T_w")
cycle = {
    "mean_water": sp.Eq(T_w, (T_s + T_r) / 2),
    "radiator": sp.Eq(P, K * (T_w - T_in)),
    "boiler": sp.Eq(P_b, W * (T_s - T_r)),
    "water_balance": sp.Eq(P_b, P + C_w * p * T_w + K_p * (T_w - T_p)),
}
((_, supply, return_, boiler),) = sp.linsolve(list(cycle.values()), [T_w, T_s, T_r, P_b])

# The exact law follows the water from the inlet, x = 0, to the outlet, x = 1. On the way it loses heat to the
# zone, to its own store and through the pipes, each spread evenly. T_w is then its mean along the way.
x, N, T_inf = sp.symbols("x N T_infty")
T = sp.Function("T")(x)
along = sp.Eq(W * T.diff(x), -K * (T - T_in) - C_w * p * T - K_p * (T - T_p))
# That is W dT/dx = −W N (T − T_inf), so the gap to T_inf shrinks exponentially.
DECAY = {N: -along.rhs.diff(T) / W, T_inf: -along.rhs.subs(T, 0) / along.rhs.diff(T)}
profile = T_inf + (T_s - T_inf) * sp.exp(-N * x)


def _exact_cycle() -> list[sp.Expr]:
    """Supply, return and boiler, with the profile's outlet in place of the mean of its two ends."""
    closed = sp.Dummy()  # the share of the gap, 1 − exp(−N); exprel keeps its digits at a high flow
    outlet = sp.Eq(T_r, profile.subs(x, 1).subs(sp.exp(-N), 1 - closed))
    others = [equation for name, equation in cycle.items() if name != "mean_water"]
    ((_, *solved),) = sp.linsolve([outlet, *others], [T_w, T_s, T_r, P_b])
    return [each.subs(closed, N * sp.Function("exprel")(-N)).subs(DECAY) for each in solved]


LAWS = {"mean": [supply, return_, boiler], "exponential": _exact_cycle()}
