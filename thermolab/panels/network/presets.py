"""Vytlačil's figures, and networks that show the other kinds of element."""

from ... import examples
from ...engines.network import Network
from ...examples._network import BRICK_WALL, HEATED_FLOOR
from ..kit import Preset


def presets() -> dict[str, Preset]:
    table_1 = examples.network()
    return {
        "Fig. 7: the ranking": Preset({}, view="Ranking", model=table_1),
        "Fig. 8: against the value": Preset({}, view="Sweep", model=table_1),
        "Fig. 12: the office in the sun": Preset(
            {}, view="Ranking", model=examples.summer_office().sun_network
        ),
        "A brick wall: lumps or slab": Preset({}, view="Lumps", model=Network.from_netlist(BRICK_WALL)),
        "A thermostat on a heated floor": Preset(
            {}, view="Circuit", model=Network.from_netlist(HEATED_FLOOR)
        ),
    }
