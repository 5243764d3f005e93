"""Which of a log's columns is which, and what their numbers mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ...engines.fitting.readings import MEANINGS, UNITS, Kind, in_si, stated_unit
from ...engines.quantity import InputError
from ...files.weather import headings

NONE, AUTOMATIC = "(none)", "Automatic"
ROLES: dict[str, Kind] = {
    "indoors": "temperature",
    "outdoors": "temperature",
    "heater": "power",
    "sun": "sun",
}
MOST_READINGS = 5000  # indoors; more would only slow a drag
AIR = (-90, 70)  # °C
DOUBTFUL = 32  # a room at more than this may be in °F

INDOORS = re.compile(r"\b(t?in|t?int|ti)\b|indoor|inside|interi|innen|binnen|room|raum|zimmer|wewn")
OUTDOORS = re.compile(r"\b(t?out|t?ext|t[aeo]|t?amb)\b|outdoor|outside|exter|ambient|aussen|buiten|zewn|yard")
NOT_AIR = re.compile(r"set ?point|target|\bset\b|soll|dew|supply|return|flow|water|surface|radiator|feel")
HEATER = re.compile(r"\b(p|ph|q|phi|moc)\b|power|heat|watt|leistung|heiz|puissance|chauff|poten|vermogen")
SUN = re.compile(r"\b(g|ps|sol|ghi)\b|sun|solar|irradia|radiation|strahl|rayonn")
TEMPERATURE = re.compile(r"temp|\bt\b")


@dataclass(frozen=True, eq=False)
class Log:
    """A table of readings. `code` is the Python that gives it again."""

    frame: Any
    name: str
    code: str

    @cached_property
    def columns(self) -> dict[str, Any]:
        """Those that hold readings, by their names as text."""
        found = (self.frame.iloc[:, place] for place in range(self.frame.shape[1]))
        return {str(each.name): each for each in found if each.dtype.kind in "iufb" and each.count()}

    def guesses(self) -> dict[str, str]:
        """A column for each role: by its unit, or else its name. Failing those, indoors is the warmest."""
        thermometers = [name for name, column in self.columns.items() if _may_be_air(column)]
        if len(thermometers) < 2:
            raise InputError(
                f"{self.name} has {'one' if thermometers else 'no'} column of temperatures, and a fit needs "
                "both indoors and outdoors. Join two logs in Python: "
                "tl.explore(tl.read_log(pd.concat([one, other], axis=1)))."
            )
        kinds = {name: _kind(name, column) for name, column in self.columns.items()}
        words = {name: headings.plain(name) for name in kinds}

        def likeliest(names: list[str], own: re.Pattern[str], other: re.Pattern[str], sign: int) -> str:
            def rank(name: str) -> tuple[Any, ...]:
                marks = (bool(pattern.search(words[name])) for pattern in (NOT_AIR, other))
                is_air = kinds[name] == "temperature", kinds[name] is None, not next(marks)
                return (
                    *is_air,
                    not next(marks),
                    bool(own.search(words[name])),
                    sign * self.columns[name].median(),
                )

            return max(names, key=rank)

        indoors = likeliest(thermometers, INDOORS, OUTDOORS, 1)
        outdoors = likeliest([name for name in thermometers if name != indoors], OUTDOORS, INDOORS, -1)
        others = [name for name in kinds if name not in (indoors, outdoors)]
        others.sort(key=lambda name: "heat" not in words[name])
        heater, sun = (next((name for name in others if kinds[name] == k), NONE) for k in ("power", "sun"))
        return {"indoors": indoors, "outdoors": outdoors, "heater": heater, "sun": sun}

    def read(self, chosen: Mapping[str, str]) -> tuple[dict[str, Any], list[str]]:
        """The chosen columns by role, in °C, W and W/m², and a sentence for each unit that was not that.

        chosen: a column's name for each role, and the units `degrees` and `watts` for those that state none.
        """
        names = {role: chosen[role] for role in ROLES if chosen[role] != NONE}
        for role, name in names.items():
            if (first := next(each for each in names if names[each] == name)) != role:
                raise InputError(
                    f"{name!r} is chosen for both {first} and {role}. Each needs its own column."
                )
        series, said = {}, []
        for role, name in names.items():
            column, kind = self.columns[name].dropna().astype(float), ROLES[role]
            stated = stated_unit(column)
            unit = stated or self._unstated(name, kind, chosen)
            if UNITS.get(unit, [None])[0] != kind:
                raise InputError(
                    f"{name!r} is in {unit}, but the column for {role} must be {MEANINGS[kind]}."
                )
            values, notes = in_si(repr(name), column.to_numpy(), unit)
            if not stated and (notes or (role == "indoors" and column.median() > DOUBTFUL)):
                notes = [f"{name!r} states no unit, and is read as {unit}."]
            said += notes
            series[role] = type(column)(values, column.index)
            if kind == "temperature":
                series[role] = _of_air(name, series[role], said)
        if (every := -(-len(series["indoors"]) // MOST_READINGS)) > 1:
            series["indoors"] = series["indoors"].iloc[::every]
            said.append(f"The panel uses one indoor reading in {every}; tl.fit uses them all.")
        return series, said

    def _unstated(self, name: str, kind: Kind, chosen: Mapping[str, str]) -> str:
        if kind == "temperature":
            return self._degrees(chosen) if chosen["degrees"] == AUTOMATIC else chosen["degrees"]
        if kind != "power":
            return "W/m²"
        if chosen["watts"] != AUTOMATIC:
            return chosen["watts"]
        if _is_switch(self.columns[name]):
            raise InputError(
                f"{name!r} is only ever 0 or 1, like a switch. Multiply it by the heater's watts in "
                "Python, or choose its unit if it is a power."
            )
        return "kW" if 0 < self.columns[name].max() <= 20 else "W"

    def _degrees(self, chosen: Mapping[str, str]) -> str:
        """Outdoors, a winter in °F could pass for °C, so indoors decides."""
        indoors, outdoors = (self.columns[chosen[role]] for role in ("indoors", "outdoors"))
        warm, hottest_room = indoors.quantile(0.95), DOUBTFUL if stated_unit(outdoors) == "°F" else 45
        unit = stated_unit(indoors) or ("K" if warm > 200 else "°F" if warm > hottest_room else "°C")
        return unit if unit in ("K", "°F") else "°C"


def names_indoors(frame: Any) -> bool:
    """Whether a column is called indoors, which none is in a table of weather."""
    return any(INDOORS.search(headings.plain(str(name))) for name in frame.columns)


def _may_be_air(column: Any) -> bool:
    if unit := stated_unit(column):
        return unit in UNITS and UNITS[unit][0] == "temperature"
    return bool(AIR[0] < column.median() < 350)  # in any of the units


def _kind(name: str, column: Any) -> str | None:
    """What a column measures, or None if nothing tells."""
    if unit := stated_unit(column):
        return UNITS[unit][0] if unit in UNITS else "other"
    words = headings.plain(name)
    if not TEMPERATURE.search(words):
        if re.search(r"energy|demand|valve|position|elevation|duration|hours", words) or _is_switch(column):
            return "other"
        if SUN.search(words) or HEATER.search(words):
            return "sun" if SUN.search(words) else "power"
    if headings.is_temperature(name):
        return "temperature"
    return "other" if headings.OTHER_QUANTITY.search(words) else None


def _is_switch(column: Any) -> bool:
    return set(column.dropna().astype(float).unique()) == {0, 1}


def _of_air(name: str, series: Any, said: list[str]) -> Any:
    possible = series.between(*AIR)
    if np.mean(possible) < 0.9:
        extent = f"{series.min():.0f} to {series.max():.0f} °C"
        raise InputError(
            f"{name!r} runs from {extent}, which no air does. Choose another column, or its unit."
        )
    if not possible.all():
        said.append(f"{(~possible).sum()} value(s) of {name!r} that no air can have are left out.")
    return series[possible]
