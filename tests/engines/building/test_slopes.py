"""The derived sensitivities, against differences of whole runs and against cases worked by hand."""

import pickle

import numpy as np
import pytest
from matplotlib.figure import Figure

import thermolab as tl
from thermolab.engines.building import limited

from . import cases, differences

DAY = tl.examples.weather().day(3, 8)
DAY = DAY.replace(sky_infrared=260 + 3 * DAY.temperature)
NIGHT = cases.setback(cases.NIGHT, depth=4)
AGREEMENT = 1e-5  # differences magnify the rounding of the boiler's power, 1e-9 W, to about a tenth of this


@pytest.fixture(autouse=True)
def settled_to_more_digits(monkeypatch):
    """Differences magnify what the iteration leaves by 1/NUDGE."""
    monkeypatch.setattr(limited, "TOLERANCE", 1e-13)


def with_every_option(seed):
    """A random building with radiators, gaps, sky and panes, and a zone of nothing but thin glass."""
    rng, building = np.random.default_rng(seed), cases.random_building(seed)

    def refined(element):
        if isinstance(element, tl.Window):
            return element.replace(emissivity=0.84, panes=rng.choice([None, 2]), shading=rng.uniform(0.3, 1))
        if isinstance(element, tl.ExternalWall):
            wall = element.wall.replace(layers=[*element.wall.layers, tl.Gap(resistance=0.18), cases.PLASTER])
            return element.replace(wall=wall, emissivity=0.9, tilt=rng.uniform(0, 90))
        return element

    def radiator(law):
        stored = {"water_capacity": rng.choice([0, 5e4, 2e5]), "pipe_conductance": 3}
        return tl.Radiator(conductance=rng.uniform(40, 90), flow_capacity=150, law=law, **stored)

    radiators = dict(zip("ab", map(radiator, rng.permutation(["mean", "exponential"]).tolist()), strict=True))
    zones = [
        zone.replace(elements=[refined(each) for each in zone.elements], radiator=radiators.get(zone.name))
        for zone in building.zones
    ]
    glass = [tl.Window(u_value=u, area=4, azimuth=30 * u, emissivity=0.84) for u in (2.8, 7)]
    return building.replace(
        zones=[*zones, tl.Zone(name="glass", volume=9, elements=glass, radiant_coefficient=5)]
    )


def running(building, weather, setpoint, with_limits):
    """Limits are set so that each heater spends some time at both, and some between them."""
    given = {"setpoint": {"a": setpoint, "b": 18}, "gains": {"a": 150}, "plane_heat": {"b": 200}}
    if with_limits:
        ideal = building.simulate(weather, **given).heating
        given["limits"] = {zone: np.percentile(ideal[zone], [22, 83]) for zone in with_limits}
    return lambda changed: changed.simulate(weather, **given)


def worst_error(building, simulate, count, seed=0, also=()):
    """Over the five kinds and `count` others, as a share of each quantity's greatest slope."""
    table, errors = simulate(building).slopes, []
    own = np.random.default_rng(seed).permutation(list(table["energy"])[5:])[:count].tolist()
    glass = [x for x in table["energy"] if x.startswith("glass.elements[1]")]
    for parameter in [*differences.KINDS, *own, *glass, *also]:
        expected = differences.slopes(building, parameter, simulate)
        assert list(expected) == list(table)
        for name, row in table.items():
            errors.append(abs(row[parameter] - expected[name]) / max(0.1, *map(abs, row.values())))
    return max(errors)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize(
    ("weather", "setpoint", "with_limits"),
    [
        (DAY, 20, ""),
        (DAY, NIGHT, ""),
        (DAY, NIGHT, "ab"),
        (DAY, 20, "ab"),
        (DAY.until(22 * tl.HOUR), 20, "a"),
    ],
    ids=["ideal", "ideal staircase", "limited staircase", "limited, even count", "limited, odd count"],
)
def test_slopes_agree_with_differences(seed, weather, setpoint, with_limits):
    building = with_every_option(seed + 2 * len(with_limits))
    assert worst_error(building, running(building, weather, setpoint, with_limits), 6, seed) < AGREEMENT


