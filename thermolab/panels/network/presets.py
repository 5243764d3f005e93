"""An everyday room, networks that show the other kinds of element, and Vytlačil's figures."""

from ... import examples
from ...engines.network import Network
from ...examples._network import BRICK_WALL, HEATED_FLOOR
from ...examples._workshop import WORKSHOP
from ..kit import Preset

_HEATER = {"input kind": "Heat in", "input node": "air", "held nodes": "ext"}
_LINEAR = "The input is the setpoint. This heater has no greatest power, and can cool."
_SUN = "The input is the sun's power, so read its K as W. With no fresh air, only quick swings are realistic."


def presets() -> dict[str, Preset]:
    workshop, table_1 = Network.from_netlist(WORKSHOP), examples.network()
    return {
        "Workshop: the weather swings": Preset({}, view="Circuit", model=workshop),
        "Workshop: a heater comes on": Preset(_HEATER, view="Step", model=workshop),
        "A brick wall: lumps or slab": Preset({}, view="Lumps", model=Network.from_netlist(BRICK_WALL)),
        "A thermostat on a heated floor": Preset(
            {}, view="Circuit", note=_LINEAR, model=Network.from_netlist(HEATED_FLOOR)
        ),
        "Fig. 7: the ranking": Preset(
            {}, view="Ranking", model=table_1, title="Heavy room: what matters most (fig. 7)"
        ),
        "Fig. 8: against the value": Preset(
            {}, view="Sweep", model=table_1, title="Heavy room: how that shifts (fig. 8)"
        ),
        "Fig. 12: the office in the sun": Preset(
            {},
            view="Ranking",
            note=_SUN,
            model=examples.summer_office().sun_network,
            title="Sunlit office: what matters most (fig. 12)",
        ),
    }
