import numpy as np
import pytest

import thermolab as tl
from tests.network_samples import DAILY, SUNLIT, random_network

NETWORK, OFFICE = tl.examples.network(), tl.examples.summer_office()
SUN = {"step": 900, "temperatures": {"sun": 10 * np.array(OFFICE.sun)}}
CASES = {
    "amplitude": (lambda: NETWORK.transfer().study(DAILY), lambda net: abs(net.transfer()(DAILY))),
    "phase": (lambda: NETWORK.transfer().study(DAILY, "phase"), lambda net: net.transfer().phase(DAILY)),
    "peak": (
        lambda: SUNLIT.study_peak("air", **SUN),
        lambda net: net.simulate(**SUN).temperature["air"].max(),
    ),
    "office": (OFFICE.study, lambda office: office.simulate().peak),
}


@pytest.mark.parametrize("case", CASES)
def test_changes_are_exact_and_the_linear_ones_are_tangent(case):
    make, measure = CASES[case]
    study = make()
    for name, value in study.model.values.items():
        changed = study.model.with_values({name: 0.6 * value})
        assert study.change({name: -0.4}).exact == pytest.approx(
            measure(changed) - measure(study.model), abs=1e-10
        )
        small = study.change({name: 1e-6})
        assert small.linear == pytest.approx(small.exact, rel=1e-4, abs=1e-13)


def test_a_change_of_phase_may_be_many_turns():
    slab = tl.Network.from_netlist("slab S a b 0.1 1e7").transfer("a", "b")
    change = slab.study(1e-3, "phase").change({"S.capacitance": 3})
    assert change.exact == pytest.approx(-np.sqrt(500))


def test_bands_and_monte_carlo():
    study, tolerances = NETWORK.transfer().study(DAILY), {"Uo": 0.01, "Us": 0.02}
    spread = study.spread(tolerances, samples=4000)
    effects = study.value * np.array([0.83555 * 0.01, 0.69590 * 0.02])
    assert (spread.worst_case, spread.root_sum_square) == pytest.approx(
        (effects.sum(), np.hypot(*effects)), rel=1e-4
    )
    assert spread.standard_deviation == pytest.approx(spread.root_sum_square / np.sqrt(3), rel=0.03)
    assert 0.9 < np.abs(spread.samples - study.value).max() / spread.worst_case < 1.03
    assert np.array_equal(spread.samples, study.spread(tolerances, samples=4000).samples)
    assert not np.array_equal(spread.samples, study.spread(tolerances, samples=4000, seed=1).samples)


def test_shading_is_nearly_linear_and_mass_is_not():
    shade, mass = OFFICE.design(), OFFICE.replace(target=26.6).design("Cs")
    assert shade.estimate["Go"] == pytest.approx(-0.25)
    assert shade.model.shading == pytest.approx(0.611, abs=0.001)
    assert abs(shade.gap) < 0.01 < 0.2 < mass.gap
    assert not OFFICE.design("Cs").reachable
    for plan in (shade, mass):
        assert plan.reachable
        assert plan.model.simulate().peak == pytest.approx(plan.target, abs=1e-9)
    assert [OFFICE.replace(shading=s).simulate().peak <= 26 for s in (0.583, 0.62, 0.551)] == [
        True,
        False,
        True,
    ]


def test_a_combination_keeps_its_bounds_and_is_the_least():
    plan = OFFICE.design({"Go": (-0.1, 0), "Cs": (0, 2), "Us": (0, 2)})
    assert plan.model.simulate().peak == pytest.approx(26, abs=1e-6)
    assert plan.changes["Go"] == plan.estimate["Go"] == pytest.approx(-0.1)
    slopes = OFFICE.study().slopes
    assert sum(slopes[name] * change for name, change in plan.estimate.items()) == pytest.approx(-1.3)
    for shift in (-0.05, 0.05):
        other = plan.changes["Us"] + shift
        moved = OFFICE.with_values(Go=plan.values["Go"], Us=OFFICE.values["Us"] * (1 + other))
        mass = moved.design("Cs").changes["Cs"]
        assert np.hypot(mass, other) > np.hypot(plan.changes["Cs"], plan.changes["Us"])


def test_an_unreachable_target_gives_the_nearest():
    plan = OFFICE.design({"Go": (-0.1, 0), "Cs": (0, 0.05)})
    assert not plan.reachable and "cannot be reached" in plan.verdict
    assert plan.changes == pytest.approx({"Go": -0.1, "Cs": 0.05})
    assert 26 < plan.achieved == pytest.approx(plan.model.simulate().peak)
    assert OFFICE.replace(target=40).design().model.shading == pytest.approx(1)
    assert OFFICE.design({"Go": (0, 0)}).achieved == pytest.approx(27.3)
    assert OFFICE.replace(target=27.3).design().changes == pytest.approx({"Go": 0}, abs=1e-9)


def test_the_nearest_may_lie_inside_the_bounds():
    """The lag through a ladder with a bypass is greatest at a middling capacity."""
    study = NETWORK.transfer().study(DAILY, "phase")
    plan = study.design(-3, "Cs")
    scan = [study.value + study.change({"Cs": factor - 1}).exact for factor in np.geomspace(0.01, 10, 60)]
    assert not plan.reachable and -0.99 < plan.changes["Cs"] < 9
    assert min(scan) - 0.001 < plan.achieved <= min(scan) + 1e-9


@pytest.mark.parametrize("seed", range(9))
def test_a_batch_of_peaks_is_each_network_simulated_alone(seed):
    """A small network without feedback is reduced, and the others are solved in full."""
    network = random_network(seed, nodes=[3, 9, 24][seed % 3], feedback=seed > 5)
    random = np.random.default_rng(seed)
    loads = {"temperatures": {"n0": random.normal(20, 5, 12)}, "heat": {"n1": random.uniform(0, 900, 12)}}
    spread = network.study_peak("n2", 7200, **loads).spread(dict.fromkeys(network.values, 0.5), 3, seed)
    errors = 0.5 * np.random.default_rng(seed).uniform(-1, 1, (3, len(network.values)))
    for peak, values in zip(spread.samples, (1 + errors) * list(network.values.values()), strict=True):
        alone = network.with_values(dict(zip(network.values, values, strict=True))).simulate(7200, **loads)
        assert peak == pytest.approx(alone.temperature["n2"].max(), rel=1e-11)


def test_the_peak_of_an_imposed_node_is_its_own():
    assert NETWORK.study_peak("ext", 7200, {"ext": [1, 5, 2]}).value == pytest.approx(5)
