"""The numbers and the claims of lessons 07 and 08."""

import itertools

import numpy as np
import pytest
import scipy
import sympy as sp
from numpy.testing import assert_allclose

import thermolab as tl
from tests.network_samples import DAILY
from tests.panels.probing import html
from thermolab.course.checker import find_exercise
from thermolab.course.exercises.lesson07 import BRICK, FLOOR, HUT, STOVE
from thermolab.course.exercises.lesson08 import REAL, SHOP

from .notebooks import FOLDER, assert_says, prose, read

ROOM = tl.examples.network()
AIRED = tl.Network.from_netlist(SHOP.netlist + "\nconductance Uv ext air 50")
SLOW, QUICK = SHOP.time_constants(["ext"]) / tl.HOUR
DEPTH = np.sqrt(2 * 0.7 / (1700 * 840 * DAILY))


def answer(name):
    return find_exercise(name).value


def shop(**values):
    """Capacities in Wh/K."""
    return SHOP.with_values({x: v * (tl.WATT_HOUR if x[0] == "C" else 1) for x, v in values.items()})


def arrow(network=SHOP, hours=24):
    return network.transfer("ext", "air")(DAILY * 24 / hours)


def swing(**values):
    return 10 * abs(arrow(shop(**values)))


def solid(cm=12, area=1, U=50, Us=200):
    """With an exact floor. `Us` is for today's 25 m²."""
    slab = {"floor.resistance": cm / 100 / (2 * 25 * area), "floor.capacitance": cm / 100 * 25 * area * 2.4e6}
    return REAL.with_values(slab, U=U, Us=Us * area)


def refit(insulation, fans, blocks):
    return solid(area=1 + blocks / 2000, U=50 - insulation / 80, Us=200 + fans / 5)


def per_cent(**values):
    return 100 * (swing(**values) / swing() - 1)


def rise(hours, **values):
    heated = shop(**values).transfer("air", "air", heat=True, held=["ext"])
    return 750 * heated.step_response(np.multiply(hours, tl.HOUR))


def s(name, network=SHOP, hours=24):
    return network.transfer("ext", "air").sensitivities(DAILY * 24 / hours)[name]


def lumps(count, hours=24):
    """Their arrow, over the exact one."""
    return arrow(BRICK.lumped(count), hours) / arrow(BRICK, hours)


def by_hand(Us, U=50):
    return 10 * U / (U + Us)


def root(function, low, high):
    return scipy.optimize.brentq(function, low, high, xtol=1e-3)


def lesson_07():
    slowest, middle, quickest = ROOM.transfer().time_constants
    return {
        "at about [8] °C": [5 + rise(1)],
        "all the way to [20] °C": [5 + rise(240)],
        "makes [40] W/K. Fresh air carries off another [10] W/K": [80 * 0.5, 0.5 * 62.5 * 1206 / 3600],
        "so that is [21] Wh/K": [1206 * 62.5 / 3600],
        "makes [7.2] million J/K, or $C_s$ = [2000] Wh/K": [3 * 2400 / 1000, SHOP.values["Cs"] / 3600],
        "holds [40] times as much": [SHOP.values["Cs"] / SHOP.values["Ci"]],
        "about [8] W/(m² K). Over 25 m², that is $U_s$ = [200] W/K": [1 / 0.13, SHOP.values["Us"]],
        "= [12] \\text{ minutes}": [60 * QUICK],
        "1/200 + 1/50 = 1/[40]": [1 / (1 / 200 + 1 / 50)],
        "warms the air by [3.1] K": [rise(1)],
        "(50 + 100) = [5] K": [rise(1, Us=100)],
        "They are [50.8] and [0.197] hours": [SLOW, QUICK],
        "jumps by [6] K each morning": [2 * rise(1)],
        "That is [0.21], close to": [abs(arrow())],
        "only from [0.21] to [0.20]": [abs(arrow()), abs(arrow(shop(Ci=200)))],
        "About [0.2] K. It is the shelf": [SHOP.transfer().step_response(tl.HOUR)],
        "grows from [0.21] to [0.35]": [abs(arrow()), abs(arrow(AIRED))],
        "falls from [51] to [30] hours": [SLOW, AIRED.time_constants(["ext"])[0] / tl.HOUR],
        "= [0.0343] K/W": [0.24 / 7],
        "gives [91] % of the true swing, and two give only [87] %": [100 * abs(lumps(n)) for n in (1, 2)],
        "comes [2.6] hours early": [np.angle(lumps(1)) / DAILY / tl.HOUR],
        "by [64] % of the arrow's length, two lumps by [24] %, and four by [7] %": [
            100 * abs(lumps(n) - 1) for n in (1, 2, 4)
        ],
        "it gives [1.6] times the true swing": [abs(lumps(1, 6))],
        "15 − 3 = [12] K": [750 / 50 - 750 / 250],
        "50 hours is [13] days": [2 * np.pi * SLOW / 24],
        "= [952] Wh/K": [2.4 * 1700 * 840 / 3600],
        "grows from [5]0 to [6]0 h": [SLOW / 10, shop(Us=100).time_constants(["ext"])[0] / tl.HOUR / 10],
        "is [12] cm for a daily wave": [100 * DEPTH],
        "of [0.23], where the lump gave [0.21]": [abs(arrow(REAL)), abs(arrow())],
        "The air jumps by [6] K. It reaches its full rise of [15] K": [answer("07.jump"), 600 / 40],
        "That is [19.1] W/K": [answer("07.loss")],
        "It takes [6] lumps, each [4] cm": [answer("07.lumps"), 24 / answer("07.lumps")],
        "between [87] and [96] W/K": [
            np.ceil(root(lambda Us: swing(Us=Us, Cs=800) - 3.8, 50, 200)),
            np.floor(root(lambda Us: rise(1, Us=Us, Cs=800) - 5, 50, 200)),
        ],
        "[25] minutes, [4.9] hours and [15.5] days": [quickest / 60, middle / tl.HOUR, slowest / tl.DAY],
        "Only [2] % of a daily swing": [100 * abs(arrow(ROOM))],
    }


