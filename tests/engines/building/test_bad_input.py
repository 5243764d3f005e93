import numpy as np
import pytest

import thermolab as tl

from . import cases

HOUSE, WALL = cases.three_zones(), cases.BRICK_WALL
LIVING, DAY = HOUSE.zones[0], tl.examples.weather().day(1, 15)
SEALED = tl.Zone(name="vault", volume=9, elements=[tl.Filling(wall=WALL, area=9)])
WITH_VAULT = HOUSE.replace(zones=[*HOUSE.zones, SEALED])
WARM = {"living": 20}


def run(outdoor=0, **drive):
    return HOUSE.simulate(outdoor, **drive)


@pytest.mark.parametrize(
    ("attempt", "message"),
    [
        (lambda: LIVING.replace(volume=0), "volume = 0 .* m³"),
        (lambda: LIVING.replace(air_changes=-1), "air_changes = -1"),
        (lambda: LIVING.replace(name=" "), "name is empty"),
        (lambda: LIVING.replace(elements=[WALL]), r"elements\[0\] is a Wall, not one of tl.ExternalWall"),
        (lambda: LIVING.replace(elements=LIVING.elements[0]), "must be a list"),
        (lambda: tl.Window(u_value=0, area=1), "u_value = 0"),
        (lambda: tl.Window(u_value=1, area=1, g_value=60), "not a per cent"),
        (lambda: tl.ExternalWall(wall=WALL, area=-2), "area = -2"),
        (lambda: tl.Radiator(conductance=1, flow_capacity=0), "flow_capacity = 0"),
        (lambda: tl.Building(zones=[]), "at least one"),
        (lambda: tl.Building(zones=[LIVING, LIVING]), "'living' is repeated"),
        (lambda: tl.Building(zones=[LIVING.replace(radiant_coefficient=8)]), "below 1/rsi = 7.69"),
        (lambda: tl.Partition(zones=("a", "a"), wall=WALL, area=1), "repeats 'a'"),
        (lambda: HOUSE.replace(zones=HOUSE.zones[:2]), r"partitions\[1\] names an unknown zone, 'porch'"),
        (lambda: run(setpoint={"Living": 20}), "unknown zone, 'Living'. Did you mean 'living'"),
        (lambda: run(gains={"attic": 1}), "gains names an unknown zone"),
        (lambda: run(setpoint=20), "must name each zone"),
        (lambda: run(np.zeros(24), setpoint={"living": [20] * 25}), "has 25 samples, outdoor has 24"),
        (lambda: run(DAY, gains={"porch": [1, 2]}), r"gains\['porch'\] has 2 samples"),
        (lambda: run([0, np.nan]), r"outdoor\[1\] = nan"),
        (lambda: run([]), "at least one number"),
        (lambda: run("cold"), "outdoor = 'cold'"),
        (lambda: run(setpoint={"living": cases.setback(cases.NIGHT, depth=400)}), r"\.on = -380"),
        (lambda: run(period=0), "period = 0"),
        (lambda: run(DAY, period=tl.YEAR), "the weather lasts 86400 s"),
        (lambda: run(DAY, step=7), "whole number of times"),
        (lambda: run(DAY, step=2 * tl.HOUR), "whole number of times"),
        (lambda: run(step=1e-6), "step = 1e-06"),
        (lambda: run(tl.Sinusoid(mean=0, amplitude=1), period=1.5 * tl.DAY), "whole number of times"),
        (lambda: run(period=24, setpoint={"living": cases.setback(cases.NIGHT)}), "the run lasts 24 s"),
        (lambda: run(limits={"living": (0, 1)}), "has no setpoint"),
        (lambda: run(setpoint=WARM, limits={"living": 3000}), r"\(least, most\)"),
        (lambda: run(setpoint=WARM, limits={"living": (9, 0)}), "must come first"),
        (lambda: run(setpoint=WARM, limits={"living": (0, np.nan)}), "= nan"),
        (lambda: run(plane_heat={"living": 1}), "no tl.PlaneHeater"),
        (lambda: run(DAY.replace(location=None)), "sun but no location"),
        (lambda: WITH_VAULT.simulate(0), "No path leads outdoors from 'vault'"),
        (lambda: WITH_VAULT.simulate(0, setpoint={"vault": 9}, limits={"vault": (0, 9)}), "No path"),
        (lambda: run(setpoint=WARM).saving(run()), "needs no heat"),
        (lambda: run(setpoint=WARM).saving(run(period=tl.YEAR, setpoint=WARM)), "do not compare"),
        (lambda: run().cost([1, 2]), "price has 2 samples"),
        (lambda: run().cost(1, efficiency=90), "efficiency = 90"),
        (lambda: run().flows("Porch"), "Did you mean 'porch'"),
    ],
)
def test_the_message_names_the_cause(attempt, message):
    with pytest.raises(tl.InputError, match=message):
        attempt()


def test_a_misspelt_result_names_the_zone():
    with pytest.raises(KeyError, match="Did you mean 'living'"):
        run().interior["livng"]


def test_a_zone_may_reach_outdoors_through_another():
    joined = WITH_VAULT.replace(partitions=[tl.Partition(zones=("vault", "living"), wall=WALL, area=1)])
    assert joined.simulate(0, setpoint=WARM).interior["vault"] == pytest.approx(20)
