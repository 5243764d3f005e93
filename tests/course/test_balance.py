"""An equation as an answer."""

import pytest
import sympy as sp

import thermolab as tl

t, C, P, H, T_room, k = sp.symbols("t C P H T_room k", positive=True)
T = sp.Function("T")(t)


@pytest.mark.parametrize(
    "answer",
    [
        sp.Eq(P, C * T.diff(t) + H * (T - T_room)),
        [sp.Eq(T.diff(t), (P + H * T_room - H * T) / C)],
        sp.Eq(C * T.diff(t) - P + H * (T - T_room), 0),
    ],
)
def test_any_arrangement_counts(answer):
    assert tl.check("01.tea", answer)


@pytest.mark.parametrize(
    ("answer", "advice"),
    [
        (sp.Eq(C * T.diff(t), P + H * (T - T_room)), "gains heat"),
        (sp.Eq(C * T.diff(t), P - H * T), "leaves out T_room"),
        (sp.Eq(C * T, P - H * (T - T_room)), "leaves out T.diff(t)"),
        (sp.Eq(C * T.diff(t), P - k * (T - T_room)), "has no k"),
        (sp.Eq(T.diff(t) / C, P - H * (T - T_room)), "same unit"),
        (sp.Eq(C * T.diff(t) ** 2, P - H * (T - T_room)), "same unit"),
        (C * T.diff(t) == P, "sp.Eq(left, right)"),
        ("C*T.diff(t) = P", "quotation marks"),
        ([], "needs 1 equation"),
    ],
)
def test_a_wrong_one_gets_advice(answer, advice):
    verdict = tl.check("01.tea", answer)
    assert verdict.correct is False and advice in verdict.message
