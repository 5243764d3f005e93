"""Walls as elements, and slabs as lumps."""

from ..quantity import InputError, Quantity, brief
from ..wall import Wall
from .elements import AnyElement, Capacitance, Resistance, Slab


def lump(slab: Slab, count: int) -> list[AnyElement]:
    """Equal slices, each with its capacity at its middle. The error falls as 1/count²."""
    middles = [f"{slab.name}_{i}" for i in range(1, count + 1)]
    nodes = [slab.a, *middles, slab.b]
    shares = [0.5, *[1.0] * (count - 1), 0.5]
    resistances = [
        Resistance(
            name=f"{slab.name}_R{i}", a=nodes[i], b=nodes[i + 1], value=share * slab.resistance / count
        )
        for i, share in enumerate(shares)
    ]
    capacities = [
        Capacitance(name=f"{slab.name}_C{i}", node=node, value=slab.capacitance / count)
        for i, node in enumerate(middles, start=1)
    ]
    return [*resistances, *capacities]


def wall_elements(wall: Wall, area: float, inside: str, outside: str, name: str) -> list[AnyElement]:
    """A resistance for each film and gap, and a slab for each layer that stores heat."""
    if not isinstance(wall, Wall):
        raise InputError(f"wall must be a tl.Wall, not {brief(wall)}.")
    area = Quantity("area", "m²", above=0).number("area", area)
    parts = [(f"{name}_Rsi", wall.rsi, 0.0)]
    for number, layer in enumerate(wall.layers, start=1):
        parts.append((f"{name}{number}", layer.resistance, layer.heat_capacity))
    parts = [part for part in [*parts, (f"{name}_Rse", wall.rse, 0.0)] if part[1] > 0]
    nodes = [inside, *(f"{name}_face{i}" for i in range(1, len(parts))), outside]
    return [
        Slab(name=label, a=a, b=b, resistance=resistance / area, capacitance=stored * area)
        if stored
        else Resistance(name=label, a=a, b=b, value=resistance / area)
        for (label, resistance, stored), a, b in zip(parts, nodes, nodes[1:], strict=False)
    ]