def lesson_08():
    rows = {400: "[1.111] K | [−0.889] K | [−0.0044]", 300: "[1.429] K | [−0.571] K | [−0.0057]"}
    rows |= {220: "[1.852] K | [−0.148] K | [−0.0074]", 202: "[1.984] K | [−0.016] K | [−0.0079]"}
    table = {
        f"→ {Us} W/K | {row}": [by_hand(Us), by_hand(Us) - 2, (by_hand(Us) - 2) / (Us - 200)]
        for Us, row in rows.items()
    }
    both, wooden = ROOM.transfer().study(DAILY).change({"Uo": -0.2, "Us": 0.3}), shop(Cs=200)
    radian = 1 / DAILY / 60
    return table | {
        "[21] % of a daily wave gets in, so the air swings by [2.1] K": [10 * swing(), swing()],
        "swings: [2.02] K and [1.37] K": [swing(Cs=4000), swing(Us=400)],
        "[2.02] K with the thicker floor, and [1.37] K": [swing(Cs=4000), swing(Us=400)],
        "takes [35] % off the swing, and the concrete only [4] %": [-per_cent(Us=400), -per_cent(Cs=4000)],
        "the slope is [−0.008] K": [(by_hand(200.001) - 2) / 0.001],
        "is [+0.032] K for each W/K": [(by_hand(200, 50.001) - 2) / 0.001],
        "which is [0.8] %": [100 * (1 - by_hand(202) / 2)],
        "[0.80] − [0.68] − [0.11] − [0.02] is zero": [abs(s(x).real) for x in ("U", "Us", "Cs", "Ci")],
        "= [-10.8]": [-5 * s("U").real + 10 * s("Us").real],
        "solved again, gives [−10.1] %": [per_cent(U=47.5, Us=220)],
        "goes from [−0.11] to [−0.43]": [s("Cs").real, s("Cs", hours=336).real],
        "peaks [78] minutes after outdoors": [-np.angle(arrow()) * radian],
        "it peaks [6.4] minutes later still": [-np.angle(arrow(shop(Us=220)) / arrow()) * radian],
        "one radian is [229] minutes": [radian],
        "/ 229 = [0.028] radians": [-np.angle(arrow(shop(Us=220)) / arrow())],
        "[−0.68] along the arrow, and [−0.28] across it": [s("Us").real, s("Us").imag],
        "it is [+0.26], so": [s("Cs").imag],
        "≈ [6] minutes *earlier*": [0.1 * s("Cs").imag * radian],
        "[0.68] × 50 % = [34] %": [-s("Us").real, -50 * s("Us").real],
        "It grows by [59] %": [per_cent(Us=100)],
        "U_s turns to [+0.06]": [s("Us", hours=336).real],
        "= [0.0024] K/W": [solid().values["floor.resistance"]],
        "the swing [5] % *wider*": [100 * (abs(arrow(solid(24)) / arrow(REAL)) - 1)],
        "= [15] cm into concrete": [100 * np.sqrt(2 * 2 / (2.4e6 * DAILY))],
        "$U$ has [+0.78] and $U_s$ has [−0.58]": [s("U", REAL).real, s("Us", REAL).real],
        "is now [+0.04], next to nothing, and `Cs` has [−0.53]": [s("Us", wooden).real, s("Cs", wooden).real],
        "is negative, [−0.05]": [s("Ci").imag],
        "so $S$ is [−0.6]": [answer("08.nudge")],
        "It is [−0.2].": [answer("08.heater")],
        "estimate is [−37.6] %": [answer("08.tolerance")],
        "gives only [−30.2] %": [100 * both.exact / both.before],
        "[5.1] minutes later": [answer("08.lag")],
        "add up to [0.379]": [sum(s(x, ROOM).real for x in ROOM.values if x[0] == "U")],
        "That gives [1.309] K": [10 * abs(arrow(refit(0, 700, 800)))],
        "is still [1.465] K": [10 * abs(arrow(refit(0, 1500, 0)))],
        "leads with [0.84], and $U_s$ follows with [−0.70]": [s("Uo", ROOM).real, s("Us", ROOM).real],
    }


