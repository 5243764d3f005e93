"""One line of the validation table."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Row:
    """A reference beside our result. `tolerance` is absolute; with None the row is reported, not asserted."""

    case: str
    source: str
    reference: float
    ours: float
    unit: str
    tolerance: float | None
