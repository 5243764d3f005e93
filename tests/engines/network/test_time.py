import numpy as np
import pytest
import scipy
from numpy.testing import assert_allclose

import thermolab as tl
from tests.network_samples import HEATED_FLOOR, SUNLIT, ladder, random_network

HUT = tl.Network.from_netlist("conductance U ext air 50\ncapacitance C air 1e6")
TAU = 2e4
ODD_HOURS = tl.Schedule(windows=[(6.3 * tl.HOUR, 17.77 * tl.HOUR)], on=700, off=100)


def test_step_response_of_a_slab_equals_the_sum_of_images():
    time = np.geomspace(1e3, 1e7, 60)
    images = [(-1) ** k * scipy.special.erfc((2 * k + 1) / np.sqrt(4 * time / 1e6)) for k in range(60)]
    transfer = tl.Network.from_netlist("slab S a b 0.1 1e7").transfer("a", "b")
    assert_allclose(transfer.step_response(time), 2 * np.sum(images, axis=0), atol=1e-11)
    assert transfer.step_response(0) == pytest.approx(0, abs=1e-12)


def test_a_node_without_capacity_jumps():
    network = tl.Network.from_netlist("conductance A ext x 30\nconductance B x air 10\ncapacitance C air 1e6")
    assert network.transfer("ext", "x").step_response(0) == pytest.approx(0.75)
    assert network.simulate(60, {"ext": [1, 1]}, initial=0).temperature["x"][0] == pytest.approx(0.75)
    divider = tl.Network.from_netlist("conductance A ext x 30\nconductance B x 0 10")
    for initial in (None, 5):
        assert_allclose(divider.simulate(60, {"ext": [4, 8]}, initial=initial).temperature["x"], [3, 6])


@pytest.mark.parametrize("seed", range(5))
def test_marching_equals_laplace_inversion(seed):
    network = random_network(seed)
    result = network.simulate(
        900, heat={"n2": ODD_HOURS}, temperatures={"n0": 0}, initial=0, duration=2 * tl.DAY
    )
    for node in ("n1", "n2", "n4"):
        inverted = network.transfer("n2", node, heat=True, held="n0").switching_response(
            ODD_HOURS, result.time
        )
        assert_allclose(result.temperature[node][1:], inverted[1:], atol=1e-6)


def test_proportional_control_against_an_ode_solver():
    def warming(_, temperatures):
        pipe, floor, air = temperatures
        up, out = 200 * (pipe - floor), 200 * (floor - air)
        return [(900 * (1 - air) - up) / 4e5, (up - out) / 2e6, (out - 40 * air) / 4e5]

    time = np.arange(97) * 1800.0
    wanted = scipy.integrate.solve_ivp(
        warming, time[[0, -1]], [0, 0, 0], "LSODA", time, rtol=1e-11, atol=1e-12
    ).y[2]
    result = HEATED_FLOOR.simulate(1800, {"set": np.ones(97)}, initial=0)
    assert wanted.max() > 1.1
    assert_allclose(result.temperature["air"], wanted, atol=1e-8)
    assert_allclose(HEATED_FLOOR.transfer("set", "air").step_response(time), wanted, atol=1e-8)
    assert_allclose(result.heat_flow["K"], 900 * (1 - wanted), atol=1e-5)
    assert HEATED_FLOOR.simulate(3600, {"set": 20}).temperature["air"][0] == pytest.approx(20 * 900 / 940)


def test_inputs_are_linear_between_samples():
    time = np.arange(10) * 7200.0
    result = HUT.simulate(7200, {"ext": time / 1e4}, {"air": 100}, initial=2)
    assert_allclose(result.temperature["air"], 2 + (time - TAU * -np.expm1(-time / TAU)) / 1e4, atol=1e-12)


def test_a_foil_beside_a_heavy_wall_costs_no_accuracy():
    network = tl.Network.from_netlist(
        "resistance Re ext a 0.004\nslab foil a b 1e-8 500\nslab wall b air 0.05 4e6\ncapacitance C air 1e5"
    )
    result = network.simulate(3600, {"ext": np.ones(100)}, initial=0)
    assert_allclose(result.temperature["air"], network.transfer().step_response(result.time), atol=1e-6)


@pytest.mark.parametrize("count", [24, 25])
def test_periodic_inputs_add_up(count):
    angle = 2 * np.pi * np.arange(count) / count
    result = HUT.simulate(tl.DAY / count, {"ext": 10 + 5 * np.sin(angle)}, {"air": 200 * np.cos(3 * angle)})
    lag = 2j * np.pi / tl.DAY * TAU
    wanted = 10 + (5 * np.exp(1j * angle) / (1 + lag)).imag + (4 * np.exp(3j * angle) / (1 + 3 * lag)).real
    assert_allclose(result.temperature["air"], wanted)


def test_the_periodic_state_is_where_a_long_run_ends():
    loads = {"temperatures": {"sun": 300}, "heat": {"air": ODD_HOURS}}
    long = SUNLIT.simulate(3600, **loads, initial=0, duration=40 * tl.DAY).temperature["air"]
    assert_allclose(SUNLIT.simulate(3600, **loads).temperature["air"], long[-25:-1], atol=1e-7)


def test_a_control_stays_at_0_and_each_node_may_have_its_own_start():
    result = SUNLIT.simulate(600, initial={"air": 20, "skin": 4}, duration=600)
    assert [result.temperature[node][0] for node in ("sun", "air", "skin")] == [0, 20, 4]
    assert result.temperature["air"][1] < 20


def test_heat_is_conserved_in_a_closed_ladder():
    network = ladder(40)
    result = network.simulate(60, heat={"n0": 5}, initial=10, duration=6000)
    stored = sum(network.values[f"C{i}"] * (result.temperature[f"n{i}"] - 10) for i in range(1, 41))
    assert_allclose(stored, 5 * result.time, atol=1e-5)
    assert_allclose(result.heat_flow["G1"], 5)
