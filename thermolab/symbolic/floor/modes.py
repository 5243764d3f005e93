"""Across the floor: the Sturm–Liouville problem, its modes, and what a heater looks like in them.

The sides are at y = ±B. With b = α_s/λ, the paper's 1/h, insulated sides are the ordinary case b = 0.
The same formulas serve along the floor.
"""

import sympy as sp
from sympy.simplify.fu import TR8

y, y_h = sp.symbols("y y_h", real=True)
B, b, mu, w, b_2, mu_2 = sp.symbols("B b mu w b_2 mu_2", positive=True)
k = sp.Symbol("k", integer=True, nonnegative=True)


def side_condition(shape: sp.Expr, side: int) -> sp.Expr:
    """Zero when conduction to a side (+1 or −1) equals the loss through it."""
    return (side * shape.diff(y) + b * shape).subs(y, side * B)


# An even k gives a cosine and an odd k a sine, so that heaters need not lie symmetrically.
phase = k * sp.pi / 2
mode = sp.cos(mu * y + phase)
slope = mode.diff(y)
# A distance δ further on, a mode is these multiples of its value and of its slope.
delta = sp.Symbol("delta", real=True)
CARRIED = [sp.cos(mu * delta), delta * sp.sinc(mu * delta)]

_angle, _tangent = (mu * B + phase), sp.Symbol("tangent")
_condition = side_condition(mode, +1).subs(sp.sin(_angle), _tangent * sp.cos(_angle)) / sp.cos(_angle)
((tangent_at_side,),) = sp.linsolve([_condition.expand()], [_tangent])
# The tangent repeats every π, and mode k lies on its k-th branch.
eigenvalue_equation = _angle - k * sp.pi - sp.atan(tangent_at_side)
newton_step = eigenvalue_equation / eigenvalue_equation.diff(mu)


def mean_over(waves: sp.Expr, centre: sp.Expr, width: sp.Expr) -> sp.Expr:
    """The mean of a sum of cosines over an interval, written with sinc x = sin x / x to be finite at 0."""
    total = sp.S.Zero
    for term in sp.Add.make_args(waves):
        factor, cosine = term.as_independent(y)
        if cosine == 1:
            total += factor
        else:
            (angle,) = cosine.args
            total += factor * _MEAN.subs({_middle: angle.subs(y, centre), _half: angle.diff(y) * width / 2})
    return total


_u, _middle, _half = sp.symbols("u middle half")
_integral = sp.cos(_u).integrate((_u, _middle - _half, _middle + _half))
_MEAN = (sp.expand_trig(_integral) / (2 * _half)).subs(sp.sin(_half), _half * sp.sinc(_half))

heater_transform = mean_over(mode, y_h, w)  # of one watt a metre, spread over the width w about y_h
norm = sp.factor_terms(2 * B * mean_over(TR8(mode**2).expand(), 0, 2 * B))

# Two layers of unlike conductivity have unlike modes. These are the integrals of their products.
overlap_with_namesake = 2 * B * mean_over(TR8(mode * mode.subs(mu, mu_2)).expand(), 0, 2 * B)

# For any other pair, Green's identity leaves only their values at the sides.
at_side, at_side_2 = sp.symbols("phi_B phi_2B", real=True)
_boundary_term = at_side * (-b_2 * at_side_2) - at_side_2 * (-b * at_side)
overlap_of_like_parity = sp.factor(2 * _boundary_term) / (mu**2 - mu_2**2)
