"""How a notebook shows a network, a transfer function and a study."""

import math
from html import escape

from ...engines.model import Shown
from ...engines.network import Network
from ...engines.network.results import TransferSensitivities
from ...engines.network.study import Study
from ...engines.network.transfer import Transfer
from ...engines.units import DAY
from .circuit import schematic
from .tables import cell, describe, side_by_side, table
from .text import duration, fixed, number

MOST_DRAWN = 120  # elements
MOST_ROWS = 20


def display(thing: Shown) -> str:
    """A schematic, or the sensitivities in order of size."""
    if isinstance(thing, Transfer):
        return _transfer(thing)
    if isinstance(thing, Study):
        ranked = sorted(thing.slopes.items(), key=lambda item: -abs(item[1]))[:MOST_ROWS]
        rows = [[escape(name), number(slope / 10, signed=True)] for name, slope in ranked]
        now = f"{thing.name}, now {number(thing.value, 4)} {thing.unit}"
        return table(["10 % more of", f"adds to the {now.strip()} (linear)"], rows)
    if isinstance(thing, TransferSensitivities):
        return table(["Sensitivity to", "S"], [[escape(name), cell(s)] for name, s in thing.items()])
    if not isinstance(thing, Network):
        return describe(thing)
    if len(thing.elements) > MOST_DRAWN:
        return f"A network of {len(thing.elements):,} elements and {len(thing.nodes):,} nodes."
    return schematic(thing)


def ranked(sensitivities: dict[str, complex]) -> list[str]:
    """The parameters, by how much they matter to the amplitude."""
    return sorted(sensitivities, key=lambda name: -round(abs(sensitivities[name].real), 9))


def _transfer(transfer: Transfer) -> str:
    omega = math.tau / DAY
    ratio = escape(f"T({transfer.output}) / {'Q' if transfer.heat else 'T'}({transfer.input})")
    if abs(value := transfer(omega)) < 1e-200:
        return f"{ratio}: a daily wave does not get through."
    sensitivities = transfer.sensitivities(omega)
    daily = [
        ["Amplitude ratio", number(abs(value), 4) + " K/W" * transfer.heat],
        ["Lag", duration(-transfer.phase(omega) / omega)],
    ]
    rows = [
        [
            escape(name),
            *(fixed(s, 3, signed=True) for s in (sensitivities[name].real, sensitivities[name].imag)),
        ]
        for name in ranked(sensitivities)[:MOST_ROWS]
    ]
    return side_by_side(table([ratio, "At 24 h"], daily), table(["Sensitivity to", "Re S", "Im S"], rows))
