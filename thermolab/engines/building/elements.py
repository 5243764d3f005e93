"""What encloses a zone, or stands in it. Each kind's `_route` is its name in a result's `flows`."""

from typing import Annotated, ClassVar, Literal, Self

from pydantic import model_validator

from ..model import Model
from ..quantity import InputError, Quantity
from ..wall import Wall

Area = Annotated[float, Quantity("area", "m²", above=0)]
Azimuth = Annotated[float, Quantity("direction faced, clockwise from north", "°", at_least=0, at_most=360)]
Tilt = Annotated[float, Quantity("tilt: 0 faces up, 90 is upright", "°", at_least=0, at_most=180)]
Emissivity = Annotated[float, Quantity("emissivity towards the sky", at_least=0, at_most=1)]
FILMS = Wall.model_fields["rsi"].default, Wall.model_fields["rse"].default  # a wall's usual ones
IN_PER_CENT = "It is a fraction, not a per cent."


class Opaque(Model):
    """Layers that face a zone. `_conditions` names what is known at their far side."""

    _conditions: ClassVar[tuple[str]]
    _route: ClassVar[str]

    wall: Wall
    area: Area
    sun_weight: Annotated[float, Quantity("sun taken indoors per m², relative", above=0)] = 1.0


class ExternalWall(Opaque):
    """A wall, roof or floor with the outdoor air behind it: q = (T_out − A T_in)/B.

    wall: its layers, from inside to outside. area: m².
    azimuth: °, 180 facing south. A wall without one gets no sun, unless it is a flat roof.
    tilt: °; 0 for a flat roof, 90 for a wall, 180 for a floor.
    absorptance: the share of the sun that its outer surface takes in; 0.6 is a middling colour.
    emissivity: about 0.9 for a real surface. The default of 0 leaves out the extra loss to the cold sky.
    sun_weight: sun through the windows is shared among a zone's opaque faces by area times this.
    """

    _conditions: ClassVar = ("external",)
    _route: ClassVar = "external_walls"

    azimuth: Azimuth | None = None
    tilt: Tilt = 90.0
    absorptance: Annotated[
        float, Quantity("share of the sun absorbed", at_least=0, at_most=1, if_too_large=IN_PER_CENT)
    ] = 0.6
    emissivity: Emissivity = 0.0


class InternalWall(Opaque):
    """A wall to a room that is always as warm as this zone: q = −T_in (A − 1)/B.

    wall: its layers, from this zone outwards; give it an indoor film behind, `rse=0.13`.
    area: m², of the one face that is in this zone.
    """

    _conditions: ClassVar = ("internal",)
    _route: ClassVar = "internal_walls"


class Filling(Opaque):
    """Mass inside a zone, such as furniture or half of a wall that is warmed on both faces: q = −T_in C/D.

    wall: the layers from the exposed face to the plane that no heat crosses.
    area: m² of exposed face, so both faces of a wall that stands within the zone.
    """

    _conditions: ClassVar = ("filling",)
    _route: ClassVar = "filling"


class PlaneHeater(Opaque):
    """A heated floor or ceiling: q = (q_p − C T_in)/D. `simulate(plane_heat=…)` feeds it.

    wall: the layers from the exposed face to the heating plane. No heat is lost behind that plane.
    area: m².
    """

    _conditions: ClassVar = ("plane_heater",)
    _route: ClassVar = "plane_heaters"


class Window(Model):
    """Glazing, which stores no heat: q = U (T_out − T_in). It lets in g_value × shading of the sun on it.

    u_value: W/(m² K), films included. area: m².
    g_value: the share of the sun that gets in; the default is assumed, for coated double glazing.
    shading: 1 is unshaded, 0 is fully shaded.
    azimuth: °, 180 facing south. tilt: °, 90 upright.
    panes: with a number, `g_value` is for sun square on, and slanting light is reflected as by that many
        sheets of plain glass. With None, `g_value` holds at every angle.
    emissivity: 0.84 for plain glass. The default of 0 leaves out the extra loss to the cold sky.
    """

    _route: ClassVar = "windows"

    u_value: Annotated[float, Quantity("U-value", "W/(m² K)", above=0)]
    area: Area
    g_value: Annotated[
        float, Quantity("share of the sun let in", at_least=0, at_most=1, if_too_large=IN_PER_CENT)
    ] = 0.6
    shading: Annotated[
        float, Quantity("share of the sun not shaded off", at_least=0, at_most=1, if_too_large=IN_PER_CENT)
    ] = 1.0
    azimuth: Azimuth = 180.0
    tilt: Tilt = 90.0
    panes: Annotated[Literal[1, 2, 3, 4], "sheets of glass that reflect slanting sun"] | None = None
    emissivity: Emissivity = 0.0

    @property
    def _films(self) -> tuple[float, float]:
        """The inner and outer films within 1/U, m² K/W: a wall's usual ones, or less if they do not fit."""
        rsi, rse = FILMS
        fitting = min(1.0, 1 / (self.u_value * (rsi + rse)))
        return rsi * fitting, rse * fitting


class Partition(Model):
    """A wall between two zones.

    zones: their names. area: m².
    wall: its layers, from the first zone to the second; give it an indoor film behind, `rse=0.13`.
    """

    _conditions: ClassVar = ("external", "reversed")
    _route: ClassVar = "partitions"

    zones: tuple[str, str]
    wall: Wall
    area: Area

    @model_validator(mode="after")
    def _joins_two(self) -> Self:
        if self.zones[0] == self.zones[1]:
            raise InputError(f"zones repeats {self.zones[0]!r}. A wall within one zone is a tl.Filling.")
        return self


Element = ExternalWall | Window | InternalWall | Filling | PlaneHeater
