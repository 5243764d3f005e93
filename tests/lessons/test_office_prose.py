"""The numbers and the claims of lesson 09."""

import numpy as np
import pytest
import scipy

import thermolab as tl
from thermolab.course.checker import find_exercise

from .notebooks import assert_says

OFFICE, PAPER = tl.examples.office(), tl.examples.summer_office()
STUDY, BLIND, AWNING = (OFFICE.replace(shading=s).study() for s in (1, 0.5, 0.4))
EVERY_VALUE = dict.fromkeys(OFFICE.values, 0.1)
FACES = np.linspace(-1, 1, 6)
DICE = 0.4 * FACES - 0.3 * FACES[:, None]


def answer(name):
    return find_exercise(f"09.{name}").value


def air(office=OFFICE, **changes):
    return office.replace(**changes).simulate().interior


def too_warm(shading, tolerance=0.1):
    spread = OFFICE.replace(shading=shading).study().spread(dict.fromkeys(OFFICE.values, tolerance))
    return np.mean(spread.samples > 26)


def unlucky_peak(ventilation):
    study = OFFICE.replace(shading=0.6, ventilation=ventilation).study()
    return study.value + study.spread(EVERY_VALUE, 2).root_sum_square


def the_mean():
    x, bare, aired = OFFICE.values, air(), air(ventilation=180)
    sun = OFFICE.sunlit_area * np.array(OFFICE.sun)
    wall = 1 / (1 / x["GL"] + 1 / x["Uw"] + 1 / x["UI"])
    return {
        "With bare glass it is [29.1] °C": [bare.max()],
        "[450] W of sun through bare glass, [150] W from people": [x["Go"] * sun.mean(), x["Qi"]],
        "[1]0 W from the sun on the outer wall": [x["Gw"] * sun.mean() * wall / x["GL"] / 10],
        "[90] W/K with the ventilation air, [7] W/K through the window, and [3]": [x["Uv"], x["Uo"], wall],
        "outdoors is [20] °C, so the mean indoors is [26.1] °C": [np.mean(OFFICE.outdoor), bare.mean()],
        "brings [1800] W at noon": [x["Go"] * sun[48]],
        "then [3.0] K more": [bare.max() - bare.mean()],
        "falls by [3.3] K, and the peak by [2.6] K": [bare.min() - aired.min(), bare.max() - aired.max()],
    }


def the_design():
    a, aired = STUDY.slopes, OFFICE.design("Uv")
    heavier, shade = (OFFICE.design(x).estimate[x] for x in ("Cs", "Go"))
    return {
        "takes [0.69] K off the peak. We want [3.1] K": [
            STUDY.value - air(shading=0.9).max(),
            STUDY.value - 26,
        ],
        "[45] % less sun, and $s$ = [0.55]": [-100 * shade, 1 + shade],
        "to $s$ | [+6.9] K": [a["Go"]],
        "the ventilation | [−5.2] K": [a["Uv"]],
        "computers | [+1.5] K": [a["Qi"]],
        "mass | [−1.2] K": [a["Us"]],
        "half as large, [3.4] K": [BLIND.slopes["Go"]],
        "= [36] % less": [100 * (BLIND.value - 24.5) / BLIND.slopes["Go"]],
        "(1 − 0.36) = [0.32]": [0.5 * (1 + BLIND.design(24.5, vary="Go").estimate["Go"])],
        "more, or [230] W/K": [aired.values["Uv"]],
        "mass | [−1.0] K": [a["Cs"]],
        "within [0.03] K of the limit": [OFFICE.design().gap],
        "asks for [31]0 % more: about [62]00 Wh/K": [10 * heavier, 15 * (1 + heavier)],
        "mass of [1500] Wh/K": [OFFICE.thermal_mass / tl.WATT_HOUR],
        "It is [28.7] °C": [air(thermal_mass=6200 * tl.WATT_HOUR).max()],
        "It finds $s$ = [0.54]": [OFFICE.design().model.shading],
        "asks for [60] % more air, which gives [27.16] °C": [
            100 * aired.estimate["Uv"],
            aired.estimate_gives,
        ],
        "takes [155] % more": [100 * aired.changes["Uv"]],
    }


