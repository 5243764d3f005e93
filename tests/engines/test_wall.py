import math

import mpmath
import numpy as np
import pytest
import scipy.linalg
from numpy.testing import assert_allclose

import thermolab as tl
from thermolab.engines.wall.chain import chain, slab

WALL = tl.examples.wall()
WAVE = tl.Sinusoid(mean=5, amplitude=8, phase=0.7)
SEEDS = range(12)


def random_wall(seed):
    rng = np.random.default_rng(seed)
    layers = [
        tl.Layer(
            thickness=10 ** rng.uniform(-3, -0.4),
            conductivity=10 ** rng.uniform(-1.7, 1.7),
            density=10 ** rng.uniform(1, 3.8),
            specific_heat=rng.uniform(400, 2000),
        )
        for _ in range(rng.integers(1, 6))
    ]
    if seed % 2:
        layers.insert(rng.integers(len(layers) + 1), tl.Gap(resistance=rng.uniform(0.05, 1)))
    return tl.Wall(layers=layers, rsi=0.13 * (seed % 3), rse=0.04 * (seed % 4))


def concrete(thickness):
    return tl.Wall(layers=[tl.Layer.of("concrete", thickness)])


def in_many_digits(wall, period):
    """The paper's equations as printed, in numbers that cannot overflow: A, B, C, D."""
    total = mpmath.matrix([[1, wall.rsi], [0, 1]])
    for layer in wall.layers:
        matrix = [[1, layer.resistance], [0, 1]]
        if isinstance(layer, tl.Layer):
            s = mpmath.sqrt(
                2j * mpmath.pi / period * layer.specific_heat * layer.density * layer.conductivity
            )
            x = s * layer.thickness / layer.conductivity
            matrix = [[mpmath.cosh(x), mpmath.sinh(x) / s], [s * mpmath.sinh(x), mpmath.cosh(x)]]
        total = mpmath.matrix(matrix) * total
    return list(mpmath.matrix([[1, wall.rse], [0, 1]]) * total)


FOIL = tl.Wall(layers=[tl.Layer.of("aluminium", 1e-5)])
BARE_FOIL = FOIL.replace(rsi=0, rse=0)
LAMINATE = tl.Wall(layers=[tl.Layer.of("steel", 0.05), tl.Layer.of("glass wool", 0.05)] * 200)


@pytest.mark.parametrize("period", [10, tl.HOUR, tl.DAY, tl.YEAR, 1e20])
@pytest.mark.parametrize("wall", [FOIL, BARE_FOIL, concrete(3), concrete(15), *map(random_wall, range(4))])
def test_every_ratio_is_right_at_every_extreme(wall, period):
    omega = math.tau / period
    ours, dynamics = chain(wall.layers, omega, wall.rsi, wall.rse), wall.dynamics(period)
    with mpmath.workdps(80):
        a, b, c, d = in_many_digits(wall, period)
        pairs = [
            (dynamics.periodic_transmittance, 1 / b),
            (dynamics.internal_admittance, a / b),
            (dynamics.external_admittance, d / b),
            (dynamics.internal_heat_capacity, abs((a - 1) / b) / omega),
            (dynamics.external_heat_capacity, abs((d - 1) / b) / omega),
            (dynamics.decrement_factor, wall.resistance / abs(b)),
            (ours.a_minus_one_over_b, (a - 1) / b),
            (ours.c / ours.d, c / d),
            (ours.one / ours.d, 1 / d),
        ]
        turns = round(float(omega * dynamics.time_lag - mpmath.arg(b)) / math.tau)
        pairs.append((dynamics.time_lag, (mpmath.arg(b) + turns * math.tau) / omega))
    assert_allclose(*np.array(pairs, complex).T, rtol=1e-8, atol=1e-300)


def test_hundreds_of_unlike_layers_do_not_overflow():
    a, b, _, _ = in_many_digits(LAMINATE, 600)
    assert abs(b) > mpmath.mpf("1e400")
    assert LAMINATE.dynamics(600).internal_admittance == pytest.approx(complex(a / b))


