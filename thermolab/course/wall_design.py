"""A design task whose answer is a wall of the library's materials."""

from collections.abc import Callable

from ..engines.quantity import InputError
from ..engines.wall import Layer, Wall
from ..engines.wall.materials import MATERIALS
from .exercise import Design, Feedback


def wall_design(
    thickest: float, heaviest: float, highest_u: float, judge: Callable[[Wall], Feedback]
) -> Design:
    """`judge` sees only a wall within these limits, in m, kg/m² and W/(m² K)."""

    def within_limits(wall: Wall) -> Feedback:
        mass = sum(
            _from_library(number, layer).density * layer.thickness
            for number, layer in enumerate(wall.layers, 1)
        )
        for value, limit, complaint in [
            (1000 * wall.thickness, 1000 * thickest, "It is {:.4g} mm thick, and the limit is {:g} mm."),
            (mass, heaviest, "It weighs {:.4g} kg/m², and the limit is {:g} kg/m²."),
            (
                wall.u_value,
                highest_u,
                "U is {:.3f} W/(m² K), and the limit is {:g}. It needs more resistance.",
            ),
        ]:
            if value > limit * (1 + 1e-9):
                return Feedback(False, complaint.format(value, limit))
        return judge(wall)

    return Design(Wall(layers=(Layer.of("concrete", 0.2),)), ("layers", "name"), within_limits)


def _from_library(number: int, layer: object) -> Layer:
    known = [material[:3] for material in MATERIALS.values()]
    if not isinstance(layer, Layer) or (layer.conductivity, layer.density, layer.specific_heat) not in known:
        raise InputError(
            f"Layer {number} is not one of tl.examples.materials(). Choose materials and thicknesses, "
            "and leave each material's own values as they are."
        )
    return layer