def the_tolerances():
    two, twelve, a = BLIND.spread({"Go": 0.12, "Uv": 0.1}, 2), BLIND.spread(EVERY_VALUE), BLIND.slopes
    return {
        "peaks at [25.72] °C, with [0.28] K": [BLIND.value, 26 - BLIND.value],
        "±12 % | [+3.4] K | ±[0.4] K": [a["Go"], 0.12 * a["Go"]],
        "±10 % | [−3.0] K | ±[0.3] K": [a["Uv"], -0.1 * a["Uv"]],
        "= [0.7] K of the plan's, so it may be as high as [26.4]": np.add(two.worst_case, [0, two.nominal]),
        "unlucky office gives [26.5] °C": [BLIND.value + BLIND.change({"Go": 0.12, "Uv": -0.1}).exact],
        "[8] of the 36 are too warm": [np.sum(BLIND.value + DICE > 26)],
        "kelvin: **[0.5] K**": [two.root_sum_square],
        "[30] lie within 0.5 K": [np.sum(abs(DICE) < 0.5)],
        "an RSS of [0.45] K": [BLIND.spread({"Go": 0.1, "Uv": 0.1}, 2).root_sum_square],
        "only to [0.48] K": [twelve.root_sum_square],
        "lie [92] % of the offices": [100 * twelve.within_root_sum_square],
        "here about [0.5] K": [twelve.root_sum_square],
        "takes $s$ = [0.47]": [OFFICE.replace(target=25.5).design().model.shading],
    }


def the_exercises():
    a, curtain = AWNING.slopes, OFFICE.replace(shading=0.7).study()
    least = scipy.optimize.brentq(lambda fresh: unlucky_peak(fresh) - 26, 90, 200, xtol=0.01)
    most = scipy.optimize.brentq(lambda fresh: air(shading=0.6, ventilation=fresh).min() - 20, 90, 200)
    return {
        "The mean is [22.3] °C": [answer("mean")],
        "peaks at [27.07] °C. The sun's leverage there is [4.77] K": [curtain.value, curtain.slopes["Go"]],
        "comes to $s$ = [0.40]": [answer("aim")],
        "peaks at [25.06] °C": [AWNING.value],
        "±20 % | [+2.59] K": [a["Go"]],
        "±30 % | [−2.47] K": [a["Uv"]],
        "±40 % | [+1.50] K": [a["Qi"]],
        "are [0.52], [0.74] and [0.60] K": [0.2 * a["Go"], -0.3 * a["Uv"], 0.4 * a["Qi"]],
        "together [1.86] K": [answer("awning_worst_case")],
        "about [1.1] K, a little more than the margin of [0.94]": [
            answer("awning_rss"),
            26 - AWNING.value,
        ],
        "About [12] %": [answer("monte_carlo")],
        "from [121] to [157] W/K": [np.ceil(least), np.floor(most)],
    }


def the_paper():
    shade, mass = PAPER.design(), PAPER.design("Cs")
    spread = PAPER.replace(shading=0.583).study().spread(dict.fromkeys(PAPER.values, 0.1))
    return {
        "night is [2.4] K *warmer*": [air(PAPER, shading=0.4).min() - air(PAPER).min()],
        "reaches [27.3] °C": [air(PAPER).max()],
        "[78] % more will do": [100 * mass.estimate["Cs"]],
        "below [26.47] °C": [mass.achieved],
        "is [5.2] K": [PAPER.study().slopes["Go"]],
        "a cut of [25.0] %": [-100 * shade.changes["Go"]],
        "from [0.292] to [0.219].": [PAPER.values["Go"], shade.values["Go"]],
        "That mean, [21.9] °C": [PAPER.mean_temperature],
        "$s$ = [0.81], and needs [0.611] or less": [PAPER.shading, shade.model.shading],
        "misses by [0.06] K": [air(PAPER, shading=0.62).max() - 26],
        "[0.18] K to spare": [26 - spread.nominal],
        "RSS is [0.43] K": [spread.root_sum_square],
        "about [27] % of such offices": [100 * np.mean(spread.samples > 26)],
        "lands at [26.65] °C": [mass.estimate_gives],
    }


