"""Overhangs, the ground, neighbours and the refinements, each against a way that shares no code with them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from thermolab.engines.building.shade import Shade, sunlit

from . import cases

YEAR = tl.examples.weather()
SLAB = tl.Wall(layers=[cases.layer(0.15, 2, 2400, 1000)], rsi=0.17)
INSULATED = SLAB.replace(layers=[*SLAB.layers, cases.layer(0.1, 0.035, 20, 1400)])


def room(*elements, **more):
    return tl.Building(zones=[tl.Zone(name="a", volume=50, elements=elements, **more)])


@pytest.mark.parametrize("seed", range(20))
def test_the_shadow_agrees_with_rays_traced_from_the_glass(seed):
    rng = np.random.default_rng(seed)
    width, height, depth, gap, left, right = rng.uniform([0.5, 0.5, 0.2, 0, 0, 0], [3, 2, 2, 0.5, 1, 1])
    altitude, bearing = rng.uniform([0.1, -1.5], [1.4, 1.5])
    # Seen from outside, x runs to the right. Facing south that is east, and a positive bearing is west.
    x, z = np.meshgrid(*((np.arange(400) + 0.5) / 400 * size for size in (width, height)))
    way = (height + gap - z) / np.sin(altitude)
    out, along = way * np.cos(altitude) * np.cos(bearing), x - way * np.cos(altitude) * np.sin(bearing)
    blocked = (out < depth) & (along > -left) & (along < width + right)
    shade = Shade(width, height, depth, gap, (left, right))
    assert sunlit(shade, altitude, bearing) == pytest.approx(1 - blocked.mean(), abs=0.003)


def test_an_endless_overhang_hides_the_sky_that_crossed_strings_say():
    overcast = YEAR.week(6, 1).replace(direct_normal=np.zeros(168), global_horizontal=None)
    north = tl.Window(u_value=1, area=2, height=2, azimuth=0)
    shelf = tl.Overhang(depth=1, beyond=(100, 100))
    noon = slice(12, None, 24)  # when the sun's halo is behind the wall
    plain, shaded = (
        room(window).replace(ground_reflectance=0).simulate(overcast).sun["a"][noon]
        for window in (north, north.replace(overhang=shelf))
    )
    hidden = (2 + 1 - np.hypot(2, 1)) / (2 * 2) / 0.5
    # Perez's sky is darker at an overcast horizon, which no overhang hides.
    assert (hidden <= 1 - shaded / plain).all() and (1 - shaded / plain < 1.3 * hidden).all()


def test_a_southern_overhang_shades_summer_more_than_winter():
    window = tl.Window(u_value=1, area=6, height=2)
    plain, shaded = (
        room(w).simulate(YEAR) for w in (window, window.replace(overhang=tl.Overhang(depth=1, gap=0.5)))
    )
    june, december = (
        shaded.part(m, 1, 30).sun["a"].sum() / plain.part(m, 1, 30).sun["a"].sum() for m in (6, 12)
    )
    assert june < 0.75 and december > 0.92
    assert (shaded.sun["a"] <= plain.sun["a"] + 1e-9).all()


@pytest.mark.parametrize(
    ("wall", "area", "perimeter"), [(SLAB, 48, 28), (SLAB, 400, 80), (INSULATED, 48, 28)]
)
def test_a_ground_floor_follows_iso_13370(wall, area, perimeter):
    size, thickness = 2 * area / perimeter, 0.3 + 2 * wall.resistance
    u_value = 4 / (np.pi * size + thickness) * np.log(np.pi * size / thickness + 1)
    u_value = u_value if thickness < size else 2 / (0.457 * size + thickness)
    building = room(tl.GroundFloor(wall=wall, area=area, perimeter=perimeter))
    assert building.heat_loss()["a"] == pytest.approx(area * u_value)
    assert_allclose(building.simulate(0, setpoint={"a": 20}).power, 20 * area * u_value)

    seasons = building.simulate(tl.Sinusoid(mean=10, amplitude=10, period=tl.YEAR), setpoint={"a": 20})
    periodic = 0.37 * perimeter * 2 * np.log(3.17 / thickness + 1)
    assert np.ptp(seasons.power) / 20 == pytest.approx(periodic, rel=0.05)  # the layers damp it a little more
    assert 2 < (seasons.time[seasons.power.argmax()] - 0.75 * tl.YEAR) / tl.DAY < 40
    assert np.ptp(building.simulate(tl.Sinusoid(mean=10, amplitude=10), setpoint={"a": 20}).power) < 1e-6


def test_a_floor_on_a_short_run_can_be_told_the_year_s_mean():
    floor, week = tl.GroundFloor(wall=SLAB, area=48, perimeter=28), YEAR.week(1, 8)
    year = room(floor).simulate(YEAR, setpoint={"a": 20}).part(1, 8, 7).power.mean()
    guessed, told = (
        room(floor.replace(annual_mean=mean)).simulate(week, setpoint={"a": 20})
        for mean in (None, YEAR.temperature.mean())
    )
    assert abs(told.power.mean() / year - 1) < 0.15 < guessed.power.mean() / year - 1
    assert "annual_mean" in " ".join(guessed.notes) and "annual_mean" not in " ".join(told.notes)


def test_a_neighbour_is_a_zone_that_is_held():
    wave, outer = tl.Sinusoid(mean=2, amplitude=5), tl.Window(u_value=2, area=5)
    ours = room(outer, tl.NeighbourWall(wall=cases.THIN_WALL, area=10, temperature=17))
    pair = tl.Building(
        zones=[*room(outer).zones, tl.Zone(name="b", volume=9)],
        partitions=[tl.Partition(zones=("a", "b"), wall=cases.THIN_WALL, area=10)],
    )
    result = ours.simulate(wave)
    assert_allclose(result.interior["a"], pair.simulate(wave, setpoint={"b": 17}).interior["a"])
    assert result.flows("a")["neighbours"].mean() > 0
    assert_allclose(room(*ours.zones[0].elements[1:]).simulate(wave).interior["a"], 17)


def test_radiant_gains_warm_the_surfaces_and_not_the_air():
    wall = tl.ExternalWall(wall=tl.Wall(layers=[tl.Gap(resistance=0.83)]), area=10)  # U = 1
    for share in 0, 0.6, 1:
        result = room(wall, radiant_gains=share).simulate(0, gains={"a": 100})
        assert_allclose(result.surface["a"], 10 * 0.87)
        assert_allclose(result.interior["a"], 10 * (1 - 0.13 * share))


def test_the_sun_that_bounces_out_is_the_standard_s():
    """ASHRAE 140 gives 3.5 % for its room."""
    elements = tl.Window(u_value=2, area=12, g_value=0.769), tl.Filling(wall=SLAB, area=159.6)
    dark, pale = (room(*elements, reflectance=r).simulate(YEAR.day(3, 8)).sun["a"].sum() for r in (0, 0.4))
    assert 1 - pale / dark == pytest.approx(0.035, abs=5e-4)


@pytest.mark.parametrize("seed", range(5))
def test_refining_changes_only_what_was_left_off(seed):
    building = cases.random_building(seed)
    refined = building.refined()
    assert refined != building and refined.refined() == refined
    assert refined.heat_loss() == building.heat_loss()  # since each film here is its own
    for old, new in zip(building.zones, refined.zones, strict=True):
        assert new.radiant_coefficient == (old.radiant_coefficient or pytest.approx(5.14, abs=0.01))
        assert [e.sun_weight for e in old.elements[:4]] == [e.sun_weight for e in new.elements[:4]]
