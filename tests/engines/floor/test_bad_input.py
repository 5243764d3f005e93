import math

import pytest

import thermolab as tl

FLOOR = tl.examples.floor()
FIELD, LONG = FLOOR.solve([100, 0, 0], modes=8), FLOOR.replace(length=3)
ZONE = tl.FloorZone(across=(0.1, 0.2), temperature=30)


def tier(*positions, layer=7):
    return tl.Tier(layer=layer, positions=positions)


def strip(start, end):
    return tl.Strip(start=start, end=end, weight=2)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: FLOOR.replace(tiers=[tier(0, -2.49)]), "heater at -2.49 m in tiers.0.*outside the floor"),
        (lambda: tier(0.5, 0, 0.53), "heaters at 0.5 and 0.53 m in layer 7 overlap"),
        (lambda: FLOOR.replace(tiers=[tier(0), tier(0.01)]), "heaters at 0 and 0.01 m in layer 7 overlap"),
        (lambda: FLOOR.replace(tiers=[tier(0, layer=9)]), "layer 9, which does not exist.* to 8"),
        (lambda: tier(0, layer=-1), "layer = -1"),
        (lambda: tier(0, layer=1.5), "whole number"),
        (lambda: tier(), "at least one number"),
        (lambda: tier(0, math.nan), r"positions\[1\] = nan"),
        (
            lambda: LONG.replace(strips=[strip(0.5, 1), strip(0, 0.6)]),
            "strips from 0 to 0.6 m and .* overlap",
        ),
        (lambda: LONG.replace(strips=[strip(1, 2)]), "strips.0.*outside the floor"),
        (lambda: FLOOR.replace(strips=[strip(0, 1)]), "needs a length"),
        (lambda: strip(1, 1), "greater than start"),
        (lambda: FLOOR.replace(layers=[], tiers=[]), "at least one tl.FloorLayer"),
        (lambda: FLOOR.replace(width=5000), "Did you mean mm"),
        (lambda: FLOOR.replace(length=-1), "length = -1"),
        (lambda: FLOOR.replace(side_model="paper"), "'physical' or 'common'"),
        (lambda: FLOOR.replace_layer(9, thickness=1), "layer = 9"),
        (lambda: FLOOR.replace_layer(0, conductivity=0), "conductivity = 0"),
        (lambda: FLOOR.solve([60, 40]), "each of the floor's 3 tier"),
        (lambda: FLOOR.solve(60), "one entry for each"),
        (lambda: FLOOR.solve([[1, 2], 0, 0]), "has 2 values, but tier 0 has 9 heaters"),
        (lambda: FLOOR.solve([0, "5", 0]), r"powers\[1\] = '5'"),
        (lambda: FLOOR.solve([0, 0, 0], modes=0), "modes = 0"),
        (lambda: LONG.solve([0, 0, 0], modes=3000), "too many"),
        (lambda: FIELD.surface([0, 2.6]), "y = 2.6 m is outside the floor.* -2.5 to 2.5"),
        (lambda: FIELD.temperature(1.2, 0), "height = 1.2 m is outside the floor"),
        (lambda: FIELD.heat_flux(-0.1, 0), "height = -0.1 m is outside the floor"),
        (lambda: LONG.solve([1, 0, 0], modes=4).surface(0, 2), "z = 2 m is outside the floor"),
        (lambda: FIELD.temperature([0, 1], [0, 1, 2]), "shapes do not match"),
        (lambda: FLOOR.design(38, [3]), r"tiers\[0\] = 3"),
        (lambda: FLOOR.design(38, []), "at least one tier"),
        (lambda: FLOOR.design(38, [0, 0]), "twice"),
        (lambda: FLOOR.design(38, method="minmax"), "Did you mean 'minimax'"),
        (lambda: FLOOR.design(38, max_power=-1), "max_power = -1"),
        (lambda: FLOOR.design(38, split=[1, 1]), "a share for each"),
        (lambda: FLOOR.design(38, off=[(0, 9)]), r"off\[0\]\[1\] = 9"),
        (lambda: FLOOR.design(38, off=(0, 4)), "pairs"),
        (lambda: FLOOR.design(38, [2], off=[(2, i) for i in range(5)]), "Every heater"),
        (lambda: FLOOR.design((38, 39)), "FloorZone"),
        (lambda: FLOOR.design("warm"), "target = 'warm'"),
        (lambda: FLOOR.design(lambda y, z: 38), "function of y"),
        (lambda: FLOOR.design(lambda y: None), "target"),
        (lambda: FLOOR.design(ZONE.replace(across=(2, 3))), "target.0., y = 3 m is outside"),
        (lambda: FLOOR.design(ZONE.replace(along=(0, 1))), "needs a length"),
        (lambda: FLOOR.design(ZONE, method="collocation"), "heater under a zone"),
        (lambda: FLOOR.replace(tiers=[]).design(38), "no tiers"),
        (lambda: ZONE.replace(temperature=(39, 38)), "lower first"),
    ],
)
def test_the_message_names_the_cause(attempt, message):
    with pytest.raises(tl.InputError, match=message):
        attempt()


def test_parts_may_touch():
    floor = LONG.replace(tiers=[tier(2.48, 2.44)], strips=[strip(0, 0.1 + 0.2), strip(0.3, 1.5)])
    assert floor.solve([10], modes=4).balance.power == pytest.approx(20 * 4.5)
