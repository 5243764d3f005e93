"""Numbers and labels as people read them. Any text may be a learner's, so all of it is escaped."""

import math
import re
from functools import lru_cache
from html import escape

import numpy as np

from ...engines.units import DAY, HOUR


@lru_cache(maxsize=1024)  # a drag asks for the same ones again and again
def label(text: str) -> str:
    """Plain text as HTML, with a symbol such as `T_in` given its subscript."""
    return re.sub(r"(?<![\w&])([^\W\d_])_([^\W_]+)\b", r"\1<sub>\2</sub>", escape(text))


def number(value: float, digits: int = 3, *, signed: bool = False) -> str:
    """About `digits` significant figures, with a true minus sign, and no exponent for everyday sizes."""
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if value != 0 and not 1e-4 <= abs(value) < 1e7:
        return f"{value:{'+' if signed else ''}.{digits - 1}e}".replace("-", "−")
    decimals = digits - 1 - math.floor(math.log10(abs(value))) if value else 0
    return fixed(value, max(decimals, 0), signed=signed)


def fixed(value: float, decimals: int = 0, *, signed: bool = False) -> str:
    """A set number of decimals, so that a read-out does not jitter; never "−0"."""
    return f"{value:{'+' if signed else ''}z.{decimals}f}".replace("-", "−")


def complex_number(value: complex, digits: int = 3) -> str:
    """As "1.5 − 2 i"."""
    sign = "−" if value.imag < 0 else "+"
    return f"{number(value.real, digits)} {sign} {number(abs(value.imag), digits)} i"


def term(value: float, decimals: int) -> str:
    """A number to follow another in a sum: "+ 1.5" or "− 1.5"."""
    text = fixed(value, decimals, signed=True)
    return f"{text[0]} {text[1:]}"


def duration(seconds: float) -> str:
    """In the unit that a person would choose."""
    if math.isinf(seconds):
        return "∞"
    for unit, size, used_from in [("days", DAY, 4 * DAY), ("h", HOUR, 2 * HOUR), ("min", 60.0, 60.0)]:
        if abs(seconds) >= used_from:
            return f"{number(seconds / size)} {unit}"
    return f"{number(seconds, 2)} s"


def hours(count: float) -> str:
    """Three figures at most, with no exponent and no zeros after the point."""
    return f"{np.format_float_positional(count, 3, fractional=False, trim='-')} h"


def round_above(value: float) -> float:
    """The least of 1, 2, 5, 10, 20, … or their tenths that is not below `value`: a step for a scale."""
    decade = 10.0 ** math.floor(math.log10(value)) if value > 0 else 0.0
    return next(factor * decade for factor in (1, 2, 5, 10) if factor * decade >= value)