@pytest.mark.parametrize("numbers", [the_mean, the_design, the_tolerances, the_exercises, the_paper])
def test_numbers(numbers):
    for phrase, values in numbers().items():
        assert_says("09", phrase, *values)


def test_shade_makes_both_steps_smaller_and_dawn_is_the_coolest():
    bare, shaded = air(), air(shading=0.5)
    assert shaded.mean() < bare.mean() and shaded.max() - shaded.mean() < bare.max() - bare.mean()
    assert bare.argmin() / 4 == pytest.approx(6, abs=0.5)
    assert np.argmax(bare - OFFICE.outdoor) / 4 < 6  # fresh air cools most at night


def test_the_table_has_the_five_largest_leverages():
    assert sorted(STUDY.slopes, key=lambda x: -abs(STUDY.slopes[x]))[:5] == ["Go", "Uv", "Qi", "Us", "Cs"]


def test_the_chances():
    assert too_warm(0.5) == pytest.approx(1 / 5, abs=0.02)
    assert too_warm(0.47) == pytest.approx(1 / 20, abs=0.01)
    assert too_warm(0.54) == pytest.approx(1 / 2, abs=0.03) and air(shading=0.54).max() <= 26
    assert too_warm(OFFICE.design().model.shading, tolerance=0.001) == pytest.approx(1 / 2, abs=0.03)
    spread = BLIND.spread(EVERY_VALUE)
    assert abs(spread.samples - spread.nominal).max() < spread.worst_case
    assert spread.standard_deviation == pytest.approx(spread.root_sum_square / 3**0.5, rel=0.03)
    assert round(6 ** len(OFFICE.values) / 1e9) == 2


def test_the_first_releases_answers_stand():
    peaks = [air(PAPER, shading=s).max() for s in (0.8, 0.6, 0.4)]
    assert -np.diff(peaks) == pytest.approx([1.3, 1.3], abs=0.05)
    assert air(PAPER).argmax() / 4 == pytest.approx(15, abs=0.5)
    assert PAPER.shading == pytest.approx(0.8145, abs=0.00005)
    found = [answer(name) for name in ("shading", "worst_case", "root_sum_square", "gap")]
    assert found == pytest.approx([0.53, 1.52, 0.91, 0.32], abs=0.005)
    assert PAPER.study().change({"Cs": 0.5}).linear == pytest.approx(-0.84, abs=0.005)
    assert 1700 * tl.WATT_HOUR / PAPER.thermal_mass == pytest.approx(1.37, abs=0.005)
    assert air(PAPER, shading=0.583, thermal_mass=1700 * tl.WATT_HOUR).max() == pytest.approx(25.5, abs=0.05)


@pytest.mark.parametrize(
    ("name", "design", "reply"),
    [
        ("09.office", OFFICE.replace(shading=0.6, ventilation=200), "too cold"),  # the limits, copied
        ("09.office", OFFICE.replace(shading=0.6, ventilation=110), "too warm"),  # passes as planned
        ("09.office", OFFICE.replace(shading=0.6, ventilation=120), "Ventilate more"),
        ("09.office", OFFICE.replace(shading=0.6, ventilation=158), "Ventilate less"),
        ("09.office", OFFICE.replace(shading=0.7, ventilation=145), "Shade more"),
        ("09.office", OFFICE.replace(shading=0.4), "too dark"),
        ("09.office", OFFICE.replace(shading=0.6, ventilation=400), "200 W/K at most"),
        ("09.office", OFFICE.replace(internal_gain=0), "Change only"),
        ("09.design", PAPER.replace(shading=0.3), "too dark"),
        ("09.design", PAPER.replace(shading=0.583), "too warm"),
        ("09.design", PAPER.replace(thermal_mass=1700), "tl.WATT_HOUR"),
    ],
)
def test_designs_get_advice(name, design, reply):
    feedback = tl.check(name, design)
    assert not feedback and reply in feedback.message
