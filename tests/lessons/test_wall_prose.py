"""The numbers in the prose of lessons 03 and 04, and their design tasks."""

import math

import numpy as np
import pytest

import thermolab as tl

from .notebooks import assert_says


def wall(*layers):
    return tl.Wall(layers=[tl.Layer.of(*layer) for layer in layers])


def hours(*layers):
    return wall(*layers).dynamics().time_lag / tl.HOUR


def storage(*layers):
    return wall(*layers).dynamics().internal_heat_capacity / 1000


def admittance(layers):
    return abs(tl.Wall(layers=layers).dynamics().internal_admittance)


WALLS, WALL = tl.examples.walls(), tl.examples.wall()
PLASTER, BRICK, WOOL = WALL.layers
OWN, STUDIO = tl.Wall(layers=[BRICK, WOOL]), wall(("wood fibreboard", 0.24))
FLOOR = wall(("concrete", 0.1), ("mineral wool", 0.18)).layers
FRAME = WALLS["timber frame"]
STUD = FRAME.replace(layers=[FRAME.layers[0], tl.Layer.of("softwood", 0.14), *FRAME.layers[2:]])
LIGHTER = WALL.replace(layers=[PLASTER, BRICK.replace(density=0.95 * BRICK.density), WOOL])
S = WALL.sensitivities()
BY_BRICK = {
    mm: storage(("plaster", 0.015), ("brick", mm / 1000), ("mineral wool", 0.12)) for mm in range(10, 610, 10)
}


@pytest.mark.parametrize(
    ("lesson", "phrase", "value"),
    [
        ("03", "The lag is [5.7] hours", hours(("concrete", 0.2))),
        ("03", "becomes [11.0] hours", hours(("concrete", 0.4))),
        ("03", "its $f$ is [0.98]", WALLS["sandwich panel"].dynamics().decrement_factor),
        ("03", "The stone's is [0.05]", WALLS["old stone"].dynamics().decrement_factor),
        ("03", "[87] % of the resistance", 100 * WOOL.resistance / OWN.resistance),
        ("03", "or [37] %", 100 / math.e),
        ("03", "is [3.8] hours", 24 / math.tau),
        ("03", "only [19] times as deep", BRICK.penetration_depth(tl.YEAR) / BRICK.penetration_depth()),
        ("03", "$U$ = [3.56]", WALLS["bare concrete"].u_value),
        ("03", "It loses [24] % more", 15 * (STUD.u_value / FRAME.u_value - 1)),
        ("03", "That is [0.72] W", wall(("concrete", 0.2), ("mineral wool", 0.04)).u_value),
        ("03", "It is [116] mm", 1000 * BRICK.penetration_depth()),
        ("03", "That is [5.7] W/m²", 1.3 * (3 + 0.15 * 9)),
        ("03", "against [15.6] W/m²", 1.3 * (36 - 24)),
        ("03", "depth is [2.2] m", tl.Layer.of("clay soil", 1).penetration_depth(tl.YEAR)),
        ("03", "That is [1.86] m", 2.2 * math.log(14 / 6)),
        ("03", "Ten hours are [2.6] radians", math.tau * 10 / 24),
        ("03", "$U$ = [0.28]", STUDIO.u_value),
        ("03", "lag of [11.2] hours", STUDIO.dynamics().time_lag / tl.HOUR),
        ("03", "only [60] kg/m²", 0.24 * STUDIO.layers[0].density),
        ("04", "It is [14] times as much", admittance(WALL.layers) / admittance([WOOL, PLASTER, BRICK])),
        ("04", "largest near [90] mm", max(BY_BRICK, key=BY_BRICK.get)),
        ("04", "cuts $U$ by [0.86] %", -S["u_value"]["layers[2].thickness"]),
        ("04", "cuts $f$ by [1.96] %", -S["decrement_factor"]["layers[1].thickness"]),
        ("04", "true lag is [16] hours", hours(("concrete", 0.6))),
        ("04", "admittance is [6.24]", admittance(FLOOR)),
        ("04", "falls to [2.8]", admittance([tl.Gap(resistance=0.2), *FLOOR])),
        ("04", "about [6.5] %", -5 * S["decrement_factor"]["layers[1].heat_capacity"]),
        (
            "04",
            "([6.8] % if",
            100 * (LIGHTER.dynamics().decrement_factor / WALL.dynamics().decrement_factor - 1),
        ),
        ("04", "gives [85] kJ", storage(("concrete", 0.08), ("mineral wool", 0.18))),
    ],
)
def test_number(lesson, phrase, value):
    assert_says(lesson, phrase, value)


def test_claims_in_words():
    for thickness in (0.05, 0.1, 0.2, 0.4, 0.8, 1.2):
        rule = thickness / FLOOR[0].penetration_depth() * 24 / math.tau
        assert hours(("concrete", thickness)) == pytest.approx(rule, abs=0.5)
    assert round(WALLS["old stone"].u_value / WALLS["sandwich panel"].u_value) == 6
    assert np.allclose([BY_BRICK[50], BY_BRICK[600]], BY_BRICK[240], rtol=0.03)
    assert BY_BRICK[20] < 0.75 * BY_BRICK[240]
    assert storage(("concrete", 0.24), ("mineral wool", 0.18)) < storage(
        ("concrete", 0.08), ("mineral wool", 0.18)
    )


@pytest.mark.parametrize(
    ("name", "answer", "reply"),
    [
        ("03.design", wall(("wood fibreboard", 0.31)), "310 mm thick"),
        ("03.design", wall(("brick", 0.18), ("mineral wool", 0.12)), "weighs 309.6"),
        ("03.design", wall(("softwood", 0.22)), "more resistance"),
        ("03.design", wall(("mineral wool", 0.3)), "too soon"),
        ("03.design", wall(("wood fibreboard", 0.3)), "towards morning"),
        ("03.design", tl.Wall(layers=[WOOL.replace(specific_heat=9000)]), "Layer 1 is not one of"),
        ("03.design", STUDIO.replace(rsi=1), "rsi must stay"),
        ("04.design", wall(("mineral wool", 0.18), ("concrete", 0.08)), "faces outdoors"),
        ("04.design", wall(("brick", 0.12), ("mineral wool", 0.18)), "too little"),
    ],
)
def test_a_design_is_told_what_is_wrong(name, answer, reply):
    feedback = tl.check(name, answer)
    assert feedback.correct is False
    assert reply in feedback.message
