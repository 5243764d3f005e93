"""Where a schematic's parts go: nodes in a row, links between or above them, and all else hanging below."""

from collections.abc import Sequence
from dataclasses import dataclass

from ...engines.network import Controller, Network
from ...engines.network.elements import REFERENCE, Element
from ...engines.network.topology import both_ways

LETTER, SLOT, MARGIN = 7.4, 70.0, 8.0  # px


@dataclass(frozen=True)
class Link:
    """An element from `start` to `end`, in px. Lane 0 is the nodes' own row, and higher lanes are above."""

    element: Element
    start: float
    end: float
    middle: float
    lane: int


@dataclass(frozen=True)
class Layout:
    buses: dict[str, tuple[float, float]]  # each node's left and right end
    links: list[Link]
    hanging: Sequence[tuple[Element, float]]
    width: float


def _drawn_nodes(element: Element) -> list[str]:
    """One node if it hangs, or two if it links. A controller's sensor is only named."""
    return [node for node in dict.fromkeys([element.nodes[0], element.nodes[-1]]) if node != REFERENCE]


def caption(element: Element) -> str:
    return f"{element.name} senses {element.sensor}" if isinstance(element, Controller) else element.name


def _room_for(element: Element) -> float:
    return max(SLOT + 44 * (len(element.parameters) > 1), LETTER * len(caption(element)) + 10)


def _in_a_row(network: Network, pairs: list[tuple[str, str]]) -> list[str]:
    """Walk on to the neighbour with the fewest ways out, which tends to find a path through all."""
    links, order, waiting = both_ways(pairs), dict[str, None](), network.nodes[::-1]
    while waiting:
        if (node := waiting.pop()) not in order:
            order[node] = None
            onward = [other for other in links.get(node, ()) if other not in order]
            waiting += sorted(onward, key=lambda other: len(set(links[other]) - set(order)))[::-1]
    return list(order)


def lay_out(network: Network) -> Layout:
    ends = {element: _drawn_nodes(element) for element in network.elements}
    linking = {element: (nodes[0], nodes[1]) for element, nodes in ends.items() if len(nodes) == 2}
    order = _in_a_row(network, list(linking.values()))
    spans = {element: sorted(map(order.index, pair)) for element, pair in linking.items()}
    gap_of = {element: (first + last - 1) // 2 for element, (first, last) in spans.items()}

    buses, hanging, gap_middles, x = {}, [], [], MARGIN
    for place, node in enumerate(order):
        below = [element for element, nodes in ends.items() if nodes == [node]]
        needed = sum(map(_room_for, below))
        width = max(needed, LETTER * len(node) + 12)
        buses[node], left = (x, x + width), x + (width - needed) / 2
        for element in below:
            hanging.append((element, left + _room_for(element) / 2))
            left += _room_for(element)
        gap = max((_room_for(element) for element in linking if gap_of[element] == place), default=MARGIN)
        gap_middles.append(x + width + gap / 2)
        x += width + gap

    links, highest = [], [-1] * len(order)  # the highest lane in use over each gap
    for element in sorted(linking, key=lambda element: spans[element][1] - spans[element][0]):
        first, last = spans[element]
        lane = max(max(highest[first:last]) + 1, last - first > 1)
        highest[first:last] = [lane] * (last - first)
        left, right = buses[order[first]][1], buses[order[last]][0]
        start, end = (left, right) if order[first] == linking[element][0] else (right, left)
        links.append(Link(element, start, end, gap_middles[gap_of[element]], int(lane)))
    return Layout(buses, links, hanging, x)
