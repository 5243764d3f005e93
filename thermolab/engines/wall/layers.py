"""What a wall is made of."""

import math
from typing import Annotated

from ..model import Model
from ..quantity import PERIOD, Quantity
from ..units import DAY
from .chain import layer_arguments

THICKEST = 15.0  # m
IN_MM = "Did you mean mm? 240 mm is 0.24 m."


class Layer(Model):
    """A plane layer of one material.

    thickness: m. conductivity: λ, W/(m K). density: ρ, kg/m³. specific_heat: c, J/(kg K).
    name: for drawings and tables only.
    """

    thickness: Annotated[float, Quantity("thickness", "m", above=0, at_most=THICKEST, if_too_large=IN_MM)]
    conductivity: Annotated[float, Quantity("thermal conductivity", "W/(m K)", above=0)]
    density: Annotated[float, Quantity("density", "kg/m³", above=0)]
    specific_heat: Annotated[float, Quantity("specific heat", "J/(kg K)", above=0)]
    name: str = ""

    @property
    def resistance(self) -> float:
        """R = d/λ, in m² K/W."""
        return self.thickness / self.conductivity

    @property
    def heat_capacity(self) -> float:
        """κ = ρcd, in J/(m² K)."""
        return self.density * self.specific_heat * self.thickness

    def penetration_depth(self, period: float = DAY) -> float:
        """δ = √(2λ/(ρcω)), in m: the depth over which a wave of this period, in s, shrinks to 1/e."""
        omega = math.tau / PERIOD.number("period", period)
        *_, x, _ = layer_arguments(self.resistance, self.heat_capacity, omega)
        return float(self.thickness / x.real)


class Gap(Model):
    """A resistance that stores no heat, such as an air gap.

    resistance: m² K/W. thickness: m; it only sets depths and drawings. name: for drawings and tables only.
    """

    resistance: Annotated[float, Quantity("thermal resistance", "m² K/W", above=0)]
    thickness: Annotated[float, Quantity("width", "m", at_least=0, at_most=THICKEST, if_too_large=IN_MM)] = (
        0.0
    )
    name: str = ""

    @property
    def heat_capacity(self) -> float:
        """0 J/(m² K)."""
        return 0.0
