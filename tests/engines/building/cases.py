"""Reference cases for buildings, built from their stated inputs."""

import json
from pathlib import Path

import numpy as np

import thermolab as tl

SHARED = Path(__file__).resolve().parents[4] / "shared"
DENVER = SHARED / "weather" / "725650TYCST.epw"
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


def ashrae_140(heavy):
    """Case 600FF, or the heavy 900FF. Nothing is fitted; what the case leaves open is marked as assumed."""
    siding, board = layer(0.009, 0.14, 530, 900), layer(0.012, 0.16, 950, 840)
    if heavy:
        wall = [layer(0.1, 0.51, 1400, 1000), layer(0.0615, 0.04, 10, 1400), siding]
        floor = [layer(0.08, 1.13, 1400, 1000), tl.Gap(resistance=25.175)]
    else:
        wall = [board, layer(0.066, 0.04, 12, 840), siding]
        floor = [layer(0.025, 0.14, 650, 1200), tl.Gap(resistance=25.075)]
    roof = [board.replace(thickness=0.01), layer(0.1118, 0.04, 12, 840), siding.replace(thickness=0.019)]
    walls = {180: 8 * 2.7 - 12, 0: 8 * 2.7, 90: 6 * 2.7, 270: 6 * 2.7}
    # Assumed: the sun falls on the floor, which absorbs its 0.6, and the rest is scattered by area.
    floor_weight = 1 + 0.6 / 0.4 * (sum(walls.values()) + 2 * 48) / 48
    outside = {"absorptance": 0.6, "emissivity": 0.9}
    # Assumed: the default films on every face, of which 0.9 × 4σT³ at 20 °C is radiation indoors.
    elements = [
        *(
            tl.ExternalWall(wall=tl.Wall(layers=wall), area=a, azimuth=to, **outside)
            for to, a in walls.items()
        ),
        tl.ExternalWall(wall=tl.Wall(layers=roof), area=48, tilt=0, **outside),
        tl.ExternalWall(wall=tl.Wall(layers=floor), area=48, tilt=180, sun_weight=floor_weight),
        tl.Window(u_value=3.1, area=12, g_value=0.789, azimuth=180, panes=2, emissivity=0.84),
    ]
    radiation = 0.9 * 4 * 5.67e-8 * 293.15**3
    zone = tl.Zone(
        name="cell", volume=8 * 6 * 2.7, air_changes=0.414, elements=elements, radiant_coefficient=radiation
    )
    return tl.Building(zones=[zone])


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
