import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.floor_peer import FiniteElements, random_floor
from thermolab.engines.floor.modes import Modes
from thermolab.engines.floor.projection import ChangeOfBasis, overlaps
from thermolab.engines.floor.stack import Stack

FLOOR = tl.examples.floor()


@pytest.mark.parametrize("seed", range(12))
def test_agrees_with_scikit_fem_in_2d(seed):
    floor, powers = random_floor(seed)
    field = floor.solve(powers)
    peer = FiniteElements(floor, min(0.03, floor.height / 8), grading=4).assemble(powers).solve()
    y = np.linspace(-0.5, 0.5, 101) * floor.width
    error = np.abs(field.surface(y) - peer.temperature(floor.height, y))
    assert error[1:-1].max() < 0.02
    assert error.max() < 0.05
    height, y = np.random.default_rng(seed).uniform([0, y[2]], [floor.height, y[-3]], (200, 2)).T
    assert_allclose(field.temperature(height, y), peer.temperature(height, y), atol=0.05, rtol=0)
    assert field.balance.room == pytest.approx(peer.to_room(), abs=0.01)
    assert abs(field.balance.residual) < 1e-5 * field.balance.power
    hottest = field.hottest
    assert hottest.temperature > peer.solution.max() - 0.05
    assert hottest.temperature == pytest.approx(peer.temperature(hottest.height, hottest.y)[0], abs=0.05)


@pytest.mark.parametrize("seed", [0, 2])
def test_agrees_with_scikit_fem_in_3d(seed):
    floor, powers = random_floor(seed, length=0.6)
    field, peer = floor.solve(powers), FiniteElements(floor, 0.05, grading=1).assemble(powers).solve()
    y, z = np.linspace(-0.5, 0.5, 21)[:, None] * floor.width, np.linspace(-0.3, 0.3, 21)
    error = np.abs(field.surface(y, z) - peer.temperature(floor.height, y, z).reshape(21, 21))
    assert error[1:-1, 1:-1].max() < 0.02
    assert error.max() < 0.05
    hottest = field.hottest
    there = peer.temperature(hottest.height, hottest.y, hottest.z)[0]
    assert hottest.temperature == pytest.approx(there, abs=0.05)
    assert hottest.temperature > peer.solution.max() - 0.05
    assert field.balance.room == pytest.approx(peer.to_room(), abs=0.01)
    assert abs(field.balance.residual) < 1e-4 * field.balance.power


def test_the_inside_agrees_with_scikit_fem_in_3d():
    """Thin insulation under a heater by a side. A coarser mesh than this is itself 0.05 K out."""
    floor, powers = random_floor(0, length=0.5)
    axes = np.linspace(0, floor.height, 48), np.linspace(-0.5, 0.5, 41) * floor.width, np.arange(-10, 11) / 40
    height, y, z = np.meshgrid(*axes, indexing="ij", sparse=True)
    peer = FiniteElements(floor, 0.05, grading=2).assemble(powers).solve().temperature(height, y, z)
    error = np.abs(floor.solve(powers).temperature(height, y, z).ravel() - peer)
    from_interface = np.abs(height[..., None] - floor.levels[:-1]).min(axis=-1)
    from_kink = np.hypot(from_interface, np.minimum(floor.width / 2 - abs(y), 0.25 - abs(z))).ravel()
    assert error[from_kink > 0.03].max() < 0.05


@pytest.mark.parametrize("length", [None, 2])
@pytest.mark.parametrize("modes", [None, 1])
def test_uniform_heating_gives_the_closed_form(length, modes):
    layers = [
        tl.FloorLayer(thickness=0.1, conductivity=0.05, contact_resistance=0.3, side_temperature=-20),
        tl.FloorLayer(thickness=0.05, conductivity=1.0),
        tl.FloorLayer(thickness=0.08, conductivity=1.6, contact_resistance=0.05),
    ]
    tiers = [tl.Tier(layer=1, positions=[0], heater_width=2)]
    field = tl.Floor(layers=layers, tiers=tiers, width=2, length=length).solve([300], modes)
    below, above = 2 + 0.3 + 0.025, 0.025 + 0.05 + 0.05 + 0.1  # from the middle of the heater
    up = (150 * below + 8 - 15) / (below + above)
    assert_allclose(field.surface([-1, 0.3, 1]), 15 + up / 10, atol=1e-9)
    assert field.temperature(0.125, 0.5) == pytest.approx(15 + up * above - 150 * 0.05 / 8, abs=1e-9)
    assert field.temperature(0.1, 0) - field.temperature(0.1 - 1e-10, 0) == pytest.approx(0.3 * (150 - up))
    assert_allclose(field.heat_flux([0.05, 0.2], 0.4), [[up - 150, up], [0, 0], [0, 0]], atol=1e-8)
    area, balance = 2 * (length or 1), field.balance
    assert (balance.room, balance.soil, balance.sides) == pytest.approx((up * area, (150 - up) * area, 0))


