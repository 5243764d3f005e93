import pytest
import sympy as sp

import thermolab as tl

from .common import a, b, balance, formula, q, r, t, y, z

GOOD = {"equations": [sp.Eq(y.diff(t), -a * y)], "over": (t, 0, 1), "values": {a: 1}, "initial": {y: 1}}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"values": {}}, r"a has no value\. Add one"),
        ({"values": {"aa": 1}}, "'aa' in values a slip"),
        ({"values": {a: 1, b: 2}}, "b, which no equation uses"),
        ({"values": {a: 1, t: 2}}, "t runs over a range"),
        ({"values": {a: 1, "a": 2}}, "twice"),
        ({"values": {a: float("nan")}}, "finite"),
        ({"values": {a: sp.I}}, "finite"),
        ({"values": {a: 2 * b}}, r"add sp\.Eq\(a, 2\*b\)"),
        ({"values": [1]}, "dictionary"),
        ({"initial": {}}, "y has no initial value"),
        ({"initial": {y: b}}, "initial value of y uses b"),
        ({"initial": {y: 1, y.diff(t): 0}}, "one symbol or its name"),
        ({"equations": []}, "empty"),
        ({"equations": [sp.Eq(y.diff(t), a * z)]}, "too few equations.*decide z"),
        ({"equations": [sp.Eq(y.diff(t) + z.diff(t), a)], "initial": {y: 0, z: 0}}, "too few equations"),
        ({"equations": [sp.Eq(y.diff(t), a), sp.Eq(a, 3)]}, "too many.*a has a value"),
        (
            {"equations": [sp.Eq(y.diff(t), a * q), sp.Eq(q, r), sp.Eq(2 * q, 2 * r + 1)]},
            "repeats, or denies",
        ),
        ({"equations": [sp.Eq(y.diff(t, 2), a)]}, r"first order.*sp\.Eq\(y\.diff\(t\), v\)"),
        ({"equations": [sp.Eq(y.diff(t) ** 2, a)]}, "cannot be solved for the derivative of y"),
        ({"equations": [sp.Eq(sp.Symbol("y").diff(t), a)]}, r"sp\.Function\('y'\)\(t\)"),
        ({"equations": [sp.Eq(y.diff(t), y.subs(t, t - a))]}, "depend on t alone"),
        ({"equations": [y.diff(t) == a]}, "not left == right"),
        ({"equations": [y.diff(t) - a]}, r"must be sp\.Eq"),
        ({"equations": [sp.Eq(y.diff(t), sp.DiracDelta(t - a))]}, "short pulse"),
        ({"over": (t, 1)}, r"\(symbol, start, end\)"),
        ({"over": (t, 1, 0)}, "upwards"),
        ({"units": {b: "m"}}, "is in no equation"),
        ({"ranges": {a: (2, 1)}}, r"\(lowest, highest\)"),
    ],
)
def test_the_cause_is_named(changes, message):
    with pytest.raises(tl.InputError, match=message):
        tl.Equations(**GOOD | changes)


def test_text_is_never_evaluated(tmp_path):
    text = f"open({str(tmp_path / 'made')!r}, 'w')"
    places = {"equations": [text, [text]], "over": [(text, 0, 1), (t, 0, text)]}
    for field, settings in (places | {"values": [{a: text}], "initial": [{y: text}]}).items():
        for setting in settings:
            with pytest.raises(tl.InputError, match="never evaluated"):
                tl.Equations(**GOOD | {field: setting})
            with pytest.raises(tl.InputError, match="never evaluated"):
                tl.Equations(**GOOD).replace(**{field: setting})
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("model", "message"),
    [
        (lambda: balance(y**2, start=0.5), "y blows up: by t = 2 "),
        (lambda: balance(20 * y, start=1), "y blows up: by t = 3.4"),
        (lambda: balance(-1 / y, start=2), "rate of y blows up at t = 2,"),
        (lambda: balance(-1 - sp.sqrt(y), start=1), r"At t = 0\.6137, where y = .* the rate of y has no"),
        (lambda: balance(sp.log(y)), "At t = 0, where y = 0, the rate of y"),
        (lambda: balance(sp.Piecewise((1, t < 3))), "At t = 3,"),
        (lambda: balance(sp.Piecewise((2, y < 3), (-1, True))), r"From t = 1\.5, y < 3 switches.*gradual"),
        (lambda: balance(sp.sin(1e6 * t)), "too many periods"),
        (lambda: formula(sp.sqrt(4 - t)), r"At t = 4(\.0\d*)?, r has no finite"),
        (lambda: formula(1 / (t - sp.pi)), "r blows up at t = 3.142"),
        (lambda: formula(1 / (t - sp.pi) ** 2), "r blows up at t = 3.142"),
        (lambda: formula(1 / (1 + sp.I * t)), r"sp\.Abs"),
        (lambda: formula(sp.elliptic_k(t / 20)), r"lack \(elliptic_k\)"),
    ],
)
def test_a_fault_says_where_and_which(model, message):
    with pytest.raises(tl.InputError, match=message):
        model().simulate()


def test_a_point_before_the_start():
    with pytest.raises(tl.InputError, match="before the start"):
        tl.Equations(**GOOD).simulate([1, -1])
