"""What a floor is built from, and the checks that the parts fit together."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import field_validator, model_validator

from ..model import Model
from ..quantity import InputError, Quantity, temperature, whole_number

SLACK = 1e-9  # m; parts that touch may overlap by rounding
POSITION = Quantity("distance from the floor's centre", "m")


class FloorLayer(Model):
    """One layer of a floor.

    thickness: m. conductivity: W/(m K). contact_resistance: m² K/W, on its upper face.
    side_temperature: °C, of the soil beside it. By default, the floor's soil temperature.
    """

    thickness: Annotated[
        float, Quantity("thickness", "m", at_least=1e-5, at_most=20, if_too_large="Did you mean mm?")
    ]
    conductivity: Annotated[float, Quantity("thermal conductivity", "W/(m K)", at_least=1e-4, at_most=1e4)]
    contact_resistance: Annotated[
        float, Quantity("contact resistance on the upper face", "m² K/W", at_least=0, at_most=1e4)
    ] = 0.0
    side_temperature: Annotated[float, temperature("temperature of the soil beside it")] | None = None


class Tier(Model):
    """A row of heaters that run the length of the floor. Each is a bar that fills its layer's height.

    layer: counted from 0, at the soil. positions: m, each heater's centre from the floor's centre.
    heater_width: m.
    """

    layer: Annotated[int, "layer that holds the heaters, counted from 0 at the soil"]
    positions: Annotated[tuple[float, ...], "heaters' centres, in m from the floor's centre"]
    heater_width: Annotated[float, Quantity("width of a heater", "m", at_least=1e-3)] = 0.04

    @field_validator("layer", mode="plain")
    @classmethod
    def _layer(cls, value: Any) -> int:
        return whole_number("layer", value, 0)

    @field_validator("positions", mode="plain")
    @classmethod
    def _positions(cls, value: Any) -> tuple[float, ...]:
        return tuple(POSITION.series("positions", value).tolist())

    @model_validator(mode="after")
    def _apart(self) -> Self:
        check_heaters_apart([self])
        return self


class Strip(Model):
    """A stretch of the floor's length in which every heater gives `weight` times its power.

    start, end: m, from the floor's centre. The paper's weights are from 0.5 to 2.
    """

    start: Annotated[float, Quantity("start, from the floor's centre", "m")]
    end: Annotated[float, Quantity("end, from the floor's centre", "m")]
    weight: Annotated[float, Quantity("factor on the heaters' power", at_least=0, at_most=100)]

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        if self.end <= self.start:
            raise InputError(f"end = {self.end:g} m must be greater than start = {self.start:g} m.")
        return self


def check_heaters_apart(tiers: Sequence[Tier]) -> None:
    """For tiers that share a layer."""
    heaters = sorted((y, tier.heater_width) for tier in tiers for y in tier.positions)
    for (left, left_width), (right, right_width) in pairwise(heaters):
        least = (left_width + right_width) / 2
        if right - left < least - SLACK:
            raise InputError(
                f"The heaters at {left:g} and {right:g} m in layer {tiers[0].layer} overlap: "
                f"their centres must be at least {least:g} m apart."
            )


def check_tiers(tiers: Sequence[Tier], layers: int, width: float) -> None:
    """Every heater is in a layer, inside the floor and clear of the others."""
    for index, tier in enumerate(tiers):
        if tier.layer >= layers:
            raise InputError(
                f"tiers[{index}] is in layer {tier.layer}, which does not exist: "
                f"the layers are numbered from 0, at the soil, to {layers - 1}."
            )
        outermost = max(tier.positions, key=abs)
        if abs(outermost) + tier.heater_width / 2 > width / 2 + SLACK:
            raise InputError(
                f"The heater at {outermost:g} m in tiers[{index}], {tier.heater_width:g} m wide, reaches "
                f"outside the floor, which runs from {-width / 2:g} to {width / 2:g} m."
            )
    for layer in {tier.layer for tier in tiers}:
        sharing = [tier for tier in tiers if tier.layer == layer]
        if len(sharing) > 1:
            check_heaters_apart(sharing)


def check_strips(strips: Sequence[Strip], length: float | None) -> None:
    """Every strip is on the floor and clear of the others."""
    if not strips:
        return
    if length is None:
        raise InputError("Strips lie along the floor, so it needs a length, in m.")
    for index, strip in enumerate(strips):
        if max(-strip.start, strip.end) > length / 2 + SLACK:
            raise InputError(
                f"strips[{index}], from {strip.start:g} to {strip.end:g} m, reaches outside the floor, "
                f"which runs from {-length / 2:g} to {length / 2:g} m."
            )
    for first, second in pairwise(sorted(strips, key=lambda strip: strip.start)):
        if second.start < first.end - SLACK:
            raise InputError(
                f"The strips from {first.start:g} to {first.end:g} m and from {second.start:g} to "
                f"{second.end:g} m overlap."
            )
