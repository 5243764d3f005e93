"""How each formula of the building changes with what it is made of. The wall has a layer's derivatives."""

from collections.abc import Iterable

import sympy as sp

from ..derivation import relative_sensitivity
from . import formulas as f
from .formulas import T_in


def differential(formula: sp.Expr, variables: Iterable[sp.Symbol], changes: Iterable[sp.Symbol]) -> sp.Expr:
    """The chain rule: the formula's change, for small changes in its variables."""
    return sum(sp.factor(formula.diff(v)) * change for v, change in zip(variables, changes, strict=True))


CHANGES = sp.symbols("A' B' C' D'")  # a prime stands for y ∂/∂y, for a parameter y


def coefficient_changes(flux: sp.Expr) -> list[sp.Expr]:
    """Those of (own, through), when the changes in the chain matrix are scaled like its entries."""
    return [differential(part, f.SCALED[:4], CHANGES) for part in f.coefficients(flux)]


# A face of area F gives off its flux and its sun s. Of its film's conductance 1/R, h is radiation to the
# other surfaces, at T_m, and the rest leads to the air.
F, R, own, through, T_b, s = sp.symbols("F R own through T_b s")
FACE = {"area": F, "film": R, "own": own, "through": through, "behind": T_b, "sun": s}
ROOM = h, _, T_m = sp.Symbol("h"), T_in, sp.Symbol("T_m")
_before = (1 - h * R) * T_in + h * R * T_m + R * s
_given_off = through * T_b - own * _before + s
_across = h * (1 - h * R) * (T_in - T_m)  # from the air to the other surfaces, by way of this one
FACE_HEAT = {"air": F * ((1 - h * R) * _given_off - _across), "radiant": F * (h * R * _given_off + _across)}
FACE_PARTIALS = {(node, name): heat.diff(v) for node, heat in FACE_HEAT.items() for name, v in FACE.items()}

H_v = sp.Symbol("H_v")  # ρcVn
ventilation_slope = (f.n * f.ventilation.diff(f.n)).subs(f.n, H_v / (f.rho * f.c * f.V))

# A window's films are the usual ones, unless those alone would resist more than 1/U.
U, R_films = sp.symbols("U R_films", positive=True)
_fitting = [(sp.S.One, U * R_films <= 1), (1 / (U * R_films), True)]
films_sensitivity = sp.Piecewise(*((relative_sensitivity(share, U), where) for share, where in _fitting))

# A window lets in Φ_w of its zone's sun Φ, which the faces share by area and weight. Its own weight w is 0
# unless the zone has only windows. Weights are scaled so that area × weight sums to 1, and then s = w Φ.
g, sigma, light, w, Phi, Phi_w, _other_sun, _other_faces = sp.symbols("g sigma I w Phi Phi_w Phi_0 F_0")
admitted = g * sigma * F * light
_per_weight = (_other_sun + admitted) / (_other_faces + w * F)
_now = {light: light * Phi_w / admitted, _other_sun: Phi - Phi_w, _other_faces: 1 - w * F}
sun_slopes = [(x * _per_weight.diff(x)).subs(_now).subs(w, s / Phi) for x in (F, sigma)]


def boiler_slopes(law: str) -> list[sp.Expr]:
    """By the zone's heating, and by its air."""
    return [f.LAWS[law][2].diff(v) for v in (f.P, T_in)]
