"""The numbers and the claims of lessons 03 and 04, and their design tasks."""

import cmath
import math

import numpy as np
import pytest
import sympy as sp

import thermolab as tl

from .notebooks import FOLDER, assert_says, read


def wall(*layers):
    return tl.Wall(layers=[tl.Layer.of(*layer) for layer in layers])


def lag(wall):
    return wall.dynamics().time_lag / tl.HOUR


def f(wall, hours=24):
    return wall.dynamics(hours * tl.HOUR).decrement_factor


def admittance(*layers):
    return abs(tl.Wall(layers=layers).dynamics().internal_admittance)


def polar(arrow):
    return abs(arrow), math.degrees(cmath.phase(arrow))


def stone_table(depth, unit):
    layer = tl.Layer.of("limestone", depth)
    return layer.heat_capacity, layer.resistance, layer.heat_capacity * layer.resistance / unit


def slice_lag(kappa):
    """Hours, for exercise 5 of lesson 03: one store between two resistances."""
    return math.atan(OMEGA * kappa / (1 / 0.14 + 1 / 0.23)) / OMEGA / tl.HOUR


def brick_face(*layers):
    depth = layers[0].thickness if layers[0] == WOOL else 0
    return tl.Wall(layers=layers).simulate(0, interior=20).temperature(depth, 0)


OMEGA, WALLS = math.tau / tl.DAY, tl.examples.walls()
SUMMER, WINTER = tl.Sinusoid(mean=22, amplitude=8, phase=-0.75 * math.pi), tl.examples.winter_day()
STONE, DOUBLE, OFFICE = wall(("limestone", 0.28)), wall(("limestone", 0.56)), wall(("wood fibreboard", 0.24))
DAY, STEADY = STONE.simulate(SUMMER, interior=22), STONE.simulate(0)
DELTA = STONE.layers[0].penetration_depth()
JULY = [WALLS[name] for name in ("sandwich panel", "cavity wall", "brick, insulated outside")]
FRAME = WALLS["timber frame"]
STUD = FRAME.replace(layers=[FRAME.layers[0], tl.Layer.of("softwood", 0.14), *FRAME.layers[2:]])
BRICK, WOOL = tl.Layer.of("brick", 0.24), tl.Layer.of("mineral wool", 0.12)
OUTSIDE, INSIDE = tl.Wall(layers=[BRICK, WOOL]), tl.Wall(layers=[WOOL, BRICK])
B = OUTSIDE.matrix()[0, 1]
FLOOR, CARPET = wall(("concrete", 0.1), ("mineral wool", 0.18)), tl.Gap(resistance=0.2)
CLASSROOM = wall(("concrete", 0.08), ("mineral wool", 0.18))
MAGNUS = math.log(0.5) + 17.62 * 20 / (243.12 + 20)  # for the dew point at 20 °C and 50 %

HALF = tl.Gap(resistance=1.5)
SHEET = tl.Layer(thickness=1e-3, conductivity=400, density=4 / OMEGA, specific_heat=1000)
STORE_IN_THE_MIDDLE = tl.Wall(layers=[HALF, SHEET, HALF], rsi=0, rse=0)
MIDDLE_B = STORE_IN_THE_MIDDLE.matrix()[0, 1]

