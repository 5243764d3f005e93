"""The numbers and the claims of lessons 10 and 11."""

import numpy as np
import pytest

import thermolab as tl
from thermolab.course.checker import find_exercise
from thermolab.course.exercises.lesson11 import BED, LITTERS

from .notebooks import assert_says

HOME, PIGGERY = tl.examples.home_floor(), tl.examples.floor()
HEATERS, PLACES, ACROSS = np.linspace(-0.9, 0.9, 10), [-0.0825, 0.0825], np.linspace(-0.9, 0.9, 361)


def laid(floor, positions, cover):
    row = floor.tiers[0].replace(positions=positions)
    return floor.replace(tiers=[row]).replace_layer(2, thickness=cover)


def slab(positions, width=2, cover=0.08):
    return laid(find_exercise("11.litters").start, positions, cover).replace(width=width)


def influence(floor):
    y = floor.tiers[0].positions
    return np.transpose([floor.solve([one_on]).surface(y) - 20 for one_on in np.eye(len(y))])


def says(lesson, phrases):
    for phrase, values in phrases.items():
        assert_says(lesson, phrase, *np.ravel(values))


def answer(name):
    return find_exercise(name).value


def test_10_the_level_and_the_field():
    field, up = HOME.solve([12]), 0.035 / 1.2 + 0.01 + 0.1
    around = field.temperature([0.135, 0.115, 0.125, 0.125], [0.04, 0.04, 0.03, 0.05])
    doubled = HOME.replace_layer(2, thickness=0.06).solve([12])
    says(
        "10",
        {
            "1/10 = [0.14]": up,
            "is [18] times easier": 2.5 / up,
            "0.14 = [31] °C": 20 + 80 * up,
            "2.5 = [8] W/m²": (31 - 10) / 2.5,
            "= [27.2] \\text": field.surface(np.linspace(0, 0.15, 50, endpoint=False)).mean(),
            "mean is [27.1] °C": field.mean_surface,
            "mean would be [26.4] °C": field.surface(np.linspace(-1, 1, 401)).mean(),
            "hangs [0.05] K below": around[2:].mean() - field.temperature(0.125, 0.04),
            "falls by only [0.2] K": field.mean_surface - doubled.mean_surface,
            "([28.22] + [29.15] + [28.31] + [29.27])/4 = [28.74]": [*around, around.mean()],
            "screed at [28.74] °C": field.temperature(0.125, 0.04),
        },
    )
    assert field.temperature(0.125, 0.04) - around[:2].mean() == pytest.approx(0.05, abs=0.01)
    surface = field.surface(np.linspace(-1, 1, 401))
    assert (np.diff(np.sign(np.diff(surface))) < 0).sum() == 12


def test_10_superposition():
    y, one = 0.075 - 0.075 * np.arange(6), 12 * np.eye(12)[6]
    hump, field = HOME.solve([one]).surface(y) - HOME.solve([0]).surface(y), HOME.solve([12])
    says(
        "10",
        {
            "the tiles are at [19.6] °C": HOME.solve([0]).surface(0),
            "| [5.5] K | [2.9] K | [1.2] K | [0.5] K | [0.2] K | [0.1] K |": hump,
            "0.2) = [27.9] °C": field.surface(0.075),
            "0.1) = [26.6] °C": field.surface(0),
            "5.5 = [22.4] °C": HOME.solve([12 - one]).surface(0.075),
        },
    )


def test_10_stripes_sag_and_modes():
    fields = [HOME.replace_layer(2, thickness=d).solve([12]) for d in (0.03, 0.04, 0.05, 0.06)]
    stripes = np.array([field.stripes for field in fields])
    sparse = laid(HOME, np.linspace(-0.75, 0.75, 6), 0.03).solve([24])
    says(
        "10",
        {
            "of the room: [1.4] K": stripes[0],
            "than in the middle: [0.6] K": fields[0].sag,
            "| [0.61] K | [0.72] K | [0.82] K | [0.91] K |": [field.sag for field in fields],
            "| [1.37] K | [0.89] K | [0.58] K | [0.38] K |": stripes,
            "about [0.65] of": (stripes[3] / stripes[0]) ** (1 / 3),
            "e^{-[0.42]}$ = [0.66]": [2 * np.pi / 15, np.exp(-2 * np.pi / 15)],
            "grow to about [7] K": sparse.stripes,
            "wavelength is about [15] cm": 400 / 26,
        },
    )
    assert round(sparse.stripes / stripes[0]) == 5
    assert sparse.surface(0.15) > HOME.surface_limit
    sealed = HOME.replace(side_coefficient=0)
    without, with_26, every = (sealed.solve([12], modes=count).stripes for count in (26, 27, None))
    says("10", {"only [0.2] K of the stripes' [1.4] K": [without, every], "stripes to [0.9] K": with_26})
    assert sealed.solve([12], modes=34).stripes == pytest.approx(every, abs=0.15)
    for count in 4, 26, 27:  # each sum meets the wall level
        assert np.ptp(sealed.solve([12], modes=count).surface([0.9999, 1])) < 1e-4


