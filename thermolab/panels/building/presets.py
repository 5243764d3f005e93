"""Everyday cases, and then Koczyk's three ways to heat."""

from ..kit import Preset

_PAPER = {"power": 2200, "sun": "No sun", "setback": "Night"}
_THREE_WAYS = [{"setback": "None"}, {"setback": "Night + midday"}]
_ASSUMED = "Koczyk's days and schedules, on an assumed house with a real heater of an assumed size."
_OFF = {"day": "January cloudy", "setback": "Night", "depth": 10}
_SEASON = {"day": "Real weather", "sun": "Sun", "span": "Season, 212 days"}
_WINTER = {"day": "January cloudy", "setback": "None"}
_SUMMER = _SEASON | {"span": "Week", "place": "Greensboro", "first_day": 160}
_IDEAL = "The broken lines are an ideal heater's. Its power goes below zero, which no real heater's can."


def _three_ways(month: str) -> Preset:
    title = f"{month}: no, one or two setbacks"
    return Preset(_PAPER | {"day": f"{month} cloudy"}, _THREE_WAYS, "Water", _ASSUMED, title=title)


PRESETS = {
    "Continuous heating": Preset({"setback": "None"}, view="Overview"),
    "Off at night: light and heavy": Preset(_OFF, [{"construction": "brick, insulated outside"}], "Heating"),
    "Brick: insulated inside or out": Preset(
        _OFF | {"construction": "brick, insulated inside"},
        [{"construction": "brick, insulated outside"}],
        "Heating",
    ),
    "March sun, with and without blinds": Preset(
        {"day": "March sunny", "sun": "Sun", "setback": "None"}, [{"shading": 0.3}], "Heating"
    ),
    "A week of real weather": Preset(_SEASON | {"span": "Week"}, view="Overview"),
    "A heating season": Preset(_SEASON | {"place": "Sand Point", "first_day": 273}, view="Saving"),
    "Warming up from cold": Preset(_WINTER | {"start": "From cold"}, view="Heating"),
    "An on/off heater": Preset(_WINTER | {"hysteresis": 2}, view="Heating"),
    "A summer week, with and without shade": Preset(
        _SUMMER | {"blinds": "Blinds", "airing": "Open above a limit"}, [{"blinds": "No blinds"}], "Sun"
    ),
    "A year, heated and cooled": Preset(
        _SEASON | {"span": "Year, or all there is", "cooler": "Cooler"}, view="Year"
    ),
    "Ideal and real heater": Preset(_OFF | {"depth": 6}, [{"heater": "Ideal heater"}], "Heating", _IDEAL),
    "Fig. 2: January, three ways": _three_ways("January"),
    "Fig. 3: March, three ways": _three_ways("March"),
}
