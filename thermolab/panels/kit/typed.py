"""What a learner types beside a slider. It is read as numbers, and never evaluated."""

import re

from ...engines.quantity import InputError, brief

# A lone dot is a decimal point, as in the read-out. Each way of writing is (thousands' mark, decimal mark).
_WAYS = [(" ", "."), (" ", ","), (",", "."), (".", ","), ("'", ".")]
_BETWEEN_ENDS = re.compile(r"(?<=[\d.]) ?(?:to|[-:;]) ?")


def typed_number(text: str, unit: str) -> float:
    """One number, in any usual way of writing that leaves no doubt. The slider's own unit may follow it.

    >>> [typed_number(text, "W") for text in ("0,35", "1 500 W", "−12.5", "1.500,5")]
    [0.35, 1500.0, -12.5, 1500.5]
    """
    plain = _plain(text, unit)
    readings = sorted({number for way in _WAYS if (number := _read(plain, *way)) is not None})
    if len(readings) > 1 and "," in plain:
        low, high = readings
        raise InputError(f"{brief(text)} could mean {low:g} or {high:g}. Type one of those.")
    if not readings:
        wanted = f"a plain number, in {unit}" if unit else "a plain number"
        raise InputError(f"{brief(text)} cannot be read. Type {wanted}, such as 2.5.")
    return min(readings, key=abs)


def typed_range(text: str, unit: str) -> tuple[float, float]:
    """Two rising numbers, as in "6 – 22" or "6 to 22"."""
    ends = _BETWEEN_ENDS.split(_plain(text, unit), maxsplit=1)
    if len(ends) != 2:
        raise InputError(f"{brief(text)} cannot be read. Type two numbers, such as 6 to 22.")
    low, high = (typed_number(end, unit) for end in ends)
    if low > high:
        raise InputError(f"{brief(text)} runs backwards. Type the lower number first.")
    return low, high


def _plain(text: str, unit: str) -> str:
    spaced = " ".join(text.split()).removesuffix(unit).strip()
    return spaced.translate(str.maketrans("−–’", "--'"))


def _read(text: str, thousands: str, point: str) -> float | None:
    grouped = rf"[1-9]\d{{0,2}}(?:{re.escape(thousands)}\d{{3}})+"
    pattern = rf"[-+]?(?=.?\d)(?:{grouped}|\d*)(?:{re.escape(point)}\d*)?(?:[eE][-+]?\d+)?"
    try:
        return float(text.replace(thousands, "").replace(point, ".")) if re.fullmatch(pattern, text) else None
    except ValueError:
        return None
