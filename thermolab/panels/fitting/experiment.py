"""A log's chosen columns, and the two small networks that may be run or fitted on them."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np

from ...engines.fitting import fit
from ...engines.fitting.readings import Readings
from ...engines.fitting.record import align
from ...engines.fitting.results import Fit
from ...engines.fitting.search import Problem
from ...engines.network import Network
from ...engines.quantity import Array, InputError
from ...engines.units import HOUR
from .columns import ROLES, Log

NETLISTS = {
    "One store": "conductance U ext air {U}\ncapacitance C air {C}",
    "Two stores": (
        "conductance U ext air {U}\ncapacitance Ci air {Ci}\n"
        "conductance Us air mass {Us}\ncapacitance Cs mass {Cs}\nconductance Uw ext mass {Uw}"
    ),
}
SUNLIT = "\nsource aperture sunshine air {aperture}"
USUAL_LOSS = 50.0  # W/K, where a log gives no hint
IN_WORDS = {"temperatures['ext']": "outdoors", "heat['air']": "the heater", "measured runs": "indoors runs"}


class Experiment:
    """series: by role, in °C, W and W/m². said: what was assumed of their units."""

    def __init__(self, log: Log, chosen: Mapping[str, str]) -> None:
        self.log = log
        self.series, self.said = log.read(chosen)
        # A heater that is never on sets no scale, and the dark has no aperture.
        self.heated, self.sunlit = (
            role in self.series and self.series[role].any() for role in ("heater", "sun")
        )
        self._temperatures = {"ext": self.series["outdoors"]}
        self._heat = {"air": self.series["heater"]} if self.heated else {}
        self._fits: dict[str, Fit] = {}
        try:
            sun = {"sunshine": self.series["sun"]} if self.sunlit else {}
            (self.record,) = align(self.series["indoors"], self._temperatures, self._heat, sun=sun)
        except InputError as error:
            raise InputError(_in_words(str(error))) from None

    @cached_property
    def drivers(self) -> dict[str, Readings]:
        """All but indoors, for plotting: in s from the first reading that is used."""
        first, found = Readings.of_series("indoors", self.series["indoors"], "temperature"), {}
        skipped = (self.record.start - first.start).total_seconds()  # type: ignore[operator]
        for role in self.series.keys() - {"indoors"}:
            readings = Readings.of_series(role, self.series[role], ROLES[role])
            found[role] = Readings(readings.times_in(first) - skipped, readings.values)
        return found

    @cached_property
    def warmer(self) -> float:
        """By how much indoors is, on average, K."""
        return float(self.record.measured.mean() - self._at_readings("outdoors").mean())

    @cached_property
    def rough_loss(self) -> float:
        """The mean power over the mean difference in temperature, W/K."""
        power = float(self._at_readings("heater").mean()) if self.heated else 0.0
        return power / self.warmer if power > 0 and self.warmer > 0.5 else USUAL_LOSS

    def _at_readings(self, role: str) -> Array:
        return np.interp(self.record.time, self.drivers[role].time, self.drivers[role].values)

    def network(self, stores: str, values: Mapping[str, Any]) -> Network:
        """With these values, in SI units."""
        return Network.from_netlist((NETLISTS[stores] + SUNLIT * bool(self.sunlit)).format(**values))

    def run(self, network: Network) -> Array:
        """Indoors at each reading, with every store starting at the first."""
        problem = Problem.of(network, (), "air", self.record)
        return problem.simulated(np.zeros(len(problem.bounds)))

    def fitted(self, stores: str) -> Fit:
        """The best from a quick and a slow room, so that it does not depend on where the sliders stand."""
        if stores not in self._fits:
            sun = self.series["sun"] if self.sunlit else None
            fits = [
                fit(guess, self.series["indoors"], temperatures=self._temperatures, heat=self._heat, sun=sun)
                for guess in (self.network(stores, self._guess(hours * HOUR)) for hours in (5, 60))
            ]
            self._fits[stores] = min(fits, key=lambda each: (round(each.rms, 3), len(each.notes)))
        return self._fits[stores]

    def _guess(self, time_constant: float) -> dict[str, float]:
        loss, capacity = self.rough_loss, self.rough_loss * time_constant
        conductances = {"U": loss, "Us": 6 * loss, "Uw": loss / 2}
        return conductances | {"C": capacity, "Ci": capacity / 20, "Cs": capacity, "aperture": loss / 50}


def _in_words(sentence: str) -> str:
    for argument, words in IN_WORDS.items():
        sentence = sentence.replace(argument, words)
    return sentence
