"""The kinds of exercise, as an instructor uses them."""

import math
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st

import thermolab as tl
from thermolab.course.wall_design import wall_design
from thermolab.exercises import Choice, Design, Feedback, Limit, Number, worst_first

LOSS = Number(10.7, "W/K")
ROOM = tl.Room(k=0.5, area=59, volume=30, power=600)
k, A = sp.symbols("k A")


@pytest.mark.parametrize(
    ("answer", "advice"),
    [
        ((10, 7), "comma: 10.7."),
        ((1, 200), "or 1200 with"),
        ((1, 200.5), "tuple"),
        ("19 W/K", "both them and the unit: 19."),
        ("19 kW/K", "but in W/K"),
        ("10,7", "decimal point: 10.7."),
        ("107/10", "a sum for Python"),
        (np.arange(5.0), "array of 5"),
        ([10.7], "with [0]"),
        ([1, 2], "list of 2"),
        ({"air": 10.7}, "['air']"),
        (10.7 + 2j, "abs(z)"),
        (np.complex128(3 + 4j), "abs(z)"),
        (3 + 4 * sp.I, "abs(z)"),
        (k * A, "still holds A, k"),
        (sp.Eq(k, 10.7), ".rhs"),
        (sp.Matrix([1, 2]), "one number"),
        (sp.oo, "division by zero"),
        (10**400, "too large"),
        (pd.Series([1.0, 2.0]), ".iloc[-1]"),
        (pd.DataFrame({"a": [1.0]}), "column"),
        (ROOM.required_power, "required_power(…)"),
        (ROOM, "whole Room"),
        (np.True_, "comparison"),
    ],
    ids=lambda value: value if isinstance(value, str) else type(value).__name__,
)
def test_a_slip_of_typing_gets_its_own_advice(answer, advice):
    feedback = tl.check(LOSS, answer)
    assert feedback.correct is False
    assert advice in feedback.message


@pytest.mark.parametrize(
    "answer", [10.7 + 0j, Fraction(107, 10), Decimal("10.7"), pd.Series([10.7]), np.array(10.7), sp.sqrt(114)]
)
def test_one_real_number_is_accepted_in_any_wrapping(answer):
    assert tl.check(LOSS, answer)


@pytest.mark.parametrize(
    ("value", "unit", "answer", "advice"),
    [
        (7200, "J", 2, "like Wh;"),
        (2, "kWh", 7.2e6, "like joules;"),
        (1800, "Wh/K", 6480, "like kJ/K;"),
        (20, "°C", 293.15, "like kelvin;"),
        (5, "K", 278.15, "add no 273"),
        (67, "%", 0.67, "fraction"),
        (0.67, "", 67, "per cent"),
        (math.pi / 2, "rad", 90, "degrees"),
        (3, "lumps", 300, "100 times too large"),
    ],
)
def test_a_slip_of_unit_is_named(value, unit, answer, advice):
    assert advice in tl.check(Number(value, unit), answer).message


def test_a_tolerance_may_be_in_the_answers_unit():
    frost = Number(0.3, "°C", within=0.1)
    assert [bool(tl.check(frost, answer)) for answer in (0.19, 0.2, 0.4, 0.41)] == [False, True, True, False]
    assert not tl.check(Number(40, "°C", within=0.1), 40.2)
    assert "seconds" in tl.check(Number(2, "h", within=0.1), 7000).message
    assert "too high" in tl.check(Number(0, "°C", within=0.1), 5).message


@given(st.lists(st.integers(0, 200), min_size=1, max_size=5, unique=True), st.data())
def test_faults_are_ranked_whatever_their_units(per_cents, data):
    bounds = [data.draw(st.sampled_from([1e-3, 1, 3.6e6])) for _ in per_cents]
    limits = [Limit(b * p / 100, f"{p}", at_most=b) for p, b in zip(per_cents, bounds, strict=True)]
    missed = sorted((p for p in per_cents if p > 100), reverse=True)
    feedback = worst_first(limits, "")
    assert feedback.correct == (not missed)
    assert [int(word) for word in feedback.message.split() if word != "Also:"] == missed


def test_a_limit_forgives_rounding_but_not_nan():
    assert worst_first([Limit(0.1 + 0.2, "", at_most=0.3)], "")
    assert not worst_first([Limit(math.nan, "", at_most=0.3)], "")
    assert Limit(-2, "", at_least=0, at_most=9).miss == 2


def test_a_walls_own_demands_are_ranked_with_the_shared_ones():
    task = wall_design(0.3, 1000, 9, lambda wall: worst_first([Limit(1, "Too soon.", at_least=10)], ""))
    slightly, far = (tl.Wall(layers=[tl.Layer.of("softwood", thickness)]) for thickness in (0.31, 0.9))
    assert tl.check(task, slightly).message.startswith("Too soon. Also: It is 310 mm")
    assert tl.check(task, far).message.startswith("It is 900 mm")


def test_a_design_may_be_the_learners_equations():
    t, C, U = sp.symbols("t C U")
    T = sp.Function("T")(t)
    cooling = sp.Eq(C * T.diff(t), -U * (T - 20))
    cup = tl.Equations(equations=[cooling], over=(t, 0, 3600), values={C: 1200, U: 0.9}, initial={T: 90})

    def judge(cup):
        return worst_first([Limit(cup.simulate().curves["T"][-1], "Too cold.", at_least=60)], "")

    task = Design(cup, [U], judge)
    most = 1200 / 3600 * math.log(70 / 40)
    assert tl.check(task, cup.replace(values={C: 1200, U: 0.99 * most}, units={U: "W/K"}))
    assert tl.check(task, cup.replace(values={C: 1200, U: 1.01 * most})).message == "Too cold."
    assert "C must stay 1200" in tl.check(task, cup.replace(values={C: 9000, U: 0.9})).message
    assert "initial must stay" in tl.check(task, cup.replace(initial={T: 900})).message
    assert tl.check(Design(cup, "values", judge), cup.replace(values={C: 9000, U: 0.9}))


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: Choice("d", {"a": ""}), "right = 'd'"),
        (lambda: Choice("a", ["Yes"]), "replies must be like"),
        (lambda: Choice("a", {"a": ""}, options={"b": ""}), "options are b"),
        (lambda: Number("3", "W"), "Number: value"),
        (lambda: Number(3, "W", within=-1), "within = -1"),
        (lambda: Number(3, "W", mistakes={4: "No."}), "mistakes go from"),
        (lambda: Design(ROOM, ["powr"], print), "Did you mean 'power'"),
        (lambda: Design(tl.examples.room, ["k"], print), "start must be a model"),
        (lambda: Limit(1, "No."), "needs at_least"),
        (lambda: Limit("No.", 1, at_most=2), "its value first"),
    ],
)
def test_an_authors_slip_is_named_when_the_exercise_is_made(make, cause):
    with pytest.raises(tl.InputError, match=cause):
        make()


def test_a_judges_own_slip_is_not_blamed_on_the_learner():
    assert (
        tl.check(Design(ROOM, "k", lambda room: Feedback(np.float64(room.k) < 1, "")), ROOM).correct is True
    )
    with pytest.raises(TypeError, match="must return"):
        tl.check(Design(ROOM, "k", lambda room: True), ROOM)


def test_a_bare_number_for_a_design_is_told_what_to_give():
    assert "made with .replace" in tl.check("00.design", 0.27).message
