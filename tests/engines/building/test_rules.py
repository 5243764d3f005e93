"""Thermostats, windows that open, and blinds, by the matrix method and marched."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl

from . import cases
from .finite_volumes import Cells

ROOM, DEAD_BAND, _ = cases.thermostat_references()["dead band"]
JULY = tl.examples.weather().week(7, 8)
WAVE = tl.Sinusoid(mean=14, amplitude=8, phase=-2.4)


def everything(seed):
    """A random building with every kind of element, and a rule of each kind."""
    rng, building = np.random.default_rng(seed), cases.random_building(seed)
    first, wall = building.zones[0], building.partitions[0].wall
    more = [
        tl.GroundFloor(wall=wall, area=20, perimeter=18),
        tl.NeighbourWall(wall=wall, area=8, temperature=16),
    ]
    building = building.replace(zones=[first.replace(elements=[*first.elements, *more]), *building.zones[1:]])
    given = {
        "setpoint": {
            "a": tl.Thermostat(heat=20, cool=24, max_heating=rng.uniform(500, 3000), max_cooling=900)
        },
        "gains": {"a": tl.Schedule(windows=[cases.MIDDAY], on=4000), "b": 600},
        "plane_heat": {"b": 200},
        "ventilation": {
            "a": tl.Airing(air_changes=4, above=22),
            "b": tl.Schedule(windows=[cases.NIGHT], on=2),
        },
        "blinds": {"a": tl.Blinds(shading=0.3, sun_above=250)},
    }
    return building.refined() if seed % 2 else building, given


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("start", [{}, {"initial": 10}], ids=["periodic", "marched"])
def test_balances_close_and_the_rules_hold(seed, start):
    building, given = everything(seed)
    result = building.simulate(JULY, **given, **start)
    for zone in result.interior:
        assert_allclose(sum(result.flows(zone).values()), 0, atol=1e-4)
    assert result.energy == pytest.approx(result.heating_energy - result.cooling_energy)

    # A marched step's flows belong with the temperature at its end.
    shift = slice(1, None) if start else slice(None, -1)
    air, outdoor = result.interior["a"][shift], result.outdoor[shift]
    power, airing = result.heating["a"][:-1], result.flows("a")["airing"][:-1]
    wide_open = -4 * 1.2 * 1005 * building.zones[0].volume / 3600 * (air - outdoor)
    assert_allclose(power[air < 20 - 1e-6], given["setpoint"]["a"].max_heating)
    assert_allclose(power[(air > 20 + 1e-6) & (air < 24 - 1e-6)], 0)
    assert_allclose(power[air > 24 + 1e-6], -900)
    assert_allclose(airing[(air < 22 - 1e-6) | (air < outdoor)], 0, atol=1e-4)
    is_open = (air > 22 + 1e-6) & (air > outdoor)
    assert is_open.any()
    assert_allclose(airing[is_open], wide_open[is_open], atol=1e-4)


@pytest.mark.parametrize("seed", range(4))
def test_the_two_solvers_agree_on_a_start(seed):
    building, given = everything(seed)
    marched = building.simulate(JULY, **given, initial=10, duration=3 * tl.DAY)
    by_harmonics = marched._smooth
    assert type(by_harmonics._run) is not type(marched._run)
    for zone in marched.interior:
        assert_allclose(marched.interior[zone], by_harmonics.interior[zone], atol=0.02)
        assert_allclose(marched.surface[zone], by_harmonics.surface[zone], atol=0.02)
    assert marched.heating_energy == pytest.approx(by_harmonics.heating_energy, rel=1e-3)


def test_a_start_ends_in_the_state_that_repeats():
    periodic = ROOM.simulate(**DEAD_BAND, step=300)
    marched = ROOM.simulate(**DEAD_BAND, step=300, initial=0, duration=12 * tl.DAY)
    assert marched.power[-288:].clip(0).sum() == pytest.approx(periodic.power.clip(0).sum(), rel=2e-3)
    # With no schedule, even the timing is the same.
    always = {"outdoor": WAVE, "gains": {"room": tl.Schedule(windows=(), off=300)}}
    marched = ROOM.simulate(**always, initial=0, duration=12 * tl.DAY)
    assert_allclose(marched.interior["room"][-288:], ROOM.simulate(**always).interior["room"], atol=0.002)


def test_all_the_heat_of_a_start_is_stored_or_lost():
    """A sealed box of mass, against its heat capacity by hand. Its window is all but perfect."""
    mass = tl.Filling(wall=tl.Wall(layers=[cases.layer(0.05, 2, 2400, 1000)]), area=20)
    box = tl.Building(zones=[tl.Zone(name="a", volume=30, elements=[mass, tl.Window(u_value=1e-9, area=1)])])
    result = box.refined().simulate(
        8, setpoint={"a": tl.Thermostat(heat=20)}, initial=8, duration=20 * tl.DAY
    )
    assert result.interior["a"][0] == result.surface["a"][0] == 8
    assert result.heating_energy == pytest.approx(12 * (20 * 0.05 * 2.4e6 + 30 * 1206), rel=1e-5)
    assert result.starts == {"a": 1}


def test_a_marched_start_agrees_with_finite_volumes_in_two_zones():
    building = cases.three_zones()
    building = building.replace(zones=[zone.replace(radiant_coefficient=5) for zone in building.zones])
    time = np.arange(0, tl.DAY, 60)
    air, _ = Cells(building, cells=8).thermostat(
        "living", WAVE(time + 60), 20 + 0 * time, (0, 900), 60, days=1
    )
    ours = building.simulate(WAVE, setpoint={"living": 20}, limits={"living": (0, 900)}, initial=15, step=60)
    assert_allclose(ours.interior["living"][1:], air[:-1], atol=0.02)
    assert_allclose(ours.outdoor, WAVE(time))


def test_rules_that_do_what_an_older_argument_does_agree_with_it():
    def same(one, other):
        assert_allclose(one.interior["room"], other.interior["room"], atol=1e-6)
        assert_allclose(one.power, other.power, atol=1e-3)

    same(
        ROOM.simulate(JULY, setpoint={"room": tl.Thermostat(heat=33, max_heating=200)}),
        ROOM.simulate(JULY, setpoint={"room": 33}, limits={"room": (0, 200)}),
    )
    same(
        ROOM.simulate(WAVE, setpoint={"room": tl.Thermostat(heat=15, cool=15)}),
        ROOM.simulate(WAVE, setpoint={"room": 15}),
    )
    same(ROOM.simulate(WAVE, setpoint={"room": tl.Thermostat(heat=-50, cool=90)}), ROOM.simulate(WAVE))
    draughty = ROOM.replace(zones=[ROOM.zones[0].replace(air_changes=2.5)])
    for setpoint in {}, {"room": 20}:
        same(
            ROOM.simulate(WAVE, ventilation={"room": 2}, setpoint=setpoint),
            draughty.simulate(WAVE, setpoint=setpoint),
        )
    assert_allclose(
        ROOM.simulate(JULY, blinds={"room": 0.25}).sun["room"], ROOM.simulate(JULY).sun["room"] / 4
    )


def test_blinds_close_only_in_strong_sun():
    bare = ROOM.simulate(JULY).sun["room"]
    drawn = ROOM.simulate(JULY, blinds={"room": tl.Blinds(shading=0.2, sun_above=300)}).sun["room"]
    strong = bare / (0.6 * 5) > 300
    assert strong.any() and bare[~strong].any()
    assert_allclose(drawn, np.where(strong, 0.2, 1) * bare)


@pytest.mark.parametrize("hysteresis", [1, 2, 4])
def test_a_room_of_air_alone_cycles_as_by_hand(hysteresis):
    hut = tl.Building(zones=[tl.Zone(name="a", volume=100, elements=[tl.Window(u_value=2, area=20)])])
    thermostat = tl.Thermostat(heat=20, max_heating=1400, hysteresis=hysteresis)  # which would reach 35 °C
    result = hut.simulate(0, setpoint={"a": thermostat}, initial=20, duration=2 * tl.DAY, step=30)
    low, high, tau = 20 - hysteresis / 2, 20 + hysteresis / 2, 100 * 1206 / 40
    cycle = tau * (np.log((35 - low) / (35 - high)) + np.log(high / low))
    assert result.starts["a"] == pytest.approx(2 * tl.DAY / cycle, rel=0.01, abs=1)
    assert low - 0.01 <= result.interior["a"].min() and result.interior["a"].max() <= high + 0.01
    assert result.heating["a"][0] == 0


def test_hysteresis_without_a_start_begins_from_the_state_that_repeats():
    cold = tl.Sinusoid(mean=0, amplitude=4)
    thermostat = tl.Thermostat(heat=20, max_heating=1200, hysteresis=2)
    settled = ROOM.simulate(cold, setpoint={"room": thermostat})
    marched = ROOM.simulate(cold, setpoint={"room": thermostat}, initial=20, duration=6 * tl.DAY, step=60)
    assert settled.time[1] == 60
    assert settled.power.mean() == pytest.approx(marched.power[-1440:].mean(), rel=0.01)


def test_heating_and_cooling_have_their_own_bills():
    result = ROOM.simulate(**DEAD_BAND)
    heating, cooling = (joules / 3.6e6 for joules in (result.heating_energy, result.cooling_energy))
    assert result.heating_cost(0.1, 0.9) == pytest.approx(heating * 0.1 / 0.9)
    assert result.cooling_cost(0.3, 3) == pytest.approx(cooling * 0.1)
    assert result.cost(0.2) == pytest.approx((heating + cooling) * 0.2)
    assert (result.peak_heating, result.peak_cooling) == (result.power.max(), 800)


def test_a_cooler_is_no_part_of_the_radiator():
    radiator = tl.Radiator(conductance=40, flow_capacity=120)
    building = ROOM.replace(zones=[ROOM.zones[0].replace(radiator=radiator)])
    result, plain = building.simulate(**DEAD_BAND), ROOM.simulate(**DEAD_BAND)
    assert_allclose(result.boiler["room"], plain.power.clip(0), atol=1e-6)
    assert result.cooling_energy == pytest.approx(plain.cooling_energy)
    assert result.notes == ()


def test_a_boiler_that_starts_from_cold_warms_its_water_once():
    radiator = tl.Radiator(conductance=40, flow_capacity=120, water_capacity=1e5)
    building = ROOM.replace(zones=[ROOM.zones[0].replace(radiator=radiator)])
    result = building.simulate(0, setpoint={"room": tl.Thermostat(heat=20, max_heating=600)}, initial=8)
    water = (result.supply_water["room"][-1] + result.return_water["room"][-1]) / 2
    assert (result.boiler["room"] - result.heating["room"]).sum() * 300 == pytest.approx(1e5 * (water - 8))


def test_operative_temperature_and_hours_above():
    result = ROOM.simulate(JULY)
    felt = (result.interior["room"] + result.surface["room"]) / 2
    assert_allclose(result.operative["room"], felt)
    assert 0 < result.hours_above(36)["room"] == (felt > 36).sum() < 168


def test_a_part_remembers_the_days_before_it():
    thermostat = {"room": tl.Thermostat(heat=15, cool=26)}
    year = ROOM.simulate(tl.examples.weather(), setpoint=thermostat)
    week, alone = year.part(month=2, day=5, days=7), tl.examples.weather().week(2, 5)
    first = round((alone.start - tl.examples.weather().start).total_seconds() / tl.HOUR)
    assert_allclose(week.outdoor, alone.temperature)
    assert_allclose(week.time, alone.time)
    assert_allclose(week.interior["room"], year.interior["room"][first : first + 168])
    assert week.heating_energy == pytest.approx(year.power[first : first + 168].clip(0).sum() * tl.HOUR)
    assert week.to_dataframe().index[0] == alone.start
    nights = tl.Schedule(windows=[cases.NIGHT], on=1, off=0)
    assert week.cost(nights) == pytest.approx(abs(week.power) @ nights(week.time) / 1000)
    assert_allclose(year.part(12, 29, days=7).outdoor, tl.examples.weather().week(12, 29).temperature)


def test_a_duration_without_a_start_repeats_the_period():
    day, days = ROOM.simulate(**DEAD_BAND), ROOM.simulate(**DEAD_BAND, duration=3 * tl.DAY)
    assert_allclose(days.interior["room"], np.tile(day.interior["room"], 3))
    assert days.heating_energy == pytest.approx(3 * day.heating_energy)
    assert days.starts["room"] == 3 * day.starts["room"] == 3


def test_a_start_takes_signals_that_do_not_fit_its_duration():
    weekend = tl.Schedule(windows=[(5 * tl.DAY, 7 * tl.DAY)], period=7 * tl.DAY, on=20, off=5)
    result = ROOM.simulate(
        WAVE, setpoint={"room": tl.Thermostat(heat=weekend)}, initial=14, duration=5.5 * tl.DAY
    )
    assert result.time[result.power.argmax()] == 5 * tl.DAY
    assert result.cost(tl.Schedule(windows=[cases.NIGHT], on=1, off=1)) == pytest.approx(
        result.energy / 3.6e6
    )
