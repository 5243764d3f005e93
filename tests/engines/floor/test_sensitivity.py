import numpy as np
import pytest
from numpy.testing import assert_allclose

import thermolab as tl
from tests.floor_peer import random_floor
from thermolab.engines.floor import stack
from thermolab.engines.floor.superposition import superposition

PIGGERY = tl.examples.floor()
STEP, AGREEMENT = 1e-3, 1e-4


def with_longer_rows(seed, length):
    """A row of two heaters has no sag, so each tier gets two more."""
    floor, powers = random_floor(seed, length)
    slots = np.array([-0.42, -0.1, 0.14, 0.4]) * floor.width
    tiers = [tier.replace(positions=slots * (1 - index / 10)) for index, tier in enumerate(floor.tiers)]
    return floor.replace(tiers=tiers), [np.append(watts, watts / 2) for watts in powers]


def differences(floor, powers, modes, read):
    """{parameter: x ∂/∂x of what is read}, from whole solves that are iterated to rounding."""

    def changed(name, index, factor):
        if name == "power":
            return floor.solve([p * factor if i == index else p for i, p in enumerate(powers)], modes)
        value = getattr(floor.layers[index], name) * factor
        return floor.replace_layer(index, **{name: value}).solve(powers, modes)

    counts = {"conductivity": len(floor.layers), "thickness": len(floor.layers), "power": len(floor.tiers)}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(stack, "TOLERANCE", 1e-12)
        superposition.cache_clear()
        return {
            f"{name}[{i}]": (read(changed(name, i, 1 + STEP)) - read(changed(name, i, 1 - STEP))) / (2 * STEP)
            for name, count in counts.items()
            for i in range(count)
        }


def disagreement(floor, powers, modes=None):
    """The worst of any result's, as a share of that result's largest sensitivity."""
    field = floor.solve(powers, modes)
    y, z = np.array([-0.5, -0.21, 0.4]) * floor.width, 0.3 * (floor.length or 0)
    table, local = field.sensitivities(), field.surface_sensitivities(y, z)
    slopes = differences(
        floor,
        powers,
        field.modes,
        lambda f: np.array([*(getattr(f, name) for name in table), *f.surface(y, z)]),
    )
    assert list(slopes) == list(local) == list(table["ripple"])
    ours = np.array([[*(row[name] for row in table.values()), *local[name]] for name in slopes])
    expected = np.array(list(slopes.values()))
    return (np.abs(ours - expected).max(axis=0) / np.maximum(np.abs(expected).max(axis=0), 1e-3)).max()


@pytest.mark.parametrize("side_model", ["physical", "common"])
@pytest.mark.parametrize(
    ("seed", "length"), [*((seed, None) for seed in range(8)), (0, 0.6), (1, 0.6), (3, 0.7)]
)
def test_the_derivatives_are_the_differences_on_random_floors(seed, length, side_model):
    floor, powers = with_longer_rows(seed, length)
    floor = floor.replace(side_model=side_model, strips=floor.strips if seed != 1 else ())
    assert disagreement(floor, powers, (48, 24) if length else 96) < AGREEMENT


@pytest.mark.parametrize(
    ("floor", "modes"),
    [
        (PIGGERY, None),  # neighbours with the same modes, which part as soon as one of them changes
        (PIGGERY.replace(length=3), (24, 12)),
        (PIGGERY, 1),
        (PIGGERY.replace(side_coefficient=1e-200), 32),
        (PIGGERY.replace(side_coefficient=1e-14), 32),
        (PIGGERY.replace(side_coefficient=1e3), 32),
        (PIGGERY.replace_layer(0, thickness=19), 64),
        (PIGGERY.replace(tiers=[]), 32),
    ],
)
def test_and_on_awkward_floors(floor, modes):
    assert disagreement(floor, [60, 40, 30][: len(floor.tiers)], modes) < AGREEMENT


@pytest.mark.parametrize("side_model", ["physical", "common"])
@pytest.mark.parametrize("length", [None, 0.6])
def test_many_points_get_what_each_gets_alone(length, side_model):
    """Many points take the direct method, and a few the adjoint."""
    floor, powers = random_floor(0, length)
    field = floor.replace(side_model=side_model).solve(powers, 32)
    y, z = np.linspace(-0.5, 0.5, 15)[:, None] * floor.width, np.array([-0.1, 0.25])
    many, few = field.surface_sensitivities(y, z), field.surface_sensitivities(y[::7], z)
    for name, values in few.items():
        assert_allclose(many[name][::7], values, atol=1e-4, rtol=1e-4)
    assert type(field.surface_sensitivities(0)["thickness[0]"]) is float
    assert field.surface_sensitivities([])["power[0]"].shape == (0,)


@pytest.mark.parametrize("layers", [9, 40])
def test_it_takes_one_adjoint_for_each_result_however_many_parameters(layers, monkeypatch):
    stacked = [tl.FloorLayer(thickness=1 / layers, conductivity=1 + i % 3) for i in range(layers)]
    field, cases, solve = PIGGERY.replace(layers=stacked).solve([60, 40, 30], 32), [], stack.Stack.solve
    monkeypatch.setattr(stack.Stack, "solve", lambda *given: cases.append(len(given[1][0])) or solve(*given))
    assert len(field.sensitivities()["sag"]) == 2 * layers + 3
    assert sum(cases) == 4
