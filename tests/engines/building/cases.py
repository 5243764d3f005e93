"""Reference cases for buildings, built from their stated inputs."""

import json
from pathlib import Path

import numpy as np

import thermolab as tl

HEATED = ("living", "bedroom")
NIGHT, MIDDAY = (22 * tl.HOUR, 6 * tl.HOUR), (11 * tl.HOUR, 15 * tl.HOUR)


def layer(thickness, conductivity, density, specific_heat):
    return tl.Layer(
        thickness=thickness, conductivity=conductivity, density=density, specific_heat=specific_heat
    )


PLASTER = layer(0.015, 0.57, 1300, 1000)
BRICK_WALL = tl.Wall(layers=[PLASTER, layer(0.24, 0.7, 1700, 840), layer(0.12, 0.036, 30, 1030)])
THIN_WALL = tl.Wall(layers=[PLASTER, layer(0.06, 0.7, 1700, 840)], rse=0.13)


def setback(*windows, depth=2):
    return tl.Schedule(windows=windows, on=20 - depth, off=20)


def heated(setpoint):
    return dict.fromkeys(HEATED, setpoint)


def exact(building):
    """With the radiators' law that panels use."""
    zones = [z.replace(radiator=z.radiator and z.radiator.replace(law="exponential")) for z in building.zones]
    return building.replace(zones=zones)


def three_zones():
    """The building of the finite-volume reference."""

    def zone(name, volume, air_changes, wall, window, filling):
        elements = [
            tl.ExternalWall(wall=BRICK_WALL, area=wall),
            tl.Window(u_value=1.4, area=window),
            tl.Filling(wall=THIN_WALL, area=filling),
        ]
        return tl.Zone(name=name, volume=volume, air_changes=air_changes, elements=elements)

    return tl.Building(
        zones=[
            zone("living", 75, 0.5, 32, 6, 20),
            zone("bedroom", 40, 0.7, 21, 2.5, 8),
            zone("porch", 15, 2, 14, 4, 3),
        ],
        partitions=[
            tl.Partition(zones=("living", "bedroom"), wall=THIN_WALL, area=11),
            tl.Partition(zones=("living", "porch"), wall=BRICK_WALL, area=7),
        ],
    )


def three_zones_reference():
    """Its drive and its results at every second hour, from finite volumes with 1 mm cells."""
    return json.loads(Path(__file__).with_name("three_zones.json").read_text())


def random_building(seed):
    """Up to five zones with every kind of element, and partitions that may form loops."""
    rng = np.random.default_rng(seed)

    def wall():
        low, high = [0.005, 0.03, 20, 800], [0.3, 2, 2400, 1600]
        layers = [layer(*np.exp(rng.uniform(np.log(low), np.log(high)))) for _ in range(rng.integers(1, 4))]
        return tl.Wall(layers=layers, rsi=rng.uniform(0.05, 0.17), rse=rng.uniform(0, 0.17))

    def zone(name):
        kinds = tl.InternalWall, tl.Filling, tl.PlaneHeater
        elements = [
            kind(wall=wall(), area=rng.uniform(2, 30), sun_weight=rng.uniform(1, 3)) for kind in kinds
        ]
        elements += [
            tl.ExternalWall(wall=wall(), area=rng.uniform(5, 40), azimuth=rng.uniform(0, 360)),
            tl.Window(u_value=rng.uniform(0.6, 5), area=rng.uniform(1, 8), azimuth=rng.uniform(0, 360)),
        ]
        return tl.Zone(
            name=name,
            volume=rng.uniform(10, 200),
            air_changes=rng.uniform(0, 2),
            elements=elements,
            radiant_coefficient=rng.choice([0, 5]),
        )

    names = list("abcde"[: rng.integers(2, 6)])
    pairs = [rng.choice(names, 2, replace=False).tolist() for _ in range(len(names) + 1)]
    partitions = [tl.Partition(zones=pair, wall=wall(), area=rng.uniform(2, 20)) for pair in pairs]
    return tl.Building(zones=[zone(name) for name in names], partitions=partitions)


def thermostat_references():
    """By name: a building, the arguments of its `simulate`, and what finite volumes gave."""

    def built(given):
        if isinstance(given, dict) and "windows" in given:
            return tl.Schedule(**given)
        return given

    found = {}
    for case in json.loads(Path(__file__).with_name("thermostat.json").read_text(encoding="utf-8"))["cases"]:
        elements = [getattr(tl, each.pop("kind"))(**each) for each in case["zone"]["elements"]]
        drive = case["drive"] | {"outdoor": tl.Sinusoid(**case["drive"]["outdoor"])}
        if "thermostat" in drive:
            drive["setpoint"] = tl.Thermostat(**drive.pop("thermostat"))
        drive |= {
            name: {"room": built(drive[name])}
            for name in ("setpoint", "gains", "ventilation")
            if name in drive
        }
        found[case["name"]] = (
            tl.Building(zones=[tl.Zone(**case["zone"] | {"elements": elements})]),
            drive,
            case,
        )
    return found