HEAT_WAVES = {
    "it is [14] °C before dawn and [30] °C at 15:00": SUMMER([3 * tl.HOUR, 15 * tl.HOUR]),
    "= [50] \\text{ W/m²}": [10 * STONE.replace(rsi=0, rse=0).u_value],
    "0.13 + [0.20] + 0.04 = [0.37]": [STONE.layers[0].resistance, STONE.resistance],
    "20 / 0.37 = [54] W/m²": [-STEADY.inner_flux[0]],
    "at only [13] °C": [STEADY.inner_surface[0]],
    "1 / 0.37 = [2.7]": [STONE.u_value],
    "to [0.57] m² K/W. The loss falls by [35] %": [
        DOUBLE.resistance,
        100 * (1 - DOUBLE.u_value / STONE.u_value),
    ],
    "resists [14] times as much": [tl.Layer.of("mineral wool", 0.1).resistance / 0.2],
    "| 14 mm | [28 000] | [0.01] | [5] minutes": stone_table(0.014, 60),
    "| 140 mm | [280 000] | [0.1] | [8] hours": stone_table(0.14, tl.HOUR),
    "| 1400 mm | [2 800 000] | [1] | [32] days": stone_table(1.4, tl.DAY),
    "At [139] mm the amplitude has shrunk from 8 K to [37] %": [1000 * DELTA, 100 / math.e],
    "or [7.6] hours for a day": [stone_table(DELTA, tl.HOUR)[2]],
    "2π = [3.8] hours": [24 / math.tau],
    "only [19] times as deep": [BRICK.penetration_depth(tl.YEAR) / BRICK.penetration_depth()],
    "2.7 × 8 = [21.6] W/m²": [8 * STONE.u_value],
    "It is [7.8] hours": [lag(STONE)],
    "takes nearly [8] hours": [lag(STONE)],
    "[7.8] W/m² out of 21.6, or [0.36]": [DAY.inner_flux.max(), f(STONE)],
    "between [0.25] and [0.29] W": [min(w.u_value for w in JULY), max(w.u_value for w in JULY)],
    "The surface, by [3] K": [DAY.outer_surface[0] - DAY.outdoor[0]],
    "lets [95] % of": [100 * f(STONE, 168)],
    "After [17] hours, which is [08]:00": [lag(WALLS["old stone"]), 15 + lag(WALLS["old stone"]) - 24],
    "$f$ is only [0.05]": [f(WALLS["old stone"])],
    "conducts [3.6] times": [STUD.layers[1].conductivity / WOOL.conductivity],
    "Studs (λ = [0.13])": [STUD.layers[1].conductivity],
    "wool (λ = [0.036])": [FRAME.layers[1].conductivity],
    "0.85 × [0.22] + 0.15 × [0.58] = [0.27]": [
        FRAME.u_value,
        STUD.u_value,
        0.85 * FRAME.u_value + 0.15 * STUD.u_value,
    ],
    "**shrunk** to [1] K": [DAY.inner_surface.max() - 22],
    "slope is [−50] K/m": [-0.5 / 0.01],
    "1.4 × 50 = [70] W/m²": [STONE.layers[0].conductivity * 50],
    "2 / 0.01 = [200] W": [(71 - 69) / 0.01],
    "warm it by [0.0001] K each second": [200 / (STONE.layers[0].density * STONE.layers[0].specific_heat)],
    "With no mass it would be [2.8] K": [8 * STONE.u_value * STONE.rsi],
    "1 / 2.8 = [0.36]": [(DAY.inner_surface.max() - 22) / (8 * STONE.u_value * STONE.rsi)],
    "loses [24] % more": [15 * (STUD.u_value / FRAME.u_value - 1)],
    "That is [0.72] W": [wall(("concrete", 0.2), ("mineral wool", 0.04)).u_value],
    "resists [10] times as much": [0.04 / 0.036 / (0.2 / 1.8)],
    "It is [116] mm": [1000 * BRICK.penetration_depth()],
    "That is [5.7] W/m², against [15.6] W/m²": [1.3 * (3 + 0.15 * 9), 1.3 * (36 - 24)],
    "depth is [2.2] m": [tl.Layer.of("clay soil", 1).penetration_depth(tl.YEAR)],
    "That is [1.86] m": [2.2 * math.log(14 / 6)],
    "is [4.95] hours late, and no capacity takes it past [6]": [slice_lag(560_000), slice_lag(1e12)],
    "Ten hours are [2.6] times": [math.tau * 10 / 24],
    "$U$ = [0.28] W/(m² K) and a lag of [11.2] hours": [OFFICE.u_value, lag(OFFICE)],
    "only [60] kg/m²": [0.24 * OFFICE.layers[0].density],
    "$U$ = [3.56] W/(m² K) and a lag of [5.7] h": [
        WALLS["bare concrete"].u_value,
        lag(WALLS["bare concrete"]),
    ],
}
MATRICES = {
    "between [−1] and [5] °C": WINTER([3 * tl.HOUR, 15 * tl.HOUR]),
    "the ratio is [14]": [admittance(BRICK, WOOL) / admittance(WOOL, BRICK)],
    "[2.24] at [27]° times [1.41] at [45]° gives [3.16] at [72]°": [
        *polar(2 + 1j),
        *polar(1 + 1j),
        *polar((2 + 1j) * (1 + 1j)),
    ],
    "about [4]0 mm of brick": [100 * 55_000 / (BRICK.density * BRICK.specific_heat)],
    "= [0.0000727] rad/s, so $\\omega\\kappa$ = [4] W": [OMEGA, OMEGA * 55_000],
    "is [12] times as long": [abs(1 / 3 + 4j) * 3],
    "admittance is [4.39]": [admittance(BRICK, WOOL)],
    "1 / [27.1] = [0.037]": [abs(B), 1 / abs(B)],
    "0.037 / [0.26] = [0.14]": [OUTSIDE.u_value, f(OUTSIDE)],
    "[150]° / 15° = [10] hours": [polar(B)[1], lag(OUTSIDE)],
    "[27.1] ∠ [150]°": polar(B),
    "is [125] times smaller": [
        abs(tl.Wall(layers=[BRICK]).matrix()[1, 0] / tl.Wall(layers=[WOOL]).matrix()[1, 0])
    ],
    "from [119] to [5.5]": [abs(OUTSIDE.matrix()[0, 0]), abs(INSIDE.matrix()[0, 0])],
    "from [4.39] to [0.30]": [admittance(BRICK, WOOL), admittance(WOOL, BRICK)],
    "from [0.14] to [0.21]": [f(OUTSIDE), f(INSIDE)],
    "[4.39] W/(m² K), at [20]°": polar(OUTSIDE.dynamics().internal_admittance),
    "and at [85]°": [polar(1 / 3 + 4j)[1]],
    "fastest [1.4] hours *before*": [polar(OUTSIDE.dynamics().internal_admittance)[1] / 15],
    "$B = [3] + [9]i$, which is [9.5] at [72]°": [MIDDLE_B.real, MIDDLE_B.imag, *polar(MIDDLE_B)],
    "3 / 9.5 = [0.32]": [f(STORE_IN_THE_MIDDLE)],
    "or [4.8] hours late": [lag(STORE_IN_THE_MIDDLE)],
    "$\\omega\\kappa$ = [25] W": [OMEGA * BRICK.heat_capacity],
    "You get [2] K at [−60]°": polar(4 * cmath.rect(0.5, -OMEGA * 4 * tl.HOUR)),
    "dew point is [9] °C": [243.12 * MAGNUS / (17.62 - MAGNUS)],
    "brick is at [19] °C": [brick_face(BRICK, WOOL)],
    "it is at [2] °C": [brick_face(WOOL, BRICK)],
    "It is [5] °C": [20 - 2.5 * 6],
    "That is [3.5] W/m²": [OMEGA * 48_000],
    "size of $B$ is [10], so $f$ = [0.2]": [abs(-6 + 8j), 1 / abs(-6 + 8j) / 0.5],
    "That is [15] hours. `np.angle` gives [−135]°": [polar(-20 - 20j)[1] % 360 / 15, polar(-20 - 20j)[1]],
    "admittance is [6.24]": [admittance(*FLOOR.layers)],
    "falls to [2.8]": [admittance(CARPET, *FLOOR.layers)],
    "by only [4] %": [100 * 0.2 / (FLOOR.resistance + 0.2)],
    "an admittance of [6.1]": [admittance(*CLASSROOM.layers)],
}


