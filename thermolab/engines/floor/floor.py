"""The floor: its description, and the two questions that can be asked of it."""

from collections.abc import Sequence
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import model_validator

from ..model import Model
from ..quantity import Array, InputError, Quantity, temperature, whole_number
from .checks import checked_powers
from .design import FloorPlan, design
from .field import FloorField
from .parts import FloorLayer, Strip, Tier, check_strips, check_tiers
from .problem import posed
from .resolution import Resolution
from .slab import Slab
from .targets import Target


def _size(meaning: str) -> Quantity:
    return Quantity(meaning, "m", at_least=0.01, at_most=200, if_too_large="Did you mean mm?")


class Floor(Model):
    """A layered floor with buried heaters, in steady state (Romanchenko, Slesarenko and Kundenko).

        λ ∇²T + p(y) q(z) = 0

    The bottom is held at the soil's temperature; the surface loses heat to the air, and the sides to the
    soil beside them. Nothing stores heat, and nothing lies on the floor.

    layers: from the soil to the surface. tiers: the rows of heaters. strips: q(z), which is 1 elsewhere.
    width, length: m; y and z are measured from the centre. With no length the floor is 2-D: endless in z.
    air_temperature, soil_temperature: °C. surface_coefficient, side_coefficient: W/(m² K).
    side_model: "physical" loses α_s (T − T_side) from every layer. "common" is the paper's, in which a
        layer loses in proportion to its conductivity; that lets each mode be solved alone.
    surface_limit: °C, the warmest that its users should stand on. It changes no result: the panel opens
        a little below it, and warns above it.

    >>> screed = FloorLayer(thickness=0.05, conductivity=1.5)
    >>> floor = Floor(layers=[FloorLayer(thickness=0.1, conductivity=0.04), screed, screed],
    ...               tiers=[Tier(layer=1, positions=[-0.3, 0, 0.3])], width=1)
    >>> round(floor.solve(powers=[40]).surface(0), 1)
    29.2
    """

    _topic: ClassVar = "floor"

    layers: Annotated[tuple[FloorLayer, ...], "from the soil to the surface"]
    tiers: Annotated[tuple[Tier, ...], "rows of heaters"] = ()
    width: Annotated[float, _size("width")]
    length: Annotated[float, _size("length")] | None = None
    strips: Annotated[tuple[Strip, ...], "stretches of the length with more or less power"] = ()
    air_temperature: Annotated[float, temperature("air temperature")] = 15.0
    soil_temperature: Annotated[float, temperature("soil temperature")] = 8.0
    surface_coefficient: Annotated[
        float, Quantity("heat transfer coefficient of the surface", "W/(m² K)", at_least=0, at_most=1e6)
    ] = 10.0
    side_coefficient: Annotated[
        float, Quantity("heat transfer coefficient of the sides", "W/(m² K)", at_least=0, at_most=1e6)
    ] = 0.0
    side_model: Annotated[Literal["physical", "common"], "how the sides lose heat"] = "physical"
    surface_limit: Annotated[float, temperature("warmest surface to stand on")] | None = None

    @model_validator(mode="after")
    def _fits_together(self) -> Self:
        if not self.layers:
            raise InputError("layers is empty: a floor needs at least one tl.FloorLayer.")
        check_tiers(self.tiers, len(self.layers), self.width)
        check_strips(self.strips, self.length)
        return self

    @property
    def _slab(self) -> Slab:
        return Slab(**{name: getattr(self, name) for name in Slab.__dataclass_fields__})

    @property
    def levels(self) -> Array:
        """The height in m of each layer's lower face, and last of the surface."""
        return self._slab.levels

    @property
    def height(self) -> float:
        """From the soil to the surface, m."""
        return self._slab.height

    @property
    def side_ratios(self) -> tuple[float, ...]:
        """b = α_s/λ for each layer in 1/m, the paper's 1/h. The common model uses the mean λ by thickness."""
        return self._slab.side_ratios

    def replace_layer(self, index: int, **changes: Any) -> Self:
        """A copy with one layer changed: `floor.replace_layer(1, thickness=0.2)`."""
        layers = list(self.layers)
        at = whole_number("layer", index, -len(layers), len(layers) - 1)
        layers[at] = layers[at].replace(**changes)
        return self.replace(layers=layers)

    def solve(self, powers: Sequence[Any], modes: int | tuple[int, int] | None = None) -> FloorField:
        """The steady field.

        powers: W/m. For each tier, a list with one for each heater, or one number for all of them.
            A negative power takes heat away, as a chilled pipe would.
        modes: how many terms of the series to keep across the floor, or (across, along). By default, enough
            for 0.02 K on the surface, and 0.05 K on its edge and inside.
        """
        slab = self._slab
        flat = checked_powers(slab, powers)
        return FloorField(self, slab, flat, Resolution.choose(slab, flat, modes))

    def design(
        self,
        target: Target,
        tiers: Sequence[int] | None = None,
        method: Literal["minimax", "collocation"] = "minimax",
        max_power: float | None = None,
        *,
        split: Sequence[float] | None = None,
        off: Sequence[tuple[int, int]] = (),
        tolerance: float = 0.5,
        z: float | None = None,
    ) -> FloorPlan:
        """The heaters' powers for a chosen surface temperature. `plan.message` says how it went.

        target: °C between the outermost active heaters, as a number or a function of y (of y and z, if the
            floor has a length). Or a list of `FloorZone`, which leaves the rest of the surface free.
        tiers: the numbers of the tiers to use; by default, all.
        method: "minimax" makes the largest miss least, with powers from 0 to `max_power` W/m.
            "collocation", the paper's, meets the target above each heater, whatever power that takes.
        split: each of these tiers' share of the total power, such as [0.7, 0.3].
        off: heaters to leave out, as (tier, heater) numbers.
        tolerance: K; a plan that misses by more has not `reached` its target.
        z: m; fit and judge this cross-section only. By default, the whole length is judged.
        """
        return design(self, posed(self._slab, target, tiers, max_power, split, off, z), method, tolerance)
