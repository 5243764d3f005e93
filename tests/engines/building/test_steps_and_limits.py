"""Schedules, which must not ring, and heaters with limits."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from . import cases

HOUSE, NIGHT = tl.examples.building(), cases.setback(cases.NIGHT)


def assert_complementary(result, zone, low, high):
    power, error = result.heating[zone], result.interior[zone] - result.setpoint[zone]
    assert low <= power.min() and power.max() <= high
    assert (power[error < -1e-6] == high).all()
    assert (power[error > 1e-6] == low).all()


def test_a_step_in_the_setpoint_does_not_ring():
    result = HOUSE.simulate(0, setpoint=cases.heated(NIGHT))
    assert_allclose(result.interior["living"], NIGHT(result.time))
    day = slice(72, 264)
    assert (np.diff(result.heating["living"][day]) < 0).all()
    assert (np.diff(result.heating["living"][day], 2) > 0).all()
    assert (np.diff(result.interior["porch"][day]) > 0).all()


def test_the_same_step_as_samples_is_the_sum_of_harmonics_and_rings():
    heating = HOUSE.simulate(0, setpoint=cases.heated(NIGHT(np.arange(288) * 300))).heating["living"]
    assert (np.diff(heating[72:264]) > 0).sum() > 50


@pytest.mark.parametrize("rsi", [0.13, 0.0])
def test_each_steps_heat_is_exact_for_a_slab(rsi):
    """A slab's answer to a square wave, from its decaying modes: the roots of x tan x = Biot."""
    resistance, capacity, half = 0.1 / 1.8, 0.1 * 2400 * 1000, tl.DAY / 2
    slab = tl.Wall(layers=[cases.layer(0.1, 1.8, 2400, 1000)], rsi=rsi)
    zone = tl.Zone(name="a", volume=1e-12, elements=[tl.Filling(wall=slab, area=1)])
    square = tl.Schedule(windows=[(0, half)])
    result = tl.Building(zones=[zone]).simulate(0, setpoint={"a": square}, step=tl.HOUR)

    x = turns = np.arange(20_000) * np.pi
    for _ in range(200):
        x = (x + turns + np.arctan2(resistance, rsi * x)) / 2
    share, rate = 2 * np.sin(x) ** 2 / (x * (x + np.sin(x) * np.cos(x))), x**2 / (resistance * capacity)
    missing = np.exp(-np.outer(np.arange(13) * tl.HOUR, rate)) @ (
        capacity * share / (1 + np.exp(-rate * half))
    )
    exact = -np.diff(missing) / tl.HOUR
    assert_allclose(result.heating["a"][:12], exact, atol=1e-3 * exact.max())


def test_a_switch_between_samples_counts_for_its_exact_time():
    odd = cases.setback((22.3 * tl.HOUR, 5.55 * tl.HOUR))
    coarse, fine = (HOUSE.simulate(0, setpoint=cases.heated(odd), step=step) for step in (tl.HOUR, 180))
    assert coarse.energy == pytest.approx(fine.energy)
    assert coarse.interior["living"].mean() == pytest.approx(20 - 2 * 7.25 / 24)


def test_a_schedule_follows_the_weathers_clock():
    year = tl.examples.weather()
    result = HOUSE.simulate(year, setpoint=cases.heated(NIGHT))
    assert year.time_of_day > 0
    assert_allclose(result.interior["living"], NIGHT(year.time + year.time_of_day))


@pytest.mark.parametrize("stepped", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_the_setpoint_is_met_or_the_heater_is_at_a_limit(seed, stepped):
    building, rng = cases.random_building(seed), np.random.default_rng(seed)
    time = np.arange(45) * tl.DAY / 45
    outdoor = rng.uniform(-5, 15) + 8 * np.sin(2 * np.pi * time / tl.DAY)
    schedule = cases.setback(cases.NIGHT, depth=rng.uniform(2, 8))
    setpoint = dict.fromkeys("ab", schedule if stepped else schedule(time))
    ideal = building.simulate(outdoor, setpoint=setpoint)
    limits = {zone: (0, rng.uniform(0.2, 0.7) * ideal.heating[zone].max()) for zone in "ab"}
    result = building.simulate(outdoor, setpoint=setpoint, limits=limits)
    for zone, (low, high) in limits.items():
        assert_complementary(result, zone, low, high)
        assert np.abs(result.interior[zone] - result.setpoint[zone]).max() > 0.1

    # It is solved, not clipped: the same heat, given to a floating building, makes the same temperatures.
    gains = {zone: result.heating[zone] for zone in "ab"}
    stay_stepped = {"a": tl.Schedule(windows=[])} if stepped else None
    replayed = building.simulate(outdoor, gains=gains, plane_heat=stay_stepped)
    for zone, air in result.interior.items():
        assert_allclose(replayed.interior[zone], air, atol=1e-6)


@pytest.mark.parametrize("setpoint", [NIGHT, 20])
@pytest.mark.parametrize("limits", [(-1e6, 1e6), (None, None), (-np.inf, np.inf)])
def test_limits_that_are_never_reached_change_nothing(setpoint, limits):
    day = tl.examples.weather().day(1, 15)
    ideal = HOUSE.simulate(day, setpoint=cases.heated(setpoint))
    limited = HOUSE.simulate(day, setpoint=cases.heated(setpoint), limits={"living": limits})
    assert_allclose(limited.power, ideal.power, atol=1e-6)


def test_a_heater_of_no_power_leaves_the_zone_floating():
    wave = tl.Sinusoid(mean=5, amplitude=4)
    dead = HOUSE.simulate(wave, setpoint={"living": 20}, limits={"living": (0, 0)})
    assert_allclose(dead.interior["living"], HOUSE.simulate(wave).interior["living"], atol=1e-6)


def test_the_room_cools_at_its_own_pace_and_recovers_late():
    deep = {"living": cases.setback(cases.NIGHT, depth=10)}
    result = HOUSE.simulate(0, setpoint=deep, limits={"living": (0, 2400)})
    night = np.roll(result.interior["living"], 24)[:96]
    assert (np.diff(night) < 0).all() and night[-1] > 10
    assert result.interior["living"][84] < 20 == pytest.approx(result.interior["living"][250])
    assert ["would boil" in note for note in result.notes] == [True]
    assert "takes heat out" in HOUSE.simulate(0, setpoint=deep).notes[0]


@pytest.mark.parametrize("setpoint", [NIGHT, 20])
def test_a_real_year_with_limits(setpoint):
    limits = {"living": (0, 1500), "bedroom": (0, 700)}
    result = HOUSE.simulate(tl.examples.weather(), setpoint=cases.heated(setpoint), limits=limits)
    for zone, (low, high) in limits.items():
        assert_complementary(result, zone, low, high)
        assert {low, high} <= set(result.heating[zone])


@pytest.mark.parametrize("u_value", [0.01, 1, 100])
@pytest.mark.parametrize("mass", [0, 1000])
def test_limits_settle_from_a_tent_to_a_vault(u_value, mass):
    filling = [tl.Filling(wall=cases.BRICK_WALL, area=mass)] if mass else []
    zone = tl.Zone(name="a", volume=100, elements=[tl.Window(u_value=u_value, area=100), *filling])
    most = 2500 * u_value
    for setpoint in NIGHT, NIGHT(np.arange(288) * 300):
        result = tl.Building(zones=[zone]).simulate(0, setpoint={"a": setpoint}, limits={"a": (0, most)})
        assert_complementary(result, "a", 0, most)
