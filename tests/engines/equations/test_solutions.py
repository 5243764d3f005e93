import gc
import pickle
import sys

import numpy as np
import pytest
import scipy
import sympy as sp
from matplotlib.figure import Figure
from numpy.testing import assert_allclose

import thermolab as tl
from tests.own_equations import CUP, FIN, STOVE, made

from .common import a, assert_slopes_match_differences, b, balance, c, formula, q, r, t, v, w, y, z


def test_points_come_back_in_the_order_asked_and_may_pass_the_end():
    at = np.array([1800, 0, 7200, 600, 600])
    result = made(CUP).simulate(at=at)
    assert_allclose(result.x, at)
    assert_allclose(result.curves["T"], 20 + 70 * np.exp(-0.9 * at / 1200), rtol=1e-7)
    assert made(CUP).simulate(at=0).curves["T"].tolist() == [90]


@pytest.mark.parametrize("seed", range(4))
def test_random_coupled_balances_follow_the_matrix_exponential(seed):
    rng = np.random.default_rng(seed)
    mass, loss = (m @ m.T + np.eye(3) for m in rng.normal(size=(2, 3, 3)))
    states, start = sp.Matrix([y, z, v]), rng.normal(size=3) * 10.0 ** rng.integers(-9, 9)
    sides = zip(-a * sp.Matrix(loss) * states, sp.Matrix(mass) * states.diff(t), strict=True)
    model = tl.Equations(
        equations=[sp.Eq(*pair) for pair in sides],
        over=(t, 0, 2),
        values={a: 0.7},
        initial=dict(zip(states, start, strict=True)),
    )
    exponent = -0.7 * np.linalg.solve(mass, loss)
    exact, result = scipy.linalg.expm(exponent) @ start, model.simulate(1)
    assert_allclose([result.curves[each][0] for each in states], exact, atol=1e-7 * abs(start).max())
    assert_allclose(
        [result.slopes[each][a][0] for each in states], exponent @ exact, atol=1e-7 * abs(start).max()
    )


def test_definitions_in_any_order_and_a_surface_solved_from_its_own_balance():
    model = tl.Equations(
        equations=[
            sp.Eq(-q, c * y.diff(t)),
            sp.Eq(q, a * (y - z)),
            sp.Eq(b * z, q),
            sp.Eq(y.diff(t) ** 2, r),
        ],
        over=(t, 0, 3),
        values={"a": 2, "b": 3, "c": 4, "w": 5},
        initial={"y": 2 * w},
    )
    result = model.simulate()
    assert_allclose(result.curves["q"], 12 * np.exp(-0.3 * result.x), rtol=1e-7)
    assert_allclose(result.curves["r"], (result.curves["q"] / 4) ** 2)
    assert_slopes_match_differences(model, [0, 1, 3])


def test_a_formulas_derivative_may_be_used_by_another():
    equations = [sp.Eq(q, -a * y.diff(t)), sp.Eq(y, r + 1), sp.Eq(r, t**3)]
    assert_allclose(
        tl.Equations(equations=equations, over=(t, 0, 1), values={a: 2}).simulate(2).curves[q], -24
    )


@pytest.mark.parametrize(
    ("pulse", "area"),
    [
        (sp.Piecewise((1, (t > a) & (t < a + b)), (0, True)), 1),
        (sp.Heaviside(t - a) - sp.Heaviside(t - a - b), 1),
        (sp.Piecewise((1, sp.Abs(t - a) < b), (0, True)), 2),
        (sp.Piecewise((1, (t - a) ** 2 < b**2), (0, True)), 2),
        (sp.Max(0, 1 - sp.Abs(t - a) / b), 1),
        (sp.Max(0, sp.Min(t - a, a + 2 * b - t)) / b, 1),
        (sp.exp(-(((t - a) / b) ** 2)), np.sqrt(np.pi)),
        (sp.Piecewise((1, sp.Mod(t, a) < b), (0, True)), 3),
    ],
    ids=str,
)
def test_a_short_pulse_is_not_stepped_over(pulse, area):
    result = balance(pulse, {a: 31_234.5, b: 0.5}, end=tl.DAY).simulate()
    assert result.curves["y"][-1] == pytest.approx(0.5 * area, rel=1e-6)
    assert result.slopes["y"]["b"][-1] == pytest.approx(0.5 * area, rel=1e-5)
    assert formula(pulse, {a: 31_234.5, b: 0.5}, end=tl.DAY).simulate().curves["r"].max() == pytest.approx(1)


def test_a_pulse_at_the_crest_of_each_day_and_a_level_that_grazes_its_threshold():
    daily = sp.exp(-(((sp.Mod(t, 100) - 37) / 0.01) ** 2)) + sp.Piecewise(
        (1, t * (8 - t) > 15.9999), (0, True)
    )
    assert balance(daily, end=500).simulate(500).curves[y][0] == pytest.approx(0.05 * np.sqrt(np.pi) + 0.02)
    equations = [sp.Eq(y.diff(t), 4 - t), sp.Eq(z.diff(t), sp.Heaviside(y - a))]
    grazing = tl.Equations(equations=equations, over=(t, 0, 7), values={a: 7.9998}, initial={y: 0, z: 0})
    assert grazing.simulate(7).curves[z][0] == pytest.approx(0.04, rel=1e-3)


def test_the_crest_of_a_sine_is_not_stepped_over():
    result = balance(sp.Heaviside(sp.sin(t) - a), {a: 0.999999}, end=20 * np.pi).simulate(20 * np.pi)
    assert result.curves["y"][0] == pytest.approx(20 * np.arccos(0.999999), rel=1e-6)


