import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.optimize import linprog

import thermolab as tl
from tests.floor_peer import FiniteElements, random_floor

FLOOR = tl.examples.floor()
SOW = tl.FloorZone(across=(-2.3, -0.5), temperature=(18, 20))
PIGLETS = tl.FloorZone(across=(1, 2.2), temperature=(38, 39))


def between_heaters(tier, count=20_001):
    return np.linspace(min(tier.positions), max(tier.positions), count)


@pytest.mark.parametrize("side", [0, 0.75, 1.5])
@pytest.mark.parametrize("target", [18, 38])
@pytest.mark.parametrize("tier", range(3))
def test_the_example_is_even(tier, target, side):
    floor = FLOOR.replace(side_coefficient=side)
    best, paper = (floor.design(target, [tier], method) for method in ("minimax", "collocation"))
    assert best.reached
    assert best.deviation < min(0.5, paper.deviation)
    assert [powers.any() for powers in best.powers] == [index == tier for index in range(3)]
    assert_allclose(paper.field.surface(floor.tiers[tier].positions), target, atol=1e-6)
    miss = np.abs(floor.solve(best.powers).surface(between_heaters(floor.tiers[tier], 2000)) - target)
    assert miss.max() == pytest.approx(best.deviation, abs=2e-4)


@pytest.mark.parametrize("seed", [0, 1, 4, 6])
def test_deviation_is_the_true_maximum(seed):
    floor, _ = random_floor(seed)
    for method in ("minimax", "collocation"):
        plan = floor.design(30, [0], method)
        sampled = np.abs(plan.field.surface(between_heaters(floor.tiers[0])) - 30).max()
        assert plan.deviation == pytest.approx(sampled, abs=1e-5)
        assert abs(plan.field.surface(*plan.worst) - 30) == pytest.approx(plan.deviation)


def test_minimax_matches_a_programme_on_scikit_fem():
    floor = FLOOR.replace(tiers=FLOOR.tiers[2:])
    y, peer = between_heaters(floor.tiers[0], 801), FiniteElements(floor, 0.08, 1)
    unheated, *heated = (
        peer.assemble([row]).solve().temperature(floor.height, y) for row in np.eye(6, 5, -1)
    )
    influence, ones = (heated - unheated).T, np.ones((801, 1))
    rows, rise = np.block([[influence, -ones], [-influence, -ones]]), 38 - unheated
    for limit in (None, 260):
        best = linprog([0] * 5 + [1], rows, [*rise, *-rise], bounds=[(0, limit)] * 5 + [(0, None)])
        plan = floor.design(38, max_power=limit)
        assert plan.deviation == pytest.approx(best.fun, abs=0.01)
        assert plan.powers[0].min() >= 0
        assert plan.powers[0].max() <= (limit or np.inf)


@pytest.mark.parametrize("method", ["minimax", "collocation"])
@pytest.mark.parametrize(
    ("tiers", "split"), [([0, 2], [7, 3]), ([2, 1, 0], [0.2, 0.3, 0.5]), ([0, 1], [1, 0])]
)
def test_the_split_is_kept(method, tiers, split):
    plan = FLOOR.design(38, tiers, method, split=split)
    totals = np.array([plan.powers[tier].sum() for tier in tiers])
    assert_allclose(totals / totals.sum(), np.divide(split, sum(split)), atol=1e-7)
    assert plan.deviation < 1


def test_zones_and_functions():
    plan = FLOOR.design([SOW, PIGLETS], [0])
    assert plan.reached
    assert plan.deviation == 0
    for zone in (SOW, PIGLETS):
        surface = plan.field.surface(np.linspace(*zone.across, 500))
        assert zone.temperature[0] <= surface.min() <= surface.max() <= zone.temperature[1]
    sloping, y = FLOOR.design(lambda y: 30 + 2 * y if y > 0 else 30, [0]), between_heaters(FLOOR.tiers[0])
    miss = np.abs(sloping.field.surface(y) - 30 - 2 * np.maximum(y, 0)).max()
    assert miss == pytest.approx(sloping.deviation, abs=1e-4)
    assert miss < 0.5


def test_in_3d_the_whole_length_counts_unless_a_section_is_given():
    floor = FLOOR.replace(length=2, tiers=FLOOR.tiers[2:], side_model="common")
    whole, y = floor.design(38), between_heaters(floor.tiers[0], 401)
    sampled = np.abs(whole.field.surface(y[:, None], np.linspace(-1, 1, 201)) - 38).max()
    assert whole.deviation == pytest.approx(sampled, abs=1e-3)
    assert "whole length" in whole.message
    section = floor.design(38, z=0.4)
    assert np.abs(section.field.surface(y, 0.4) - 38).max() < 0.5
    assert floor.design(tl.FloorZone(across=(-1, 1), along=(-0.2, 0.2), temperature=(38, 39))).reached


def test_another_tier_makes_up_for_a_failed_heater():
    alone, helped = (FLOOR.design(38, tiers, off=[(0, 3)]) for tiers in ([0], [0, 1]))
    assert alone.powers[0][3] == helped.powers[0][3] == 0
    assert helped.deviation < 0.5 < alone.deviation
    assert abs(alone.field.surface(2) - 38) < 1, "far from the failure, the floor is still designed well"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"target": 14}, "unheated the floor is up to 1.67 K too warm"),
        ({"max_power": 100}, "limited to 100 W/m"),
        ({"max_power": 0}, "limited to 0 W/m"),
        ({"off": [(0, 3)]}, "too far apart"),
        ({"tiers": [0, 1], "off": [(0, 3)], "split": [1, 0]}, "split"),
        ({"target": [SOW.replace(across=(-2, 1)), PIGLETS]}, "zones touch"),
        ({"target": [SOW.replace(across=(-2, 0.7)), PIGLETS]}, "spreads sideways"),
        ({"target": lambda y: 30 + 8 * (y > 0)}, "spreads sideways"),
        ({"target": lambda y: 38 + y / 2, "off": [(0, 3)]}, "too far apart"),
        ({"method": "collocation", "tiers": [0, 1, 2]}, "negative power"),
        ({"method": "collocation", "max_power": 100, "tolerance": 1}, "above the limit of 100"),
        ({"method": "collocation"}, "misses by 0.61 K"),
    ],
)
def test_a_plan_that_falls_short_says_why(options, cause):
    plan = FLOOR.design(**{"target": 38, "tiers": [0]} | options)
    assert not plan.reached
    assert cause in plan.message
