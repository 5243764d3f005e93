"""The numbers in the prose of lessons 07 to 09."""

import itertools

import numpy as np
import pytest
import scipy

import thermolab as tl
from tests.network_samples import DAILY
from thermolab.course.checker import find_exercise
from thermolab.course.exercises.lesson07 import BRICK, FLOOR, HUT, STOVE

from .notebooks import assert_says

ROOM, OFFICE = tl.examples.network(), tl.examples.summer_office()
F = ROOM.transfer()
S = F.sensitivities(DAILY)


def answer(name):
    return find_exercise(name).value


def per_cent_less(**changes):
    change = F.study(DAILY).change(changes)
    return -100 * change.linear / change.before, -100 * change.exact / change.before


def peak(**changes):
    return OFFICE.replace(**changes).simulate().peak


def lesson_07():
    aired = tl.Network.from_netlist(ROOM.netlist + "\nconductance Uv ext air 30").transfer()
    slab, lump = BRICK.transfer(), BRICK.lumped(1).transfer()

    def overshoot(gain):
        return FLOOR.with_values(K=gain).transfer().step_response(np.arange(50) * 600).max() - 1

    return {
        "[2] % of a daily swing": 100 * abs(F(DAILY)),
        "[0.08] K after a day": F.step_response(tl.DAY),
        "[0.75] K after three weeks": F.step_response(21 * tl.DAY),
        "carries [30] W/K": 90 * 1.2 * 1005 / 3600,
        "[2.75] times as large": abs(aired(DAILY) / F(DAILY)),
        "[25] minutes for the air": F.time_constants[2] / 60,
        "[4.9] hours for the wall": F.time_constants[1] / tl.HOUR,
        "[15.5] days for the mass": F.time_constants[0] / tl.DAY,
        "[2.6] hours early": (lump.phase(DAILY) - slab.phase(DAILY)) / DAILY / tl.HOUR,
        "[122] times too much": abs(lump(24 * DAILY) / slab(24 * DAILY)),
        "That is [19.1] W/K": answer("07.loss"),
        "settles at [16] °C": answer("07.offset"),
        "It takes [6] lumps": answer("07.lumps"),
        "at least [460] W/K": FLOOR.values["U"] * 0.92 / 0.08,
        "from about [62]0 W/K": scipy.optimize.brentq(overshoot, 500, 900, xtol=0.5) / 10,
    }


def lesson_08():
    refit = {"Uo": -0.3, "Us": 0.3}
    return {
        "takes [3] % off": per_cent_less(Cs=1)[1],
        "conductance takes [34] %": per_cent_less(Us=1)[1],
        "from [−0.10] to": S["Cs"].real,
        "to [−0.73],": F.sensitivities(DAILY * 24 / 1000)["Cs"].real,
        "at [−0.88].": F.sensitivities(DAILY * 24)["Ci"].real,
        "leads with [0.84]": S["Uo"].real,
        "follows with [−0.70]": S["Us"].real,
        "take [139] % off": per_cent_less(Us=2)[0],
        "gives [42] % less swing": per_cent_less(Uo=-0.5)[0],
        "[42] % less swing, by the estimate and exactly": per_cent_less(Uo=-0.5)[1],
        "It is [−0.8],": answer("08.hut"),
        "estimate is [−37.6] %": answer("08.tolerance"),
        "[5.1] minutes later": answer("08.lag"),
        "add up to [0.379]": sum(s.real for name, s in S.items() if name[0] == "U"),
        "gives [0.0123]": abs(F(DAILY)) * (1 - per_cent_less(**refit)[1] / 100),
        "promises [46] % less": per_cent_less(**refit)[0],
        "gives [37] % less": per_cent_less(**refit)[1],
    }


def lesson_09():
    shade, mass, day = OFFICE.design(), OFFICE.design("Cs"), OFFICE.simulate()
    spread = OFFICE.replace(shading=0.583).study().spread(dict.fromkeys(OFFICE.values, 0.1))
    return {
        "reaches [27.3] °C": day.peak,
        "Each step takes off [1.3] K": peak(shading=0.8) - peak(shading=0.6),
        "takes off [1.3] K": peak(shading=0.6) - peak(shading=0.4),
        "[78] % more will do": 100 * mass.estimate["Cs"],
        "below [26.47] °C": mass.achieved,
        "at about [15]:00": day.time[day.interior.argmax()] / tl.HOUR,
        "is [5.2] K": OFFICE.study().slopes["Go"],
        "a cut of [25.0] %": -100 * shade.changes["Go"],
        "to [0.219].": shade.values["Go"],
        "$s$ = [0.8145]": OFFICE.shading,
        "needs [0.611] or less": shade.model.shading,
        "misses by [0.06] K": peak(shading=0.62) - 26,
        "[0.18] K to spare": 26 - spread.nominal,
        "band is ±[0.43] K": spread.root_sum_square,
        "About [27] % of such offices": 100 * np.mean(spread.samples > 26),
        "lands at [26.65] °C": mass.estimate_gives,
        "That is [0.53].": answer("09.shading"),
        "That is [1.52] K": answer("09.worst_case"),
        "That is [0.91] K": answer("09.root_sum_square"),
        "gap is [0.32] K": answer("09.gap"),
        "drop of [0.84] K": -OFFICE.study().change({"Cs": 0.5}).linear,
        "[37] % more mass": 100 * (1700 * tl.WATT_HOUR / OFFICE.thermal_mass - 1),
        "peaks at [25.5] °C": peak(shading=0.583, thermal_mass=1700 * tl.WATT_HOUR),
    }


@pytest.mark.parametrize("numbers", [lesson_07, lesson_08, lesson_09])
def test_numbers(numbers):
    for phrase, value in numbers().items():
        assert_says(numbers.__name__[-2:], phrase, value)


def test_only_one_pair_is_enough_for_the_refit():
    enough = {
        pair
        for pair in itertools.combinations(ROOM.values, 2)
        for factors in itertools.product([0.7, 1.3], repeat=2)
        if tl.check(
            "08.design", ROOM.with_values({x: k * ROOM.values[x] for x, k in zip(pair, factors, strict=True)})
        )
    }
    assert enough == {("Uo", "Us")}


@pytest.mark.parametrize(
    ("name", "design", "reply"),
    [
        ("07.stove", STOVE.with_values(Cs=500), "Write Wh/K"),
        ("07.stove", HUT.with_values(Ci=520 * tl.WATT_HOUR), "node of its own"),
        ("07.stove", FLOOR, "no node 'ext'"),
        ("07.design", FLOOR.with_values(K=400), "Raise K"),
        ("07.design", FLOOR.with_values(K=9000), "unstable"),
        ("07.design", FLOOR.with_values(K=540, U=1), "only K"),
        ("08.design", ROOM.with_values(Uo=1), "over 30 %"),
        ("08.design", ROOM.with_values(Uo=10, Us=900, Uw=4), "allows two"),
        ("09.design", OFFICE.replace(shading=0.3), "too dark"),
        ("09.design", OFFICE.replace(shading=0.583), "too warm"),
        ("09.design", OFFICE.replace(thermal_mass=1700), "tl.WATT_HOUR"),
    ],
)
def test_designs_get_advice(name, design, reply):
    feedback = tl.check(name, design)
    assert not feedback and reply in feedback.message
