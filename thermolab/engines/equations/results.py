"""What a run of a learner's equations returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, ClassVar

import numpy as np

from ..model import Plotted
from ..quantity import Array
from ..table import Column, Table


@dataclass(frozen=True, eq=False)
class EquationsResult(Plotted):
    """Each curve, and its slopes. A symbol serves as a key as well as its name does.

    `slopes["T"]["U"]` is U ∂T/∂U, in T's unit: a hundredth of it is what 1 % more U adds to T.
    Where a slope does not exist it is NaN, and `notes` says so.
    """

    _topic: ClassVar = "equations"

    x: Annotated[Array, "the points"]
    curves: Annotated[Mapping[str, Array], "each unknown at those points"]
    slopes: Annotated[Mapping[str, Mapping[str, Array]], "p ∂y/∂p, by curve y and then by parameter p"]
    _model: Any = field(repr=False)

    @property
    def notes(self) -> list[str]:
        """A sentence for each slope that is missing somewhere."""
        found = []
        for curve, slopes in self.slopes.items():
            for parameter, slope in slopes.items():
                if (gaps := self.x[np.isnan(slope)]).size:
                    first = self._model._quote(gaps.min())
                    where = f"at {first}" if gaps.size == 1 else f"at {gaps.size} points, from {first} on"
                    found.append(f"The slope of {curve} to {parameter} is missing {where}.")
        return found

    def _table(self) -> Table:
        units, x = self._model.units, self._model._x
        columns = {name: Column(values, units.get(name, "")) for name, values in self.curves.items()}
        return Table(x, Column(self.x, units.get(x, "")), columns)
