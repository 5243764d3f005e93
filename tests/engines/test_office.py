"""The ventilated office, against its four heat balances stepped through time."""

import numpy as np
import pytest
import scipy
from numpy.testing import assert_allclose

import thermolab as tl

OFFICE, PAPER = tl.examples.office(), tl.examples.summer_office()
HALF = OFFICE.replace(shading=0.5)


def stepped(office, **factors):
    """The air's settled day. The loads are the example's formulas, and the steps are trapezoids of 30 s."""
    x = {"Qi": 0} | {name: value * factors.get(name, 1) for name, value in office.values.items()}
    step, hour = 30, np.arange(2881) / 120
    outdoor = 20 + 5 * np.cos(2 * np.pi * (hour - 15) / 24)
    sun = 15 * 600 * np.sin(np.pi * np.clip((hour - 6) / 12, 0, 1)) ** 2

    def rates(wall, air, mass, outdoor, sun, people):
        skin = (x["Gw"] * sun + x["GL"] * outdoor + x["Uw"] * wall) / (x["GL"] + x["Uw"])
        from_wall, to_mass = x["UI"] * (wall - air), x["Us"] * (air - mass)
        lost = (x["Uo"] + x["Uv"]) * (air - outdoor)
        return [
            (x["Uw"] * (skin - wall) - from_wall) / x["Cw"],
            (x["Go"] * sun + people + from_wall - to_mass - lost) / x["CI"],
            to_mass / x["Cs"],
        ]

    half = step / 2 * np.array(rates(*np.eye(3), 0, 0, 0))
    driven = step / 2 * np.array(np.broadcast_arrays(*rates(0, 0, 0, outdoor, sun, x["Qi"])))
    onward = np.linalg.solve(np.eye(3) - half, np.eye(3) + half)
    pushes = np.linalg.solve(np.eye(3) - half, driven[:, 1:] + driven[:, :-1]).T

    def day(start):
        states = [start]
        for push in pushes:
            states.append(onward @ states[-1] + push)
        return np.array(states)

    repeats = np.linalg.solve(np.eye(3) - np.linalg.matrix_power(onward, 2880), day(np.zeros(3))[-1])
    return day(repeats)[:-1:30, 1]


def random_office(seed):
    random = np.random.default_rng(seed)
    return HALF.with_values({x: value * random.uniform(0.3, 1.9) for x, value in HALF.values.items()})


@pytest.mark.parametrize("office", [OFFICE, HALF.replace(internal_gain=0), *map(random_office, range(3))])
def test_the_day_is_that_of_the_balances(office):
    # The example's samples are rounded to 0.01 K and 0.1 W/m².
    assert_allclose(office.simulate().interior, stepped(office), atol=0.002)


@pytest.mark.parametrize("name", HALF.values)
def test_slopes_are_differences_at_every_hour(name):
    up, down, study = stepped(HALF, **{name: 1.0001}), stepped(HALF, **{name: 0.9999}), HALF.study()
    assert_allclose(study.curve_slopes[name], (up - down) / 0.0002, atol=0.001)
    assert study.slopes[name] == pytest.approx((up.max() - down.max()) / 0.0002, abs=0.001)


@pytest.mark.parametrize("vary", ["Go", "Uv", ("Go", "Uv", "Cs")])
def test_a_design_reaches_the_limit(vary):
    assert stepped(OFFICE.design(vary).model).max() == pytest.approx(26, abs=0.002)


def test_tolerances_are_those_of_the_corners_and_of_a_grid():
    spread = HALF.study().spread({"Go": 0.12, "Uv": 0.1}, samples=4000)
    grid = np.linspace(-1, 1, 3)
    peaks = np.array([[stepped(HALF, Go=1 + 0.12 * a, Uv=1 + 0.1 * b).max() for b in grid] for a in grid])
    assert spread.worst_case == pytest.approx((peaks[2, 0] - peaks[0, 2]) / 2, abs=0.01)
    assert spread.root_sum_square == pytest.approx(peaks[::2, ::2].std(), abs=0.01)
    fine = (np.arange(200) + 0.5) / 100 - 1
    everywhere = scipy.interpolate.RectBivariateSpline(grid, grid, peaks, kx=2, ky=2)(fine, fine)
    assert np.mean(spread.samples > 26) == pytest.approx(np.mean(everywhere > 26), abs=0.02)


@pytest.mark.parametrize("seed", range(10))
def test_the_mean_balances_and_shade_lowers_every_hour(seed):
    office = random_office(seed)
    x, day = office.values, office.simulate()
    wall = 1 / (1 / x["GL"] + 1 / x["Uw"] + 1 / x["UI"])
    gain = 15 * np.mean(office.sun) * (x["Go"] + x["Gw"] * wall / x["GL"]) + x["Qi"]
    assert day.interior.mean() == pytest.approx(20 + gain / (x["Uv"] + x["Uo"] + wall))
    assert (office.replace(shading=0.9 * office.shading).simulate().interior < day.interior).all()
    swings = np.array([day.window_sun, day.wall_sun, day.outdoor_air])
    assert_allclose(swings.mean(axis=1), 0, atol=1e-9)
    assert_allclose(day.interior.mean() + swings.sum(axis=0), day.interior)


def test_the_two_networks_add_up_to_the_office():
    by_sun = OFFICE.sun_network.simulate(900, {"sun": 15 * np.array(OFFICE.sun)}, heat={"air": 150})
    by_air = OFFICE.outdoor_network.simulate(900, {"ext": OFFICE.outdoor})
    assert_allclose(by_sun.temperature["air"] + by_air.temperature["air"], OFFICE.simulate().interior)


def test_the_papers_office_keeps_its_mean_and_its_ten_parameters():
    assert len(PAPER.values) == 10 and PAPER.replace(shading=0.3).simulate().interior.mean() == pytest.approx(
        21.939435343832802
    )


@pytest.mark.parametrize(
    ("office", "changes", "cause"),
    [
        (PAPER, {"ventilation": 50}, "Set the other to None"),
        (OFFICE, {"ventilation": None}, "either ventilation"),
        (OFFICE, {"ventilation": 0}, "ventilation = 0"),
        (OFFICE, {"internal_gain": -1}, "internal_gain = -1"),
        (PAPER, {"internal_gain": 100}, "mean_temperature has fixed"),
    ],
)
def test_bad_input_is_named(office, changes, cause):
    with pytest.raises(tl.InputError, match=cause):
        office.replace(**changes)
