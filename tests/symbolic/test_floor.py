import numpy as np
import pytest
import sympy as sp
from scipy.integrate import quad
from scipy.special import spherical_jn

import thermolab as tl
from thermolab.engines.floor.kernels import kernels
from thermolab.engines.floor.modes import Modes
from thermolab.symbolic.floor import layer as v
from thermolab.symbolic.floor import modes as h
from thermolab.symbolic.floor.sensitivity import finite_sinc_slope
from thermolab.symbolic.floor.steps import SERIES, SERIES_LATEX


def vanishes(formula):
    """Exactly, as a rational function of exp(κx) and exp(κd)."""
    plain = formula.replace(v.exprel, lambda u: (sp.exp(u) - 1) / u).rewrite(sp.exp)
    a, b = sp.symbols("a b", positive=True)
    powers = {v.kappa * v.x: a, v.kappa * v.d: b}
    rational = plain.replace(sp.exp, lambda u: sp.Mul(*(s ** u.expand().coeff(e) for e, s in powers.items())))
    return sp.cancel(rational) == 0


def test_the_forms_that_run_equal_the_textbook_forms():
    textbook = v.textbook_amplitude
    assert vanishes(v.imbalance(textbook))
    assert (textbook.subs(v.x, 0), textbook.subs(v.x, v.d)) == (v.theta_0, v.theta_1)
    assert vanishes(v.amplitude - textbook)
    assert not vanishes(v.amplitude - textbook.subs(v.s, 0))
    assert vanishes(v.upward_flux + v.lam * textbook.diff(v.x))
    for name, formula in v.FACE_COEFFICIENTS.items():
        assert vanishes(formula - v.textbook_coefficients()[name])
    assert vanishes(v.into_upper.subs(v.FACE_COEFFICIENTS) + v.upward_flux.subs(v.x, v.d))


def test_the_side_loss_is_the_integral_of_the_sideways_term():
    values = {v.kappa: 3, v.d: 0.4, v.lam: 1.5, v.theta_0: 2, v.theta_1: -1, v.s: 70}
    integral, _ = quad(sp.lambdify(v.x, (v.lam * v.kappa**2 * v.textbook_amplitude).subs(values)), 0, 0.4)
    assert kernels().side_loss(*values.values()) == pytest.approx(float(integral))


def test_no_wavenumber_overflows_or_divides_by_zero():
    kappa = np.array([0, 1e-200, 1e6])
    amplitudes = kernels().amplitude(0.25, kappa, 1.0, *kernels().constants(kappa, 1.0, 2.0, 4.0, 8.0, 16.0))
    assert amplitudes == pytest.approx([5.75, 5.75, 8e-12])


def test_the_even_modes_are_the_papers():
    modes, ratio = Modes(2.5, 0.8, 9), 0.8
    mu = modes.wavenumbers[::2]
    assert 1 / np.tan(2.5 * mu) == pytest.approx(mu / ratio)
    equation_39 = (1 + 1 / ratio / 2.5 / (1 + (mu / ratio) ** 2)) / 2
    assert modes.scale[::2] ** -2 / 5 == pytest.approx(equation_39)


def test_a_heaters_transform_is_its_integral():
    values = {h.mu: 7, h.k: 3, h.y_h: 0.4, h.w: 0.1}
    integral = sp.Integral(h.mode.subs(values) / 0.1, (h.y, 0.35, 0.45)).evalf()
    assert kernels().heater_transform(*values.values()) == pytest.approx(float(integral))


@pytest.mark.parametrize("side", [0, 1.5])
def test_the_derivation_ends_with_this_floors_wavenumbers(side):
    derivation = tl.derive(tl.examples.floor().replace(side_coefficient=side))
    shown = [float(mu) for mu in derivation["wavenumber_values"].rhs]
    assert shown == pytest.approx(Modes(2.5, side / 1.5, 4).wavenumbers, rel=1e-4)
    assert derivation._repr_markdown_().count("$$") == 2 * len(derivation.equations)


@pytest.mark.parametrize("ratio", [0, 0.8, 40])
def test_modes_carried_along_even_points_are_the_modes(ratio):
    of_value, of_slope = h.CARRIED
    carried = (
        (h.mode * of_value + h.slope * of_slope).rewrite(sp.sin).replace(sp.Piecewise, lambda *a: a[0][0])
    )
    assert sp.simplify(carried - h.mode.subs(h.y, h.y + h.delta)) == 0
    modes, y = Modes(2.5, ratio, 1600), np.linspace(-2.5, 2.3, 241)
    plain = modes.scale * np.cos(np.outer(y, modes.wavenumbers) + modes.index * np.pi / 2)
    assert np.abs(modes.at(y) - plain).max() < 1e-11


def test_the_panel_writes_the_laplacian_as_people_do():
    assert SERIES_LATEX.startswith(r"\lambda \nabla^2 T = - p")


def test_the_panels_series_is_sympys():
    (series,) = SERIES.atoms(sp.Sum)
    assert SERIES_LATEX.endswith(rf"T_{{side}} + \sum_{{j,l}} {sp.latex(series.function)}")


@pytest.mark.parametrize("name", "gmf")
@pytest.mark.parametrize("parameter", [v.d, v.kappa])
def test_the_derivatives_shown_are_those_of_the_formulas_shown(name, parameter, derivation):
    shown = derivation[f"{name}_with_{parameter}"].rhs.subs(v.textbook_coefficients())
    assert vanishes(shown - parameter * derivation[name].rhs.diff(parameter))


@pytest.fixture(scope="module")
def derivation():
    return tl.derive(tl.examples.floor())


def test_the_wavenumbers_rate_shown_is_their_slope(derivation):
    less, at, more = (Modes(2.5, 0.8 * factor, 4).wavenumbers for factor in (0.999, 1, 1.001))
    rate = sp.lambdify(h.mu, derivation["wavenumber_rate"].rhs.subs({h.B: 2.5, h.b: 0.8}))
    assert rate(at) == pytest.approx((more - less) / 0.002, rel=1e-5)


def test_the_slope_of_sinc_is_finite_at_zero():
    u = np.array([0, 1e-200, 1e-8, 9e-4, 1.1e-3, 0.5, 40])
    assert finite_sinc_slope(u) == pytest.approx(-spherical_jn(1, u), rel=1e-8, abs=1e-100)