@pytest.mark.parametrize("phrase", HEAT_WAVES)
def test_number_of_lesson_03(phrase):
    assert_says("03", phrase, *HEAT_WAVES[phrase])


@pytest.mark.parametrize("phrase", MATRICES)
def test_number_of_lesson_04(phrase):
    assert_says("04", phrase, *MATRICES[phrase])


def test_a_crest_travels_inwards_and_its_heat_arrives_at_night():
    depth = np.linspace(0, 0.28, 141)
    profiles = DAY.temperature(depth, np.array([17, 20, 22.75, 26, 29]) * tl.HOUR)
    assert (np.diff(profiles.argmax(axis=0)) <= 0).all()
    assert (np.diff(profiles.max(axis=0)) < 0).all()
    assert profiles[0].argmax() == 2
    assert DAY.inner_surface.argmax() == DAY.inner_flux.argmax()
    assert DAY.outer_surface.max() < DAY.outdoor.max()
    assert_says("03", "at about [22]:[45]", *divmod(DAY.time[DAY.inner_flux.argmax()] / 60, 60))
    assert DAY.flux(0, 22.75 * tl.HOUR) > 0 > DAY.flux(0.28, 22.75 * tl.HOUR)
    assert DAY.inner_flux[0] > 0 > DAY.outer_flux[0]  # at midnight, out on both sides
    assert profiles[70, 2] > profiles[[0, -1], 2].max()
    assert round(DAY.outdoor[0]) == 16  # in the sketch
    assert abs(DAY.flux(0, 15 * tl.HOUR)) < 0.1 * DAY.flux(0.28, 15 * tl.HOUR)


