import sympy as sp

import thermolab as tl
from thermolab.symbolic.building import formulas as f


def test_the_fluxes_are_the_papers_equations_7_to_10():
    derivation = tl.derive(tl.examples.building())
    printed = {
        "external": (f.T_out - f.A * f.T_in) / f.B,
        "internal": -f.T_in * (f.A - 1) / f.B,
        "filling": -f.T_in * f.C / f.D,
        "plane_heater": (f.q_p - f.C * f.T_in) / f.D,
    }
    for name, flux in printed.items():
        assert sp.simplify(derivation[name].rhs - flux) == 0


def test_the_reversed_wall_follows_from_the_chain():
    """With the far side at T_in and the near one at T_out, the flux into the far room is −q_e."""
    inwards = f.FLUXES["external"].subs({f.T_in: f.T_out, f.T_out: f.T_in}, simultaneous=True)
    far_flux = (f.C * f.T_out + f.D * inwards).subs(f.C, (f.A * f.D - 1) / f.B)
    assert sp.simplify(f.FLUXES["reversed"] + far_flux) == 0


def test_a_large_building_leaves_out_its_matrix():
    zones = [tl.Zone(name=str(n), volume=9, air_changes=1) for n in range(7)]
    assert "admittance" in tl.derive(tl.Building(zones=zones[:6])).equations
    assert "admittance" not in tl.derive(tl.Building(zones=zones)).equations


def test_the_profile_solves_the_waters_balance_and_the_short_form_is_the_one_that_runs():
    profile = f.profile.subs(f.DECAY)
    assert sp.simplify((f.along.lhs - f.along.rhs).subs(f.T, profile).doit()) == 0
    derivation = tl.derive(tl.examples.building())
    supply, back, _ = (
        each.subs({f.C_w: 0, f.K_p: 0}).replace(sp.Function("exprel"), lambda z: (sp.exp(z) - 1) / z)
        for each in f.LAWS["exponential"]
    )
    assert sp.simplify(derivation["exact_supply"].rhs - supply) == 0
    assert sp.simplify(derivation["exact_return"].rhs.subs(f.T_s, supply) - back) == 0
