"""Slips that any numeric answer can have: in how it was typed, and in its unit."""

import cmath
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from numbers import Complex
from typing import Any

import numpy as np

from ..engines.quantity import InputError, brief
from ..engines.units import ABSOLUTE_ZERO, DAY, HOUR

_SIZES: list[dict[str, float]] = [
    {"s": 1, "min": 60, "h": HOUR, "days": DAY},
    {"J": 1, "kJ": 1e3, "MJ": 1e6, "Wh": HOUR, "kWh": 1e3 * HOUR},
    {"W": 1, "kW": 1e3},
    {"m": 1, "cm": 1e-2, "mm": 1e-3},
    {"kg": 1, "g": 1e-3},
    {"rad": 1, "°": np.pi / 180},
]
_WORDS = {
    "s": "seconds",
    "min": "minutes",
    "h": "hours",
    "J": "joules",
    "m": "metres",
    "g": "grams",
    "rad": "radians",
    "°": "degrees",
}
_NUMBER_AND_REST = re.compile(r"\s*([-+−]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*)", re.DOTALL)


def as_number(answer: Any, unit: str) -> float:
    """The answer as a float, or an `InputError` with advice for this kind of slip."""
    if hasattr(answer, "free_symbols"):
        answer = _from_sympy(answer)
    elif getattr(answer, "shape", None) in [(), (1,)] and hasattr(answer, "item"):
        answer = answer.item()
    if isinstance(answer, bool) or not isinstance(answer, Complex | Decimal):
        raise InputError(_advice(answer, unit))
    try:
        number = complex(answer)
    except OverflowError:
        raise InputError("That number is far too large. Check the powers: 10³ is written 1e3.") from None
    if not cmath.isfinite(number):
        raise InputError(
            f"That came out as {number.real if number.imag == 0 else number}, which is no number. Look for a "
            "division by zero, or for the root or logarithm of something negative."
        )
    if abs(number.imag) > 1e-12 * abs(number.real):
        raise InputError(
            f"{number:.4g} is a complex number, and a real one is wanted. abs(z) is its size, np.angle(z) "
            "its phase and z.real its real part. If you expected none, look for the root of a negative."
        )
    return number.real


def _from_sympy(answer: Any) -> complex:
    if getattr(answer, "is_Equality", False):
        raise InputError("That is a whole equation. Its right-hand side is .rhs; put the numbers into that.")
    if answer.free_symbols:
        names = sorted(map(str, answer.free_symbols))
        raise InputError(
            f"That formula still holds {', '.join(names)}. Give each symbol its number, as in "
            f".subs({{{names[0]}: …}})."
        )
    try:
        return complex(answer)
    except TypeError:
        raise InputError(f"SymPy cannot make one number of {brief(answer)}.") from None


def _advice(answer: Any, unit: str) -> str:
    pick = "Pick one, as with {}[-1] for the last, or reduce them, as with {}."
    match answer:
        case bool():
            return f"That is {answer}, the result of a comparison. Give the number itself."
        case str():
            return _advice_on_text(answer, unit)
        case tuple((int(whole), int(part))) if part >= 0:
            thousands = f", or {whole}{part} with no separator" if 100 <= part <= 999 else ""
            return (
                f"Python reads {whole},{part} as two numbers. Write a decimal point in place of the comma: "
                f"{whole}.{part}{thousands}."
            )
        case tuple():
            return (
                f"That is a tuple, {brief(answer)}, and one number is wanted. A comma makes a tuple: "
                "write decimals with a point, and thousands with nothing between them."
            )
        case list([_]):
            return "That is a list with one item in it, as sp.solve gives. Take the item out with [0]."
        case list():
            return f"That is a list of {len(answer)} items. {pick.format('', 'max(…)')}"
        case np.ndarray():
            return f"That is an array of {answer.size} numbers. {pick.format('', '.max() or .mean()')}"
        case Mapping():
            key = brief(next(iter(answer), "name"))
            return f"That is a dictionary. Pick one entry by its key, as with [{key}]."
    if hasattr(answer, "iloc"):
        if answer.ndim == 2:
            return 'That is a whole table. Pick a column, as with ["name"], and then one number from it.'
        return f"That is a Series of {len(answer)} numbers. {pick.format('.iloc', '.max() or .mean()')}"
    if callable(answer) and hasattr(answer, "__name__"):
        name = answer.__name__ if answer.__name__.isidentifier() else "f"
        return f"That is the function itself, not its result. Call it, with brackets: {name}(…)."
    kind = type(answer).__name__
    return (
        f"One number is wanted, and that is a whole {kind}. Type a dot after it and press Tab to look inside."
    )


def _advice_on_text(text: str, unit: str) -> str:
    start = f"{brief(text)} is text, because of its quotation marks."
    found = _NUMBER_AND_REST.fullmatch(text)
    if found is None or re.match(r"[-+*/^×(\d.,]", found[2]):
        return f"{start} Give a number, or a sum for Python to work out, without them."
    digits, typed_unit = found[1].replace(",", ".").replace("−", "-"), found[2].strip()
    if not typed_unit:
        return f"{start} Leave them out{', and write a decimal point' * (',' in text)}: {digits}."
    if typed_unit == unit:
        return f"{start} Leave out both them and the unit: {digits}."
    return f"{start} Give the number alone, with no unit{f' written, but in {unit}' if unit else ''}."


def readings(number: float, unit: str) -> Iterator[tuple[str, float]]:
    """For each usual slip of sign or unit: what to say, and what was meant if that slip was made."""
    yield "The size is right, but the sign is wrong.", -number
    wanted = f"the answer is wanted in {unit}."
    first, per, rest = unit.partition("/")
    sizes = next((family for family in _SIZES if first in family), {})
    for other in sizes:
        if other != first:
            name = f"{other}/{rest}" if per else _WORDS.get(other, other)
            yield f"That looks like {name}; {wanted}", number * sizes[other] / sizes[first]
    if unit == "°C":
        yield f"That looks like kelvin; {wanted}", number + ABSOLUTE_ZERO
    if unit == "K":
        yield "A difference of temperature is the same in K as in °C: add no 273.", number + ABSOLUTE_ZERO
    if unit == "%":
        yield f"That looks like a fraction; {wanted}", number * 100
    if unit == "":
        yield "That looks like per cent; the answer is wanted as a plain ratio.", number / 100
    for power in (1, 2, 3, 6):
        for size, meant in {"large": number / 10**power, "small": number * 10**power}.items():
            yield f"The digits are right, but it is {10**power} times too {size}. Check the units.", meant
