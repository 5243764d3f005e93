"""The usual value of each refinement that the paper leaves out."""

from collections.abc import Mapping

from ..wall import Wall
from .elements import FILMS, Element, ExternalWall, GroundFloor, Opaque, Partition, Window
from .zone import Zone

# From ASHRAE 140's test room, second-hand. Its convection is for programs that keep their films constant.
EMISSIVITY, OF_GLASS = 0.9, 0.84
RADIANT_GAINS = 0.6
REFLECTANCE = 0.4
CONVECTION, AT_A_CEILING = 2.2, 1.8  # W/(m² K)
RADIATION = EMISSIVITY * 4 * 5.67e-8 * 293.15**3  # W/(m² K): ε · 4σT³ at 20 °C
MOST_OF_A_FILM = 0.9  # assumed, so that some of a thick film is left for the air
PANES = {1: 4.0, 2: 1.0, 3: 0.0}  # assumed: so many panes, for a U-value of this or more
FLAT = 60.0  # ° of tilt; what slopes less is a ceiling


def refined_zone(zone: Zone, thickest_film: float) -> Zone:
    """Whatever is not at its default is left as it is."""
    reflectance = zone.reflectance or REFLECTANCE
    radiation = zone.radiant_coefficient or min(RADIATION, MOST_OF_A_FILM / max(thickest_film, FILMS[0]))
    return zone.replace(
        elements=_with_sun_on_the_floor([_refined(each, radiation) for each in zone.elements], reflectance),
        radiant_coefficient=radiation,
        radiant_gains=zone.radiant_gains or RADIANT_GAINS,
        reflectance=reflectance,
    )


def refined_partition(partition: Partition, zones: Mapping[str, Zone]) -> Partition:
    """Between these zones, which are refined already."""
    wall = partition.wall
    for side, name in zip(("rsi", "rse"), partition.zones, strict=True):
        wall = _with_film(wall, side, zones[name].radiant_coefficient + CONVECTION)
    return partition.replace(wall=wall)


def _refined(element: Element, radiation: float) -> Element:
    if isinstance(element, Window):
        panes = next(count for count, u_value in PANES.items() if element.u_value >= u_value)
        return element.replace(emissivity=element.emissivity or OF_GLASS, panes=element.panes or panes)
    convection = CONVECTION
    if isinstance(element, ExternalWall):
        convection = AT_A_CEILING if element.tilt < FLAT else CONVECTION
        element = element.replace(emissivity=element.emissivity or EMISSIVITY)
    return element.replace(wall=_with_film(element.wall, "rsi", radiation + convection))


def _with_film(wall: Wall, side: str, coefficient: float) -> Wall:
    return wall.replace(**{side: 1 / coefficient}) if getattr(wall, side) == FILMS[0] else wall


def _with_sun_on_the_floor(elements: list[Element], reflectance: float) -> list[Element]:
    """The floor takes what it does not reflect, and the rest is shared by area."""
    opaque = [element for element in elements if isinstance(element, Opaque)]
    floor = sum(element.area for element in opaque if _is_floor(element))
    if not floor or any(element.sun_weight != 1 for element in opaque):
        return elements
    weight = 1 + (1 - reflectance) / reflectance * sum(element.area for element in opaque) / floor
    return [element.replace(sun_weight=weight) if _is_floor(element) else element for element in elements]


def _is_floor(element: Element) -> bool:
    return isinstance(element, GroundFloor) or (isinstance(element, ExternalWall) and element.tilt == 180)
