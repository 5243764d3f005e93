"""A network as text, one element a line: its kind, its name, its nodes and its values.

The text is only ever split into words, and numbers are read by `float`.
"""

import re
from functools import lru_cache
from typing import Any, get_args

from ..quantity import InputError, brief, choices
from ..units import WATT_HOUR
from .elements import AnyElement, Element

KINDS: dict[str, Any] = {kind.__name__.lower(): kind for kind in get_args(AnyElement)}
UNITS = {
    "W/K": {"W/K": 1.0, "kW/K": 1e3},
    "K/W": {"K/W": 1.0, "K/kW": 1e-3},
    "J/K": {"J/K": 1.0, "kJ/K": 1e3, "MJ/K": 1e6, "Wh/K": WATT_HOUR, "kWh/K": 1e3 * WATT_HOUR},
}
NUMBER = re.compile(r"[-+]?([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]+)?")
MOST_CHARACTERS = 1_000_000


def read(text: str) -> list[AnyElement]:
    """The elements. A `#` starts a comment, and a value may be followed by its unit."""
    if not isinstance(text, str):
        raise InputError(f"A netlist is text, not {brief(text)}.")
    if len(text) > MOST_CHARACTERS:
        raise InputError(f"The netlist has {len(text):,} characters; the limit is {MOST_CHARACTERS:,}.")
    elements, lines = [], dict[str, int]()
    for number, line in enumerate(text.removeprefix("\ufeff").splitlines(), start=1):
        try:
            if element := _element(line):
                if lines.setdefault(element.name, number) != number:
                    raise InputError(
                        f"The name {element.name!r} is repeated from line {lines[element.name]}."
                    )
                elements.append(element)
        except InputError as error:
            shown = line.strip()[:60] + "…" * (len(line.strip()) > 60)
            raise InputError(f"Netlist line {number}, {shown!r}: {error}") from None
    return elements


@lru_cache(maxsize=256)  # a panel rewrites its netlist at every move
def _element(line: str) -> AnyElement | None:
    words = line.partition("#")[0].split()
    if not words:
        return None
    if (kind := KINDS.get(words[0].lower())) is None:
        raise InputError(f"There is no kind of element {brief(words[0])}. {choices(words[0][:40], KINDS)}")
    named = ["name", *kind._terminals]
    form = f"Write: {words[0]} {' '.join([*named, *kind.units]).upper()}."
    if len(words) < 1 + len(named) + len(kind.units):
        raise InputError(f"Something is missing. {form}")
    rest, values = words[1 + len(named) :], {}
    for field, unit in kind.units.items():
        word = rest.pop(0).replace("−", "-") if rest else ""
        if not NUMBER.fullmatch(word):
            advice = "Use a decimal point." if "," in word else form
            raise InputError(f"The {field} must be a number, not {brief(word)}. {advice}")
        values[field] = float(word)
        if rest and "/" in rest[0]:
            if rest[0] not in UNITS[unit]:
                raise InputError(f"The {field}'s unit is {' or '.join(UNITS[unit])}, not {brief(rest[0])}.")
            values[field] *= UNITS[unit][rest.pop(0)]
    if rest:
        raise InputError(f"{brief(rest[0])} is one word too many. {form}")
    return kind(**dict(zip(named, words[1:], strict=False)), **values)


def write(element: Element) -> str:
    """One line, which reads back to exactly this element."""
    values = [_value(getattr(element, field), unit) for field, unit in element.units.items()]
    return " ".join([type(element).__name__.lower(), element.name, *element.nodes, *values])


def _value(value: float, unit: str) -> str:
    """A capacity is given in Wh/K if that is shorter."""
    in_watt_hours = f"{value / WATT_HOUR:.12g}"
    plain = repr(value).removesuffix(".0")
    if unit == "J/K" and float(in_watt_hours) * WATT_HOUR == value and len(in_watt_hours) < len(plain):
        return f"{in_watt_hours} Wh/K"
    return f"{plain} {unit}"


def rewrite(text: str, elements: tuple[Element, ...]) -> str:
    """A netlist of these same elements with their values brought up to date, and its comments kept."""
    present, lines = {element.name: element for element in elements}, []
    for line in text.removeprefix("\ufeff").splitlines():
        if (old := _element(line)) and old != present[old.name]:
            _, mark, comment = line.partition("#")
            line = f"{write(present[old.name])} {mark}{comment}".rstrip()
        lines.append(line)
    return "\n".join(lines) + "\n" * text.endswith("\n")