def test_the_lag_exceeds_the_period():
    assert concrete(1.2).dynamics().time_lag / tl.HOUR == pytest.approx(32.3, abs=0.05)
    # Far into a slab the wave travels at ωδ.
    speed = math.tau / 10 * concrete(3).layers[0].penetration_depth(10)
    assert concrete(3).dynamics(10).time_lag == pytest.approx(3 / speed, abs=10 / 4)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_lag_is_the_phase_followed_up_from_rest(seed):
    periods = np.geomspace(1e10, 600, 4000)
    dynamics = random_wall(seed).dynamics(periods)
    followed = -np.unwrap(np.angle(dynamics.periodic_transmittance))
    assert_allclose(dynamics.time_lag * math.tau / periods, followed, rtol=1e-6, atol=1e-12)
    assert (np.diff(dynamics.decrement_factor) < 1e-12).all()


@pytest.mark.parametrize("period", [1e14, 1e300, math.inf])
def test_the_steady_limit(period):
    wall = concrete(0.2).replace(rsi=0, rse=0)
    dynamics = wall.dynamics(period)
    assert dynamics.decrement_factor == pytest.approx(1)
    assert dynamics.internal_admittance == pytest.approx(9)
    assert dynamics.time_lag == pytest.approx(0.2**2 * 2.4e6 / 1.8 / 6)  # the classical d²/6a
    assert dynamics.internal_heat_capacity == pytest.approx(wall.heat_capacity / 2)
    assert wall.sensitivities(period)["time_lag"]["layers[0].thickness"] == pytest.approx(2)


def test_a_wall_with_no_mass_and_a_mass_with_no_wall():
    window = tl.Wall(layers=[tl.Gap(resistance=0.5)])
    dynamics = window.dynamics()
    assert (dynamics.decrement_factor, dynamics.time_lag, dynamics.internal_heat_capacity) == (1, 0, 0)
    assert set(window.sensitivities()["time_lag"].values()) == {0}
    assert_allclose(window.simulate(0).inner_surface, 20 - 20 * 0.13 / 0.67)
    assert_allclose(window.simulate(0).outer_surface, 20 * 0.04 / 0.67)
    mass = slab(0, 5e4, [0, 1e-3])
    assert_allclose(mass.c / mass.d, [0, 50j])


def test_matrix():
    assert_allclose(WALL.matrix().ravel(), np.array(in_many_digits(WALL, tl.DAY), complex))
    assert_allclose(WALL.matrix(math.inf), [[1, WALL.resistance], [0, 1]])


@pytest.mark.parametrize("seed", SEEDS)
def test_turning_a_wall_round_swaps_only_the_admittances(seed):
    wall = random_wall(seed)
    forth = wall.dynamics()
    back = tl.Wall(layers=wall.layers[::-1], rsi=wall.rse, rse=wall.rsi).dynamics()
    assert_allclose(
        [back.periodic_transmittance, back.time_lag, back.internal_admittance, back.internal_heat_capacity],
        [
            forth.periodic_transmittance,
            forth.time_lag,
            forth.external_admittance,
            forth.external_heat_capacity,
        ],
    )


def scaled(wall, parameter, factor):
    if parameter in ("rsi", "rse"):
        return wall.replace(**{parameter: getattr(wall, parameter) * factor})
    index, name = parameter.removeprefix("layers[").replace("heat_capacity", "density").split("].")
    layers = list(wall.layers)
    layers[int(index)] = layers[int(index)].replace(**{name: getattr(layers[int(index)], name) * factor})
    return wall.replace(layers=layers)


@pytest.mark.parametrize("wall", [concrete(1.2), *map(random_wall, range(6))])
def test_sensitivities_against_differences(wall):
    table = wall.sensitivities(6 * tl.HOUR)
    for parameter in table["u_value"]:
        up, down = (scaled(wall, parameter, math.exp(h)).dynamics(6 * tl.HOUR) for h in (1e-5, -1e-5))
        for quantity, row in table.items():
            slope = math.log(getattr(up, quantity) / getattr(down, quantity)) / 2e-5
            assert row[parameter] == pytest.approx(slope, rel=1e-6, abs=1e-7)


def test_sensitivities_where_the_wave_has_vanished():
    wall = concrete(3)
    table = wall.sensitivities(10)
    depths = 3 / wall.layers[0].penetration_depth(10)
    assert table["decrement_factor"]["layers[0].thickness"] == pytest.approx(-depths, abs=1)
    assert table["time_lag"]["layers[0].conductivity"] == pytest.approx(-0.5, abs=1e-3)


