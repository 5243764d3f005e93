"""The standard's rooms against the range of its six example programs."""

import pytest

from . import ashrae_140

pytestmark = pytest.mark.usefixtures("real_weather_files")


def test_every_annual_load_is_within_five_per_cent_and_four_in_five_are_inside():
    inside = []
    for case, ranges in ashrae_140.RANGES.items():
        for ours, (low, high) in zip(ashrae_140.loads(case), ranges, strict=True):
            assert 0.95 * low <= ours <= 1.05 * high, case  # the peaks too
        annual = zip(ashrae_140.loads(case)[:2], ranges[:2], strict=True)
        inside += [low <= ours <= high for ours, (low, high) in annual if high]
    assert sum(inside) >= 0.8 * len(inside)


@pytest.mark.parametrize("case", ashrae_140.FLOATING)
def test_floating_temperatures_are_inside(case):
    for ours, (low, high) in zip(ashrae_140.temperatures(case), ashrae_140.FLOATING[case], strict=True):
        assert low <= ours <= high


def test_the_overhang_shades_as_much_as_theirs():
    shaded, plain = (ashrae_140.run(case).sun["cell"].sum() for case in ("610", "600"))
    assert 0.176 <= 1 - shaded / plain <= 0.224
