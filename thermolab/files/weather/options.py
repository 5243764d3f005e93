"""What a file may leave open: the arguments that settle it, and the error that asks for them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time
from typing import Any

from ...engines.quantity import InputError, Quantity, brief, whole_number
from ...engines.units import ABSOLUTE_ZERO, DAY, HOUR

LONGEST_GAP = 6 * HOUR  # a straight line across more would cut off a day's peak
MOST_SHOWN = 100  # choices in a message
DATE_ORDERS = {"DMY": "Day first", "MDY": "Month first", "YMD": "Year first"}
TIME_UNITS = {"ms": 0.001, "s": 1.0, "min": 60.0, "h": HOUR, "d": DAY}
# Each unit's reading at 0 °C, and its degrees in one kelvin.
UNITS = {"C": (0.0, 1.0), "F": (32.0, 1.8), "K": (-ABSOLUTE_ZERO, 1.0), "0.1 C": (0.0, 10.0)}
UNIT_NAMES = {"C": "°C", "F": "°F", "K": "kelvin", "0.1 C": "tenths of °C"}
UNIT_SYMBOLS = {"C": "°C", "F": "°F", "K": "K", "0.1 C": "0.1 °C"}


class UnclearFileError(InputError):
    """The file can be read in several ways. `answers` maps a label for each to its keyword arguments."""

    def __init__(self, problem: str, question: str, answers: Mapping[str, Mapping[str, Any]]) -> None:
        super().__init__(problem, question, answers)
        self.problem, self.question, self.answers = problem, question, answers

    def __str__(self) -> str:
        ways = [", ".join(f"{k}={v!r}" for k, v in answer.items()) for answer in self.answers.values()]
        more = f", or one of {len(ways) - MOST_SHOWN} more in this error's answers" * (len(ways) > MOST_SHOWN)
        return f"{self.problem} Choose with {' or '.join(ways[:MOST_SHOWN])}{more}."


def ask(problem: str, question: str, argument: str, answers: Mapping[Any, str]) -> UnclearFileError:
    """The error for a doubt that one argument settles. `answers` maps its values to their labels."""
    return UnclearFileError(problem, question, {label: {argument: v} for v, label in answers.items()})


@dataclass(frozen=True)
class Options:
    """The keyword arguments of `read_weather`, checked."""

    column: str | int | None = None
    unit: str | None = None
    date_order: str | None = None
    time_unit: str | None = None
    sheet: str | None = None
    start: str | date | None = None
    end: str | date | None = None
    longest_gap: float = LONGEST_GAP
    location: Any = None
    time_column: str | int | Sequence[str | int] | None = None

    def __post_init__(self) -> None:
        for name, known in (("unit", UNITS), ("date_order", DATE_ORDERS), ("time_unit", TIME_UNITS)):
            value = getattr(self, name)
            if value is not None:
                spellings = {key.lower(): key for key in known}
                key = spellings.get(str(value).replace("°", "").lower())
                if key is None:
                    allowed = ", ".join(map(repr, known))
                    raise InputError(f"{name} = {brief(value)} is not allowed: it must be one of {allowed}.")
                object.__setattr__(self, name, key)
        for name, column in (("column", self.column), *(("time_column", c) for c in self.time_columns)):
            if not isinstance(column, str) and (column is not None or name == "time_column"):
                whole_number(name, column, 1)
        Quantity("longest gap that is filled", "s", at_least=0).number("longest_gap", self.longest_gap)
        if self.window[0] > self.window[1]:
            raise InputError(f"start = {self.start} comes after end = {self.end}.")

    @property
    def time_columns(self) -> list[Any]:
        """`time_column` as a list."""
        given = self.time_column
        return [] if given is None else list(given) if isinstance(given, list | tuple) else [given]

    @property
    def window(self) -> tuple[datetime, datetime]:
        """The first and last moments wanted. A date alone stands for all of its day."""
        return (
            datetime.min if self.start is None else _moment("start", self.start, time.min),
            datetime.max if self.end is None else _moment("end", self.end, time.max),
        )


def _moment(name: str, value: str | date, time_of_day: time) -> datetime:
    text = str(value).strip()
    try:
        moment = datetime.fromisoformat(text).replace(tzinfo=None)
    except ValueError:
        examples = "'2024-03-01' or '2024-03-01 14:30'"
        raise InputError(f"{name} = {brief(value)} is not allowed: write it like {examples}.") from None
    return moment if len(text) > len("2024-03-01") else datetime.combine(moment, time_of_day)
