from numpy.testing import assert_allclose

import thermolab as tl
from thermolab.engines.floor.stack import Stack
from thermolab.engines.floor.superposition import superposition


def test_a_change_of_a_tiers_power_solves_nothing_even_inside_a_3d_floor(monkeypatch):
    floor, powers = tl.examples.floor().replace(length=3), [70, 0, 25]

    def inside(powers):
        return floor.solve(powers).temperature([0.25, 0.5, 0.77], 0.1, 0.4)

    superposition.cache_clear()
    solved_alone = inside(powers)
    superposition.cache_clear()
    inside([50, 10, 5]), inside([60, 10, 5])
    monkeypatch.delattr(Stack, "solve")
    assert_allclose(inside(powers), solved_alone, atol=0.005)