def test_claims_of_lesson_03():
    assert lag(DOUBLE) == pytest.approx(2 * lag(STONE), rel=0.02)
    assert f(DOUBLE) < 0.1
    assert f(STONE, 2) < 0.005
    light = tl.Wall(layers=[STONE.layers[0].replace(density=200)])
    heavy_flux, light_flux = (each.simulate(WINTER).inner_flux for each in (STONE, light))
    assert light_flux.mean() == pytest.approx(heavy_flux.mean())
    assert list(np.sign(light_flux - heavy_flux)[[3 * 12, 15 * 12]]) == [-1, 1]
    assert WOOL.penetration_depth() > DELTA
    for name in "brick", "limestone", "concrete":
        assert 0.1 < tl.Layer.of(name, 1).penetration_depth() < 0.15


@pytest.mark.parametrize("lesson", ["03", "04"])
def test_no_name_is_both_a_number_for_omega_and_its_symbol(lesson):
    (path,) = FOLDER.glob(f"{lesson}_*.ipynb")
    code = "\n".join(cell.source for cell in read(path).cells if cell.cell_type == "code")
    assert "\nomega_day = 2" in code
    assert "\nomega =" not in code


def test_three_walls_in_july():
    week, time = tl.examples.weather().week(7, 10), np.arange(24, 120) * tl.HOUR
    panel, cavity, brick = (each.simulate(week, time, interior=24) for each in JULY)
    assert np.corrcoef(panel.inner_flux[1:], panel.outdoor[:-1])[0, 1] > 0.98
    assert cavity.inner_flux.reshape(4, 24).mean(axis=0).argmax() in (22, 23, 0, 1)
    assert np.ptp(brick.inner_flux) < 0.25 * np.ptp(panel.inner_flux)
    assert {round(each.inner_flux.mean()) for each in (panel, cavity, brick)} == {1}  # W/m²


