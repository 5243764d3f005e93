"""A home's heated floor, and the piggery of Romanchenko, Slesarenko and Kundenko."""

from ..engines.floor import Floor, FloorLayer, Tier

WIDTH = 5.0


def home_floor() -> Floor:
    """A tiled bathroom floor, 2 m wide, with 12 heating cables 15 cm apart. 12 W/m in each gives about 27 °C.

    Every value is assumed, as typical of a home. Layer 2 is the cover: the screed over the cables.
    """
    insulation = FloorLayer(thickness=0.1, conductivity=0.04)
    around_the_cables = FloorLayer(thickness=0.01, conductivity=1.2)
    cover = FloorLayer(thickness=0.03, conductivity=1.2)
    tiles = FloorLayer(thickness=0.01, conductivity=1.0)
    positions = tuple(round(0.15 * (index - 5.5), 3) for index in range(12))
    return Floor(
        layers=(insulation, around_the_cables, cover, tiles),
        tiers=(Tier(layer=1, positions=positions, heater_width=0.01),),
        width=2,
        air_temperature=20,
        soil_temperature=10,
        surface_coefficient=10,
        side_coefficient=0.5,
        surface_limit=29,
    )


def floor() -> Floor:
    """A piggery's floor with three tiers of heaters, in 2-D. Tier 0 is the top one.

    From the paper: the width; 9, 7 and 5 heaters in the 8th, 6th and 4th layers; a side coefficient of 1.5.
    Assumed: every thickness and conductivity, chosen to give about the paper's ripple; the heaters' width and
    even spacing; the air, the soil and the surface coefficient.
    """
    ground = [FloorLayer(thickness=0.2, conductivity=1.2), FloorLayer(thickness=0.1, conductivity=0.04)]
    fill = [FloorLayer(thickness=d, conductivity=1.5) for d in (0.1, 0.04, 0.16, 0.04, 0.11, 0.04, 0.34)]
    return Floor(
        layers=(*ground, *fill),
        tiers=(_evenly(9, layer=7), _evenly(7, layer=5), _evenly(5, layer=3)),
        width=WIDTH,
        air_temperature=16,
        soil_temperature=8,
        surface_coefficient=8,
        side_coefficient=1.5,
    )


def _evenly(count: int, layer: int) -> Tier:
    positions = [round((index - (count - 1) / 2) * WIDTH / count, 4) for index in range(count)]
    return Tier(layer=layer, positions=tuple(positions), heater_width=0.04)
