"""How a notebook shows an office."""

from ...engines.model import Shown
from ...engines.network import Office
from .circuit import schematic
from .tables import describe, side_by_side, table
from .text import fixed


def display(office: Shown) -> str:
    """Its two networks, and what they are driven by."""
    if not isinstance(office, Office):
        return describe(office)
    rows = [
        ["shading", fixed(office.shading, 3)],
        ["target", f"{fixed(office.target, 1)} °C"],
        ["mean_temperature", f"{fixed(office.mean_temperature, 1)} °C"]
        if office.mean_temperature is not None
        else ["internal_gain", f"{fixed(office.internal_gain)} W"],
        ["sunlit_area", f"{fixed(office.sunlit_area, 1)} m²"],
        ["sun", f"up to {fixed(max(office.sun))} W/m²"],
        ["outdoor", f"{fixed(min(office.outdoor), 1)} to {fixed(max(office.outdoor), 1)} °C"],
    ]
    networks = schematic(office.sun_network), schematic(office.outdoor_network)
    return side_by_side(*networks, table(["Office", "Value"], rows))
