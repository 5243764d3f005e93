import pytest
import sympy as sp

import thermolab as tl
from thermolab.symbolic.wall import formulas as f


def is_zero(matrix):
    return matrix.applyfunc(lambda entry: sp.simplify(entry.rewrite(sp.exp).expand())).is_zero_matrix


def test_the_profile_solves_the_heat_equation():
    wave = (f.profile * sp.exp(f.p * f.t)).subs(f.gamma, sp.sqrt(f.gamma_squared))
    assert sp.simplify(f.imbalance(wave)) == 0
    assert (f.profile.subs(f.z, 0), f.flux(f.profile).subs(f.z, 0)) == (f.T_1, f.q_1)


def in_full(matrix):
    return matrix.subs(f.x, sp.sqrt(f.x_squared)).subs(f.LUMPS).subs(f.p, sp.I * f.omega)


def test_the_matrices_are_the_papers_equations_2_4_and_5():
    s = sp.sqrt(f.c * f.rho * f.lam * f.omega) * sp.sqrt(sp.I)
    x = f.d * s / f.lam
    assert is_zero(in_full(f.layer) - sp.Matrix([[sp.cosh(x), sp.sinh(x) / s], [s * sp.sinh(x), sp.cosh(x)]]))
    assert f.pure_resistance == sp.Matrix([[1, f.R], [0, 1]])
    assert f.pure_capacity == sp.Matrix([[1, 0], [f.p * f.kappa, 1]])


@pytest.mark.parametrize("matrix", [f.layer - sp.eye(2), *map(f.scaled_derivative, f.PARAMETERS.values())])
def test_the_form_that_runs_equals_the_form_that_is_shown(matrix):
    runs = f.scaled(matrix)
    assert all(entry.is_polynomial() for entry in runs)
    assert is_zero(runs.subs(f.g, (1 - sp.exp(-f.x)) / f.x) * sp.exp(f.x) - matrix)


@pytest.mark.parametrize("y", f.PARAMETERS.values())
def test_the_chain_rule_gives_the_plain_derivative(y):
    assert is_zero(in_full(f.scaled_derivative(y)) - y * in_full(f.layer).diff(y))


@pytest.mark.parametrize(
    "layers",
    [tl.examples.wall("cavity wall").layers, [tl.Layer.of("concrete", 15)], [tl.Gap(resistance=1)]],
)
def test_the_derivation_ends_at_the_engines_numbers(layers):
    wall = tl.Wall(layers=layers)
    derivation, dynamics = tl.derive(wall), wall.dynamics()
    for name in f.QUANTITIES:
        assert float(derivation[f"{name}_value"].rhs) == pytest.approx(getattr(dynamics, name), 1e-4, abs=0)
    entries = dict(zip(f.wall, wall.matrix().ravel(), strict=True)) | {f.omega: 2 * sp.pi / tl.DAY}
    for name in (
        "periodic_transmittance",
        "internal_admittance",
        "external_admittance",
        "internal_heat_capacity",
        "external_heat_capacity",
    ):
        assert complex(derivation[name].rhs.subs(entries)) == pytest.approx(getattr(dynamics, name))
    assert r"\cosh" in derivation._repr_markdown_()
