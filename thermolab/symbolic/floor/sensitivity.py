"""The floor's formulas, differentiated.

A *rate*, written with a dot, is p ∂/∂p for some parameter p. A layer's formulas depend on its λ and its d
directly, and on the side ratio b through the modes.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import sympy as sp

from ..derivation import relative_sensitivity
from . import layer, modes
from .layer import R, d, f, g, kappa, lam, m, s, theta_1
from .modes import b, mu

sinc_slope = sp.Function("sinc_slope")  # SymPy's own derivative of sinc is 0/0 at 0


def finite_sinc_slope(u: Any) -> Any:
    """Its numbers. Near 0 they come from its Taylor series."""
    small = np.abs(u) < 1e-3
    safe = np.where(small, 1.0, u)
    return np.where(small, u**3 / 30 - u / 3, (np.cos(safe) - np.sin(safe) / safe) / safe)


class _Sinc(sp.Function):
    def fdiff(self, argindex: int = 1) -> sp.Expr:
        return sinc_slope(*self.args)


def dot(symbol: sp.Symbol) -> sp.Symbol:
    """The symbol for its rate."""
    return sp.Symbol(rf"\dot{{{sp.latex(symbol)}}}", real=True)


def rate(formula: sp.Expr, rates: Mapping[sp.Symbol, sp.Expr]) -> sp.Expr:
    """The chain rule: the formula's rate, from those of its symbols."""
    safe = formula.replace(sp.sinc, _Sinc)
    return sp.Add(*(safe.diff(symbol) * each for symbol, each in rates.items())).replace(_Sinc, sp.sinc)


def _dotted(*symbols: sp.Symbol) -> dict[sp.Symbol, sp.Symbol]:
    return {symbol: dot(symbol) for symbol in symbols}


def _in_coefficients(formula: sp.Expr) -> sp.Expr:
    """With g and m in place of the hyperbolic functions and κ, so that it is finite wherever they are."""
    plain = sp.cancel(formula.xreplace({sp.cosh(kappa * d): g / m, sp.sinh(kappa * d): lam * kappa / m}))
    return sp.factor(plain.subs(kappa**2, (g**2 - m**2) / lam**2))  # since cosh² − sinh² = 1


# Through a layer: p ∂/∂p of g, m and f.
COEFFICIENT_RATES = {
    p: {name: _in_coefficients(p * value.diff(p)) for name, value in layer.textbook_coefficients().items()}
    for p in (lam, d, kappa)
}
# A heater keeps its W/m when its layer grows, so its source is in proportion to 1/d.
source_rate = s * relative_sensitivity(1 / d, d)
# The heat into each face changes by this much, with the amplitudes on the faces held.
FLOW_RATES = [rate(flow, _dotted(g, m, f, s)) for flow in (layer.into_lower, layer.into_upper)]

# But what is held is θ_2, above the contact resistance. So θ_1 gives way, and passes on part of the change.
_held = sp.symbols("held:2")
_flows = [
    _held[0] + rate(layer.into_lower, _dotted(theta_1)),
    _held[1] + rate(layer.into_upper, _dotted(theta_1)),
]
((_gives,),) = sp.linsolve([rate(layer.contact.lhs, _dotted(theta_1)) - R * _flows[1]], [dot(theta_1)])
_through_contact = [flow.xreplace({dot(theta_1): _gives}) for flow in _flows]
_through_contact[1] = sp.factor(_through_contact[1])
growth = sp.Symbol("growth", real=True)


def flow_rates(p: sp.Symbol, relative_rate: Any, of_source: Any) -> list[sp.Expr]:
    """The rates of the heat into the two faces, when λ, d or κ grows at ṗ/p and the source at ṡ."""
    rates = {dot(name): relative_rate * each for name, each in COEFFICIENT_RATES[p].items()}
    held = [flow.xreplace(rates | {dot(s): sp.S(of_source)}) for flow in FLOW_RATES]
    return [flow.xreplace(dict(zip(_held, held, strict=True))) for flow in _through_contact]


# Across the floor: the eigenvalue equation stays true as b changes, which gives μ its rate.
_equation = modes.eigenvalue_equation
wavenumber_rate = sp.factor(-b * _equation.diff(b) / _equation.diff(mu))
relative_kappa_rate = sp.factor(rate(layer.wavenumber, _dotted(mu, layer.nu)) / layer.wavenumber)

# A mode is scaled by c = 1/√N. Whatever is made of it changes with μ and with c.
c, c_2 = sp.symbols("c c_2", positive=True)
_norm = sp.Symbol("N", positive=True)
scale_rate = rate(1 / sp.sqrt(_norm), {_norm: rate(modes.norm, _dotted(mu))}).subs(_norm, c**-2)
mode_rate, heater_rate, namesake_rate = (
    rate(c * formula, _dotted(mu, c))
    for formula in (modes.mode, modes.heater_transform, c_2 * modes.overlap_with_namesake)
)
overlap_rate = rate(modes.overlap_of_like_parity, {b: b} | _dotted(mu, modes.at_side))

# b = α_s/λ̄, where λ̄ is the mean by thickness of this layer and of any others that share its modes.
alpha_s, other_depth, other_product = sp.symbols("alpha_s D Lambda", positive=True)
side_ratio = alpha_s * (d + other_depth) / (lam * d + other_product)
RATIO_RATES = {p: relative_sensitivity(side_ratio, p) for p in (lam, d)}
