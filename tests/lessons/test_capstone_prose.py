"""The numbers in lesson 12's text, held to what its own cells compute."""

import contextlib

import matplotlib.pyplot as plt
import pytest

import thermolab as tl
from thermolab.course.exercises.lesson12 import TWO_PATHS, heated_fit, seasons

from .notebooks import FOLDER, assert_says, read, solved


@pytest.fixture(scope="module")
def cells(tmp_path_factory):
    """The names that the solved lesson leaves behind."""
    names = {"display": lambda *shown: None}
    with contextlib.chdir(tmp_path_factory.mktemp("lesson")):
        for cell in solved(read(FOLDER / "12_your_own_room.ipynb")).cells:
            if cell.cell_type == "code":
                exec(cell.source, names)
    names["panel"].close()
    plt.close("all")
    return names


def says(phrase, value):
    assert_says("12", phrase, value)


def test_the_room_and_its_seasons(cells):
    assert cells["room"] == tl.examples.garden_room()
    winter, summer = cells["seasons"](cells["room"])
    energy, swing = winter.sensitivities["energy"], summer.sensitivities["swing of room"]
    says("matter most, at +[0.95]", energy["wall_conductivity"])
    assert max(energy, key=lambda name: abs(energy[name])) == "wall_conductivity"
    assert max(swing, key=lambda name: abs(swing[name])) == "heat_capacity"
    assert energy["shading"] < 0 < swing["shading"]
    says("goes from [38.7]", summer.interior["room"].max())
    says("to [42.7] °C", seasons(cells["build"](insulation=0.16))[1])
    says("takes [82] kWh", seasons(cells["design"])[0])
    says("reaches [35.1] °C", seasons(cells["design"])[1])
    assert 35.5 < cells["hot_week"].temperature.max() < 36


def test_the_design_check():
    room = tl.examples.garden_room
    assert "Summer allows" in tl.check("12.design", room(0.3, 0.8, 0.2)).message
    assert "Winter allows" in tl.check("12.design", room(shading=0.2)).message
    assert "Keep to" in tl.check("12.design", room(0.1, 1.1, 0.1)).message
    assert (
        "This exercise is about"
        in tl.check("12.design", tl.examples.building().replace(partitions=[])).message
    )


def test_only_rooms_of_unlike_time_constants_can_be_told_apart(cells):
    usual, leaky, doubled = (line.get_ydata() for line in cells["ax"].lines)
    assert usual == pytest.approx(doubled) and abs(usual - leaky).max() > 1


def test_the_unheated_fits(cells):
    first, loads = cells["first"], {"temperatures": {"ext": cells["outdoor"]}}
    says("[40] hours here", cells["tau"].value / tl.HOUR)
    says("takes all [672]", len(first.time))
    says("about [8] times too narrow", int(first.notes[1].split("about ")[1].split()[0]))
    says("fallen from [0.27]", first.rms)
    second = tl.fit(cells["two_stores"], cells["indoor"], vary=["Ci", "Us", "Cs"], **loads)
    says("to [0.06] K, and look", second.rms)
    assert second.estimates["Cs"].high / second.estimates["Cs"].value < 1.03
    assert tl.fit(TWO_PATHS, cells["indoor"], **loads).rms == pytest.approx(second.rms, rel=0.01)
    heated = heated_fit(cells["two_stores"])
    says("back, at [0.42] K", heated.rms)
    assert heated.estimates["Us"].high < second.estimates["Us"].value / 2


def test_the_mended_fit_finds_the_layers(cells):
    loss, (zone,) = cells["room"].heat_loss()["room"], cells["room"].zones
    solid = sum(part.wall.heat_capacity * part.area for part in zone.elements if hasattr(part, "wall"))
    capacity, values = solid + 1.2 * 1005 * zone.volume, cells["values"]
    says("a loss of [50.1] W/K", loss)
    says("about [229]0 Wh/K", capacity / tl.WATT_HOUR / 10)
    says("fall to [0.07] K", cells["mended"].rms)
    says("The loss is [50] W/K", cells["loss"])
    says("add up to [2.2] kWh/K", (values["Ci"] + values["Cs"]) / tl.WATT_HOUR / 1000)
    assert (cells["loss"], values["Ci"] + values["Cs"]) == pytest.approx((loss, capacity), rel=0.03)
    misled = heated_fit(TWO_PATHS, heater=1250)
    assert misled.network.values == pytest.approx({x: 1.25 * v for x, v in values.items()}, rel=1e-3)
    assert misled.rms == pytest.approx(cells["mended"].rms)