@pytest.mark.parametrize("numbers", [lesson_07, lesson_08])
def test_numbers(numbers):
    for phrase, values in numbers().items():
        assert_says(numbers.__name__[-2:], phrase, *values)


@pytest.mark.parametrize(
    ("lesson", "name", "network"), [("07", "workshop", SHOP), ("08", "workshop", SHOP), ("08", "real", REAL)]
)
def test_the_netlist_on_the_page_is_the_one_that_is_checked(lesson, name, network):
    (path,) = FOLDER.glob(f"{lesson}_*.ipynb")
    (cell,) = (cell.source for cell in read(path).cells if f"{name} = tl.Network" in cell.source)
    assert tl.Network.from_netlist(cell.split('"""')[1]) == network


def test_the_warm_up_is_that_of_the_two_balances_and_of_the_estimates():
    def rates(_, T):
        return [(750 - 50 * T[0] - 200 * (T[0] - T[1])) / 50, 200 * (T[0] - T[1]) / 2000]

    hours = np.geomspace(0.05, 240, 30)
    air = scipy.integrate.solve_ivp(rates, (0, 240), [0, 0], "LSODA", hours, rtol=1e-9, atol=1e-9).y[0]
    assert_allclose(rise(hours), air, rtol=1e-6)
    assert_allclose(
        air, np.where(hours < 1, 3 - 3 * np.exp(-hours / 0.2), 15 - 12 * np.exp(-hours / 50)), atol=0.15
    )


def test_the_folded_formula_is_the_transfer_function():
    p, U, Us, Ci, Cs = sp.symbols("p U Us Ci Cs")
    printed = U * (Us + p * Cs) / (Ci * Cs * p**2 + (U * Cs + Us * Cs + Us * Ci) * p + U * Us)
    assert sp.cancel(SHOP.transfer().expression - printed) == 0


def test_what_the_pictures_of_lesson_07_show():
    assert rise(1, Cs=4000) == pytest.approx(rise(1), rel=0.03) and 5 + rise(72) < 18
    assert rise(1, Us=100) > rise(1) + 1.5 and rise(360, Us=100) == pytest.approx(rise(360), abs=0.05)
    assert rise(120, Us=100) < rise(120) and 2 * np.pi * QUICK == pytest.approx(1.25, abs=0.02)
    assert abs(arrow(shop(Ci=200), 0.25) / arrow(hours=0.25)) == pytest.approx(0.25, abs=0.01)
    assert shop(Ci=200).time_constants(["ext"])[1] < tl.HOUR
    assert abs(arrow(hours=8760)) > 0.99
    assert abs(arrow(hours=336)) == pytest.approx(0.5**0.5, abs=0.05)  # the two corners
    assert abs(arrow(hours=1.2)) == pytest.approx(0.2 * 0.5**0.5, abs=0.01)
    misses = [abs(lumps(n) - 1) for n in range(1, 13)]
    assert misses == sorted(misses, reverse=True)

    heater = tl.Schedule(windows=[(8 * tl.HOUR, 18 * tl.HOUR)], on=1500)
    week = SHOP.simulate(tl.HOUR, {"ext": 5}, {"air": heater}, initial=5, duration=5 * tl.DAY).temperature
    assert (np.diff(week["air"][17::24]) > 0).all() and (week["floor"][27::24] > week["air"][27::24]).all()


