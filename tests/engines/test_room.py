"""The room against numerical integration, which shares no code with it."""

import itertools
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

import thermolab as tl

ROOM, WAVE = tl.examples.room(), tl.examples.sinusoid()
WEEK = tl.examples.weather().week(1, 15)

rooms = st.builds(
    tl.Room,
    k=st.one_of(st.just(0.0), st.floats(1e-12, 1e-6), st.floats(0.05, 3)),
    area=st.floats(20, 600),
    volume=st.floats(50, 5000),
    power=st.floats(0, 5000),
    initial_temperature=st.floats(-20, 40),
)
waves = st.builds(
    tl.Sinusoid, mean=st.floats(-20, 30), amplitude=st.floats(0, 30), phase=st.floats(-200, 200)
)


def integrate(room, outdoor, times, level=lambda t: 1.0):
    """Runge–Kutta from each time to the next; kinks and switches must be among the times."""
    values = [room.initial_temperature]
    for start, end in itertools.pairwise(times):
        power = room.power * level((start + end) / 2)

        def rate(t, T, power=power):
            return (power - room.k * room.area * (T - outdoor(t))) / (1.2 * 1005 * room.volume)

        values.append(solve_ivp(rate, (start, end), values[-1:], "DOP853", rtol=1e-12, atol=1e-11).y[0, -1])
    return np.array(values)


def test_the_papers_constants():
    assert ROOM.time_constant == pytest.approx(1362.2, abs=0.05)
    assert ROOM.specific_loss(243.936) == pytest.approx(0.8 * 199.2 / 243.936)


@given(rooms, waves)
def test_sinusoid_matches_integration(room, wave):
    times = [0, 100, 4000, 20_000]
    expected = integrate(
        room, lambda t: wave.mean + wave.amplitude * np.sin(t * math.tau / 86400 + wave.phase), times
    )
    assert_allclose(room.simulate(wave, times).interior, expected, rtol=0, atol=1e-6)


@pytest.mark.parametrize("k", [0, 1e-9, 0.05, 0.8])
def test_real_weather_and_schedule_match_integration_between_records(k):
    weather = tl.examples.weather().until(30 * tl.HOUR)  # its first record is at 01:00
    night = tl.Schedule(windows=[(22.25 * tl.HOUR, 6.5 * tl.HOUR)], off=0.2)
    room, times = ROOM.replace(k=k), np.arange(0, 30.1, 0.25) * 3600
    expected = integrate(
        room,
        lambda t: np.interp(t, weather.time, weather.temperature),
        times,
        level=lambda t: 0.2 if 6.5 <= (1 + t / 3600) % 24 < 22.25 else 1.0,
    )
    assert_allclose(room.simulate(weather, times, schedule=night).interior, expected, rtol=0, atol=1e-6)
    sparse = room.simulate(weather, times[[77, 3, 120]], schedule=night)
    assert_allclose(sparse.interior, expected[[77, 3, 120]], rtol=0, atol=1e-6)


def test_schedule_on_a_sinusoid_matches_integration():
    times = np.arange(0, 49) * 3600.0
    result = ROOM.simulate(WAVE, times, schedule=tl.Schedule(windows=[(6 * 3600, 22 * 3600)]))
    expected = integrate(ROOM, WAVE, times, level=lambda t: 6 <= t / 3600 % 24 < 22)
    assert_allclose(result.interior, expected, rtol=0, atol=1e-6)
    assert result.heating[[5, 6, 21, 22, 48]].tolist() == [0, 2500, 2500, 0, 0]


@given(rooms, waves)
def test_accumulation_is_the_airs_gain_in_energy(room, wave):
    result = room.simulate(wave, [4999.99, 5000, 5000.01])
    rate = (result.interior[2] - result.interior[0]) / 0.02
    assert result.accumulation[1] == pytest.approx(1.2 * 1005 * room.volume * rate, abs=0.01)


def test_perfect_insulation():
    room = ROOM.replace(k=0)
    assert_allclose(room.simulate(WEEK).interior, 10 + 2500 * WEEK.time / (1.2 * 1005 * 180))
    assert room.time_constant == math.inf
    assert (room.dynamics().amplitude_ratio, room.dynamics().time_lag) == (0, tl.DAY / 4)
    assert room.required_power(WEEK) == 0
    assert room.warm_up_time(WAVE, 20) == pytest.approx(10 * 1.2 * 1005 * 180 / 2500)
    assert room.sensitivities()["amplitude_ratio"]["k"] == 1


