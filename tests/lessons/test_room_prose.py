"""The numbers and the claims of lessons 00 and 01."""

import math

import numpy as np
import pytest

import thermolab as tl

from .notebooks import assert_says

STUDIO, WINTER, HALL, WAVE = (
    getattr(tl.examples, name)() for name in ("studio", "winter_day", "room", "sinusoid")
)
CABIN = tl.Room(k=0.5, area=59, volume=30, power=1200, initial_temperature=5)
AIR, LINING, BRICK = 1.2 * 1005 * 62.5, 700 * 1000 * 1.25, 1700 * 840 * 10
TAU = STUDIO.time_constant
SIZED_HALL = HALL.replace(power=HALL.required_power(WAVE))
DESIGN = CABIN.replace(k=600 / (28.5 * 59), power=600)
BRICK_ROOM = STUDIO.replace(volume=62.5 * (1 + BRICK / AIR), power=0, initial_temperature=20)
TIMER = tl.Schedule(windows=[(6 * tl.HOUR, 22 * tl.HOUR)])


def day(weather=WINTER, **changes):
    """The coldest, the mean and the warmest."""
    wave = STUDIO.replace(**changes).settled(weather)
    return wave.mean - wave.amplitude, wave.mean, wave.mean + wave.amplitude


def gap_left(time_constants):
    return 100 * (20 - STUDIO.simulate(5, time_constants * TAU).interior[0]) / 15


def night(hour):
    return STUDIO.replace(power=840).simulate(-1, hour * tl.HOUR, schedule=TIMER).interior[0]


def step(count):
    """A row of the table that is worked by hand."""
    indoors = 5 if count == 0 else step(count - 1)[0] + step(count - 1)[3]
    lost = 40 * (indoors - 5)
    return indoors, lost, 600 - lost, (600 - lost) * 600 / 75_400


@pytest.mark.parametrize(
    ("lesson", "phrase", "values"),
    [
        ("00", "falls to [14] °C", day()[:1]),
        ("00", "studio averages [12] °C", day(power=400)[1:2]),
        ("00", "About [22] °C", day(power=800)[1:2]),
        (
            "00",
            "[−1.0] °C outdoors and [14.0] °C",
            [WINTER(10_800), *STUDIO.simulate(WINTER, 10_800).interior],
        ),
        ("00", "It is [21.2] °C", STUDIO.replace(power=750).simulate(WINTER, 21 * tl.HOUR).interior),
        ("01", "= [20] \\text{ °C}", [STUDIO.settled(5).mean]),
        ("01", "\\approx [75]\\,400", [AIR / 1000]),
        ("01", "| 0 min | [5.0] °C | [0] W | [600] W | [4.8] K |", step(0)),
        ("01", "| 10 min | [9.8] °C | [191] W | [409] W | [3.3] K |", step(1)),
        ("01", "| 20 min | [13.0] °C | [321] W | [279] W | [2.2] K |", step(2)),
        ("01", "| 30 min | [15.2] °C | [410] W | [190] W | [1.5] K |", step(3)),
        ("01", "\\approx [188]0 \\text{ s} \\approx [31]", [TAU / 10, TAU / 60]),
        ("01", "[37] % of the gap remains", [gap_left(1)]),
        ("01", "it is [−7] °C outdoors", [WINTER.replace(mean=-5)(0)]),
        ("00", "It takes about [76]0 W", [STUDIO.required_power(WINTER, 18) / 10]),
        ("01", "only [5] % of the gap", [gap_left(3)]),
        ("01", "is [2.01] time constants, or [63] minutes", np.divide(STUDIO.warm_up_time(5, 18), [TAU, 60])),
        ("01", "\\times 21 = [84]0", [STUDIO.required_power(WINTER) / 10]),
        ("01", "line at [20] °C each night. But by afternoon it reaches [26] °C", day(power=840)[::2]),
        ("01", "660 / 40 = [16.5] K", [day(0, power=660)[1]]),
        ("01", "600 / 36 = [16.7] K | [1.7] K", [day(0, k=0.36)[1], day(0, k=0.36)[1] - 15]),
        *(
            ("01", f"| [{watts}] W | [{pace}] K an hour", [flow, flow / AIR * tl.HOUR])
            for indoors, watts, pace in [(5, 600, 29), (12.5, 300, 14), (16.25, 150, 7)]
            for flow in STUDIO.replace(initial_temperature=indoors).simulate(5, 0).accumulation
        ),
        ("01", "After about [22] minutes. The room is then at 12.5", [STUDIO.warm_up_time(5, 12.5) / 60]),
        ("01", "the brick to [100] hours", [BRICK_ROOM.time_constant / tl.HOUR]),
        ("01", "loses only [1.6] K", 20 - BRICK_ROOM.simulate(-1, 8 * tl.HOUR).interior),
        ("01", "so only [2] % of the 21 K", [100 * (night(24) + 1) / 21]),
        ("01", "stores [12] times as much as the air, and the brick [189]", [LINING / AIR, BRICK / AIR]),
        ("01", "to [6.6] hours", [TAU * (AIR + LINING) / AIR / tl.HOUR]),
        ("01", "heads for [32.7] °C", [CABIN.settled(-8).mean]),
        ("01", "that is [20.4] minutes", [CABIN.time_constant / 60]),
        ("01", "after [16] minutes", [CABIN.warm_up_time(-8) / 60]),
        ("01", "That is [826] W", [CABIN.required_power(WINTER.replace(mean=-5))]),
        ("01", "0.6 = [45] °C, and to keep it at 60 °C takes [24] W", [20 + 15 / 0.6, 0.6 * 40]),
        (
            "01",
            "$k$ = [0.36], and a wait of [47] minutes",
            [DESIGN.k, DESIGN.warm_up_time(WINTER.replace(mean=-5), 18) / 60],
        ),
        ("01", "it takes [6351] W", [SIZED_HALL.power]),
        ("01", "peaks at [80] °C", [SIZED_HALL.simulate(WAVE).interior.max()]),
        ("01", "= [-0.34]$", [math.asin(-10 / 30)]),
        ("01", "starts the day at [20] °C", [WAVE(0)]),
    ],
)
def test_number(lesson, phrase, values):
    assert_says(lesson, phrase, *values)


