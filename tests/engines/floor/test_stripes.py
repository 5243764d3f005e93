"""The stripes and the sag, apart."""

import numpy as np
import pytest

import thermolab as tl
from thermolab.engines.floor.stripes import in_even_rows

HOME, PIGGERY = tl.examples.home_floor(), tl.examples.floor()


@pytest.mark.parametrize(
    ("floor", "powers", "covers"),
    [(HOME, [12], np.linspace(0.01, 0.12, 6)), (PIGGERY, [119, 0, 0], np.linspace(0.2, 0.8, 4))],
)
def test_the_stripes_fall_as_the_cover_thickens_and_the_sag_does_not(floor, powers, covers):
    layer = floor.tiers[0].layer + 1
    fields = [floor.replace_layer(layer, thickness=cover).solve(powers) for cover in covers]
    spacing = np.diff(floor.tiers[0].positions).mean()
    fading = np.diff(np.log([field.stripes for field in fields]))
    assert (fading < 0).all()
    # The second step is past the finer harmonics, and the stripes are still large enough to measure.
    assert fading[1] == pytest.approx(-2 * np.pi * (covers[2] - covers[1]) / spacing, rel=0.06)
    assert (np.diff([field.sag for field in fields]) > 0).all()


def test_an_endless_row_has_the_stripes_of_the_closed_form_and_no_sag():
    """Thin heaters under one layer, on a perfect insulator: each harmonic solved by hand."""
    spacing, cover, conductivity, alpha, power = 0.2, 0.06, 1.2, 10, 15
    layers = [(0.1, 1e-4), (0.001, conductivity), (cover, conductivity)]
    field = tl.Floor(
        layers=[tl.FloorLayer(thickness=d, conductivity=k) for d, k in layers],
        tiers=[tl.Tier(layer=1, positions=np.linspace(-0.5, 0.5, 6), heater_width=0.002)],
        width=6 * spacing,
    ).solve([power])
    mu, depth = 2 * np.pi / spacing * np.array([1, 3, 5]), cover + 0.001
    amplitudes = 2 * power / spacing / (conductivity * mu * np.sinh(mu * depth) + alpha * np.cosh(mu * depth))
    assert field.stripes == pytest.approx(2 * amplitudes.sum(), rel=0.005)
    assert field.stripes == pytest.approx(field.ripple, rel=1e-3)
    assert field.sag == pytest.approx(0, abs=1e-6)


def test_the_sag_compares_the_end_gaps_with_the_middle_one():
    field = HOME.solve([12])
    middle, end = (field.surface(np.linspace(-0.075, 0.075, 2001) + y).mean() for y in (0, 0.75))
    assert field.sag == pytest.approx(middle - end, abs=1e-3)
    assert abs(HOME.design(27).field.sag) < field.sag / 5


@pytest.mark.parametrize("result", ["stripes", "sag"])
def test_their_sensitivities_are_their_slopes(result):
    more, less = (HOME.replace_layer(2, thickness=0.03 * x).solve([12], modes=256) for x in (1.01, 0.99))
    slope = (getattr(more, result) - getattr(less, result)) / 0.02
    assert HOME.solve([12]).sensitivities()[result]["thickness[2]"] == pytest.approx(slope, rel=0.005)


def test_without_a_row_there_are_no_stripes():
    lone = HOME.replace(tiers=[HOME.tiers[0].replace(positions=[0])]).solve([12])
    assert lone.stripes == pytest.approx(0, abs=1e-9) == HOME.solve([0]).stripes
    assert lone.sag == pytest.approx(lone.ripple, abs=0.01)


def test_an_unheated_floor_keeps_its_sag_in_the_end_gaps():
    field = HOME.replace(air_temperature=35, side_coefficient=10).solve([0])
    assert field.sag == pytest.approx(field.surface(0) - field.surface(0.75))


@pytest.mark.parametrize(
    ("floor", "powers", "even"),
    [
        (PIGGERY, [119, 0, 30], True),
        (PIGGERY, [119, 0, [30, 0, 30, 30, 30]], False),
        (HOME, [[13] + [12] * 11], False),
        (HOME, [0], False),
        (HOME.replace(tiers=[HOME.tiers[0].replace(positions=[0, 0.2, 0.5])]), [12], False),
        (HOME.replace(tiers=[HOME.tiers[0].replace(positions=[0])]), [12], False),
    ],
)
def test_which_rows_are_even(floor, powers, even):
    assert in_even_rows(floor.tiers, floor.solve(powers).powers) == even