def test_10_near_answers_get_the_right_reply():
    assert "30 cm away are off too" in tl.check("10.alternate", 22.4).message
    assert tl.check("10.fade", 0.18)
    assert laid(HOME, [-0.99, 0.99], 0.03).solve([12]).span == (-0.99, 0.99)


def test_10_the_full_panel_the_limits_and_the_paper():
    field, top = HOME.solve([12]), PIGGERY.solve([119, 0, 0])
    wooden = tl.explore(HOME, preset="Home: a wooden floor").result
    covered = HOME.replace_layer(3, contact_resistance=2).solve([12])
    common = PIGGERY.replace(side_model="common").solve([119, 0, 0])
    says(
        "10",
        {
            "[10] % of the power": 100 * field.balance.soil / field.balance.power,
            "from [35] to [41] °C": [field.hottest.temperature, wooden.hottest.temperature],
            "reach about [104] °C": covered.temperature(0.1499, [0, 0.075]).mean(),
            "That is [22.0] °C": answer("10.alternate"),
            "That is [125] W/m²": answer("10.mat"),
            "That is [0.18] m": answer("10.fade"),
            "That is [13.6] W/m": 12 * (29 - 19.6) / (27.9 - 19.6),
            "it [1.1] m deep": PIGGERY.height,
            "with [119] W/m": tl.explore(PIGGERY).settings["power_0"],
            "reach [108] °C": top.hottest.temperature,
            "the edge by [0.8] K": top.surface(2.5) - common.surface(2.5),
        },
    )
    table = field.sensitivities()
    assert min(range(4), key=lambda layer: table["stripes"][f"thickness[{layer}]"]) == 2
    assert table["sag"]["thickness[2]"] > 0


@pytest.mark.parametrize(
    ("count", "outermost", "cover", "fault"),
    [
        (14, 0.85, 0.055, "too uneven"),  # which copies the limits
        (14, 0.95, 0.04, "too uneven"),
        (14, 0.95, 0.07, "too hot"),
        (14, 0.99, 0.055, "too hot"),
        (20, 0.95, 0.04, "not 20"),
    ],
)
def test_10_the_design_takes_thought(count, outermost, cover, fault):
    verdict = tl.check("10.bathroom", laid(HOME, np.linspace(-outermost, outermost, count), cover))
    assert not verdict
    assert fault in verdict.message


@pytest.mark.parametrize(("outermost", "cover"), [(0.95, 0.05), (0.95, 0.06), (0.94, 0.055), (0.93, 0.06)])
def test_10_the_design_has_room_to_land_in(outermost, cover):
    assert tl.check("10.bathroom", laid(HOME, np.linspace(-outermost, outermost, 14), cover))


def test_11_two_heaters():
    shallow, deep = (influence(slab(PLACES, 0.6, cover)) for cover in (0.06, 0.2))
    says(
        "11",
        {
            "adds [0.3] K right above its own heater, and [0.1] K": shallow[0],
            "**[15] and [35] W/m**": np.linalg.solve(shallow, [8, 12]),
            "It needs [−6] W/m, and the right one [95] W/m": np.linalg.solve(deep, [8, 12]),
            "{2.5} = [2] ": np.linalg.cond(shallow),
            "1/0.4 = [2.5] W/m": np.linalg.solve(shallow, [1, 1])[1],
            "tilt costs [5] W/m": np.linalg.solve(shallow, [-1, 1])[1],
            "needs [25] W/m in each": np.linalg.solve(shallow, [10, 10])[1],
            "moves [10] W/m": np.linalg.solve(shallow, [-2, 2])[1],
            "needs [50] W/m": answer("11.pair"),
            "tilt is [4] K": answer("11.steepest"),
            "About [12] times": answer("11.growth"),
        },
    )


