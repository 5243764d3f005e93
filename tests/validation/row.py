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
    allowed: tuple[float, float] | None = None  # a range, in place of a tolerance

    @classmethod
    def in_range(cls, case: str, source: str, ends: tuple[float, float], ours: float, unit: str) -> "Row":
        """Its reference is the middle. Whether it must lie inside is for its own test to say."""
        return cls(case, source, sum(ends) / 2, float(ours), unit, None, ends)