def finite_volumes(wall, omega, outdoor, interior, cells=300):
    """Each cell's depth and phasor, for a wall of `Layer`s."""
    width, conductivity, capacity = np.repeat(
        [(a.thickness / cells, a.conductivity, a.density * a.specific_heat) for a in wall.layers], cells, 0
    ).T
    half = width / conductivity / 2
    links = 1 / (np.append(wall.rsi, half) + np.append(half, wall.rse))
    bands = [-links[:-1], links[:-1] + links[1:] + 1j * omega * capacity * width, -links[1:]]
    load = np.zeros(len(width), complex)
    load[[0, -1]] = links[0] * interior, links[-1] * outdoor
    return width.cumsum() - width / 2, scipy.linalg.solve_banded((1, 1), bands, load)


def test_temperature_at_every_depth_against_finite_volumes():
    interior = tl.Sinusoid(mean=20, amplitude=3, phase=-1, period=tl.DAY / 3)
    time = np.array([-5000, 0, 1234.5, 3e5])
    depth, mean = finite_volumes(WALL, 0, WAVE.mean, interior.mean)
    expected = mean.real[:, None]
    for air, sides in [(WAVE, (1, 0)), (interior, (0, 1))]:
        swing = air.amplitude * np.exp(1j * (air.omega * time + air.phase))
        expected = expected + np.outer(finite_volumes(WALL, air.omega, *sides)[1], swing).imag
    result = WALL.simulate(WAVE, interior=interior)
    assert_allclose(result.temperature(depth, time), expected, atol=1e-4)
    assert result.temperature(depth[400], 1234.5) == pytest.approx(expected[400, 2], abs=1e-4)


@pytest.mark.parametrize("seed", SEEDS)
def test_energy_balances_and_both_films(seed):
    wall, rng = random_wall(seed), np.random.default_rng(seed)
    result = wall.simulate(rng.uniform(-5, 15, 7), interior=rng.uniform(17, 23, 7))
    assert_allclose(result.inner_surface - result.interior, wall.rsi * result.inner_flux, atol=1e-9)
    assert_allclose(result.outdoor - result.outer_surface, wall.rse * result.outer_flux, atol=1e-9)
    assert_allclose(result.temperature([0, wall.thickness]), [result.inner_surface, result.outer_surface])
    assert_allclose(result.flux([0, wall.thickness]), [result.inner_flux, result.outer_flux])
    assert result.inner_flux.mean() == pytest.approx(wall.u_value * (result.outdoor - result.interior).mean())

    nodes, weights = np.polynomial.legendre.leggauss(24)
    start, stored = 0.0, 0.0
    for layer in wall.layers:
        depth = start + layer.thickness * (nodes + 1) / 2
        warming = result.temperature(depth, result.time + 0.5) - result.temperature(depth, result.time - 0.5)
        stored += layer.heat_capacity * weights @ warming / 2
        start += layer.thickness
    assert_allclose(result.outer_flux - result.inner_flux, stored, rtol=1e-6, atol=1e-6)


def test_flux_inside_obeys_fouriers_law():
    result = WALL.simulate(WAVE)
    gradient = (result.temperature(0.1 + 1e-5) - result.temperature(0.1 - 1e-5)) / 2e-5
    assert_allclose(result.flux(0.1), 0.7 * gradient, rtol=1e-6)


def test_a_fast_wave_in_a_thick_wall_is_that_of_a_half_space():
    wall, wave = concrete(3).replace(rse=0), tl.Sinusoid(mean=20, amplitude=5, period=10)
    result, delta = wall.simulate(wave), wall.layers[0].penetration_depth(10)
    for below in (0, delta, 3 * delta, 1.5, 3):
        expected = 20 + 5 * math.exp(-below / delta) * np.sin(wave.omega * result.time - below / delta)
        assert_allclose(result.temperature(3 - below), expected, atol=1e-9)


