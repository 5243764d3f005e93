import numpy as np
import pytest
import sympy as sp

import thermolab as tl
from tests.engines.equations.common import a, b, balance, formula, q, t, y, z
from tests.own_equations import CUP, FIN, STOVE, made
from thermolab.panels.kit.sharing.python_code import python_code

from .probing import html, plotted, shake


@pytest.mark.parametrize("code", [CUP, FIN, STOVE], ids=["cup", "fin", "stove"])
def test_any_setting_draws_or_explains(code):
    shake(tl.explore(made(code)), 25)


def test_a_small_panel_in_words():
    panel = tl.explore(made(CUP), controls=["U"], view="Sensitivity", ranges={sp.Symbol("U"): (0, 4)})
    loss = panel.controls["U"]
    assert (list(panel.controls), loss.tooltip, loss.min, loss.max) == (["U"], "Loss U, W/K", 0, 4)
    loss.value = 2
    curves = dict(plotted(panel))
    assert set(curves) == {"", "Loss U"}
    decay = 2 * curves["Loss U"]["x"] * 60 / 1200
    np.testing.assert_allclose(curves["Loss U"]["y"], -7 * decay * np.exp(-decay), atol=1e-6)


def test_time_changes_its_unit_only_if_it_is_known_to_be_in_seconds():
    model = balance(-a * y, {a: 1e-5}, start=1, end=10 * tl.DAY)
    assert plotted(tl.explore(model))[0][1]["x"][-1] == 10 * tl.DAY
    assert plotted(tl.explore(model, units={t: "s"}))[0][1]["x"][-1] == 10


def test_only_curves_of_one_unit_share_an_axis():
    equations = [sp.Eq(y.diff(t), -q), sp.Eq(z.diff(t), q), sp.Eq(q, a * (y - z))]
    panel = tl.explore(tl.Equations(equations=equations, over=(t, 0, 1), values={a: 1}, initial={y: 1, z: 0}))
    axes = [card.described(panel._scene, [])[0] for card in panel._views["Curves"]]
    assert [[curve.style.label for curve in plot.curves] for plot in axes] == [["y", "z"], ["q"]]


@pytest.mark.parametrize("value", [0, -5, 5.67e-8, -3e-6, 0.9, 20, 4e9, -2e7])
def test_a_slider_has_room_on_both_sides(value):
    slider = tl.explore(formula(a * t, {a: value})).controls["a"]
    low, high = (10**end if hasattr(slider, "base") else end for end in (slider.min, slider.max))
    assert low < slider.value == value < high
    assert high - low < 20 * (abs(value) or 1)
    assert 40 < (slider.max - slider.min) / slider.step < 1000
    assert float(format(value, slider.readout_format)) == pytest.approx(value, rel=1e-2, abs=0)


def test_a_blow_up_is_a_sentence_over_the_last_good_plot():
    panel = tl.explore(balance(a * y**2, {a: 0.05}, start=1), ranges={a: (0, 1)})
    before = plotted(panel)[0][1]["y"].copy()
    panel.controls["a"].value = 0.5
    assert "y blows up: by t = 2 " in panel.message
    np.testing.assert_array_equal(plotted(panel)[0][1]["y"], before)


def test_the_python_rebuilds_the_screen_and_names_stay_text(tmp_path):
    odd = [*sp.symbols(["lambda", "E", "sp", "model"], positive=True), sp.Symbol("'); 1/0 #<i>{0}\n")]
    rate = sum(odd) / 3 - sp.E * y + sp.Piecewise((1e-20, (t > b) & (t < sp.Rational(7, 3))), (sp.pi, True))
    model = balance(rate + sp.Heaviside(t - 1), dict.fromkeys([*odd, b], 1), start=2 * b)
    panel = tl.explore(model, units={y: "<i>"}, labels={b: "<i>"})
    panel.controls["E"].value = 1.5
    panel.view = "Sensitivity"
    names = {}
    exec(python_code(panel._case()), names)
    assert (names["panel"].model, names["panel"].view) == (panel.model, "Sensitivity")
    panel._frame.files_button.value = True
    assert "not saved as case files" in html(panel)
    assert "<i>" not in html(panel) + panel.model._repr_html_() + panel.result._repr_html_()

    with pytest.raises(tl.InputError, match="not saved as case files") as refusal:
        tl.save(model, tmp_path / "own.toml")
    assert made(str(refusal.value).partition("\n\n")[2]) == model
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("code", [CUP, FIN, STOVE], ids=["cup", "fin", "stove"])
def test_slopes_wait_until_they_are_asked_for_and_change_no_curve(code):
    panel = tl.explore(made(code))
    panel.controls["T_a"].value = 12
    drawn, studied = panel._scene.result, panel._scene.studied
    assert not drawn.slopes[studied] and "with_slopes" not in vars(panel._scene)
    for name, curve in panel.model.simulate(drawn.x).curves.items():
        np.testing.assert_allclose(drawn.curves[name], curve, atol=1e-7 * abs(curve).max())
    whole = panel.model.simulate()
    np.testing.assert_array_equal(panel.result.slopes[studied]["T_a"], whole.slopes[studied]["T_a"])
    panel.view = "Sensitivity"
    panel.controls["T_a"].value = 14
    assert panel.result is panel._scene.result  # one run serves the curves and the slopes