def test_11_the_bed():
    bed = slab(HEATERS)
    matrix, exact, best = influence(bed), bed.design(30, method="collocation"), bed.design(30)
    change = np.linalg.solve(matrix, np.eye(10)[4])
    conditions = [np.linalg.cond(influence(slab(HEATERS, cover=d))) for d in (0.08, 0.16, 0.24, 0.32)]
    says(
        "11",
        {
            "adds [0.26] K above itself, [0.08] K": matrix[4:6, 4],
            "get [30] W/m, and the others about [22]": [exact.powers[0][0], exact.powers[0][1:-1].mean()],
            "down by [1.4] W/m": -change[3],
            "by up to [0.71] K": exact.deviation,
            "missed by [0.36] K": best.deviation,
            "falls to [26.9] °C": bed.replace(surface_coefficient=15).solve(best.powers).mean_surface,
            "80/200}$ = [3.5]": np.exp(np.pi * 0.4),
        },
    )
    for ratio in np.exp(np.diff(np.log(conditions))):
        assert_says("11", "number by about [3].", ratio)
    assert_says("11", "just tried, it is [5.7].", np.linalg.cond(influence(slab(PLACES, 0.6, 0.2))))
    assert change[2] > 0
    dearest = np.linalg.svd(matrix)[2][-1]
    assert (dearest[1:] * dearest[:-1] < 0).all()
    assert np.linalg.solve(matrix, [10] * 10) == pytest.approx(exact.powers[0], abs=0.01)
    assert f"would be {best.deviation:.2f} K" in bed.design(30, max_power=20).message
    assert slab(HEATERS, cover=0.04).design(30).field.stripes > 1
    assert "limited to 20" in bed.design(30, max_power=20).message
    hot = bed.replace(air_temperature=35)
    assert "cannot cool" in hot.design(30).message
    assert hot.design(30).powers[0].max() < 1e-6
    assert hot.design(30, method="collocation").powers[0].min() < 0


def test_11_a_heater_fails():
    bed = slab(HEATERS)
    working, plan = bed.design(30).powers[0] * (np.arange(10) != 3), bed.design(30, off=[(0, 3)])

    def miss(extra):
        return abs(bed.solve([working + extra * np.isin(range(10), [2, 4])]).surface(ACROSS) - 30).max()

    healthy = plan.field.surface(ACROSS[ACROSS > 0]) - 30
    says(
        "11",
        {
            "a miss of [3.0] K": miss(15.5),
            "falls to [2.7] K": plan.deviation,
            "by nearly [3] K": min(healthy.max(), -healthy.min()),
        },
    )
    assert miss(15.5) < min(miss(15), miss(16))
    assert plan.powers[0][1::2][:4].max() < 1 < 39 < plan.powers[0][::2].min()
    zones = [tl.FloorZone(across=ends, temperature=(29.5, 30.5)) for ends in [(-0.9, -0.5), (-0.1, 0.9)]]
    assert bed.design(zones, off=[(0, 3)]).deviation == 0


def test_11_the_paper():
    insulated = PIGGERY.replace(side_coefficient=0).design(38, [2], "collocation")
    says(
        "11",
        {
            "collocation misses by [0.79] K": PIGGERY.design(38, [2], "collocation").deviation,
            "minimax by [0.38] K": PIGGERY.design(38, [2]).deviation,
            "strays by [3.2] K": PIGGERY.design(38, [0], max_power=600, off=[(0, 3)]).deviation,
            "the miss is [0.22] K": PIGGERY.design(38, [0, 1], max_power=600, off=[(0, 3)]).deviation,
            "and [37.32] °C between": 38 - insulated.deviation,
        },
    )


@pytest.mark.parametrize(
    ("positions", "fault"),
    [
        ([-0.9, -0.2, 0.3, 0.9], "still miss"),  # which copies the zones' ends
        ([-0.9, -0.67, -0.43, -0.2, 0.3, 0.6, 0.9], "still miss"),
        ([-0.9, -0.55, -0.2, 0.3, 0.5, 0.7, 0.9], "still miss"),  # the same, filled in evenly
        (HEATERS, "not 10"),
    ],
)
def test_11_the_design_takes_thought(positions, fault):
    verdict = tl.check("11.litters", slab(positions))
    assert not verdict
    assert fault in verdict.message


@pytest.mark.parametrize("spacing", [0.28, 0.32])
def test_11_the_design_has_room_to_land_in(spacing):
    assert tl.check("11.litters", slab([-0.55 - spacing, -0.55, -0.55 + spacing, 0.3, 0.5, 0.7, 0.9]))


def test_11_the_first_trial_is_told_that_its_heaters_are_too_far_apart():
    assert "too far apart" in BED.design(LITTERS, max_power=40, tolerance=0).message
