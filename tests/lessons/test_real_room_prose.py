"""The numbers and claims in lessons 12 to 15, held to what their own cells and panels compute."""

from functools import partial

import numpy as np
import pytest

import thermolab as tl
from thermolab.course.exercises import garden_room, lesson12, lesson13, lesson14, lesson15

from .notebooks import assert_says, left_by

KWH = 3.6e6
bedroom = tl.examples.bedroom


def on_screen(model, outdoor, settings):
    """A function from changed settings to the result that a panel then shows."""
    panel = tl.explore(model, outdoor=outdoor, controls=[], view="Zones", settings=settings)

    def result(**changes):
        with panel.batch():
            panel.reset()
            panel.restore(changes)
        return panel.result

    return result


def test_your_own_room(tmp_path):
    c, says = left_by("12", tmp_path), partial(assert_says, "12")
    assert c.room == bedroom()
    south, west, roof, *_ = c.room.zones[0].elements
    says("= 7 | [0.52] | [3.6] |", south.wall.u_value, 7 * south.wall.u_value)
    says("8.75 | [0.52] | [4.5] |", west.wall.u_value, 8.75 * west.wall.u_value)
    says("14 | [0.32] | [4.4] |", roof.wall.u_value, 14 * roof.wall.u_value)
    says("takes [0.335] Wh. So the air costs 0.5 × 35 × 0.335 = [5.9] W/K", 1206 / 3600, 17.5 * 0.335)
    loss = c.room.heat_loss()["room"]
    says("loses **[26.8] W/K**", loss)
    says("that is about [54]0 W", 2 * loss)
    says("U-value is [1.85] W", c.inner.u_value)
    says("together lose [163] W", 20 * 15.75 * south.wall.u_value)

    months = c.result.to_dataframe().resample("MS").mean().head(12)
    assert 0.8 < months["heating[room]"].iloc[0] / months["sun[room]"].iloc[0] < 1
    assert months["heating[room]"].iloc[4:9].max() < 0.01 * months["heating[room]"].iloc[0]
    heat, peak = (c.result.slopes[y] for y in ("heating_energy", "highest temperature of room"))
    says("would cost [30] kWh more", heat["window_u_value"] / 10 / KWH)
    says("in the roof saves [13] kWh", -heat["room.elements[2].layers[1].thickness"] / 10 / KWH)
    says("Less sun gives [0.27] K, and more mass [0.20] K", peak["shading"] / 10, -peak["heat_capacity"] / 10)
    says("adds [0.02] K", -peak["window_u_value"] / 10)
    says(
        "full model gives [143] kWh",
        (c.result.heating_energy - c.live_in(bedroom(window=1.4)).heating_energy) / KWH,
    )
    assert len(c.result.notes) == 1 and "no sunshine" in " ".join(c.runs["A weather file without sun"].notes)
    assert "azimuth" in " ".join(c.runs["No azimuth or tilt on the walls"].notes)

    shown = on_screen(c.room, c.year, c.ALL_YEAR)
    assert on_screen(c.room, c.year, c.LIVED_IN)(first_day=7).power.min() == 0

    def both(**changes):
        result = shown(**changes)
        return np.array([result.heating_energy / KWH, result.hours_above(28)["room"]])

    base, window = both(), {"element": "south window", "u_value": 1.1}
    better, shaded, roofed = (
        both(**window),
        both(**window, overhang=0.6),
        both(element="roof", insulation=200),
    )
    assert base[0] == pytest.approx(c.result.heating_energy / KWH, rel=0.012)
    says("from about [4]00 to about [23]0 kWh", base[0] / 100, better[0] / 10)
    says("from about [18]00 to nearly [20]00", base[1] / 100, better[1] / 100)
    says("fall to about [17]00", shaded[1] / 100)
    says("saves about [7]0 kWh", (base - roofed)[0] / 10)
    assert shaded[0] < 1.1 * better[0] and abs(roofed[1] / base[1] - 1) < 0.03
    assert (both(element="south window", area=6) > base).all()
    larger = both(**window, area=6)
    assert larger[0] < better[0] and larger[1] > better[1]
    assert both(insulation=200)[0] == pytest.approx(better[0], rel=0.1)
    assert shown().power.max() < 800 and len(c.my_year.notes) == 1

    design = lesson12.lived_in(c.design)
    found = lesson12.price(c.design), design.heating_energy / KWH, design.hours_above(28)["room"]
    says("costs [1270], takes [185] kWh, and is above 28 °C for [1520] hours", *found)


@pytest.mark.parametrize(
    ("room", "words"),
    [
        (bedroom(0.2, 0.3, 1.1, 1), "landlord stops"),
        (bedroom(overhang=1), "Winter allows"),
        (bedroom(0.1, 0.2, 1.1), "Summer allows"),
        (bedroom(0.05, 0.6), "allows"),
        (bedroom(insulation=10), "in metres"),
        (bedroom(window=0.5), "No window on offer"),
        (bedroom(insulation=0.01, window=1.1), "Nobody will pay"),
        (tl.examples.garden_room(), "This exercise is about"),
    ],
)
def test_the_renovation_s_check(room, words):
    assert words in tl.check("12.renovation", room).message


