"""The linear building: references, balances and the radiator cycle."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.validation.building import savings

from . import cases
from .finite_volumes import Cells

HOURS = np.arange(24) * tl.HOUR
WAVE = np.exp(2j * np.pi * HOURS / tl.DAY)
SUNNY = tl.examples.poznan_days(sun=True)["March sunny"]


def daily(samples):
    return np.fft.rfft(samples, norm="forward")[1]


@pytest.mark.parametrize("seed", range(4))
def test_elements_sun_and_radiation_agree_with_finite_volumes(seed):
    def indoors_only(zone):
        # The cells take no sun outdoors, and have no copy of the radiant room behind an internal wall.
        kept = [e for e in zone.elements if not isinstance(e, tl.InternalWall)]
        return zone.replace(
            elements=[e.replace(azimuth=None) if isinstance(e, tl.ExternalWall) else e for e in kept]
        )

    building = cases.random_building(seed)
    building = building.replace(zones=[indoors_only(zone) for zone in building.zones])
    wave = tl.Sinusoid(mean=20, amplitude=2)
    feed = 300 * wave.replace(phase=1)(SUNNY.time)
    result = building.simulate(SUNNY, setpoint={"a": wave}, plane_heat={"b": feed})

    cells = Cells(building, cells=25)
    heat = {node: daily(feed) for node, _ in cells.planes["b"]}
    for name, surfaces in cells.surfaces.items():
        whole = sum(area * weight for _, area, weight in surfaces)
        heat |= {node: daily(result.sun[name]) * area * weight / whole for node, area, weight in surfaces}
    held = {0: daily(SUNNY.temperature), cells.air["a"]: daily(wave(SUNNY.time))}
    temperature, needed = cells.harmonic(2 * np.pi / tl.DAY, held, heat)

    assert daily(result.heating["a"]) == pytest.approx(needed[cells.air["a"]], rel=0.005)
    for name, surfaces in cells.surfaces.items():
        nodes, areas, _ = zip(*surfaces, strict=True)
        assert daily(result.interior[name]) == pytest.approx(temperature[cells.air[name]], rel=0.005)
        mean = np.average(temperature[list(nodes)], weights=areas)
        assert daily(result.surface[name]) == pytest.approx(mean, rel=0.005)


def test_an_internal_wall_is_a_partition_to_an_equally_warm_zone():
    wall = cases.BRICK_WALL
    alone = tl.Building(zones=[tl.Zone(name="a", volume=9, elements=[tl.InternalWall(wall=wall, area=7)])])
    pair = tl.Building(
        zones=[tl.Zone(name=name, volume=9) for name in "ab"],
        partitions=[tl.Partition(zones=("a", "b"), wall=wall, area=7)],
    )
    assert alone.admittance()[0, 0] == pytest.approx(pair.admittance()[0].sum())
    cells = Cells(alone, cells=40)
    _, needed = cells.harmonic(2 * np.pi / tl.DAY, {0: 0, cells.air["a"]: 1}, {})
    both_faces = pair.admittance().sum() - pair.replace(partitions=[]).admittance()[1, 1]
    assert both_faces == pytest.approx(needed[cells.air["a"]], rel=1e-3)


@pytest.mark.parametrize("stepped", [False, True])
@pytest.mark.parametrize("seed", range(8))
def test_energy_balances_close(seed, stepped):
    building, rng = cases.random_building(seed), np.random.default_rng(seed)
    weather = tl.examples.weather().day(1 + seed, 9)
    setpoint = cases.setback(cases.NIGHT) if stepped else rng.uniform(18, 22, 24)
    feed = rng.uniform(0, 500, 24)
    result = building.simulate(
        weather,
        setpoint={"a": setpoint},
        gains={"b": rng.uniform(0, 300, 24)},
        plane_heat={"a": feed},
        limits={"a": (0, 1000)} if seed % 2 else None,
    )
    flows = [result.flows(zone.name) for zone in building.zones]
    for routes in flows:
        assert_allclose(sum(routes.values()), 0, atol=1e-5)
        # Over a period a store gives back what it took.
        assert_allclose(
            [routes[store].mean() for store in ("air", "filling", "internal_walls")], 0, atol=1e-8
        )
    assert sum(np.mean(routes.get("partitions", 0)) for routes in flows) == pytest.approx(0, abs=1e-7)
    assert flows[0]["plane_heaters"].mean() == pytest.approx(feed.mean())
    assert result.energy == pytest.approx((result.heating["a"] + feed).mean() * tl.DAY)


@pytest.mark.parametrize("seed", range(5))
def test_mean_heat_supplied_is_the_steady_loss(seed):
    building = cases.random_building(seed)
    building = building.replace(zones=[zone.replace(radiant_coefficient=0) for zone in building.zones])
    result = building.simulate(5 + 4 * WAVE.real, setpoint={"a": cases.setback(cases.NIGHT)}, gains={"b": 90})
    lost = sum(loss * (result.interior[name].mean() - 5) for name, loss in building.heat_loss().items())
    assert result.power.mean() + 90 == pytest.approx(lost)


@pytest.mark.parametrize("seed", range(5))
def test_admittance_is_symmetric_and_dissipates(seed):
    admittance = cases.random_building(seed).admittance(period=10.0 ** (seed + 2))
    assert_allclose(admittance, admittance.T, atol=1e-9)
    assert np.linalg.eigvalsh(admittance.real).min() > 0


def test_a_zone_of_air_and_windows_is_the_room():
    room, wave = tl.examples.room(), tl.examples.sinusoid()
    zone = tl.Zone(name="hall", volume=room.volume, elements=[tl.Window(u_value=room.k, area=room.area)])
    result = tl.Building(zones=[zone]).simulate(wave, gains={"hall": room.power})
    assert_allclose(result.interior["hall"], room.settled(wave)(result.time))


def test_thick_walls_and_short_periods_stay_finite():
    bunker = tl.Wall(layers=[cases.layer(3, 1.8, 2400, 1000)])
    kinds = tl.ExternalWall, tl.InternalWall, tl.Filling, tl.PlaneHeater
    zone = tl.Zone(name="a", volume=1e-9, elements=[kind(wall=bunker, area=1) for kind in kinds])
    endless = 1 / (0.13 + 1 / np.sqrt(2j * np.pi / 10 * 1.8 * 2400 * 1000))
    assert tl.Building(zones=[zone]).admittance(period=10)[0, 0] == pytest.approx(4 * endless)


def test_the_radiator_cycle_obeys_its_four_equations():
    radiator = tl.Radiator(conductance=30, flow_capacity=90, water_capacity=2e5, pipe_conductance=3)
    zone = cases.three_zones().zones[0].replace(radiator=radiator)
    result = tl.Building(zones=[zone]).simulate(4 * WAVE.real, setpoint={"living": 20 + WAVE.imag})
    supply, back, boiler = (
        result.supply_water["living"],
        result.return_water["living"],
        result.boiler["living"],
    )
    water = (supply + back) / 2
    warming = (2j * np.pi / tl.DAY * 2 * daily(water) * WAVE).real
    assert_allclose(result.heating["living"], 30 * (water - result.interior["living"]))
    assert_allclose(boiler, 90 * (supply - back))
    assert_allclose(boiler, result.heating["living"] + 2e5 * warming + 3 * (water - 10))
    assert result.energy == pytest.approx(boiler.mean() * tl.DAY)


@pytest.mark.parametrize(
    ("hours", "expected"),
    [
        ([(22, 6)], (3.0, 5.4)),
        ([(22, 6), (11, 15)], (4.6, 8.1)),
        ([(22, 7)], (3.4, 6.1)),
        ([(22, 7), (11, 16)], (5.3, 9.5)),
    ],
)
def test_savings_on_the_eight_days(hours, expected):
    assert savings(cases.setback(*np.multiply(hours, tl.HOUR).tolist())) == pytest.approx(expected, abs=0.05)


def test_cost_follows_the_tariff():
    house = cases.three_zones()
    result = house.simulate(0, setpoint={"living": 20})
    kilowatts = result.peak_power / 1000
    assert result.cost(0.3, efficiency=0.9) == pytest.approx(24 * kilowatts * 0.3 / 0.9)
    tariff = tl.Schedule(windows=[cases.NIGHT], on=0.1, off=0.3)
    assert result.cost(tariff) == pytest.approx(kilowatts * (8 * 0.1 + 16 * 0.3))


def test_energy_sensitivities_are_the_shares_of_the_loss():
    zone = cases.three_zones().zones[0]
    building = tl.Building(zones=[zone])
    row = building.simulate(4 * WAVE.real, setpoint={"living": 20}).sensitivities["energy"]
    loss, u = building.heat_loss()["living"], cases.BRICK_WALL.u_value
    shares = {
        "wall_conductivity": 32 * u * (1 - 0.17 * u),
        "window_u_value": 1.4 * 6,
        "air_changes": 1206 * 75 / 7200,
    }
    expected = {name: share / loss for name, share in shares.items()} | {"heat_capacity": 0, "shading": 0}
    assert row == pytest.approx(expected, abs=1e-6)


def test_shading_sensitivity_predicts_a_small_change():
    house = tl.examples.building()
    before = house.simulate(SUNNY, setpoint=cases.heated(30))
    zones = [
        zone.replace(
            elements=[e.replace(shading=0.9) if isinstance(e, tl.Window) else e for e in zone.elements]
        )
        for zone in house.zones
    ]
    after = house.replace(zones=zones).simulate(SUNNY, setpoint=cases.heated(30))
    assert after.saving(before) == pytest.approx(0.1 * before.sensitivities["energy"]["shading"])
