"""The heaters that are off, as text such as "0:4, 1:2", which can be typed as well as tapped."""

import re
from collections.abc import Iterable

from ...engines.floor import Floor
from ...engines.quantity import InputError, brief
from .scene import Heater

NONE = "none"


def read(text: str, floor: Floor) -> tuple[Heater, ...]:
    """The heaters that the text names."""
    heaters = set()
    text = text.lower().replace(NONE, "")
    for part in filter(None, map(str.strip, text.split(","))):
        match = re.fullmatch(r"([0-9]{1,6}) *: *([0-9]{1,6})", part)
        if match is None:
            raise InputError(
                f"Name a heater as tier:heater, counting from 0, such as 0:4; not {brief(part)}."
            )
        tier, place = int(match[1]), int(match[2])
        if tier >= len(floor.tiers) or place >= len(floor.tiers[tier].positions):
            raise InputError(f"This floor has no heater {place} in a tier {tier}; both count from 0.")
        heaters.add((tier, place))
    return tuple(sorted(heaters))


def write(heaters: Iterable[Heater]) -> str:
    """The text that names these heaters."""
    return ", ".join(f"{tier}:{place}" for tier, place in sorted(heaters)) or NONE


def nearest(floor: Floor, y: float, height: float) -> Heater | None:
    """The heater under a tap on the cross-section, which is about four times as wide as it is tall."""
    levels, distances = floor.levels, {}
    for index, tier in enumerate(floor.tiers):
        up = (height - levels[tier.layer : tier.layer + 2].mean()) / floor.height / 4
        for place, position in enumerate(tier.positions):
            distances[index, place] = abs(complex((y - position) / floor.width, up))
    return min(
        (heater for heater in distances if distances[heater] < 0.025), key=distances.__getitem__, default=None
    )