def test_the_garden_room_s_check_still_serves_older_notebooks():
    room = tl.examples.garden_room
    assert "Summer allows" in tl.check("12.design", room(0.3, 0.8, 0.2)).message
    assert "Winter allows" in tl.check("12.design", room(shading=0.2)).message
    assert "Keep to" in tl.check("12.design", room(0.1, 1.1, 0.1)).message
    assert "This exercise is about" in tl.check("12.design", bedroom()).message


def test_thermostats(tmp_path):
    c, says = left_by("13", tmp_path), partial(assert_says, "13")
    cold = on_screen(c.room, c.FREEZING, c.COLD)

    def hours(**changes):
        result = cold(**changes)
        warm = result.interior["room"] >= 19.9, result.operative["room"] >= 18
        return [result.time[each.argmax()] / tl.HOUR for each in warm]

    (air, felt), (quick_air, quick_felt) = hours(), hours(power=1600)
    says("after about [9] hours", air)
    says(
        "it is at [15] °C, and the surfaces at [10] °C",
        *(each["room"][12] for each in (cold().interior, cold().surface)),
    )
    says("takes [15] hours, in place of [17]", quick_felt, felt)
    assert quick_air == pytest.approx(0.5, abs=0.1) and hours(power=3200)[1] > 14
    outside, inside = (hours(construction=f"brick, insulated {side}")[1] for side in ("outside", "inside"))
    says("after [3] hours, in place of [17]", inside, outside)
    assert cold(power=450, days=14).interior["room"].max() < 19.5
    says("here [18.7] °C", cold(start="Settled").operative["room"].mean())
    says("more than the [50]0 W", c.settled / 10)

    says("about [18.7] °C, so they", cold(start="Settled").operative["room"].mean())
    extra = (
        c.room.simulate(0, setpoint={"room": c.thermostat}, initial=8, duration=4 * tl.DAY).power - c.settled
    )
    assert extra.mean() * 0.096 == pytest.approx(9, abs=1.5)

    bricks = 15.75 * 0.24 * 1700
    says(
        "| [42] kg | 1005 J/(kg K) | [0.14] kWh | [11] minutes",
        42,
        42 * 1005 * 12 / KWH,
        42 * 1005 * 12 / 48_000,
    )
    says(
        "[64]00 kg | 840 J/(kg K) | [18] kWh | [22] hours",
        bricks / 100,
        bricks * 10_080 / KWH,
        bricks * 12.6 / 3600,
    )
    says("that is [193] starts", 86_400 / 448)
    assert 175 <= c.day.starts["room"] <= 190
    assert c.slower.starts["room"] / c.day.starts["room"] == pytest.approx(0.8, abs=0.02)
    assert c.slower.heating_energy / c.day.heating_energy == pytest.approx(1.05, abs=0.01)
    wide, narrow = map(lambda gap: on_screen(c.room, c.FREEZING, c.STEADY)(hysteresis=gap), (2, 1))
    assert narrow.starts["room"] == pytest.approx(2 * wide.starts["room"], rel=0.1)
    assert narrow.heating_energy == pytest.approx(wide.heating_energy, rel=0.01)

    april = on_screen(c.room, c.year, {"setback": "None", "gains": 100, "first_day": 90, "cooler": "Cooler"})
    band, none = april(), april(setpoint=22, cool=22)
    assert none.heating_energy > 3 * band.heating_energy and none.cooling_energy > 1.5 * band.cooling_energy

    says(
        "feels [18.6] °C at bedtime, and takes [19.5] kWh",
        *lesson13.first_day(tl.Thermostat(heat=21, max_heating=1100)),
    )
    assert "You wanted" in tl.check("13.bedtime", tl.Thermostat(heat=20, max_heating=1200)).message
    assert "pay for only" in tl.check("13.bedtime", tl.Thermostat(heat=22, max_heating=1200)).message
    assert "socket" in tl.check("13.bedtime", tl.Thermostat(heat=21, max_heating=1500)).message
    assert "Winter is too cold" in tl.check("13.band", tl.Thermostat(heat=18.5, cool=28)).message
    assert "widen the band" in tl.check("13.band", tl.Thermostat(heat=22, cool=23)).message
    assert "max_heating" in tl.check("13.bedtime", tl.Thermostat(heat=21)).message


