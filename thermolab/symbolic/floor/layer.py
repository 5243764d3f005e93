"""Through a layer: how one mode's amplitude θ varies with the height x, and how layers join."""

import sympy as sp

from ..derivation import exprel
from .modes import mu

x = sp.Symbol("x", nonnegative=True)
d, kappa, lam, R = sp.symbols("d kappa lambda R", positive=True)
theta_0, theta_1, theta_2, s = sp.symbols("theta_0 theta_1 theta_2 s", real=True)
nu = sp.Symbol("nu", nonnegative=True)  # along the floor, as μ is across it
wavenumber = sp.sqrt(mu**2 + nu**2)


def imbalance(amplitude: sp.Expr) -> sp.Expr:
    """What is left of the transformed heat equation, in W/m³, when this amplitude is put into it."""
    return lam * (amplitude.diff(x, 2) - kappa**2 * amplitude) + s


# What fades upwards from the lower face, downwards from the upper one, and across the whole layer.
_up, _down, _across = sp.symbols("up down across", positive=True)
FADES = {_up: kappa * x, _down: kappa * (d - x), _across: kappa * d}
_AS_EXPONENTIALS = {fade: sp.exp(-exponent) for fade, exponent in FADES.items()}
_LOWER, _UPPER = {_up: sp.S.One, _down: _across}, {_up: _across, _down: sp.S.One}

# The solution is made of a constant and the two fades. It is written as a wall's straight line and parabola,
# c_0 (d − x) + c_1 x + c_2 x (d − x), with a shortened distance (1 − fade)/κ in place of each distance.
c_0, c_1, c_2 = sp.symbols("c:3", real=True)
_from_lower, _from_upper = (1 - _up) / kappa, (1 - _down) / kappa
_TERMS = {c_0: _from_upper, c_1: _from_lower, c_2: _from_lower * _from_upper}
_trial = sp.Add(*(constant * term for constant, term in _TERMS.items()))
_conditions = [
    imbalance(_trial.xreplace(_AS_EXPONENTIALS)).expand().xreplace({sp.exp(-kappa * d): _across}),
    _trial.xreplace(_LOWER) - theta_0,
    _trial.xreplace(_UPPER) - theta_1,
]
_constants = dict(zip(_TERMS, *sp.linsolve(_conditions, list(_TERMS)), strict=True))
_amplitude = _trial.xreplace(_constants)
_upward_flux = -lam * sum(-FADES[fade].diff(x) * fade * _amplitude.diff(fade) for fade in (_up, _down))


def _finite(formula: sp.Expr) -> sp.Expr:
    """The formula in exponentials that only decay, with each 1 − exp(−u) written u·exprel(−u).

    It cannot overflow as sinh and cosh do, and κ cancels from every denominator, so κ = 0 is allowed.
    """
    if formula.has(_up):
        formula = formula.xreplace({_across: _up * _down})
    differences = {fade - 1: -exponent * exprel(-exponent) for fade, exponent in FADES.items()}
    differences[_up * _down - 1] = differences[_across - 1]
    # The difference of the two fades, which is left in the source's flux, needs the same care.
    gap = _down - _up
    differences |= {sign * gap: sign * kappa * _GAP for sign in (1, -1)}
    return sp.factor(formula).xreplace(differences).xreplace(_AS_EXPONENTIALS)


_GAP = x * exprel(-kappa * x) - (d - x) * exprel(-kappa * (d - x))


def _share(formula: sp.Expr, cause: sp.Symbol) -> sp.Expr:
    """What multiplies one cause. All here is linear in them, so this is the derivative, but quicker."""
    return formula.xreplace({other: sp.Integer(other == cause) for other in (theta_0, theta_1, theta_2, s)})


def _term_by_term(formula: sp.Expr) -> sp.Expr:
    return sum(cause * _finite(_share(formula, cause)) for cause in (theta_0, theta_1, s))


CONSTANTS = {name: _term_by_term(value) for name, value in _constants.items()}
profile = sp.Add(*(constant * _finite(term) for constant, term in _TERMS.items()))
amplitude = profile.xreplace(CONSTANTS)
upward_flux = _term_by_term(_upward_flux)

# The layer as its neighbours see it: heat enters either face at g θ_here − m θ_there − f s.
g, m, f = sp.symbols("g m f", positive=True)
_into_lower, _into_upper = _upward_flux.xreplace(_LOWER), -_upward_flux.xreplace(_UPPER)
FACE_COEFFICIENTS = {
    g: _finite(_share(_into_lower, theta_0)),
    m: _finite(-_share(_into_lower, theta_1)),
    f: _finite(-_share(_into_lower, s)),
}
into_lower, into_upper = g * theta_0 - m * theta_1 - f * s, g * theta_1 - m * theta_0 - f * s
# What enters and is not passed on leaves sideways.
side_loss = _term_by_term(_into_lower + _into_upper) + s * d

# A contact resistance R lies on the upper face, and θ_2 is the amplitude just above it.
contact = sp.Eq(theta_2 - theta_1, R * into_upper)
((below_contact,),) = sp.linsolve([contact], [theta_1])
_from_below, _from_above = (flow.xreplace({theta_1: below_contact}) for flow in (into_lower, into_upper))
JOINED = {
    "lower": sp.factor(_share(_from_below, theta_0)),
    "upper": sp.factor(_share(_from_above, theta_2)),
    "cross": sp.factor(-_share(_from_below, theta_2)),
    "lower_share": sp.factor(-_share(_from_below, s)),
    "upper_share": sp.factor(-_share(_from_above, s)),
}

# The textbook's forms, which are the ones to read. A test proves them equal to those above.
_sinh = sp.sinh(kappa * d)
textbook_amplitude = (
    theta_0 * sp.sinh(kappa * (d - x)) / _sinh
    + theta_1 * sp.sinh(kappa * x) / _sinh
    + s / (lam * kappa**2) * (1 - (sp.sinh(kappa * (d - x)) + sp.sinh(kappa * x)) / _sinh)
)


def textbook_coefficients() -> dict[sp.Symbol, sp.Expr]:
    flux = (-lam * textbook_amplitude.diff(x)).subs(x, 0)
    return {g: flux.diff(theta_0), m: -flux.diff(theta_1), f: sp.factor(-flux.diff(s))}