def test_claims_of_lesson_04():
    def with_brick(thickness):
        return admittance(BRICK.replace(thickness=thickness), WOOL)

    assert INSIDE.u_value == pytest.approx(OUTSIDE.u_value)
    thin = WOOL.replace(thickness=0.02)
    assert admittance(thin, BRICK) < admittance(BRICK, thin) / 3
    assert with_brick(0.48) == pytest.approx(with_brick(0.24), rel=0.01)
    assert with_brick(0.1) > with_brick(0.24) > 2 * with_brick(0.02)
    best = max(np.arange(0.05, 0.2, 0.005), key=with_brick)
    assert_says("04", "peaks near [105] mm, at [4.85]", 1000 * best, with_brick(best))
    deep = OUTSIDE.simulate(20, [0, 6 * tl.HOUR], interior=tl.Sinusoid(mean=20, amplitude=1))
    front, back = (complex(*(deep.temperature(depth) - 20)[::-1]) for depth in (0, 0.2))
    assert (back / front).real < 0  # over a quarter of a turn late, so it works against the front
    assert brick_face(BRICK, WOOL) > 9 > OUTSIDE.simulate(0).outer_surface[0]
    assert abs(4 + cmath.rect(4, -math.tau * 8 / 24)) == pytest.approx(4)
    assert admittance(tl.Layer.of("concrete", 0.24), CLASSROOM.layers[1]) < admittance(*CLASSROOM.layers)
    assert abs(INSIDE.matrix() / OUTSIDE.matrix()).argmin() == 0

    resists, stores = sp.Matrix([[1, 3], [0, 1]]), sp.Matrix([[1, 0], [4 * sp.I, 1]])
    for product in stores @ resists, resists @ stores:
        rows = (" & ".join(sp.latex(entry).replace(" i", "i") for entry in row) for row in product.tolist())
        assert_says("04", "= \\begin{pmatrix} " + " \\\\ ".join(rows))

    (a, b), _ = wall(("brick", 0.12)).replace(rse=0.13).matrix()
    _, (c, d) = wall(("brick", 0.06)).replace(rse=0).matrix()
    assert (a - 1) / b == pytest.approx(c / d)


@pytest.mark.parametrize(
    ("name", "answer", "reply"),
    [
        ("03.design", wall(("wood fibreboard", 0.31)), "310 mm thick"),
        ("03.design", wall(("brick", 0.18), ("mineral wool", 0.12)), "weighs 309.6"),
        ("03.design", wall(("softwood", 0.22)), "more resistance"),
        ("03.design", wall(("mineral wool", 0.3)), "too soon"),
        ("03.design", wall(("concrete", 0.059), ("mineral wool", 0.241)), "too soon"),  # at both limits
        ("03.design", wall(("wood fibreboard", 0.3)), "towards morning"),
        ("03.design", tl.Wall(layers=[WOOL.replace(specific_heat=9000)]), "Layer 1 is not one of"),
        ("03.design", OFFICE.replace(rsi=1), "rsi must stay"),
        ("04.design", wall(("mineral wool", 0.18), ("concrete", 0.08)), "faces outdoors"),
        ("04.design", wall(("brick", 0.12), ("mineral wool", 0.18)), "too little"),
        ("04.classroom", wall(("mineral wool", 0.18), ("concrete", 0.08)), "faces outdoors"),
        ("04.classroom", wall(("brick", 0.126), ("mineral wool", 0.174)), "too little"),  # at all limits
        ("04.classroom", wall(("concrete", 0.12), ("mineral wool", 0.18)), "weighs 293.4"),
        ("04.classroom", wall(("concrete", 0.04), ("mineral wool", 0.18)), "not be too thin"),
    ],
)
def test_a_design_is_told_what_is_wrong(name, answer, reply):
    feedback = tl.check(name, answer)
    assert feedback.correct is False
    assert reply in feedback.message


def test_each_design_has_a_window_of_answers():
    for thickness in 0.23, 0.28:
        assert tl.check("03.design", wall(("wood fibreboard", thickness)))
    for mass in ("concrete", 0.065), ("concrete", 0.088), ("limestone", 0.1):
        assert tl.check("04.classroom", wall(mass, ("mineral wool", 0.19)))