@pytest.mark.parametrize(
    "rate",
    [
        sp.Piecewise((b, t < a), (0, True)) - c * y,
        sp.Piecewise((b, y < a), (b / 3, True)) - c * y / 10,
        b * sp.Heaviside(t - a) + c * sp.Heaviside(t - 2.3) - y,
        sp.Piecewise((b, sp.Mod(t, a) < c), (0, True)) - y,
        b * sp.Min(1, sp.Max(0, a - y)) - c * y + sp.sin(b * t),
        b * sp.sin(a * t) - c * sp.Abs(y) ** 0.25 * y,
        sp.Max(0, a - y - b * sp.sin(t)) ** (1 + c) - y,
        sp.Piecewise(((a - y) ** 1.5, y < a), (0, True)) + b * c,
        b * sp.sign(a - t) + sp.floor(c * t) - y,
    ],
    ids=str,
)
def test_slopes_through_switches_and_corners(rate):
    assert_slopes_match_differences(balance(rate, {a: 2.3, b: 1.7, c: 0.6}), [1.1, 3.3, 6.1, 9.7])


def test_slopes_to_the_start_and_of_special_functions():
    moved = tl.Equations(
        equations=sp.Eq(y.diff(t), t - y), over=(t, a, 5), values={a: 1}, initial={y: t**2 + 3}
    )
    assert_slopes_match_differences(moved, [2, 5])
    n = sp.Symbol("n")
    special = sp.erfc(t / a) + sp.besseli(0, b * t) + sp.Sum(sp.sin(n * c * t) / n, (n, 1, 5))
    special += sp.Abs(1 / (1 + sp.I * t * a)) + sp.arg(1 + sp.I * t * b) + sp.Abs(sp.log(t / a))
    assert_slopes_match_differences(formula(special, {a: 2, b: 0.3, c: 1.1}), [0.5, 4])


def test_a_slope_that_does_not_exist_is_labelled():
    on_the_switch = balance(sp.Heaviside(t - a) * b, {a: 4, b: 2}).simulate([3, 4, 5])
    assert_allclose(on_the_switch.slopes["y"]["a"], [0, np.nan, -8])
    assert on_the_switch.notes == ["The slope of y to a is missing at t = 4."]
    # Whichever of the two comes later decides, so the slope differs on the two sides.
    both = balance(sp.Heaviside(t - a) * sp.Heaviside(t - b) * c, {a: 4, b: 4, c: 2}).simulate([3, 5])
    assert_allclose([both.slopes["y"][p] for p in "abc"], [[0, np.nan], [0, np.nan], [0, 2]], atol=1e-8)
    at_the_threshold = balance(sp.Piecewise((1, y < a), (2, True)), {a: 3}, start=3).simulate(5)
    assert np.isnan(at_the_threshold.slopes["y"]["a"][0])
    assert np.isnan(formula(sp.sqrt(a - t), {a: 10}).simulate().slopes["r"]["a"][-1])


def test_a_tank_that_runs_dry_stays_dry():
    result = balance(-a * sp.sqrt(sp.Max(y, 0)), {a: 1}, start=1).simulate([1, 3])
    assert_allclose([result.curves[y], result.slopes[y][a]], [[0.25, 0], [-0.5, 0]], atol=1e-7)


def test_any_name_will_do():
    names = ["lambda", "E", "I", "x0", "_0", "where", "a b", "</b>$\\", "T_{in}", "λ'"]
    symbols = [sp.Symbol(name) for name in names]
    model = balance(sp.Max(sum(symbols) - y, 0), dict.fromkeys(names, 1), end=50)
    assert_allclose([slope[-1] for slope in model.simulate().slopes[y].values()], 1, rtol=1e-6)


def test_replace_keeps_the_rest():
    cup = made(CUP)
    changed = cup.replace(values={sp.Symbol("U"): 2}, initial={"T": 50})
    assert (dict(changed.values), changed.initial["T"]) == ({"C": 1200, "U": 2, "T_a": 20}, 50)
    assert cup == made(CUP) != changed
    assert len({cup, made(CUP), changed}) == 2
    simpler = balance(a - b * y, {a: 1, b: 2}).replace(equations=[sp.Eq(y.diff(t), a)])
    assert simpler.simulate(3).curves["y"][0] == pytest.approx(3)


@pytest.mark.parametrize("code", [CUP, FIN, STOVE], ids=["cup", "fin", "stove"])
def test_a_slider_never_calls_sympy(code):
    panel, called = tl.explore(made(code)), set()
    gc.collect()  # or SymPy's spent generators may be closed in the middle, which counts as a call
    sys.setprofile(lambda frame, *_: called.add(frame.f_globals.get("__name__", "").partition(".")[0]))
    try:
        panel.controls["T_a"].value = 25
        panel.pin()
        panel.view = "Sensitivity"
        panel.controls["T_a"].value = 15
    finally:
        sys.setprofile(None)
    assert panel.model.values["T_a"] == 15
    assert "thermolab" in called
    assert "sympy" not in called


def test_pickles_tables_and_plots():
    result = pickle.loads(pickle.dumps(made(STOVE).simulate()))
    assert_allclose(pickle.loads(pickle.dumps(made(STOVE))).simulate().curves["T"], result.curves["T"])
    assert result.to_dataframe().attrs["units"] == {"t": "s", "T": "°C", "Q_r": "W", "Q_c": "W"}
    ax = result.plot(ax=Figure().subplots())
    assert (ax.get_xlabel(), len(ax.lines)) == ("Time t, h", 1)
    assert [each.get_ylabel() for each in ax.figure.axes] == ["Temperature, °C", "Heat flow, W"]
    assert result.plot("sensitivity", curve="T", ax=Figure().subplots()).get_ylabel() == "Change in T, K"
