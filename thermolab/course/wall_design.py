"""A design task whose answer is a wall of the library's materials."""

from collections.abc import Callable

from ..engines.quantity import InputError
from ..engines.wall import Layer, Wall
from ..engines.wall.materials import MATERIALS
from .exercise import Design
from .feedback import Faults, Feedback, Limit, worst_first


def wall_design(
    thickest: float, heaviest: float, highest_u: float, judge: Callable[[Wall], Feedback]
) -> Design:
    """The limits are in m, kg/m² and W/(m² K). If `judge` uses `worst_first`, all are ranked together."""

    def within_limits(wall: Wall) -> Feedback:
        mass = sum(
            _from_library(number, layer).density * layer.thickness
            for number, layer in enumerate(wall.layers, 1)
        )
        mm, u = 1000 * wall.thickness, wall.u_value
        thick = f"It is {mm:.4g} mm thick, and the limit is {1000 * thickest:g} mm."
        heavy = f"It weighs {mass:.4g} kg/m², and the limit is {heaviest:g} kg/m²."
        leaky = f"U is {u:.3f} W/(m² K), and the limit is {highest_u:g}. It needs more resistance."
        limits = [
            Limit(wall.thickness, thick, at_most=thickest),
            Limit(mass, heavy, at_most=heaviest),
            Limit(u, leaky, at_most=highest_u),
        ]
        verdict = judge(wall)
        if not any(limit.miss for limit in limits):
            return verdict
        return worst_first([*limits, *(verdict.missed if isinstance(verdict, Faults) else ())], "")

    return Design(Wall(layers=(Layer.of("concrete", 0.2),)), ("layers", "name"), within_limits)


def _from_library(number: int, layer: object) -> Layer:
    known = [material[:3] for material in MATERIALS.values()]
    if not isinstance(layer, Layer) or (layer.conductivity, layer.density, layer.specific_heat) not in known:
        raise InputError(
            f"Layer {number} is not one of tl.examples.materials(). Choose materials and thicknesses, "
            "and leave each material's own values as they are."
        )
    return layer