def as_a_real_room(building):
    """With a ground floor, a neighbour and an overhang in zone a, and every refinement."""
    first = building.zones[0]
    shelf = tl.Overhang(depth=0.8, gap=0.1, beyond=(0.2, 0.5))
    more = [
        tl.GroundFloor(wall=cases.THIN_WALL.replace(rse=0.04), area=30, perimeter=23, annual_mean=14),
        tl.NeighbourWall(wall=cases.THIN_WALL, area=9, temperature=17),
        tl.Window(u_value=1.2, area=4, height=1.6, azimuth=200, overhang=shelf),
    ]
    zones = [first.replace(elements=[*first.elements, *more]), *building.zones[1:]]
    return building.replace(zones=zones).refined()


@pytest.mark.parametrize(
    "given",
    [
        {"ventilation": {"a": tl.Airing(air_changes=3, above=20.5), "b": 1.5}},
        {
            "ventilation": {"a": tl.Schedule(windows=[cases.NIGHT], on=2)},
            "blinds": {"a": tl.Blinds(shading=0.3, sun_above=200)},
        },
        {"ventilation": {"b": tl.Airing(air_changes=3, above=15)}, "initial": 12},
    ],
    ids=["airing", "staircase with blinds", "start from cold"],
)
def test_slopes_under_thermostats_and_rules(given):
    building = as_a_real_room(with_every_option(5))
    thermostat = tl.Thermostat(heat=20, cool=21, max_heating=2500, max_cooling=1500)
    gains = tl.Sinusoid(mean=4000, amplitude=4000, phase=-2)

    def simulate(changed):
        result = changed.simulate(DAY, setpoint={"a": thermostat}, gains={"a": gains, "b": gains}, **given)
        return result._smooth  # whose agreement with a marched run is tested apart

    result = simulate(building)
    power = result.heating["a"]
    assert ((power > 1) & (power < 2499)).any() and ((power < -1) & (power > -1499)).any()
    own = [
        x
        for x in result.slopes["energy"]
        if x.startswith(("a.elements[5]", "a.elements[6]", "a.elements[7]"))
    ]
    assert worst_error(building, simulate, 0, also=own[-3:] + own[:2]) < AGREEMENT


def test_a_start_has_the_slopes_of_the_marched_run_itself():
    building, drive, _ = cases.thermostat_references()["cold start"]
    assert worst_error(building, lambda b: b.simulate(**drive, step=900), 3) < 1e-3  # the two solvers' gap


def test_a_part_has_its_own_slopes():
    building, week = as_a_real_room(cases.random_building(1)), tl.examples.weather().week(3, 5)
    thermostat = {"a": tl.Thermostat(heat=20)}
    assert worst_error(building, lambda b: b.simulate(week, setpoint=thermostat).part(3, 8, 2), 2) < AGREEMENT


def test_hysteresis_borrows_its_slopes_and_says_so():
    building, drive, _ = cases.thermostat_references()["on and off"]
    result = building.simulate(**drive)
    steady = building.simulate(
        **drive | {"setpoint": {"room": tl.Thermostat(heat=20, max_heating=1200)}}, step=60
    )
    assert result.sensitivities["energy"] == pytest.approx(steady.sensitivities["energy"], abs=1e-3)
    for table in result.slopes, result.sensitivities:
        assert "no hysteresis" in table.note and table.note in table._repr_html_()
    assert steady.slopes.note == steady.sensitivities.note == ""


def test_every_parameter_of_a_building():
    building = with_every_option(11)
    assert worst_error(building, running(building, DAY, 20, ""), None) < AGREEMENT


def test_a_limited_zone_that_loses_heat_only_through_its_neighbour():
    building = with_every_option(3)
    inner = building.zones[0].replace(
        air_changes=0, elements=building.zones[0].elements[:3], radiant_coefficient=0
    )
    joined = tl.Partition(zones=("a", "b"), wall=cases.THIN_WALL, area=20)
    building = building.replace(zones=[inner, *building.zones[1:]], partitions=[joined])
    wave = 20 + 2 * np.random.default_rng(0).random(24)
    assert worst_error(building, running(building, DAY, wave, "ab"), 4) < AGREEMENT