def test_keeping_cool(tmp_path):
    c, says = left_by("14", tmp_path), partial(assert_says, "14")
    felt, sun = c.shut.operative["room"], c.shut.sun["room"].mean()
    says("lets in [122] W on average", sun)
    says("222 / 26.8 = [8.3] K", (sun + 100) / c.loss)
    says(
        "gives [22.7] + 8.3 = [31.0] °C, and the full model says [32.6]",
        c.outdoors,
        c.outdoors + 222 / c.loss,
        felt.mean(),
    )
    assert felt.min() > 28
    says("take about [8] K off", c.bare.operative["room"].max() - c.shaded.operative["room"].max())
    says("= [47]\\ ", 4 * 35 * 0.335)
    for altitude, row in (77, "[4.33] | [2.17] m"), (30, "[0.58] | [0.29] m"):
        says(row, np.tan(np.radians(altitude)), np.tan(np.radians(altitude)) / 2)
    latitude = c.year.location.latitude
    says("June | [77]°", 90 - latitude + 23.44)
    says("December | [30]°", 90 - latitude - 23.44)
    says("June is [61]° high", 90 - 52.5 + 23.44)
    says("against [0.42] m in Greensboro", 1.8 / np.tan(np.radians(77)))
    says("is [68]° high, and tan 68° is [2.48]", 90 - latitude + 14, np.tan(np.radians(68)))
    says("gives [0.73] m", 1.8 / 2.48)
    says("in [70] % in summer and [91] % in winter", *lesson14.shares_of_the_sun(c.design))
    assert "more shade" in tl.check("14.overhang", bedroom(overhang=0.5)).message
    assert "winter's sun" in tl.check("14.overhang", bedroom(overhang=0.9)).message
    assert "Change only" in tl.check("14.overhang", bedroom(window=2, overhang=0.5)).message

    june = on_screen(c.room, c.year, c.JUNE)
    assert june(shading=0, gains=0).operative["room"].mean() < c.outdoors + 2
    says(
        "rises by about [2] K",
        june(insulation=200).operative["room"].mean() - june().operative["room"].mean(),
    )
    west = on_screen(c.west, c.year, c.JUNE)(overhang=0.5)
    says("lets in [31] kWh, against [21] kWh", *(run.sun["room"].mean() * 0.168 for run in (west, june())))
    says("west window lets in [35] kWh", on_screen(c.west, c.year, c.JUNE)().sun["room"].mean() * 0.168)
    assert june(cooler="Cooler").hours_above(26)["room"] > 100
    shelf = june(overhang=0.5)
    says("only from [21] to [17] kWh", *(run.sun["room"].mean() * 0.168 for run in (june(), shelf)))
    says("hottest hour by about [1] K", june().operative["room"].max() - shelf.operative["room"].max())
    passive = {"blinds": "Blinds", "airing": "Open above a limit"}
    cooled = [june(cooler="Cooler", **more).cooling_energy / KWH for more in ({}, passive)]
    says("1. About [28] kWh", cooled[0])
    says("2. About [9] kWh", cooled[1])
    assert cooled[1] < cooled[0] / 3

    aired = june(airing="Open 22:00 to 07:00").operative["room"].max()
    says("falls by nearly [3] K", june().operative["room"].max() - aired)
    says("from [168] to [59]", *(run.hours_above(26)["room"] for run in (c.shut, c.best.part(6, 10, 7))))
    assert c.year.week(7, 8).temperature.mean() > 28


def test_asking_the_room(tmp_path):
    c, says = left_by("15", tmp_path), partial(assert_says, "15")
    says("larger than [42.6] W/K", c.power / c.difference)
    says("all [1008] misses", len(c.log))
    says("night setting of [12] °C", c.log["Indoors"].iloc[576:720].min())
    assert c.rms.min() < 2
    says("least miss is [1.8] K", tl.fit(c.one_store, c.log["Indoors"], **c.loads).rms)
    says("falls to [0.19] K", c.fit.rms)
    truth = c.truth["room"]
    says("add up to [50.1] W/K", truth)
    says('"[49] W/K" alone', c.loss.value)
    assert abs(c.loss.value / truth - 1) < 0.03 and c.loss.low < truth < c.loss.high
    assert "cannot tell U and Uw apart" in " ".join(c.fit.notes)
    assert c.misled.heat_loss.high < truth and c.misled.rms < c.fit.rms + 0.1
    usual, leaky, doubled = unheated(c)
    assert usual == pytest.approx(doubled) and abs(usual - leaky).max() > 1

    honest, lying = (garden_room.heated_fit(garden_room.TWO_PATHS, watts) for watts in (1000, 1250))
    assert lying.heat_loss == pytest.approx(1.25 * np.array(honest.heat_loss), rel=0.01)
    says("error is [4.7] %, and the room reaches [23.4] °C", *lesson15.trial(c.design))
    says("gives [227] W", 340 * 16 / 24)
    assert "plants" in tl.check("15.plan", lesson15.EVENINGS.replace(on=900)).message
    assert "off for only 0" in tl.check("15.plan", c.design.replace(windows=[(0, tl.DAY)], on=230)).message


def unheated(c):
    rooms = (
        tl.Room(k=1, area=u, volume=store * 3600 / 1206)
        for u, store in [(50, 2000), (100, 2000), (100, 4000)]
    )
    return [room.simulate(c.october).interior for room in rooms]
