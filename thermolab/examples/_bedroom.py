"""The room of the lessons on real rooms. It is invented, and every size is assumed."""

from ..engines.building import Building, ExternalWall, InternalWall, Overhang, Window, Zone
from ..engines.wall import Gap, Layer, Wall
from ..engines.wall.materials import STILL_AIR


def bedroom(
    insulation: float = 0.05, roof: float = 0.1, window: float = 2.8, overhang: float = 0.0
) -> Building:
    """A student's room of 4 × 3.5 × 2.5 m, in the south-west corner under a flat roof. It is `refined`.

    insulation, roof: m of mineral wool, outside the brick and in the roof. window: its U-value, W/(m² K).
    overhang: m out from the wall, 0.3 m above the window and 0.5 m past each side of it.
    """
    board, boards = Layer.of("plasterboard", 0.0125), Layer.of("softwood", 0.02)
    outer = Wall(
        layers=(Layer.of("plaster", 0.015), Layer.of("brick", 0.24), Layer.of("mineral wool", insulation))
    )
    top = Wall(layers=(board, Layer.of("mineral wool", roof), boards))
    inner = Wall(layers=(board, Gap(resistance=STILL_AIR), board), rse=0.13)
    floor = Wall(layers=(boards, Gap(resistance=STILL_AIR), board), rse=0.13)
    shelf = Overhang(depth=overhang, gap=0.3, beyond=(0.5, 0.5))
    elements = (
        ExternalWall(wall=outer, area=7, azimuth=180),
        ExternalWall(wall=outer, area=8.75, azimuth=270),
        ExternalWall(wall=top, area=14, tilt=0),
        Window(u_value=window, area=3, azimuth=180, height=1.5, overhang=shelf if overhang else None),
        InternalWall(wall=inner, area=18.75),
        InternalWall(wall=floor, area=14),
    )
    return Building(zones=(Zone(name="room", volume=35, air_changes=0.5, elements=elements),)).refined()
