"""A floor on the ground, by ISO 13370: a slab with no insulation at its edges.

The formulas are second-hand, from the Home Energy Model's `building_element.py`, and a second
implementation that numbers them as the standard does. The standard itself was not read.
"""

import sympy as sp

F, L, w, conductivity, delta = sp.symbols("F L w lambda_g delta", positive=True)
R_f, R_si, R_se, R_g = sp.symbols("R_f R_si R_se R_g", positive=True)
B, d_t, U = sp.symbols("B' d_t U", positive=True)

SIZES = {B: 2 * F / L, d_t: w + conductivity * (R_si + R_f + R_se)}
u_value = sp.Piecewise(
    (2 * conductivity / (sp.pi * B + d_t) * sp.log(sp.pi * B / d_t + 1), d_t < B),
    (conductivity / (sp.Float(0.457) * B + d_t), True),
)
# Below the floor lies half a metre of ground, and then a layer with no mass that makes up the rest of 1/U.
virtual_resistance = 1 / U - R_si - R_f - R_g
# Behind that layer is the year's mean temperature, plus this share of each season's difference from it.
seasonal_share = sp.Float(0.37) * L * conductivity * sp.log(delta / d_t + 1) / (F * U)

ARGUMENTS = [F, L, w, conductivity, delta, R_si, R_se, R_g, R_f]
RESULTS = [each.subs(U, u_value).subs(SIZES) for each in (U, virtual_resistance, seasonal_share)]
SLOPES = [each.diff(R_f) for each in RESULTS]