def test_ratio_and_lag_are_those_of_the_simulated_peak():
    room = ROOM.replace(volume=3000)
    times = 20 * tl.DAY + np.arange(86400.0)
    result, dynamics = room.simulate(WAVE, times), room.dynamics()
    assert np.ptp(result.interior) / 60 == pytest.approx(dynamics.amplitude_ratio)
    assert result.interior.argmax() - result.outdoor.argmax() == pytest.approx(dynamics.time_lag, abs=1)
    assert_allclose(room.settled(WAVE)(times), result.interior, atol=1e-9)


@pytest.mark.parametrize("name", ["k", "power", "area", "volume"])
@pytest.mark.parametrize("outdoor", [WAVE, WEEK], ids=["sinusoid", "real"])
def test_sensitivities_match_central_differences(name, outdoor):
    room = ROOM.replace(volume=2000)
    up, down = (room.replace(**{name: getattr(room, name) * math.exp(d)}) for d in (1e-5, -1e-5))

    def run(model):
        return model.simulate(outdoor, np.linspace(0, 2e5, 37), schedule=tl.Schedule(windows=[(2e4, 7e4)]))

    def logarithms(model):
        dynamics = model.dynamics()
        return np.log(
            [model.settled(0).mean, model.time_constant, dynamics.amplitude_ratio, dynamics.time_lag]
        )

    assert_allclose(run(room).sensitivities[name], (run(up).interior - run(down).interior) / 2e-5, atol=1e-6)
    relative = [row[name] for row in room.sensitivities().values()]
    assert_allclose(relative, (logarithms(up) - logarithms(down)) / 2e-5, atol=1e-8)


@pytest.mark.parametrize("volume", [180, 20_000])
def test_required_power_just_holds_the_minimum(volume):
    room = ROOM.replace(volume=volume)
    heated = room.replace(power=room.required_power(WAVE, minimum=18))
    assert heated.simulate(WAVE, 60 * tl.DAY + np.arange(86400.0)).interior.min() == pytest.approx(
        18, abs=1e-6
    )

    power = room.required_power(WEEK, minimum=18)
    heated = room.replace(power=power, initial_temperature=WEEK.temperature[0] + power / (0.8 * 199.2))
    assert heated.simulate(WEEK, np.arange(WEEK.time[-1])).interior.min() == pytest.approx(18, abs=1e-6)
    assert heated.simulate(WEEK).interior.min() > 18 + 1e-5  # the coldest moment is between two records


def test_no_heater_is_needed_in_warm_weather():
    assert ROOM.required_power(30, minimum=20) == 0


@given(rooms, st.one_of(waves, st.just(WEEK)), st.floats(0, 60))
def test_warm_up_time_is_the_first_crossing(room, outdoor, target):
    time = room.warm_up_time(outdoor, target)
    if room.initial_temperature >= target:
        assert time == 0
        return
    horizon = WEEK.time[-1] if math.isinf(time) else time
    assert room.simulate(outdoor, np.linspace(0, horizon, 20_001)).interior.max() < target + 1e-6
    if math.isfinite(time):
        assert room.simulate(outdoor, time).interior[0] == pytest.approx(target, abs=1e-6)


def test_warm_up_in_constant_weather():
    final = -5 + 5000 / (0.8 * 199.2)
    expected = ROOM.time_constant * math.log((final - 10) / (final - 20))
    assert ROOM.replace(power=5000).warm_up_time(-5) == pytest.approx(expected)
    assert ROOM.replace(power=0).warm_up_time(30) == pytest.approx(ROOM.time_constant * math.log(2))
    assert ROOM.replace(power=ROOM.required_power(-5)).warm_up_time(-5) == math.inf


def test_warm_up_finds_a_peak_that_barely_reaches_the_target():
    room = ROOM.replace(volume=50_000, initial_temperature=0)
    top = room.settled(WAVE).mean + room.settled(WAVE).amplitude
    time = room.warm_up_time(WAVE, top - 1e-4)
    minutes = np.arange(0, 80 * tl.DAY, 10.0)
    assert time == pytest.approx(minutes[room.simulate(WAVE, minutes).interior >= top - 1e-4][0], abs=10)
    assert room.warm_up_time(WAVE, top + 1e-4) == math.inf
