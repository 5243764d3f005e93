"""Proofs about the formulas that `tl.derive` shows and the engine compiles."""

import pytest
import sympy as sp

import thermolab as tl
from thermolab.symbolic.room import formulas as f

derivation = tl.derive(tl.examples.room())
s = type("Symbols", (), dict(derivation.symbols))
TAU = {s.tau: derivation["time_constant"].rhs}


@pytest.mark.parametrize(
    ("solution", "outdoor"),
    [("closed_form", derivation["outdoor"].rhs), ("between_records", s.T_1 + s.slope * s.t)],
)
def test_solution_satisfies_the_balance_and_starts_at_T0(solution, outdoor):
    interior = derivation[solution].rhs.subs(TAU)
    balance = derivation["balance"].subs({s.T_in: interior, s.T_out: outdoor})
    assert sp.simplify(balance.lhs - balance.rhs.doit()) == 0
    assert sp.simplify(interior.subs(s.t, 0) - s.T_0) == 0


def test_closed_form_is_equation_4_of_the_paper():
    beta = s.c * s.rho * s.volume / (s.area * s.k)
    A1, A2, A3, fading = s.T_m, s.T_a, s.omega, sp.exp(-s.t / beta)
    B2 = A2 / ((beta * A3) ** 2 + 1)
    B3 = -(beta * A3 * A2) / ((beta * A3) ** 2 + 1)
    printed = (
        s.T_0 * fading
        + (1 - fading) * (s.power / (s.k * s.area) + A1)
        + B2 * (sp.sin(A3 * s.t + s.psi) - fading * sp.sin(s.psi))
        + B3 * (sp.cos(A3 * s.t + s.psi) - fading * sp.cos(s.psi))
    )
    assert sp.simplify(derivation["closed_form"].rhs.subs(TAU) - printed) == 0
    assert sp.simplify(f.on_sinusoid.subs(f.RATES) - printed) == 0


@pytest.mark.parametrize("solution", [f.on_sinusoid, f.on_ramp])
@pytest.mark.parametrize("parameter", [None, *f.PARAMETERS.values()])
def test_compiled_form_equals_the_derived_one_and_is_finite_at_k_zero(solution, parameter):
    physical = solution.subs(f.RATES)
    wanted = physical if parameter is None else parameter * physical.diff(parameter)
    forms = dict(zip(f.PARAMETERS.values(), f.scaled_derivatives(solution), strict=True))
    compiled = forms.get(parameter, f.finite_at_k_zero(solution))
    spelt_out = sp.sympify(compiled).replace(f.exprel, lambda x: (sp.exp(x) - 1) / x).subs(f.RATES)
    assert sp.cancel(sp.together(spelt_out - wanted)) == 0
    assert not sp.sympify(compiled).subs(f.a, 0).has(sp.nan, sp.zoo)


def test_insulated_room_is_the_limit_of_the_closed_form():
    limit = sp.limit(f.on_sinusoid, f.a, 0).subs(f.RATES)
    assert sp.simplify(limit - derivation["insulated"].rhs) == 0


def test_ratio_and_lag_rebuild_the_settled_solution():
    ratio, lag = derivation["amplitude_ratio"].rhs, derivation["time_lag"].rhs
    wave = s.T_a * ratio * sp.sin(s.omega * s.t + s.psi - s.omega * lag)
    rest = derivation["settled"].rhs - s.T_m - derivation["mean_rise"].rhs
    assert sp.simplify(sp.expand_trig(wave - rest)) == 0
    assert derivation["transfer"].rhs == 1 / (1 + s.p * s.tau)


@pytest.mark.parametrize("k", [0, 0.8])
def test_derivation_is_typeset(k):
    markdown = tl.derive(tl.examples.room().replace(k=k))._repr_markdown_()
    assert markdown.count("$$") >= 30
    assert "NaN" not in markdown
    assert r"\infty" not in markdown


def test_unknown_equation_lists_the_known_ones():
    with pytest.raises(KeyError, match="closed_form"):
        derivation["closed"]
