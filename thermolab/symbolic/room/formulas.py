"""The heated room of Selimaj and Berisha, from its heat balance to the formulas that the engine runs."""

from collections.abc import Sequence

import sympy as sp

from ..derivation import exprel, relative_sensitivity

t = sp.Symbol("t", nonnegative=True)
k, A, V, P, rho, c, omega, tau = sp.symbols("k A V P rho c omega tau", positive=True)
T_0, T_m, T_a, T_min, psi = sp.symbols("T_0 T_m T_a T_min psi", real=True)
T_1, slope = sp.symbols("T_1 s", real=True)
p = sp.Symbol("p")
T_in, T_out = sp.Function("T_in")(t), sp.Function("T_out")(t)

PARAMETERS = {"k": k, "power": P, "area": A, "volume": V}

transmission = k * A * (T_in - T_out)
accumulation = rho * c * V * T_in.diff(t)
balance = sp.Eq(P, accumulation + transmission)

# Divided by the air's heat capacity, the balance has two constants. Unlike τ, both are finite at k = 0.
a, h = sp.symbols("a h", positive=True)
warming = sp.solve(balance, T_in.diff(t), simplify=False, check=False)[0].expand()
RATES = {a: -warming.coeff(T_in), h: P * warming.coeff(P)}
time_constant = 1 / RATES[a]
decay = sp.exp(-a * t)


def imbalance(interior: sp.Expr, outdoor: sp.Expr) -> sp.Expr:
    """What is left of the balance, in K/s, when these temperatures are put into it."""
    return interior.diff(t) - h + a * (interior - outdoor)


def settled_response(outdoor: sp.Expr, shapes: Sequence[sp.Expr]) -> sp.Expr:
    """The interior once the start is forgotten: a constant, plus the right amount of each shape."""
    weights = sp.symbols(f"w:{len(shapes) + 1}")
    trial = weights[0] + sum(weight * shape for weight, shape in zip(weights[1:], shapes, strict=True))
    conditions = sp.Poly(imbalance(trial, outdoor), *shapes).coeffs()
    (solution,) = sp.linsolve(conditions, weights)
    return trial.xreplace({weight: sp.factor(value) for weight, value in zip(weights, solution, strict=True)})


def starting_at_T_0(settled: sp.Expr) -> sp.Expr:
    """Add the decaying term that makes the temperature T_0 at t = 0."""
    return settled + (T_0 - settled.subs(t, 0)) * decay


angle = omega * t + psi
sinusoid = T_m + T_a * sp.sin(angle)
settled_on_sinusoid = settled_response(sinusoid, [sp.sin(angle), sp.cos(angle)])
on_sinusoid = starting_at_T_0(settled_on_sinusoid)

ramp = T_1 + slope * t
on_ramp = starting_at_T_0(settled_response(ramp, [t]))

_H = sp.Symbol("H")
_unheated = imbalance(_H * sp.exp(p * t), sp.exp(p * t)).subs(h, 0).subs(t, 0)
((transfer,),) = sp.linsolve([_unheated], [_H])
frequency_response = transfer.subs(p, sp.I * omega)
_real, _imaginary = (1 / frequency_response).as_real_imag()
amplitude_ratio = sp.factor(1 / sp.sqrt(_real**2 + _imaginary**2))
time_lag = sp.atan(_imaginary / _real) / omega

_rise = (settled_on_sinusoid.subs(T_a, 0) - T_m).expand()
mean_rise = _rise.subs(RATES)

# T_free is the lowest temperature that the room would reach unheated; the heater lifts it by the mean rise.
T_free = sp.Symbol("T_free", real=True)
((required_power,),) = sp.linsolve([T_free + mean_rise - T_min], [P])

# Between two records the interior turns round at most once: when the decay has fallen to this value.
_decayed = sp.Symbol("E")
((decay_at_turn,),) = sp.linsolve([on_ramp.diff(t).subs(decay, _decayed)], [_decayed])

QUANTITIES = {
    "mean_rise": _rise,
    "time_constant": 1 / a,
    "amplitude_ratio": amplitude_ratio,
    "time_lag": time_lag,
}


def _by_chain_rule(by_rate: dict[sp.Symbol, sp.Expr]) -> list[sp.Expr]:
    """From a ∂/∂a and h ∂/∂h of something to x ∂/∂x of it, for each parameter x."""
    return [
        sum(by_rate[rate] * x * RATES[rate].diff(x) / RATES[rate] for rate in RATES)
        for x in PARAMETERS.values()
    ]


def sensitivities() -> dict[str, list[sp.Expr]]:
    """Each quantity's relative sensitivity to each parameter."""
    return {
        name: _by_chain_rule({rate: relative_sensitivity(quantity, rate) for rate in RATES})
        for name, quantity in QUANTITIES.items()
    }


def scaled_derivatives(formula: sp.Expr) -> list[sp.Expr]:
    """x ∂T/∂x of a closed form for each parameter x, finite at k = 0."""
    return _by_chain_rule({rate: finite_at_k_zero(rate * formula.diff(rate)) for rate in RATES})


def finite_at_k_zero(formula: sp.Expr) -> sp.Expr:
    """The same formula without a division by `a`: in those terms exp(−at) becomes 1 − at·exprel(−at)."""
    terms = sp.Add.make_args(sp.expand_mul(formula.subs(decay, _decayed)))
    divided = sp.Add(*(term for term in terms if term.has(1 / a)))
    others = sp.Add(*(term for term in terms if not term.has(1 / a)))
    rewritten = sp.expand_mul(divided.subs(_decayed, 1 - a * t * exprel(-a * t)))
    return rewritten + others.subs(_decayed, decay)
