"""Results that could mislead have a right answer, or a note; and bad rules are refused by name."""

import numpy as np
import pytest

import thermolab as tl
from thermolab.engines.weather import SUN

from . import cases

YEAR = tl.examples.weather()
ROOM = tl.examples.garden_room()
REAL = tl.examples.bedroom()
SLAB = tl.Wall(layers=[tl.Layer.of("concrete", 0.1)])


def says(result, words):
    return any(words in note for note in result.notes)


def test_a_real_room_in_a_real_year_needs_no_note_but_for_the_sky():
    result = REAL.simulate(YEAR, setpoint={"room": tl.Thermostat(heat=20, cool=26)})
    assert ["sky infrared" in note for note in result.notes] == [True]
    assert result.part(1, 1, 7).notes == result.notes


@pytest.mark.parametrize("limits", [None, {"room": (None, 0)}])
def test_cooling_costs_money(limits):
    result = ROOM.simulate(YEAR.week(7, 8), setpoint={"room": 22}, limits=limits)
    assert result.energy < 0 and result.peak_cooling > 1000
    assert result.cost(0.2) == pytest.approx(0.2 * result.cooling_energy / 3.6e6, rel=0.01)
    assert says(result, "cooling_energy and peak_cooling")


def test_no_retrofit_saves_more_than_everything():
    old, new = (
        tl.examples.garden_room(insulation=d).simulate(YEAR, setpoint={"room": 20}) for d in (0.04, 0.2)
    )
    assert old.energy < 0  # so its signed balance is no measure
    total = [run.heating_energy + run.cooling_energy for run in (new, old)]
    assert 0 < new.saving(old) == pytest.approx(1 - total[0] / total[1], abs=0.05)


def test_two_setpoints_point_to_the_thermostat():
    assert says(ROOM.simulate(5, setpoint={"room": (20, 27)}), "tl.Thermostat")
    with pytest.raises(tl.InputError, match=r"tl\.Thermostat"):
        ROOM.simulate(YEAR, setpoint={"room": (20, 27)})


def test_a_week_says_that_it_wraps_round():
    weeks = YEAR.part(1, 22, days=21)
    assert says(REAL.simulate(weeks), "remember its last")
    assert not says(REAL.simulate(weeks).part(2, 5, 7), "remember its last")
    assert not says(REAL.simulate(weeks, initial=10), "remember its last")
    assert not says(REAL.simulate(tl.examples.poznan_days()["March sunny"]), "remember its last")


def test_missing_sun_is_named():
    assert says(REAL.simulate(YEAR.replace(**dict.fromkeys(SUN))), "no sunshine")
    assert says(ROOM.simulate(YEAR), "51 m² of wall or pitched roof has no azimuth")
    assert says(ROOM.simulate(YEAR), "refined()") and not says(ROOM.refined().simulate(YEAR), "refined()")
    assert says(REAL.simulate(5, blinds={"room": 0.5}), "blinds do nothing")


def test_a_neighbour_that_cools_the_summer_is_named():
    (zone,), hall = REAL.zones, tl.NeighbourWall(wall=SLAB, area=9, temperature=15)
    year = REAL.replace(zones=[zone.replace(elements=[*zone.elements, hall])]).simulate(YEAR)
    assert says(year, "acts as a cooler") and not says(year.part(1, 8, 7), "acts as a cooler")


def test_windows_that_fight_the_heater_are_named():
    rules = {
        "setpoint": {"room": tl.Thermostat(heat=20)},
        "ventilation": {"room": tl.Airing(air_changes=2, above=18)},
    }
    assert says(REAL.simulate(5, **rules), "open below the heating setpoint")


ON_OFF = tl.Thermostat(heat=20, max_heating=1200, hysteresis=1)
LATE = tl.Schedule(windows=[cases.NIGHT], on=18, off=26)


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (lambda: tl.Thermostat(heat=22, cool=20), "cool = 20 °C, is below the heating one, heat = 22"),
        (lambda: tl.Thermostat(heat=20, cool=LATE), "cool = 18 °C, is below the heating one"),
        (lambda: ON_OFF.replace(cool=20.2), "plus half of the hysteresis"),
        (
            lambda: REAL.simulate(0, setpoint={"room": tl.Thermostat(heat=LATE.replace(on=19), cool=LATE)}),
            "at t = 0 s",
        ),
        (lambda: tl.Thermostat(heat=20, hysteresis=1), "needs max_heating"),
        (lambda: tl.Thermostat(), "needs heat=, cool= or both"),
        (lambda: tl.Thermostat(heat=20, max_cooling=500), "max_cooling is given, but not cool="),
        (lambda: tl.Thermostat(cool=26, max_cooling=-500), "max_cooling = -500"),
        (lambda: tl.Thermostat(heat="warm"), "heat = 'warm'"),
        (
            lambda: REAL.simulate(0, setpoint={"room": ON_OFF}, step=300),
            "too long for the hysteresis.*Try step=20",
        ),
        (lambda: REAL.simulate(0, setpoint={"room": ON_OFF}, limits={"room": (0, 9)}), "has its own"),
        (lambda: REAL.simulate(0, ventilation={"room": -1}), r"ventilation\['room'\] = -1.*at least 0"),
        (
            lambda: REAL.simulate(0, ventilation={"room": LATE.replace(on=-2)}),
            r"ventilation\['room'\].on = -2",
        ),
        (
            lambda: REAL.simulate(0, ventilation={"room": tl.Sinusoid(mean=1, amplitude=2)}),
            "lowest value of ventil",
        ),
        (lambda: REAL.simulate(0, ventilation={"room": ON_OFF}), "extra ventilation"),
        (lambda: tl.Airing(air_changes=-3, above=23), "air_changes = -3"),
        (lambda: tl.Blinds(shading=20, sun_above=300), "not a per cent"),
        (lambda: REAL.simulate(0, blinds={"room": 2}), "at most 1"),
        (lambda: REAL.simulate(0, initial=np.nan), "initial = nan"),
        (lambda: REAL.simulate(0, initial=8, duration=0), "duration = 0"),
        (lambda: REAL.simulate(YEAR, initial=8, duration=5000), "whole number of steps of 3600 s"),
        (lambda: REAL.simulate(YEAR, initial=8, duration=1e12), "more than 2,000,000 steps"),
        (lambda: REAL.simulate(0).part(1, 1, 7), "no dates"),
        (lambda: REAL.simulate(YEAR, initial=8, duration=3 * tl.DAY).part(1, 2, 7), "ends on 04 January"),
        (lambda: REAL.simulate(0).hours_above("hot"), "limit = 'hot'"),
        (lambda: tl.Window(u_value=1, area=2, overhang=tl.Overhang(depth=1)), "give height="),
        (lambda: tl.Window(u_value=1, area=2, height=1, tilt=30, overhang=tl.Overhang(depth=1)), "upright"),
        (lambda: tl.Overhang(depth=800), "Did you mean mm"),
        (
            lambda: tl.GroundFloor(wall=SLAB, area=48, perimeter=14),
            "perimeter = 14 m is too short for area = 48",
        ),
        (
            lambda: tl.GroundFloor(wall=SLAB, area=0.01, perimeter=9, wall_thickness=0),
            "too small for ISO 13370",
        ),
    ],
)
def test_bad_input_names_its_cause(make, words):
    with pytest.raises(tl.InputError, match=words):
        make()