def test_the_first_panels_answers_are_the_first_steps_that_will_do():
    assert day(power=750)[0] < 18 <= day(power=760)[0]
    assert day(k=0.32)[0] < 18 <= day(k=0.31)[0]


@pytest.mark.parametrize(("k", "passes"), [(0.24, False), (0.25, True), (0.27, True), (0.28, False)])
def test_the_first_designs_window(k, passes):
    assert tl.check("00.design", STUDIO.replace(power=500, k=k)).correct is passes


def test_what_the_experiments_of_lesson_01_show():
    time = np.linspace(60, 6 * tl.HOUR, 50)
    usual, narrow, snug = (
        STUDIO.replace(**c).simulate(5, time).interior for c in ({}, {"volume": 31}, {"k": 0.2})
    )
    assert (narrow > usual).all() and narrow[-1] == pytest.approx(usual[-1], abs=0.1)
    assert (snug > usual).all() and STUDIO.replace(k=0.2).time_constant == pytest.approx(2 * TAU)
    assert np.ptp(day(k=0.2)) == pytest.approx(np.ptp(day()), rel=0.03)
    assert all(step(n)[0] > STUDIO.simulate(5, 600 * n).interior[0] for n in (1, 2, 3))
    assert STUDIO.simulate(5, [0, 3 * tl.HOUR]).accumulation == pytest.approx([600, 0], abs=3)
    assert (night(22), night(22 + 1 / 3), night(24)) == pytest.approx((20, 10, 0), abs=0.6)


def test_a_much_better_insulated_cabin_warms_too_slowly():
    verdict = tl.check("01.cabin", DESIGN.replace(k=DESIGN.k / 2, power=300))
    assert "minutes to warm up" in verdict.message and not verdict


def test_the_cabins_window_is_several_steps_wide_and_its_advice_leads_there():
    verdicts = {k: tl.check("01.cabin", DESIGN.replace(k=k / 100)) for k in range(30, 51)}
    assert sum(map(bool, verdicts.values())) >= 3
    assert "raise P/(kA)" in verdicts[39].message
