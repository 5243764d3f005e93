"""Which nodes are joined to which."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..quantity import InputError, brief, choices
from .elements import REFERENCE, Branch, Element, branches_of, nodes_of

Links = Mapping[str, Sequence[str]]


def both_ways(pairs: Iterable[tuple[str, str]]) -> Links:
    """Each node's neighbours."""
    links = defaultdict(list)
    for a, b in pairs:
        links[a].append(b)
        links[b].append(a)
    return links


def reached(start: str, links: Links) -> list[str]:
    """The nodes that the links lead to, nearest first."""
    order, seen = [start], {start}
    for node in order:
        for neighbour in links.get(node, ()):
            if neighbour not in seen:
                seen.add(neighbour)
                order.append(neighbour)
    return order


def groups(nodes: Iterable[str], links: Links) -> list[list[str]]:
    """The nodes, sorted into groups that are joined."""
    found: list[list[str]] = []
    seen: set[str] = set()
    for node in nodes:
        if node not in seen:
            found.append(reached(node, links))
            seen.update(found[-1])
    return found


def listed(nodes: Sequence[str]) -> str:
    """Some nodes, for a message."""
    more = f" and {len(nodes) - 6} more" if len(nodes) > 6 else ""
    return f"node{'s' * (len(nodes) > 1)} {', '.join(map(repr, nodes[:6]))}{more}"


def known(role: str, name: object, names: Sequence[str], kind: str = "node") -> str:
    """The name, if the network has it."""
    text = str(name) if type(name) is int else name
    if not isinstance(text, str) or text not in names:
        if text == REFERENCE and kind == "node":
            raise InputError(f"{role}: node '0' is the reference, which is always at 0 °C.")
        raise InputError(f"{role}: the network has no {kind} {brief(name)}. {choices(name, names[:200])}")
    return text


def with_heat_balance(branches: Iterable[Branch]) -> set[str]:
    """The nodes that heat can enter or leave. The others only control sources."""
    return {node for branch in branches for node in branch.ends[:2]} - {REFERENCE}


def check_joined(elements: Sequence[Element]) -> None:
    """Refuse a network that falls into pieces, as one with a misspelt node does."""
    branches = branches_of(elements)
    touched = {node for branch in branches if branch.passive for node in branch.ends}
    if dead_ends := sorted(with_heat_balance(branches) - touched):
        raise InputError(
            f"A source heats {listed(dead_ends)}, which is floating: the heat has nowhere to go."
        )
    links = both_ways((element.nodes[0], node) for element in elements for node in element.nodes[1:])
    main, *islands = sorted(groups(nodes_of(elements), links), key=len, reverse=True)
    if islands:
        island = [node for node in islands[0] if node != REFERENCE]
        names = [element.name for element in elements if set(element.nodes) & set(island)]
        what = "is floating" if len(island) == 1 else "form an island"
        raise InputError(
            f"The {listed(island)} (on {', '.join(names[:6])}) {what}: nothing leads from there to "
            f"{listed(main)}. Check the spelling, or add the missing element."
        )
