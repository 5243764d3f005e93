"""Vytlačil's figures, and networks that show the other kinds of element."""

from ... import examples
from ...engines.network import Network
from ..kit import Preset

# The values of these two are assumed. The wall is 10 m² of 24 cm brick.
BRICK_WALL = """
    resistance Re ext skin 0.004
    slab brick skin face 0.0343 952 Wh/K
    resistance Ri face air 0.013
    capacitance Ci air 100 Wh/K
"""
HEATED_FLOOR = """
    controller K set air pipe 900
    capacitance Cp pipe 100 Wh/K
    conductance Up pipe floor 200
    capacitance Cf floor 600 Wh/K
    conductance Uf floor air 200
    capacitance Ci air 100 Wh/K
    conductance U air 0 40
"""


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
