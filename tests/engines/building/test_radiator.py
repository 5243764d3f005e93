"""The exponential law, against water that is followed step by step along the radiator."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.integrate import solve_ivp

import thermolab as tl

from . import cases

WAVE = np.exp(2j * np.pi * np.arange(48) / 48)


def run(outdoor=0, setpoint=20, **radiator):
    zone = cases.three_zones().zones[0].replace(radiator=tl.Radiator(**radiator))
    return tl.Building(zones=[zone]).simulate(outdoor, setpoint={"living": setpoint})


def follow(radiator, supply, room, around, omega):
    """The outlet's temperature and the heat given to the room, for one harmonic."""

    def slopes(_, state):
        to_room = radiator["conductance"] * (state[0] - room)
        stored = 1j * omega * radiator["water_capacity"] * state[0]
        piped = radiator["pipe_conductance"] * (state[0] - around)
        return [-(to_room + stored + piped) / radiator["flow_capacity"], to_room]

    return solve_ivp(slopes, (0, 1), [complex(supply), 0j], "DOP853", rtol=1e-11, atol=1e-11).y[:, -1]


@pytest.mark.parametrize("seed", range(8))
def test_the_exponential_law_agrees_with_an_integration_along_the_radiator(seed):
    rng = np.random.default_rng(seed)
    radiator = {
        "conductance": 10 ** rng.uniform(1, 2.5),
        "flow_capacity": 10 ** rng.uniform(0.7, 3),
        "water_capacity": seed % 2 * rng.uniform(0, 5e5),
        "pipe_conductance": seed // 2 % 2 * rng.uniform(0, 8),
    }
    result = run(4 * WAVE.real, 20 + WAVE.imag, law="exponential", **radiator)
    series = result.supply_water, result.interior, result.return_water, result.heating, result.boiler
    for harmonic, around in (0, 10), (1, 0):
        supply, room, back, heating, boiler = (np.mean(each["living"] / WAVE**harmonic) for each in series)
        outlet, given = follow(radiator, supply, room, around, harmonic * 2 * np.pi / tl.DAY)
        expected = [outlet, given, radiator["flow_capacity"] * (supply - outlet)]
        assert_allclose([back, heating, boiler], expected, rtol=1e-7, atol=1e-7)


@pytest.mark.parametrize("flow", [1e-3, 1, 20, 400, 1e6, 1e15])
def test_water_never_returns_colder_than_the_room_and_the_law_leaves_the_power_alone(flow):
    exact, mean = (run(conductance=40, flow_capacity=flow, law=law) for law in ("exponential", "mean"))
    assert (exact.return_water["living"] >= 20 - 1e-6).all()
    assert_allclose(exact.power, mean.power)
    assert not [note for note in exact.notes if "mean" in note]
    if flow >= 1e6:
        assert_allclose(exact.supply_water["living"], mean.supply_water["living"], atol=1e-6)


def test_the_mean_is_the_default_and_says_where_it_fails():
    assert tl.Radiator(conductance=1, flow_capacity=1).law == "mean"
    assert run(conductance=40, flow_capacity=120).notes == ()
    poor, exact = (run(conductance=40, flow_capacity=25, law=law) for law in ("mean", "exponential"))
    error = exact.supply_water["living"][0] - poor.supply_water["living"][0]
    assert f"up to {error:.1f} K out" in poor.notes[0]
    impossible = run(conductance=40, flow_capacity=15)
    assert impossible.return_water["living"][0] < 20
    assert "returns colder than the room" in impossible.notes[0]


def test_an_unknown_law_is_named():
    with pytest.raises(tl.InputError, match=r"law = 'exact' .* 'mean' or 'exponential'"):
        tl.Radiator(conductance=1, flow_capacity=1, law="exact")
