import sympy as sp

import thermolab as tl
from thermolab.symbolic.building import derivatives as d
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


def test_the_fluxes_derivatives_on_show_are_those_that_run():
    derivation, values = tl.derive(tl.examples.building()), (f.A - 1, f.B, f.C, f.D - 1, 1)
    for kind in f.CONDITIONS:
        own, through = (
            part.subs(dict(zip(f.SCALED, values, strict=True)))
            for part in d.coefficient_changes(f.FLUXES[kind])
        )
        behind = {"external": f.T_out, "plane_heater": f.q_p}.get(kind, 0)
        assert sp.simplify(derivation[f"{kind}_derivative"].rhs - (through * behind - own * f.T_in)) == 0


def test_a_windows_derivatives_on_show_are_those_that_run_without_radiation():
    plain = {d.h: 0, d.s: 0, d.own: d.U, d.through: d.U, d.T_b: f.T_out, d.Phi_w: d.admitted}
    by_u = d.U * (d.FACE_PARTIALS["air", "own"] + d.FACE_PARTIALS["air", "through"])
    run = sp.Matrix([by_u, d.F * d.FACE_PARTIALS["air", "area"] + d.sun_slopes[0], d.sun_slopes[1]])
    shown = tl.derive(tl.examples.building())["window_derivative"].rhs
    assert sp.simplify(shown - run.subs(plain)).is_zero_matrix


def test_the_adjoint_on_show_gives_the_slope_of_the_floating_zone():
    derivation = tl.derive(tl.examples.building())
    floating, w = derivation["floating"].rhs, sp.Symbol("w")
    direct = sum(w * floating.diff(sp.Symbol(name)) * sp.Symbol(f"{name}'") for name in "GHY")
    known = [derivation[name].args for name in ("adjoint", "extra_heat", "floating")]
    assert sp.simplify(derivation["slope"].rhs.subs(known) - direct) == 0