def test_heat_flux_is_the_gradient_and_meets_the_boundaries():
    floor, powers = random_floor(0, length=0.6)
    field, point = floor.solve(powers), np.array([floor.levels[-2:].mean(), 0.1, -0.07])
    for flux, step in zip(field.heat_flux(*point), 1e-6 * np.eye(3), strict=True):
        slope = (field.temperature(*point + step) - field.temperature(*point - step)) / 2e-6
        assert flux == pytest.approx(-floor.layers[-1].conductivity * slope, rel=1e-5)
    flat = FLOOR.solve([100, 20, 0])
    assert flat.heat_flux(FLOOR.height, 1).up == pytest.approx(8 * (flat.surface(1) - 16), abs=0.05)
    assert flat.heat_flux(0.9, 2.5).across == pytest.approx(1.5 * (flat.temperature(0.9, 2.5) - 8))


def test_arrays_broadcast_and_match_single_points():
    field = FLOOR.solve([100, 20, 0], modes=32)
    height, y = np.random.default_rng(0).uniform([0, -2.5], [FLOOR.height, 2.5], (3000, 2)).T
    scattered, grid = field.temperature(height, y), field.temperature(height[:7, None], y[:5])
    assert_allclose(
        scattered[::300], [field.temperature(*at) for at in zip(height[::300], y[::300], strict=True)]
    )
    assert grid.shape == (7, 5)
    assert_allclose(grid.diagonal(), scattered[:5])
    assert type(field.surface(0)) is float
    assert field.surface([]).shape == (0,)
    assert field.temperature(FLOOR.height, 1, z=99) == field.surface(1)


def test_a_change_of_power_is_a_sum_of_stored_fields(monkeypatch):
    floor = FLOOR.replace(air_temperature=16.25)
    uneven = [np.linspace(40, 60, 9), 10, 5]
    alone = floor.solve(uneven).temperature([0.5, floor.height], 1)
    floor.solve([np.arange(9), 0, 1]).temperature(0.5, 1)
    monkeypatch.setattr(Stack, "solve", lambda *_: pytest.fail("solved anew"))
    more, less = ([share * each for each in uneven] for share in (1.5, 0.5))
    summed = [floor.solve(powers).temperature([0.5, floor.height], 1) for powers in (more, less)]
    assert_allclose(np.mean(summed, axis=0), alone, atol=1e-3)
    floor.design(lambda y: 30 + y)


@pytest.mark.parametrize("length", [None, 2])
def test_a_symmetric_floor_loses_nothing_with_its_sines(length):
    floor, powers = FLOOR.replace(length=length), [[50, 0, 70, 60, 10, 60, 70, 0, 50], 20, 0]
    idle = [tl.Strip(start=0.1, end=0.4, weight=1)] if length else []  # which keeps the sines along it
    lopsided = floor.replace(strips=idle).solve([powers[0], 20, [1e-9, 0, 0, 0, 0]], 32)
    field, place = floor.solve(powers, 32), (np.array([[0.25], [0.76], [1.13]]), [-2.1, 0.3], 0.6)
    assert lopsided._top.interfaces.size == (4 if length else 2) * field._top.interfaces.size
    assert_allclose(field.temperature(*place), lopsided.temperature(*place), atol=1e-7)
    assert_allclose(field.sensitivities().to_dataframe(), lopsided.sensitivities().to_dataframe(), atol=1e-4)


