import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.network_samples import DAILY, HEATED_FLOOR, SUNLIT, ladder, random_network
from tests.validation.network import rows
from thermolab.engines.network import nodal

OMEGAS = DAILY * np.array([0.01, 1, 30])
BRICK = tl.Layer(thickness=0.24, conductivity=0.7, density=1700, specific_heat=840)
WOOL = tl.Layer(thickness=0.1, conductivity=0.04, density=30, specific_heat=1000)
WALL = tl.Wall(layers=[BRICK, tl.Gap(resistance=0.18), WOOL])


def test_references():
    asserted = [row for row in rows() if row.tolerance is not None]
    assert asserted and [row for row in asserted if not abs(row.ours - row.reference) <= row.tolerance] == []


def test_both_of_the_papers_rankings():
    def two_largest(network):
        real = {name: s.real for name, s in network.transfer().sensitivities(DAILY).items()}
        return {name: round(real[name], 3) for name in sorted(real, key=lambda x: -abs(real[x]))[:2]}.items()

    assert list(two_largest(tl.examples.network())) == [("Uo", 0.836), ("Us", -0.696)]
    assert list(two_largest(tl.examples.summer_office().sun_network)) == [("Go", 0.977), ("Cs", -0.468)]


@pytest.mark.parametrize("heat", [False, True])
@pytest.mark.parametrize("seed", range(10))
def test_sum_rule(seed, heat):
    """Scaling every admittance leaves a ratio of temperatures alone, and divides K/W."""
    network = random_network(seed, nodes=3 + seed)
    sensitivities = network.transfer("n0", "n3", heat=heat).sensitivities(OMEGAS)
    total = sum(-s if name[0] == "R" or "resistance" in name else s for name, s in sensitivities.items())
    assert_allclose(total, -1.0 if heat else 0.0, atol=1e-9)


@pytest.mark.parametrize("sparse", [False, True])
@pytest.mark.parametrize("seed", range(4))
def test_adjoint_equals_central_differences(seed, sparse, monkeypatch):
    monkeypatch.setattr(nodal, "MOST_DENSE_NODES", 0 if sparse else 80)
    network = random_network(seed, feedback=seed % 2)
    for name, found in network.transfer("n0", "n4").sensitivities(OMEGAS).items():
        up, down = (
            network.with_values({name: network.values[name] * np.exp(h)}).transfer("n0", "n4")(OMEGAS)
            for h in (1e-5, -1e-5)
        )
        assert_allclose(found, np.log(up / down) / 2e-5, atol=1e-7)


def test_500_nodes_against_the_chain_of_matrices():
    network, chain = ladder(500), np.eye(2)
    for i in range(1, 501):
        rung, store = 1 / network.values[f"G{i}"], 1j * DAILY * network.values[f"C{i}"]
        chain = chain @ [[1, rung], [0, 1]] @ [[1, 0], [store, 1]]
    transfer = network.transfer("n0", "n500")
    assert transfer(DAILY) == pytest.approx(1 / chain[0, 0], rel=1e-9)
    assert abs(sum(transfer.sensitivities(DAILY).values())) < 1e-9
    assert transfer.step_response(1e7) == pytest.approx(1)


def test_a_slab_at_rest_and_at_any_depth():
    transfer = SUNLIT.transfer("sun", "air")
    assert transfer(0) == pytest.approx(0.3 / (30 + 1 / 0.054))
    assert transfer.sensitivities(0)["wall.capacitance"] == 0
    assert transfer(1e-14) == pytest.approx(transfer(0))
    assert transfer(1e9) == pytest.approx(0.3 / (1e9j * 1.08e6), rel=1e-6, abs=0)
    assert transfer.sensitivities(1e9)["Ci"] == pytest.approx(-1, abs=1e-6)


def test_phase_is_unwrapped_even_for_one_frequency():
    """Behind an insulated slab F = 1/cosh x, which turns by Im x."""
    transfer = tl.Network.from_netlist("slab S a b 0.1 1e7").transfer("a", "b")
    for omega in (1e-3, 0.1):
        assert transfer.phase(omega) == pytest.approx(-np.sqrt(omega * 1e6 / 2), abs=1e-8)
    assert ladder(30).transfer("n0", "n30").phase(1e4) == pytest.approx(-30 * np.pi / 2, abs=0.01)
    assert transfer.phase([0, 0]).tolist() == [0, 0]


@pytest.mark.parametrize("seed", range(6))
def test_phase_equals_that_on_a_fine_grid(seed):
    transfer = random_network(seed, feedback=True).transfer("n0", "n4")
    grid = np.geomspace(1e-10, 1e-2, 4000)
    assert transfer.phase(grid[-1]) == pytest.approx(np.unwrap(np.angle(transfer(grid)))[-1])


def _flux_into_the_room(**options):
    network = tl.Network.from_wall(WALL, area=12, **options)
    return network.transfer("ext", "wall_face1", held=["air"])(DAILY) / WALL.rsi


def test_a_wall_converts_exactly():
    assert _flux_into_the_room() == pytest.approx(WALL.dynamics().periodic_transmittance, rel=1e-10)


def test_lumps_converge_at_second_order():
    errors = [abs(_flux_into_the_room(lumps=n) - _flux_into_the_room()) for n in (8, 16, 32)]
    assert_allclose(np.log2(np.divide(errors[:-1], errors[1:])), 2, atol=0.03)


def test_time_constants():
    hut = tl.Network.from_netlist("resistance A ext x 0.01\nresistance B x air 0.03\ncapacitance C air 1e6")
    assert_allclose(hut.transfer().time_constants, [4e4])
    assert hut.time_constants().tolist() == [np.inf]
    slab = tl.Network.from_netlist("slab S a b 0.1 1e7").time_constants(held=["a"])
    assert len(slab) == 10
    assert_allclose(slab, 1e6 / ((np.arange(10) + 0.5) * np.pi) ** 2, rtol=1e-8)
    assert HEATED_FLOOR.with_values(K=1e5).time_constants().min() < 0


def test_a_sweep_is_the_sensitivity_of_changed_networks():
    network = tl.examples.network()
    wanted = [network.with_values(Us=739 * k).transfer().sensitivities(DAILY)["Us"] for k in (0.2, 5)]
    assert_allclose(network.transfer().sweep("Us", [0.2, 5], DAILY), wanted)


@pytest.mark.parametrize("lumps", [None, 2])
@pytest.mark.parametrize("outside", ["ext", "yard"])
def test_a_walls_default_input_is_outdoors_and_no_face_inside_it(outside, lumps):
    wall = tl.Network.from_wall(tl.examples.wall(), outside=outside, lumps=lumps)
    window = tl.Conductance(name="window", a=outside, b="air", value=0.1)
    for network in wall, wall.replace(elements=[*wall.elements, window]):
        transfer = network.transfer()
        assert (transfer.input, transfer.output) == (outside, "air") and abs(transfer(DAILY)) < 0.9