def test_a_steady_hut_by_hand():
    window, wall = tl.Window(u_value=2, area=10), tl.Wall(layers=[cases.layer(0.1, 0.04, 30, 1000)])
    elements = [window, tl.ExternalWall(wall=wall, area=26.7)]  # 20 W/K and 10 W/K
    hut = tl.Building(zones=[tl.Zone(name="hut", volume=20, elements=elements)])
    floating = hut.simulate([0], gains={"hut": 300}).slopes["mean temperature of hut"]
    assert floating["hut.elements[0].area"] == pytest.approx(-10 * 20 / 30)
    assert floating["hut.elements[1].layers[0].thickness"] == pytest.approx(10 * 10 / 30 * 2.5 / 2.67)
    heated = hut.simulate(0, setpoint={"hut": 20}).slopes
    assert heated["peak_power"]["hut.elements[0].u_value"] == pytest.approx(400)
    assert not any(heated["highest temperature of hut"].values())
    flat_out = hut.simulate(0, setpoint={"hut": 20}, limits={"hut": (0, 300)}).slopes
    assert flat_out["mean temperature of hut"] == pytest.approx(floating, abs=1e-7)
    assert flat_out["peak_power"]["window_u_value"] == pytest.approx(0, abs=1e-6)


@pytest.mark.parametrize("elements", [[], [tl.Window(u_value=2, area=1)]])
def test_a_building_in_which_nothing_varies(elements):
    result = tl.Building(zones=[tl.Zone(name="a", volume=9, air_changes=1, elements=elements)]).simulate(5)
    assert result.sensitivities == {}
    assert all(abs(slope) < 1e-12 for row in result.slopes.values() for slope in row.values())
    assert "0 of 5 quantities" in result.slopes._repr_html_()
    assert result.slopes.plot(ax=Figure().add_subplot()).get_title() == "Energy"


def test_a_wall_metres_thick_has_finite_slopes():
    wall = tl.Wall(layers=[tl.Layer.of("concrete", 15), tl.Layer.of("mineral wool", 15)] * 3)
    building = tl.Building(zones=[tl.Zone(name="a", volume=9, elements=[tl.ExternalWall(wall=wall, area=9)])])
    assert worst_error(building, lambda b: b.simulate(0, setpoint={"a": NIGHT}, step=60), 4) < AGREEMENT


def test_the_table_and_the_bars_name_each_element_in_words():
    windows = [tl.Window(u_value=u, area=5, azimuth=180) for u in (1, 3)]
    roof = tl.ExternalWall(wall=tl.Wall(layers=[tl.Layer.of("concrete", 0.1)]), area=20, tilt=0)
    zones = [tl.Zone(name="<a>.b", volume=40, elements=[*windows, roof])]
    slopes = pickle.loads(pickle.dumps(tl.Building(zones=zones).simulate(DAY).slopes))
    ax = slopes.plot(ax=Figure().add_subplot())
    assert (ax.get_title(), ax.get_xlabel()) == ("Highest temperature of <a>.b", "K for 10 % more")
    bars = dict(zip((text.get_text() for text in ax.get_yticklabels()), ax.patches, strict=True))
    row = slopes["highest temperature of <a>.b"]
    assert bars["south window [1]: U"].get_width() == pytest.approx(row["<a>.b.elements[1].u_value"] / 10)
    assert {"south window [0]: sun let in", "roof, 1 concrete: thickness"} <= set(bars)
    assert "&lt;a&gt;.b.elements[2].layers[0].thickness" in slopes._repr_html_()
    assert "<a>" not in slopes._repr_html_()
    frame = slopes.to_dataframe()
    assert frame["highest temperature of <a>.b"].to_dict() == row
    assert [frame.attrs["units"][name] for name in slopes] == ["J", "W", "K", "K", "K"]
