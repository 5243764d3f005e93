"""Questions that a network will answer, although no building could be asked them."""

from ...engines.network.elements import REFERENCE, Capacitance, Source
from ...engines.network.transfer import Transfer


def caution(transfer: Transfer) -> str:
    """A sentence, or "" when all is well."""
    network = transfer.network
    if transfer.input == transfer.output and not transfer.heat:
        return "The output is the input itself, so F is 1 whatever the building. Choose another node."
    imposed = {*transfer.held, *([] if transfer.heat else [transfer.input])}
    if "ext" in network.nodes and "ext" not in imposed:
        return "Here outdoors follows the building, which no weather does. Write ext under Held at 0."
    conducting = (element for element in network.elements if not isinstance(element, Capacitance | Source))
    if not imposed and not any(REFERENCE in each.nodes or len(each.nodes) > 2 for each in conducting):
        return "The heat has no way out, so it would pile up for ever. Name outdoors under Held at 0."
    return ""
