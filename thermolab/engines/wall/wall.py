"""The wall: its layers, and the questions that can be asked of it."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any

from pydantic import field_validator

from ..model import Model
from ..quantity import InputError, Quantity, brief
from .layers import Gap, Layer


class Wall(Model):
    """Plane layers between the indoor and the outdoor air (Koczyk; ISO 13786).

    layers: `Layer`s and `Gap`s, from inside to outside.
    rsi, rse: m² K/W, the resistances of the air films on the inner and outer surfaces.
    """

    topic = "wall"

    layers: tuple[Layer | Gap, ...]
    rsi: Annotated[float, Quantity("inner film's resistance", "m² K/W", at_least=0)] = 0.13
    rse: Annotated[float, Quantity("outer film's resistance", "m² K/W", at_least=0)] = 0.04
    name: str = ""

    @field_validator("layers", mode="before")
    @classmethod
    def _only_layers(cls, layers: Any) -> tuple[Layer | Gap, ...]:
        if isinstance(layers, Model | str | Mapping | set) or not isinstance(layers, Iterable):
            raise InputError(f"layers = {brief(layers)} is not allowed: it must be a list, in [brackets].")
        checked = tuple(_as_layer(index, layer) for index, layer in enumerate(layers))
        if not checked:
            raise InputError("layers is empty: it needs at least one tl.Layer or tl.Gap.")
        return checked

    @property
    def thickness(self) -> float:
        """From the inner surface to the outer one, m."""
        return sum(layer.thickness for layer in self.layers)

    @property
    def resistance(self) -> float:
        """From air to air, films included, m² K/W."""
        return self.rsi + sum(layer.resistance for layer in self.layers) + self.rse

    @property
    def heat_capacity(self) -> float:
        """All that the layers can store, J/(m² K). A daily wave reaches only part of it."""
        return sum(layer.heat_capacity for layer in self.layers)

    @property
    def u_value(self) -> float:
        """The steady flux per kelvin from air to air, W/(m² K)."""
        return 1 / self.resistance


def _as_layer(index: int, layer: object) -> Layer | Gap:
    if isinstance(layer, Layer | Gap):
        return layer
    if not isinstance(layer, Mapping):
        raise InputError(f"layers[{index}] = {brief(layer)} is not allowed: it must be a tl.Layer or tl.Gap.")
    try:
        return (Gap if "resistance" in layer else Layer)(**{str(key): value for key, value in layer.items()})
    except InputError as error:
        raise InputError(f"In layers[{index}], {error}") from None