def test_a_gap_is_crossed_in_a_line_or_a_jump():
    board = tl.Layer(thickness=0.1, conductivity=0.1, density=1, specific_heat=1)
    for width, depths, expected in [(0.2, [0.1, 0.2, 0.3], [1, 1.5, 2]), (0, [0.1, 0.1001], [1, 2.001])]:
        wall = tl.Wall(layers=[board, tl.Gap(resistance=1, thickness=width), board], rsi=0, rse=0)
        assert_allclose(wall.simulate(3, interior=0).temperature(depths, 0), expected)


def test_every_form_of_air():
    expected = WALL.simulate(WAVE, np.arange(24) * tl.HOUR)
    samples = WAVE(expected.time)
    for outdoor in (samples.tolist(), tl.Weather(time=expected.time, temperature=samples)):
        assert_allclose(WALL.simulate(outdoor).inner_flux, expected.inner_flux)
    assert_allclose(WALL.simulate(tl.Harmonics.from_samples(samples)).inner_flux[::12], expected.inner_flux)
    week = tl.examples.weather().week(1, 15)
    daily = WALL.simulate(week, interior=samples, period=tl.DAY)
    assert_allclose(daily.inner_flux, WALL.simulate(week, interior=np.tile(samples, 7)).inner_flux)
    assert_allclose(daily.outdoor, week.temperature, atol=1e-9)


def test_the_library():
    materials = tl.examples.materials()
    assert len(materials) >= 25
    for name, material in materials.items():
        assert tl.Layer.of(name, 0.1).resistance == 0.1 / material.conductivity
        assert material.source
    assert all(0.1 < wall.u_value < 4 and wall.name == name for name, wall in tl.examples.walls().items())


def test_layers_may_be_given_as_tables():
    wall = tl.examples.wall("cavity wall")
    assert tl.Wall(**wall.model_dump()) == wall


BRICK = WALL.layers[1]


@pytest.mark.parametrize(
    ("slip", "message"),
    [
        (lambda: BRICK.replace(thickness=240), r"thickness = 240 .* in m, .* Did you mean mm\?"),
        (lambda: tl.Layer.of("brick", 15.01), "Did you mean mm"),
        *(
            (lambda name=name, value=value: BRICK.replace(**{name: value}), f"{name} = .* above 0")
            for name in ("thickness", "conductivity", "density", "specific_heat")
            for value in (0, -1, math.nan, "1")
        ),
        (lambda: BRICK.replace(conductivity=1e-320), "thickness/conductivity = inf"),
        (lambda: tl.Wall(layers=[tl.Gap(resistance=1e308)] * 2), "sum of layers and films = inf"),
        (lambda: tl.Gap(resistance=0), "resistance = 0"),
        (lambda: tl.Layer.of("concret", 0.1), "Did you mean 'concrete'"),
        (lambda: tl.Layer.of(0.1, "brick"), "no material 0.1"),
        (lambda: tl.examples.wall("timber"), "Did you mean 'timber frame'"),
        (lambda: tl.Wall(layers=[]), "layers is empty"),
        (lambda: tl.Wall(layers=BRICK), r"a list, in \[brackets\]"),
        (lambda: tl.Wall(layers=[BRICK, "wool"]), r"layers\[1\] = 'wool' .* tl.Layer or tl.Gap"),
        (lambda: tl.Wall(layers=[{"resistance": -1}]), r"layers\[0\], Gap: resistance = -1"),
        (lambda: WALL.replace(rsi=-0.1), "rsi = -0.1"),
        (lambda: WALL.dynamics(0), "period = 0"),
        (lambda: WALL.dynamics([1, -math.inf]), r"period\[1\] = -inf"),
        (lambda: WALL.sensitivities([1, 2]), r"period = \[1, 2\]"),
        (lambda: concrete(3).matrix(10), "too large for a float"),
        (lambda: WALL.simulate("cold"), "outdoor = 'cold'"),
        (lambda: WALL.simulate([1, 2, 3], interior=[20, 21]), "outdoor has 3 samples, but interior has 2"),
        (lambda: WALL.simulate(WAVE, period=60), "its own period"),
        (lambda: WALL.simulate(WAVE).temperature(120), r"depth = 120 .* at most 0.375. Did you mean mm"),
        (lambda: WALL.simulate(WAVE).flux(-0.1), "depth = -0.1"),
    ],
)
def test_bad_input_is_named(slip, message):
    with pytest.raises(tl.InputError, match=message):
        slip()