def test_many_unlike_layers_take_no_more_iterations(monkeypatch):
    calls, original, iterations = [], Stack.heat_drawn, []
    monkeypatch.setattr(Stack, "heat_drawn", lambda *arguments: calls.append(1) or original(*arguments))
    for count in (9, 150):
        calls.clear()
        layers = [tl.FloorLayer(thickness=1 / count, conductivity=1 + i % 3 / 2) for i in range(count)]
        FLOOR.replace(layers=layers).solve([60, 40, 30], modes=32)
        iterations.append(len(calls))
    assert 0 < iterations[1] <= iterations[0] + 1


def test_the_series_converges():
    exact = FLOOR.solve([119, 0, 0], modes=600).surface(np.linspace(-2.5, 2.5, 51))
    errors = [
        np.abs(FLOOR.solve([119, 0, 0], modes).surface(np.linspace(-2.5, 2.5, 51)) - exact).max()
        for modes in (2, 8, 32, None)
    ]
    assert errors[0] > 1 > errors[2] > errors[3]
    assert errors[3] < 0.02


@pytest.mark.parametrize("ratio", [0, 1e-200, 1e-12, 0.7, 40, 1e9])
def test_modes_are_orthonormal_and_overlaps_are_integrals(ratio):
    nodes, weights = np.polynomial.legendre.leggauss(80)
    mine, other = Modes(1.3, ratio, 13), Modes(1.3, 2.0, 13)
    weighted = 1.3 * weights * mine.at(1.3 * nodes).T
    assert_allclose(weighted @ mine.at(1.3 * nodes), np.eye(13), atol=1e-11)
    change = ChangeOfBasis(overlaps(mine, other), None)
    assert_allclose(weighted @ other.at(1.3 * nodes), change.apply(np.eye(13), transposed=True), atol=1e-6)


@pytest.mark.parametrize(
    "floor",
    [
        FLOOR.replace(side_coefficient=1e-14),
        FLOOR.replace_layer(2, conductivity=np.nextafter(1.5, 2)),
        FLOOR.replace_layer(0, thickness=20),
        FLOOR.replace(surface_coefficient=0),
        FLOOR.replace(side_coefficient=1e3),
        FLOOR.replace_layer(4, conductivity=400),
    ],
)
def test_extreme_floors_stay_finite_and_balance(floor):
    field = floor.solve([60, 40, 30])
    assert abs(field.balance.residual) < 2e-3 * field.balance.power
    assert 16 < field.surface(0) < field.hottest.temperature < 2000


def test_an_unheated_floor_is_hottest_on_its_warmest_boundary():
    bare = FLOOR.replace(tiers=[]).solve([])
    assert bare.hottest.height == pytest.approx(FLOOR.height)
    assert bare.hottest.temperature == pytest.approx(bare.surface(0), abs=1e-3)
    hottest = FLOOR.replace(soil_temperature=30).solve([1, 0, 0]).hottest
    assert hottest.temperature == pytest.approx(30, abs=0.01)


@pytest.mark.parametrize("seed", [0, 2, 6])
def test_sensitivities_match_scikit_fem(seed):
    floor, powers = random_floor(seed)
    field = floor.solve(powers)
    y = np.linspace(*field.span, 401)

    def measures(changed, watts):
        surface = FiniteElements(changed, 0.04, 2).assemble(watts).solve().temperature(changed.height, y)
        return np.array([np.trapezoid(surface, y) / np.ptp(y), np.ptp(surface), surface[100]])

    def varied(name, factor):
        if name == "power":
            return measures(floor, [powers[0] * factor, *powers[1:]])
        return measures(floor.replace_layer(0, **{name: getattr(floor.layers[0], name) * factor}), powers)

    assert (field.mean_surface, field.ripple) == pytest.approx(measures(floor, powers)[:2], abs=0.02)
    table, local = field.sensitivities(), field.surface_sensitivities(y[100])
    for name in ("conductivity", "thickness", "power"):
        ours = [row[f"{name}[0]"] for row in (table["mean_surface"], table["ripple"], local)]
        assert_allclose(ours, (varied(name, 1.01) - varied(name, 0.99)) / 0.02, atol=0.03)
