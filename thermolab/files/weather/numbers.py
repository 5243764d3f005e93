"""Numbers as people and loggers write them."""

import math
import re
import unicodedata
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from ...engines.quantity import Array
from .sheets import fault

NUMBER = re.compile(r"([-+]?(?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?) ?([°º˚o]? ?[cfk]|°|%|w/m\^?2)?", re.I)
NO_READING = re.compile(
    r"[-–—_*?/. ]*|#.*|n[/.]?a\.?|[-+]?(nan|inf|infinity)|null|none|nil|mm?|missing|no ?data|err(or)?"
    r"|unavailable|unknown|k\.?a\.?|n\.?[cd]\.?|-?[\d.]+s",  # NOAA marks a suspect reading with an s
    re.IGNORECASE,
)
FLAGGED = re.compile(r"([-+]0\d{3}|\+9999),\w")  # a padded figure and its code for quality, as in NOAA's ISD
SWITCH = {"on": 1.0, "off": 0.0, "true": 1.0, "false": 0.0}
T = TypeVar("T")
Cells = Sequence[str] | Array  # a pandas column may hold numbers already


def _tidy(cell: str) -> str:
    text = cell if cell.isascii() else unicodedata.normalize("NFKC", cell.replace("˚", "°"))
    text = text[:5] if FLAGGED.fullmatch(text) else text
    return text.strip().lstrip("'").replace("−", "-").replace("–", "-")


def number(cell: str) -> float:
    """The cell's number, with a point or a comma for decimals; NaN if it holds none."""
    found = NUMBER.fullmatch(_tidy(cell)) if len(cell) < 100 else None
    value = float(found[1].replace(",", ".")) if found else math.nan
    return min(max(value, -1e15), 1e15) if found else value  # so that no arithmetic overflows


def unit_beside(cell: str) -> str | None:
    """The unit in a cell such as '71.2 °F'."""
    found = NUMBER.fullmatch(_tidy(cell)) if len(cell) < 100 else None
    letter = (found[2] or "")[-1:].upper() if found else ""
    return letter if letter in ("C", "F", "K") else None


def each(convert: Callable[[str], T], cells: Cells) -> list[T]:
    """Convert every cell. A column repeats itself a great deal, so each spelling is converted once."""
    known = {cell: convert(cell) for cell in set(cells)}
    return list(map(known.__getitem__, cells))


def numbers(cells: Cells) -> Array:
    """A column's numbers, with NaN for any other cell."""
    return cells if isinstance(cells, np.ndarray) else np.array(each(number, cells), dtype=float)


def readings(cells: Cells, lines: NDArray[np.intp], meaning: str) -> Array:
    """Like `numbers`, but a cell must be a number or a way of saying that there is none."""
    values = numbers(cells)
    for index in np.flatnonzero(np.isnan(values)).tolist():
        if not NO_READING.fullmatch(cell := str(cells[index]).strip()):
            raise fault(lines[index], f"the {meaning} is {cell[:40]!r}, which is not a number.")
    return values


def whole_numbers(cells: Sequence[str], lines: Sequence[int], meaning: str, low: int, high: int) -> Array:
    """A column of whole numbers from `low` to `high`."""
    values = numbers(cells)
    for index in np.flatnonzero(~((values >= low) & (values <= high) & (values == values.round())))[:1]:
        raise fault(lines[index], f"the {meaning} is {cells[index][:40]!r}, not one of {low} to {high}.")
    return values


def large_numbers(cells: Cells, marks: str = ",.") -> Array:
    """Like `numbers`, but 1,013 is over a thousand if the mark may part thousands, and no cell belies it."""
    spellings = set() if isinstance(cells, np.ndarray) else set(cells)
    for mark in f"{marks} \xa0\u202f":
        marked = [cell.strip() for cell in spellings if mark in cell.strip()]
        leading = (
            "[1-9]" if marks == ",." else r"[1-9]\d{0,2}"
        )  # the sun, whose mark is not known, is below 10,000
        if marked and all(re.fullmatch(rf"-?{leading}([{mark}]\d{{3}})+([.,]\d+)?", cell) for cell in marked):
            cells = [cell.replace(mark, "") for cell in cells]
    return numbers(cells)
