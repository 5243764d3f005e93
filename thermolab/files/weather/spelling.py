"""The ways in which one cell spells a date, a time of day, or both."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import NamedTuple

from ...engines.units import HOUR
from .headings import plain, utc_offset

LANGUAGES = "en de fr es it pt nl pl cs sk sv da nb fi hu ro tr el ru uk"
FILLERS = {"t", "st", "nd", "rd", "th", "of", "at", "de", "um", "klo", "kl", "r", "г", "р"}
ZONES = {"z": 0, "wet": 0, "west": 1, "bst": 1, "cet": 1, "mez": 1, "cest": 2, "mesz": 2, "eet": 2, "eest": 3}
ZONES |= {"est": -5, "edt": -4, "cst": -6, "cdt": -5, "mst": -7, "mdt": -6, "pst": -8, "pdt": -7}
MORNING, AFTERNOON = "上午|午前|오전", "下午|午後|오후"

COMMONEST = re.compile(r"([-./\d]{6,10})[ t](\d\d?:[-+:.\d apmz]+)")  # tried first, for speed
COMPACT = re.compile(r"((?:19|20)\d\d)([01]\d)([0-3]\d)(?:[t:_ ]?(\d\d)(?::?(\d\d))?(?::?(\d\d))?(z)?)?")
COMPACT_AS_NUMBER = re.compile(r"\d{8,14}[.,]0+|\d[.,]\d+e\+?\d\d?")  # after a trip through a spreadsheet
# Where the time of day begins: 13:00, 13h00 or 1 pm, or else 13.00 or 13 after a whole date.
CLOCK_START = re.compile(
    rf"(?:(?:{MORNING}|{AFTERNOON}) ?)?(?<!\d)\d+(?:[:h時时]| ?[ap]\.? ?m\b)"
    r"|(?<=\d[ t])\d\d?\.\d\d(?:\.\d\d)?$|(?<=\d{4}-\d\d-\d\d[ t])\d\d$|(?<=[./]\d{4} )\d\d?$"
)
CLOCK = re.compile(
    rf"(?P<before>{MORNING}|{AFTERNOON})? ?(?P<hour>\d{{1,4}})(?:[:.h時时] ?(?P<minute>[0-5]\d)?)?"
    r"(?:(?::|\.|min|分)(?P<second>[0-5]\d(?:[.,]\d+)?)?[s秒]?)? ?(?:(?P<half>[ap])(?:\.? ?m\.?|$)|uhr|h)?"
    r" ?\(?(?P<zone>(?:utc|gmt)? ?[-+]\d\d?(?::?\d\d)?|[a-z]{1,4})?\)?(?: utc)?"
)


class Clock(NamedTuple):
    """Seconds since midnight, and the clock's lead over UTC in h. NaN is for what is not there."""

    seconds: float = math.nan
    utc_offset: float = math.nan


class Date(NamedTuple):
    """A date's figures as they are written, and its words."""

    figures: tuple[str, ...]
    words: frozenset[str]


def split(cell: str) -> tuple[str, str]:
    """The text of the date and that of the time of day. Either may be empty."""
    text = (cell if cell.isascii() else unicodedata.normalize("NFKC", cell))[:80].strip().lower()
    if found := COMMONEST.fullmatch(text):
        return found[1], found[2]
    if COMPACT_AS_NUMBER.fullmatch(text):
        text = f"{float(text.replace(',', '.')):.15g}"
    if found := COMPACT.fullmatch(text):
        year, month, day, hour, minute, second, zone = found.groups("")
        return f"{year}-{month}-{day}", f"{hour}:{minute or '00'}:{second or '00'}{zone}" if hour else ""
    found = CLOCK_START.search(text)
    if not found:
        return text, ""
    if found.start() == 0 and (after := re.search(r"[ ,]+(\d+[-./]\d+[-./]\d+)$", text)):
        return after[1], text[: after.start()]
    if tail := re.search(r"(?<=:\d\d) (?:19|20)\d\d$", text):  # Tue Jan 19 13:00:00 2021
        return text[: found.start()] + tail[0], text[found.start() : tail.start()]
    return text[: found.start()], text[found.start() :]


def clock(text: str) -> Clock:
    """The time of day that `split` found. No text at all is midnight, as spreadsheets print it."""
    if not text:
        return Clock(0.0)
    found = CLOCK.fullmatch(text)
    if not found:
        return Clock()
    hour, zone = int(found["hour"]), found["zone"]
    if half := found["half"] or found["before"]:
        if hour > 12:
            return Clock()
        hour = hour % 12 + (12 if half in ("p", *AFTERNOON.split("|")) else 0)
    seconds = hour * HOUR + int(found["minute"] or 0) * 60 + float((found["second"] or "0").replace(",", "."))
    if zone is None:
        return Clock(round(seconds))
    offset = ZONES.get(zone, utc_offset(f"utc{zone}" if zone[0] in "+-" else zone))
    return Clock() if offset is None or abs(offset) > 14 else Clock(round(seconds), offset)


def date(text: str) -> Date | None:
    """The pieces of the date that `split` found, if it has the shape of one."""
    figures = tuple(re.findall(r"[0-9]+", text))
    words = frozenset(map(plain, re.findall(r"[^\W\d_]+", re.sub("[年月日년월일]", " ", text)))) - FILLERS
    if not figures or len(figures) > 3 or len(words) > 2 or any(len(f) not in (1, 2, 4) for f in figures):
        return None
    if not words:
        return (
            Date(figures, words)
            if len(figures) == 3 or re.fullmatch(r"\d+/\d+ *|\d+\.\d+\. *", text)
            else None
        )
    return Date(figures, words) if text[0].isdigit() or len(figures) > 1 else None


@lru_cache(maxsize=4096)
def is_date(cell: str) -> bool:
    """Whether the cell holds a date, with or without a time."""
    pieces = date(split(cell)[0])
    return pieces is not None and (not pieces.words or month_names(pieces.words) is not None)


def is_clock(cell: str) -> bool:
    """Whether the cell holds a time of day and no date."""
    day, time = split(cell)
    return bool(time) and not day and not math.isnan(clock(time).seconds)


def month_names(words: frozenset[str]) -> dict[str, int] | None:
    """The names in the first language that has all these words: a month's number, or 0 for a weekday."""
    return next((names for names in map(_names, LANGUAGES.split()) if words <= names.keys()), None)


@cache
def _names(language: str) -> dict[str, int]:
    from babel.dates import get_day_names, get_month_names

    names: dict[str, int] = {}
    for get_names, counts in ((get_day_names, False), (get_month_names, True)):
        for width in ("wide", "abbreviated"):
            for context in ("format", "stand-alone"):
                for position, word in get_names(width, context, language).items():
                    names[plain(word)] = position if counts else 0
    short = {word[:3]: month for word, month in names.items() if month}
    sure = {w: m for w, m in short.items() if all(n in (m, 0) for v, n in names.items() if v[:3] == w)}
    return sure | names | {"en": {"sept": 9}, "de": {"mrz": 3}}.get(language, {})
