"""Koczyk's matrix method, from the heat equation to the formulas that the engine runs.

A chain matrix turns the phasors (T, q) on an element's inner face into those on its outer face. The depth z
runs outwards, the flux q flows inwards, and the time factor is exp(pt), with p = iω.
"""

import sympy as sp

from ..derivation import exprel, relative_sensitivity

z, t = sp.symbols("z t", real=True)
d, lam, rho, c, omega, R, kappa = sp.symbols("d lambda rho c omega R kappa", positive=True)
p, gamma, x, T_1, q_1 = sp.symbols("p gamma x T_1 q_1")
T = sp.Function("T")(z, t)


def flux(temperature: sp.Expr) -> sp.Expr:
    """Fourier's law. It has no minus sign, because q flows against z."""
    return lam * temperature.diff(z)


def imbalance(temperature: sp.Expr) -> sp.Expr:
    """What a thin slice stores, less what conduction brings it, in W/m³."""
    return rho * c * temperature.diff(t) - flux(temperature).diff(z)


# exp(γz + pt) obeys the heat equation for two opposite values of γ.
_characteristic = imbalance(sp.exp(gamma * z + p * t)).subs({z: 0, t: 0})
gamma_squared = -_characteristic.coeff(gamma, 0) / _characteristic.coeff(gamma, 2)


def _profile() -> sp.Expr:
    """The mixture of those two waves that has the temperature T_1 and the flux q_1 at z = 0."""
    weights = sp.symbols("w:2")
    trial = weights[0] * sp.cosh(gamma * z) + weights[1] * sp.sinh(gamma * z)
    (solution,) = sp.linsolve([trial.subs(z, 0) - T_1, flux(trial).subs(z, 0) - q_1], weights)
    return trial.xreplace(dict(zip(weights, solution, strict=True)))


profile = _profile()
layer_in_gamma = sp.ImmutableMatrix([profile, flux(profile)]).subs(z, d).jacobian([T_1, q_1])

# The layer acts through two numbers only: its resistance R and its heat capacity κ, both per m².
LUMPS = {R: d / lam, kappa: rho * c * d}
x_squared = (gamma_squared * d**2).subs(rho, kappa / (c * d)).subs(lam, d / R)


def _without_dividing_by_R(entry: sp.Expr) -> sp.Expr:
    return entry.subs(R, R * x**2 / x_squared) if entry.has(1 / R) else entry


layer = layer_in_gamma.subs({gamma: x / d, lam: d / R}).applyfunc(_without_dividing_by_R)

g = sp.Symbol("g")
G_VALUE = exprel(-x)  # (1 − exp(−x))/x, which is 1 at x = 0 and falls to 0


def scaled(matrix: sp.Matrix) -> sp.Matrix:
    """The matrix times exp(−x), written in g: it then neither overflows nor divides by x."""

    def rewrite(entry: sp.Expr) -> sp.Expr:
        decay = sp.Dummy()  # exp(−x)
        entry = entry.subs({sp.cosh(x): (1 / decay + decay) / 2, sp.sinh(x): (1 / decay - decay) / 2})
        return sp.factor(sp.expand(entry * decay).subs(decay, 1 - x * g))

    return matrix.applyfunc(rewrite)


# A thin layer's matrix is nearly the identity, so the engine carries the difference, and loses no digits.
scaled_excess = scaled(layer - sp.eye(2))


def _at_x_zero(matrix: sp.Matrix) -> sp.Matrix:
    return matrix.subs(sp.sinh(x), x).subs(x, 0)


pure_resistance, pure_capacity = _at_x_zero(layer.subs(kappa, 0)), _at_x_zero(layer.subs(R, 0))
penetration_depth = 1 / sp.re(sp.sqrt(gamma_squared.subs(p, sp.I * omega)))

# Between two airs the temperatures are known, and the fluxes are wanted.
A, B, C, D, T_in, T_out, q_in, q_out = sp.symbols("A B C D T_in T_out q_in q_out")
wall = sp.ImmutableMatrix([[A, B], [C, D]])
_links = wall.subs(C, (A * D - 1) / B) * sp.Matrix([T_in, q_in]) - sp.Matrix([T_out, q_out])
inner_flux, outer_flux = (sp.expand(q) for q in sp.linsolve(list(_links), [q_in, q_out]).args[0])

# Density and specific heat act only as their product, so the density stands for the heat capacity.
PARAMETERS = {"thickness": d, "conductivity": lam, "heat_capacity": rho}


def scaled_derivative(parameter: sp.Symbol) -> sp.Matrix:
    """y ∂M/∂y of a layer's matrix, by the chain rule through R, κ and x."""
    inner = {**LUMPS, x: sp.sqrt(x_squared.subs(LUMPS))}
    terms = (v * layer.diff(v) * relative_sensitivity(value, parameter) for v, value in inner.items())
    return sum(terms, sp.zeros(2)).expand()


# B is B_0 in the steady state, and exp(growth + i·angle) for a wave. All three depend on a parameter y.
y, S_0, S_re, S_im, phi = sp.symbols("y S_0 S_re S_im phi")
B_0, growth, angle = (sp.Function(name)(y) for name in ("B_0", "growth", "angle"))
QUANTITIES = {"u_value": 1 / B_0, "decrement_factor": B_0 / sp.exp(growth), "time_lag": angle / omega}

# S_0 is B_0's relative sensitivity, and S_re + i·S_im is B's.
_slopes = {B_0.diff(y): S_0 * B_0 / y, growth.diff(y): S_re / y, angle.diff(y): S_im / y}


def sensitivities() -> dict[str, sp.Expr]:
    """Each quantity's relative sensitivity to y."""
    return {
        name: sp.expand(y * quantity.diff(y).subs(_slopes) / quantity).subs(angle, phi)
        for name, quantity in QUANTITIES.items()
    }
