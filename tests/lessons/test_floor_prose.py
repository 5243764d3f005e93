"""The numbers in the prose of lessons 10 and 11."""

import numpy as np

import thermolab as tl
from thermolab.course.checker import find_exercise

from .notebooks import assert_says

FLOOR = tl.examples.floor()


def crowded_influence(layer):
    y = np.linspace(-2.25, 2.25, 19)
    floor = FLOOR.replace(tiers=[tl.Tier(layer=layer, positions=y)])
    return np.transpose([floor.solve([row]).surface(y) - floor.solve([0]).surface(y) for row in np.eye(19)])


def test_lesson_10():
    top, bottom = FLOOR.solve([119, 0, 0]), FLOOR.solve([0, 0, 214])
    common = FLOOR.replace(side_model="common").solve([119, 0, 0])
    strawed = FLOOR.replace_layer(8, contact_resistance=0.5).solve([119, 0, 0])
    for phrase, value in {
        "With [119] W/m in each heater": tl.explore(FLOOR).settings["power_0"],
        "the mean surface is at [38] °C": top.mean_surface,
        "the surface is at [15.4] °C": FLOOR.solve([0, 0, 0]).mean_surface,
        "to give [60.6] °C": FLOOR.solve([238, 0, 0]).mean_surface,
        "only to [36.4] °C": bottom.mean_surface,
        "climbs from [108] to": top.hottest.temperature,
        "to [179] °C": bottom.hottest.temperature,
        "The room gets [80] %": 100 * top.balance.room / top.balance.power,
        "by [0.8] K at the edge": top.surface(2.5) - common.surface(2.5),
        "It reaches [113] °C": strawed.temperature(FLOOR.height - 0.001, 0),
        "That is [125] W/m²": find_exercise("10.mat").value,
        "That is [0.18] m": find_exercise("10.fade").value,
        "It is [0.86] per metre": find_exercise("10.wavenumber").value,
    }.items():
        assert_says("10", phrase, value)
    effects = top.sensitivities()["mean_surface"]
    ranked = sorted(effects, key=lambda name: -abs(effects[name]))
    assert set(ranked[1:5]) == {f"{name}[{i}]" for name in ("conductivity", "thickness") for i in (1, 8)}
    assert effects["conductivity[8]"] > 0 > effects["conductivity[1]"]


def test_lesson_10_has_only_one_layer_that_works():
    pen = find_exercise("10.design").start
    tiers = [tl.Tier(layer=layer, positions=np.linspace(-0.9, 0.9, 6)) for layer in (1, 3)]
    low, high = (tl.check("10.design", pen.replace(tiers=[tier])).message for tier in tiers)
    assert "too hot" in low
    assert "too uneven" in high


def test_lesson_11():
    best, deep = FLOOR.design(38, [2]), crowded_influence(3)
    insulated = FLOOR.replace(side_coefficient=0).design(38, [2], "collocation")
    draughty = FLOOR.replace(surface_coefficient=10).solve(best.powers)
    for phrase, value in {
        "Collocation misses by [0.61] K": FLOOR.design(38, [0], "collocation").deviation,
        "minimax by [0.29] K": FLOOR.design(38, [0]).deviation,
        "still misses by [3.2] K": FLOOR.design(38, [0], max_power=600, off=[(0, 3)]).deviation,
        "the miss is [0.22] K": FLOOR.design(38, [0, 1], max_power=600, off=[(0, 3)]).deviation,
        "falls from [0.79] to": FLOOR.design(38, [2], "collocation").deviation,
        "to [0.38] K": best.deviation,
        "a power by [382] W/m": abs(np.linalg.solve(deep, 0.1 * np.eye(19)[9])).max(),
        "differ [10] times": np.linalg.cond(deep) / np.linalg.cond(crowded_influence(5)),
        "About [12] times": find_exercise("11.growth").value,
        "That is [4] K too cold": 38 - draughty.mean_surface,
        "and [37.32] °C between": 38 - insulated.deviation,
        "needs [50] W/m": find_exercise("11.pair").value,
        "and [163] enough": FLOOR.design(38, [0]).powers[0].max(),
        "It is [159] W/m": np.ceil(find_exercise("11.limit").value),
    }.items():
        assert_says("11", phrase, value)
