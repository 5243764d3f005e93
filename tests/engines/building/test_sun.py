"""Sun and sky."""

from datetime import datetime

import numpy as np
import pandas as pd
import pvlib
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from thermolab.engines.building.sky import through_glass

from . import cases

YEAR = tl.examples.weather()
PANE = tl.Window(u_value=1, area=1, g_value=1)


def hut(*elements):
    return tl.Building(zones=[tl.Zone(name="a", volume=10, elements=elements)])


def sun(weather, **window):
    return hut(PANE.replace(**window)).simulate(weather).sun["a"]


@pytest.mark.parametrize(("azimuth", "tilt"), [(90, 90), (180, 90), (270, 90), (0, 90), (200, 30)])
@np.errstate(divide="ignore")  # before 0.16, pvlib's Perez model warns of hours with no diffuse light
def test_sun_agrees_with_pvlibs_own_reading_of_the_file(azimuth, tilt):
    data, site = pvlib.iotools.read_tmy3(
        f"{pvlib.__path__[0]}/data/723170TYA.CSV", coerce_year=YEAR.start.year
    )
    middle = data.index - pd.Timedelta(minutes=30)  # a TMY3 record holds the hour before it
    place = pvlib.solarposition.get_solarposition(middle, site["latitude"], site["longitude"])
    hourly = pvlib.irradiance.get_total_irradiance(
        *(tilt, azimuth, place.apparent_zenith.values, place.azimuth.values),
        *(data[column].values for column in ("dni", "ghi", "dhi")),
        dni_extra=pvlib.irradiance.get_extra_radiation(middle).values,
        albedo=0.2,
        model="perez",
    )["poa_global"]
    hourly = np.nan_to_num(hourly)
    on_the_hour, ours = (hourly + np.roll(hourly, -1)) / 2, sun(YEAR, azimuth=azimuth, tilt=tilt)
    assert ours.sum() == pytest.approx(hourly.sum(), rel=0.003)
    assert np.sqrt(np.mean((ours - on_the_hour) ** 2)) < 2


@pytest.mark.parametrize(("utc_offset", "sun_offset"), [(0, 0), (2, 0), (1, -1800), (-5, 1800)])
def test_the_same_sky_on_any_clock_peaks_at_solar_noon(utc_offset, sun_offset):
    """At 15° east in mid-April the sun is due south at 11:00 UTC."""
    time = np.arange(24) * tl.HOUR
    noon = 11 + utc_offset
    from_noon = (time + sun_offset) / tl.HOUR - noon
    weather = tl.Weather(
        time=time,
        temperature=np.zeros(24),
        global_horizontal=700 * np.maximum(np.cos(from_noon * np.pi / 12), 0),
        start=datetime(2001, 4, 15),
        sun_offset=sun_offset,
        location=tl.Location(latitude=50, longitude=15, utc_offset=utc_offset),
    )
    assert np.average(time / tl.HOUR, weights=sun(weather)) == pytest.approx(noon, abs=0.03)
    assert time[sun(weather, azimuth=90).argmax()] < noon * tl.HOUR < time[sun(weather, azimuth=270).argmax()]


@pytest.mark.parametrize(
    "missing",
    [
        ["global_horizontal"],
        ["direct_normal"],
        ["diffuse_horizontal"],
        ["direct_normal", "diffuse_horizontal"],
    ],
)
def test_missing_columns_are_made_up_from_the_others(missing):
    assert sun(YEAR.replace(**dict.fromkeys(missing))).sum() == pytest.approx(sun(YEAR).sum(), rel=0.03)


def test_sun_is_absorbed_by_the_surfaces_and_reaches_the_air_later():
    day = tl.examples.poznan_days(sun=True)["March sunny"]
    mass = tl.Filling(wall=cases.THIN_WALL, area=30)
    lit = hut(PANE.replace(shading=0.5), mass).simulate(day, setpoint={"a": 20})
    dark = hut(PANE.replace(shading=0), mass).simulate(day, setpoint={"a": 20})
    assert_allclose(lit.sun["a"], sun(day) / 2)
    relief = dark.heating["a"] - lit.heating["a"]
    assert relief.sum() == pytest.approx(lit.sun["a"].sum())
    assert relief[-1] > lit.sun["a"][-1] == 0
    assert lit.time[relief.argmax()] > lit.time[lit.sun["a"].argmax()] + tl.HOUR


def test_sun_and_sky_act_on_a_wall_as_a_sol_air_temperature():
    week = YEAR.week(3, 1)
    black = 5.670374419e-8 * (week.temperature + 273.15) ** 4
    week = week.replace(sky_infrared=black - 80)
    wall = tl.ExternalWall(wall=cases.BRICK_WALL, area=10)
    sol_air = week.temperature + 0.04 * (0.6 * sun(week, azimuth=135) - 0.9 * 80 / 2)
    expected = hut(wall).simulate(sol_air, week.period).interior["a"]
    assert_allclose(hut(wall.replace(azimuth=135, emissivity=0.9)).simulate(week).interior["a"], expected)
    assert hut(wall).simulate(week).interior["a"].mean() == pytest.approx(week.temperature.mean())
    assert "no sky infrared" in hut(wall.replace(emissivity=0.9)).simulate(YEAR.week(3, 1)).notes[0]


def test_glass_reflects_slanting_light():
    angles = np.array([0, 30, 60, 80, 90])
    # With half a pane the formula is that of one surface, which pvlib has.
    assert_allclose(through_glass(angles, 0.5), pvlib.iam.physical(angles, n=1.526, K=0), atol=1e-12)
    # At 60° Fresnel's reflectances are 0.185 and 0.001; square on, both are 0.0434.
    two_panes = (0.815 / (1 + 3 * 0.185) + 0.999 / 1.003) / 2 / (0.9566 / (1 + 3 * 0.0434))
    assert through_glass(60, 2) == pytest.approx(two_panes, rel=0.002)
    assert 0.8 < sun(YEAR, panes=2).sum() / sun(YEAR).sum() < sun(YEAR, panes=1).sum() / sun(YEAR).sum() < 1
