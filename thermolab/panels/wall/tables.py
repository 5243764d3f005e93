"""The wall panel's tables."""

import cmath
import math
from collections.abc import Sequence

import numpy as np

from ...engines.quantity import ComplexArray
from ...engines.wall.chain import Chain, chain, slab
from ..drawings.text import duration, fixed, number
from ..drawings.wall_section import layer_name
from .scene import WallScene


def comparison(scene: WallScene) -> Sequence[Sequence[str]]:
    """The two positions of the insulation, side by side."""
    columns = [
        [
            "",
            "U, W/(m² K)",
            "Decrement factor f",
            "Lag",
            "Admittance, W/(m² K)",
            "Storage κ_in, kJ/(m² K)",
        ]
    ]
    for side, variant in scene.inside_and_outside.items():
        d = variant.dynamics
        values = [
            d.u_value,
            d.decrement_factor,
            np.abs(d.internal_admittance),
            d.internal_heat_capacity / 1000,
        ]
        u, f, admittance, storage = (number(float(value)) for value in values)
        columns.append([side.capitalize(), u, f, duration(float(d.time_lag)), admittance, storage])
    return list(zip(*columns, strict=True))


def matrices(scene: WallScene) -> Sequence[Sequence[str]]:
    """Each element's chain matrix, and their product."""
    wall, omega = scene.model, scene.outdoor.omega
    chains = {"inner film": slab(wall.rsi, 0, omega)}
    chains |= {layer_name(wall, index): chain([layer], omega) for index, layer in enumerate(wall.layers)}
    chains |= {
        "outer film": slab(wall.rse, 0, omega),
        "Product, last × … × first": chain(wall.layers, omega, wall.rsi, wall.rse),
    }
    rows = [[name, *(_polar(entry, m) for entry in (m.a, m.b, m.c, m.d))] for name, m in chains.items()]
    return [["", "A", "B, m² K/W", "C, W/(m² K)", "D"], *rows]


def _polar(scaled: ComplexArray, matrix: Chain) -> str:
    """Size ∠ angle, by way of the logarithm, since the size may be too large for a float."""
    if scaled == 0:
        return "0"
    logarithm = cmath.log(complex(scaled)) + complex(matrix.log_scale)
    decades, angle = logarithm.real / math.log(10), math.remainder(logarithm.imag, math.tau)
    size = number(10**decades * (1 + 1e-12)) if decades < 6 else f"{10 ** (decades % 1):.2f}e+{int(decades)}"
    return f"{size} ∠ {fixed(math.degrees(angle))}°" if angle else size
