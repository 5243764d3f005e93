import threading
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import pytest
import sympy as sp

import thermolab as tl
from tests.engines.equations.common import a, b, balance, c, q, t, w, y, z
from tests.own_equations import CUP, FIN, STOVE, made
from thermolab.symbolic.equations import patience, steps
from thermolab.symbolic.equations.printing import typeset


def test_the_cup_in_the_learners_own_symbols():
    found, (C, U, T_a, s) = tl.derive(made(CUP)), sp.symbols("C U T_a s")
    assert sp.simplify(found["rate T"].rhs + U * (sp.Function("T")(t) - T_a) / C) == 0
    assert (found["steady T"].rhs, found["time constant"].rhs) == (T_a, C / U)
    assert found["transfer T/T_a"].rhs == U / (C * s + U)
    assert found["sensitivity time constant/U"].rhs == -1
    assert r"\tau = 1333$ s" in found._repr_markdown_()


def test_two_nodes_under_a_wave_agree_with_their_run():
    equations = [
        sp.Eq(c * y.diff(t), a * (z - y) + b * (q - y)),
        sp.Eq(z.diff(t), a * (y - z)),
        sp.Eq(q, sp.sin(w * t)),
    ]
    values = {a: 2, b: 3, c: 1.5, w: 0.7}
    model = tl.Equations(equations=equations, over=(t, 0, 60), values=values, initial={y: 0, z: 0})
    found = tl.derive(model)
    gain = complex(found["transfer z/q"].rhs.subs(values | {found.symbols["s"]: 0.7j}))
    assert model.simulate(60).curves["z"][0] == pytest.approx((gain * np.exp(42j)).imag, abs=1e-7)
    taus = [float(found[f"time constant {n}"].rhs.subs(values)) for n in (1, 2)]
    assert taus == pytest.approx(sorted(-1 / np.linalg.eigvals([[-5 / 1.5, 2 / 1.5], [2, -2]]), reverse=True))
    assert found["steady z"].rhs == q


def test_radiation_alone_has_a_formula():
    found = tl.derive(balance(a - b * y**4, {a: 32, b: 2}, start=1))
    assert found["steady y"].rhs.subs({a: 32, b: 2}) == 2
    assert found["sensitivity steady y/a"].rhs.subs({a: 32, b: 2}) == sp.S.Half
    assert r"\tau = 0.01562" in found._repr_markdown_()


def test_of_two_steady_states_the_one_that_the_run_reaches_is_shown():
    assert tl.derive(balance(y * (a - y), {a: 3}, start=1))["steady y"].rhs == a


def test_the_fins_sensitivities_are_those_that_run():
    fin = made(FIN)
    found, result = tl.derive(fin), fin.simulate(0.02)
    numbers = {**fin.values, "x": 0.02, **{name: values[0] for name, values in result.curves.items()}}
    for name in fin.values:
        assert float(found[f"sensitivity T/{name}"].rhs.subs(numbers)) == pytest.approx(
            result.slopes["T"][name][0]
        )


def test_without_a_formula_the_steady_state_still_has_a_number_and_slopes(monkeypatch):
    monkeypatch.setattr(steps, "attempt", lambda tasks: {})
    stove = made(STOVE)
    found, run = tl.derive(stove), stove.replace(values={"t_out": 1e6}).simulate(1e5)
    assert "left out" in found._repr_markdown_()
    assert f"= {run.curves['T'][0]:.4g}$" in found._repr_markdown_()
    slope = found["sensitivity steady T/h"].rhs.subs(found.symbols["T"], run.curves["T"][0])
    assert float(slope.subs(dict(stove.values))) == pytest.approx(run.slopes["T"]["h"][0])


def test_endless_algebra_is_left_out_from_any_thread_and_leaves_nothing_running(monkeypatch):
    monkeypatch.setattr(patience, "PATIENCE", 0.2)
    tasks = {"endless": partial(time.sleep, 1000), "quick": partial(sp.expand, a * (b + 1))}
    before = threading.active_count()
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(patience.attempt, tasks).result() == {"quick": a * b + a}
    assert threading.active_count() <= before


@pytest.mark.parametrize("name", ["$x$", "<b>", r"\href{a}{b}", "a}", "a%b", "_", "[a](b)*c*"])
def test_an_odd_name_stays_a_name(name):
    shown = typeset(name)
    assert shown.startswith(r"\text{")
    assert not any(part in shown for part in ["$", "<", "%", r"\href", "*", "["])
    assert shown.count("{") == shown.count("}")
