"""The floor against finite elements, and beside the paper of Romanchenko, Slesarenko and Kundenko."""

import json
from pathlib import Path

import numpy as np

import thermolab as tl

from .row import Row

CASES = Path(__file__).parents[1] / "engines" / "floor" / "finite_elements.json"
ELEMENTS = "Independent quadratic finite elements, mesh error under 0.01 K"
PAPER = "Romanchenko et al.; its layers are not given, and ours were chosen to come close"


def _against_elements(case: dict) -> list[Row]:
    floor = tl.Floor(**case["floor"])
    height, y, z, expected = np.array(case["points"]).T
    ours = floor.solve(case["powers"]).temperature(height, y, z)
    on_edge = np.isclose(abs(y), floor.width / 2) | np.isclose(abs(z), (floor.length or np.inf) / 2)
    on_surface = np.isclose(height, floor.height) & ~on_edge
    sides = f"{floor.side_model} sides" if floor.side_coefficient else "insulated sides"
    name = f"Floor, {3 if floor.length else 2}-D, {len(floor.layers)} layers, {sides}"
    found = []
    for part, among, tolerance in [("surface", on_surface, 0.02), ("edge and inside", ~on_surface, 0.05)]:
        worst = np.where(among, abs(ours - expected), -1).argmax()
        found.append(Row(f"{name}: {part}", ELEMENTS, expected[worst], ours[worst], "°C", tolerance))
    return found


def _beside_the_paper() -> list[Row]:
    floor = tl.examples.floor()
    plan = floor.replace(side_model="common").design(38, [2], "collocation")
    surface = plan.field.surface(np.linspace(-2, 2, 801))
    worst = max(
        floor.replace(side_coefficient=side).design(target, [tier]).deviation
        for side in (0, 0.75, 1.5)
        for target in (18, 38)
        for tier in range(3)
    )
    return [
        Row("Floor, bottom tier for 38 °C: warmest (calibrated)", PAPER, 38.7, surface.max(), "°C", None),
        Row("Floor, bottom tier for 38 °C: coolest (calibrated)", PAPER, 37.8, surface.min(), "°C", None),
        Row("Floor, minimax: worst miss of 18 cases, against 0.5 K (calibrated)", PAPER, 0, worst, "K", 0.5),
    ]


def rows() -> list[Row]:
    cases = json.loads(CASES.read_text(encoding="utf-8"))["cases"]
    return [row for case in cases for row in _against_elements(case)] + _beside_the_paper()
