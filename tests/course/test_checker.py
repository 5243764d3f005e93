import math

import numpy as np
import pytest
import sympy as sp

import thermolab as tl

TAU = 1.2 * 1005 * 30 / (0.5 * 59) / 60


@pytest.mark.parametrize("answer", [TAU, 20.4, sp.Rational(204, 10), np.array([20.4])])
def test_any_kind_of_number_is_accepted(answer):
    assert tl.check("01.time_constant", answer)


@pytest.mark.parametrize(
    ("answer", "reply"),
    [
        (TAU * 60, "seconds"),
        (-TAU, "sign"),
        (TAU * 59 / 35, "floor"),
        (3, "too low"),
        (20, "more digits"),
        (math.nan, "nan"),
        ("20", "'20'"),
    ],
)
def test_a_wrong_answer_is_diagnosed(answer, reply):
    feedback = tl.check("01.time_constant", answer)
    assert feedback.correct is False
    assert reply in feedback.message


def test_unanswered_is_neither_right_nor_wrong():
    assert tl.check("01.design", ...).correct is None


def test_an_answer_stays_text():
    assert "<img" not in tl.check("01.predict_power", "<img src=x>")._repr_html_()


@pytest.mark.parametrize(
    ("changes", "reply"),
    [
        ({"volume": 3}, "Change only"),
        ({"power": 800}, "cable"),
        ({"k": 0.1}, "too warm"),
        ({"k": 0.1, "power": 160}, "takes"),
    ],
)
def test_a_design_is_told_which_demand_it_misses(changes, reply):
    cabin = tl.Room(k=0.5, area=59, volume=30, power=600, initial_temperature=5)
    assert reply in tl.check("01.design", cabin.replace(**changes)).message


@pytest.mark.parametrize("name", ["01.timeconstant", "99.x", "os.path", 3])
def test_an_unknown_exercise_is_named(name):
    with pytest.raises(tl.InputError, match="no exercise"):
        tl.check(name, 1)
