"""Numbers as people type them."""

import pytest
from babel.numbers import format_decimal
from hypothesis import given
from hypothesis import strategies as st

import thermolab as tl
from thermolab.panels.kit import range_slider, slider
from thermolab.panels.kit.typed import typed_number


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        *[("0,35", 0.35), ("0,350", 0.35), (",5", 0.5), ("1.500", 1.5), ("1234,567", 1234.567), ("+3.", 3)],
        *[("1\N{NARROW NO-BREAK SPACE}500", 1500), ("1,500.5", 1500.5), ("1,500,000", 1.5e6)],
        *[("−12.5", -12.5), ("–3", -3), ("−3e−6", -3e-6), (" 20 W/(m² K)\n", 20)],
    ],
)
def test_read_rightly(text, meant):
    assert typed_number(text, "W/(m² K)") == meant


@pytest.mark.parametrize(
    "text",
    ["1,500", "-12,345", "", "-", ",", "1 5", "1,2,3", "1.2.3", "2 kW", "1/2", "nan", "1_0", "<b>1", "e5"],
)
def test_refused(text):
    with pytest.raises(tl.InputError, match=r"could mean|cannot be read"):
        typed_number(text, "W")


@given(st.integers(-(10**9), 10**9), st.sampled_from(["en", "de", "fr", "de_CH", "sv", "cs"]))
def test_any_countrys_way_of_writing_two_decimals(hundredths, country):
    assert typed_number(format_decimal(hundredths / 100, "#,##0.00", locale=country), "") == hundredths / 100


def test_each_kind_of_slider_takes_only_what_it_can_hold():
    count, hours = slider("Lumps", "", "", 2, 1, 9, 1), range_slider("Night", "h", (6, 22), 0, 24, 0.5)
    count.enter("4")
    hours.enter("5,5 – 21 h")
    for control, text, words in [
        (count, "2,5", "whole number"),
        (count, "10", "from 1 to 9"),
        (hours, "7", "two numbers"),
        (hours, "9 to 8", "backwards"),
        (slider("Mass", "", "kg", 10.0, 1, 100, 0.1, log=True), "1e999", "beyond"),
    ]:
        with pytest.raises(tl.InputError, match=words):
            control.enter(text)
    assert (count.widget.value, hours.widget.value) == (4, (5.5, 21))
