"""Walls. Koczyk's paper does not describe its own, so these are the project's."""

from ..engines.wall import Layer, Wall

__all__ = ["wall"]


def wall() -> Wall:
    """Plastered brick, insulated on the outside."""
    return Wall(
        name="brick, insulated outside",
        layers=(
            Layer(name="plaster", thickness=0.015, conductivity=0.57, density=1300, specific_heat=1000),
            Layer(name="brick", thickness=0.24, conductivity=0.7, density=1700, specific_heat=840),
            Layer(name="mineral wool", thickness=0.12, conductivity=0.036, density=30, specific_heat=1030),
        ),
    )