def test_what_the_pictures_of_lesson_08_show():
    assert 0.5 < swing(U=25) / swing() < 0.6
    assert min(SHOP.values, key=lambda x: s(x, hours=336).real) == "Cs" and 0 < s("Us", hours=336).real < 0.1
    assert min(SHOP.values, key=lambda x: s(x, hours=1).real) == "Ci"
    assert abs(SHOP.transfer("ext", "floor")(DAILY)) < 0.1
    assert all(per_cent(Us=200 + 2 * step) > step * s("Us").real for step in (-60, -10, 10, 200))
    study = SHOP.transfer().study(DAILY)
    gaps = [study.change({x: step}).gap / study.value for x in SHOP.values for step in (-0.1, 0.1)]
    assert max(map(abs, gaps)) < 0.01


def test_a_real_floor_bears_out_the_advice():
    assert min(range(4, 37), key=lambda cm: abs(arrow(solid(cm)))) == pytest.approx(12, abs=1)
    assert abs(arrow(solid(13.2), 336) / arrow(REAL, 336)) == pytest.approx(1 - 0.043, abs=0.005)
    assert s("Us", REAL, 336).real > 0 > s("Ci", REAL).imag
    upstairs = solid(cm=4.8, Us=90)  # 800 Wh/K
    heated = upstairs.transfer("air", "air", heat=True, held=["ext"])
    assert abs(arrow(upstairs)) < 0.38 and 750 * heated.step_response(tl.HOUR) > 5


def test_following_the_next_hundred_euros_meets_the_budget():
    spent, steps = np.zeros(3), 100 * np.eye(3)
    for turn in range(15):
        spent = min(spent + steps, key=lambda euros: abs(arrow(refit(*euros))))
        assert turn or spent[1] == 100  # fans come first
    assert tl.check("08.budget", refit(*spent))
    assert all(tl.check("08.budget", refit(0, fans, 1500 - fans)) for fans in range(400, 1001, 100))


def test_lesson_07_and_its_panel_do_not_speak_of_lesson_08s_symbols():
    panel = tl.explore(SHOP)
    for view in panel._views:
        panel.view = view
        assert "Re S" not in html(panel) + prose("07")
    panel.close()


def test_only_one_pair_is_enough_for_the_first_releases_refit():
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
        ("07.floor", shop(Cs=800), "takes too much"),  # the limit, copied
        ("07.floor", shop(Us=100, Cs=800), "not quite over"),  # the jump's estimate alone
        ("07.floor", shop(Us=60, Cs=800), "too little"),
        ("07.floor", shop(Us=90), "beams"),
        ("07.floor", SHOP.with_values(Us=90, Cs=800), "tl.WATT_HOUR"),
        ("07.floor", shop(U=20, Cs=800), "only the floor"),
        ("08.budget", refit(1500, 0, 0), "still swings"),  # all the money on one job, or in thirds
        ("08.budget", refit(0, 1500, 0), "still swings"),
        ("08.budget", refit(0, 0, 1500), "still swings"),
        ("08.budget", refit(500, 500, 500), "still swings"),
        ("08.budget", refit(0, 1000, 1000), "costs €2000"),
        ("08.budget", refit(-500, 1000, 1000), "pays money back"),
        ("08.budget", REAL.with_values(Ci=1e7), "three jobs"),
        ("08.budget", solid(cm=19, Us=440), "three jobs"),
        ("08.budget", shop(Us=440, Cs=3200), "three jobs"),  # steady enough only as a lump
        ("07.stove", STOVE.with_values(Cs=500), "Write Wh/K"),
        ("07.stove", HUT.with_values(Ci=520 * tl.WATT_HOUR), "node of its own"),
        ("07.stove", FLOOR, "no node 'ext'"),
        ("07.design", FLOOR.with_values(K=400), "Raise K"),
        ("07.design", FLOOR.with_values(K=9000), "unstable"),
        ("07.design", FLOOR.with_values(K=540, U=1), "only K"),
        ("08.design", ROOM.with_values(Uo=1), "over 30 %"),
        ("08.design", ROOM.with_values(Uo=10, Us=900, Uw=4), "allows two"),
    ],
)
def test_designs_get_advice(name, design, reply):
    feedback = tl.check(name, design)
    assert not feedback and reply in feedback.message
