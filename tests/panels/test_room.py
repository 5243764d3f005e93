import math

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests.weather_samples import epw, temperatures

from .probing import html, plotted, shake, upload

ROOM = tl.examples.room()


def test_panel_follows_its_controls():
    panel = tl.explore(ROOM)
    panel.controls["k"].value = 1.2
    expected = ROOM.replace(k=1.2).simulate(tl.examples.sinusoid(), panel.result.time)
    assert panel.model == ROOM.replace(k=1.2)
    assert_array_equal(dict(plotted(panel))["Interior T_in"]["y"], expected.interior)
    assert next(iter(panel.controls)) == "k"


def test_a_learners_own_room_is_kept_whole():
    own = tl.Room(k=7.123, area=3.21, volume=5e4, power=1e5, initial_temperature=-40, air_density=1.1)
    panel = tl.explore(own, outdoor=tl.Sinusoid(mean=55, amplitude=40, phase=100, period=600))
    assert panel.model == own
    assert panel.result.outdoor[0] == pytest.approx(55 + 40 * math.sin(100))


@pytest.mark.parametrize(
    ("figure", "curve", "cases"),
    [
        ("Fig. 2", "outdoor", [{"phase": phase} for phase in (0.34, 0, 100, 200)]),
        ("Fig. 4", "interior", [{"power": power} for power in (2500, 1000, 5000)]),
        ("Fig. 5", "interior", [{"power": 5000, "k": k} for k in (1, 0.5, 2.5)]),
        ("Fig. 6", "interior", [{"power": 5000, "phase": phase} for phase in (0.34, 0, 100, 200)]),
        ("Fig. 7", "transmission", [{"power": power} for power in (2500, 1000, 5000)]),
        ("Fig. 8", "accumulation", [{"power": power} for power in (2500, 1000, 5000)]),
    ],
)
def test_presets_plot_the_cases_in_the_papers_captions(figure, curve, cases):
    panel = tl.explore(ROOM.replace(volume=33))
    panel.preset = next(name for name in panel._presets if name.startswith(figure))
    drawn = [data for name, data in plotted(panel) if curve in name.lower()]
    for data, case in zip(drawn, cases, strict=True):
        wave = tl.examples.sinusoid().replace(phase=case.get("phase", 0.34))
        room = ROOM.replace(k=case.get("k", 0.8), power=case.get("power", 2500))
        assert_allclose(data["y"], getattr(room.simulate(wave, data["x"] * 3600), curve), atol=1e-8)


def test_figure_3_plots_the_time_constant():
    panel = tl.explore(ROOM)
    panel.preset = "Fig. 3: time constant, by k"
    data = dict(plotted(panel))["Time constant τ"]
    assert_allclose(data["y"] * 3600, 1.2 * 1005 * 180 / (199.2 * data["x"]))


@pytest.mark.parametrize("count", [2, 24, 100])
def test_an_upload_is_used_and_its_name_stays_text(count):
    panel = tl.explore(ROOM, outdoor=tl.examples.weather())
    upload(
        panel.controls["upload"], "<img src=x>.epw", epw(temperatures(count), place="<img src=y>").encode()
    )
    panel.controls["span"].value = "Year, or all there is"
    panel.pin()
    assert panel.message == ""
    assert panel.result.outdoor[[0, -1]].tolist() == temperatures(count)[[0, -1]].tolist()
    panel.controls["place"].value = "Greensboro"
    assert "&lt;img" in html(panel)
    assert "<img" not in html(panel)


def test_a_second_upload_does_not_replace_the_first():
    panel = tl.explore(ROOM)
    for count in (50, 60):
        upload(panel.controls["upload"], "a.epw", epw(temperatures(count)).encode())
    assert panel.controls["place"].options[-2:] == ("Testville", "Testville (2)")


def test_a_broken_upload_is_named():
    panel = tl.explore(ROOM)
    upload(panel.controls["upload"], "notes.txt", b"hello")
    assert panel.message.startswith("notes.txt: ")


@pytest.mark.parametrize("model", [ROOM, tl.examples.weather()], ids=["room", "weather"])
def test_random_settings_and_every_preset(model):
    panel = tl.explore(model)
    for name in panel._presets:
        panel.preset = name
        assert panel.message == ""
    shake(panel, moves=120)


def test_random_settings_make_physical_sense():
    def sensible(panel):
        result, room = panel.result, panel.model
        assert (result.transmission * (result.interior - result.outdoor) >= 0).all()  # heat flows downhill
        assert result.interior.max() < 50 or 'tl-problem" role="status' in html(panel)
        if panel.settings["power"] < 9000:
            panel.restore({"power": room.power + 100})
            assert (panel.result.interior >= result.interior - 1e-9).all()

    shake(tl.explore(tl.examples.studio(), outdoor=tl.examples.winter_day()), 40, seed=1, sensible=sensible)


def test_air_that_nobody_could_live_in_is_named():
    panel = tl.explore(tl.examples.studio(), outdoor=5, controls=["power"])
    assert "Nobody" not in html(panel)
    panel.restore({"power": 4000})
    assert "Nobody could live in air at 105 °C" in html(panel)
    assert "No climate swings by 60 K" in html(tl.explore(tl.examples.room()))


def test_random_weather_settings_make_physical_sense():
    def sensible(panel):
        scene, outdoors = panel._scene, panel.model.temperature
        assert outdoors.min() <= scene.interior.min() <= scene.interior.max() <= outdoors.max()
        assert (scene.indoors.amplitudes <= scene.result.amplitudes + 1e-12).all()
        assert 0 < scene.room.dynamics(scene.wave.period).time_lag < scene.wave.period / 4
        if panel.settings["time_constant"] < 1000:
            panel.restore({"time_constant": 2 * panel.settings["time_constant"]})
            assert (panel._scene.indoors.amplitudes <= scene.indoors.amplitudes + 1e-12).all()

    shake(tl.explore(tl.examples.weather()), 25, seed=1, sensible=sensible)


@pytest.mark.parametrize("first_day", [0, 104, 360])
def test_the_room_under_a_part_of_the_year_remembers_the_days_before(first_day):
    year, settings = tl.examples.weather(), {"span": "Month", "first_day": first_day, "time_constant": 200}
    panel = tl.explore(year, controls=[], view="Temperatures", card="Indoors and outdoors", settings=settings)
    waves, drawn = year.harmonics(), dict(plotted(panel))
    settled = waves.through(1 / (1 + 2j * np.pi * 200 * tl.HOUR / waves.periods)).samples(8760)
    hours = 24 * first_day - 1 + np.arange(720)  # the record starts at 01:00
    assert_array_equal(drawn["Outdoors"]["y"], year.temperature.take(hours, mode="wrap"))
    assert_allclose(drawn["Indoors"]["y"], settled.take(hours, mode="wrap"), atol=0.01)


def test_one_wave_peaks_indoors_where_the_curves_cross():
    settings = {"period": 24, "time_constant": 16 / math.pi}  # ωτ = 4/3
    headlines = ["amplitude_ratio", "lag"]
    panel = tl.explore(tl.examples.weather(), view="One wave", headlines=headlines, settings=settings)
    outdoors, indoors = (data["y"] for _, data in plotted(panel))
    assert (indoors.max(), outdoors[indoors.argmax()]) == pytest.approx((13, 13), abs=0.1)
    assert "0.60" in html(panel) and "3.54" in html(panel)
