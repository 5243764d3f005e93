"""x ∂T/∂x of the surface, for each conductivity, each thickness and each tier's power."""

import numpy as np

from ..quantity import Array
from .powers import tier_of_each
from .series import OnGrid, Series
from .stack import Stack

STEP = 1e-3  # relative; a central difference is then good to about a millionth


def surface_derivatives(stack: Stack, powers: Array) -> dict[str, OnGrid]:
    """A function on the grid y × z for each parameter.

    A conductivity moves the eigenvalues as well as the layer's own solution, so these are central differences
    of the whole series, with its number of modes held. A heater keeps its W/m when its layer grows.
    """
    floor = stack.floor

    def solved(changed: Stack, watts: Array) -> Series:
        return Series(changed, watts, changed.solve(watts[None], np.ones(1), tolerance=1e-8))

    def with_layer(index: int, name: str, factor: float) -> Series:
        layers = list(floor.layers)
        # Not validated: a step may pass a limit that the layer itself is on.
        layers[index] = layers[index].model_copy(update={name: getattr(layers[index], name) * factor})
        return solved(Stack(floor.model_copy(update={"layers": tuple(layers)}), stack.counts, stack), powers)

    derivatives = {}
    for name in ("conductivity", "thickness"):
        for index in range(len(floor.layers)):
            more, less = (with_layer(index, name, 1 + step).surface for step in (STEP, -STEP))
            derivatives[f"{name}[{index}]"] = _difference(more, less, 2 * STEP)
    unheated = solved(stack, 0 * powers).surface
    for index in range(len(floor.tiers)):  # the field is linear in the powers, so this is exact
        heated = solved(stack, powers * (tier_of_each(floor) == index)).surface
        derivatives[f"power[{index}]"] = _difference(heated, unheated, 1.0)
    return derivatives


def _difference(more: OnGrid, less: OnGrid, step: float) -> OnGrid:
    return lambda y, z: (more(y, z) - less(y, z)) / step
