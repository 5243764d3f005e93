"""A result's series side by side, as plain data, and the same in pandas."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    import pandas as pd


class Column(NamedTuple):
    """One value for each row, or a single value for them all."""

    values: ArrayLike | Sequence[Any]
    unit: str = ""


@dataclass(frozen=True)
class Table:
    """Columns along an index, whose name is `along`: "time" in s, a frequency, or the names of parameters.

    start: the date at time 0, for a run on real weather. Dates then take the index's place.
    """

    along: str
    index: Column
    columns: Mapping[str, Column]
    start: datetime | None = None

    @classmethod
    def in_time(
        cls, time: ArrayLike, columns: Mapping[str, Column], start: datetime | None = None
    ) -> "Table":
        """Series at these times, in s."""
        return cls("time", Column(time, "s"), columns, start)

    def to_dataframe(self) -> "pd.DataFrame":
        import pandas as pd  # late, as it takes longer to load than all of thermolab

        units = {name: column.unit for name, column in self.columns.items()}
        if self.start is None:
            index = pd.Index(self.index.values, name=self.along, copy=True)
            units = {self.along: self.index.unit} | units
        else:
            elapsed = np.round(np.multiply(self.index.values, 1e6)).astype("timedelta64[us]")
            index = pd.DatetimeIndex(np.datetime64(self.start, "us") + elapsed, name="date")
        columns = {
            name: np.broadcast_to(np.asarray(column.values), len(index))
            for name, column in self.columns.items()
        }
        frame = pd.DataFrame(columns, index=index, copy=True)
        frame.attrs["units"] = units
        return frame
