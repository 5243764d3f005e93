"""The views of a real room: the sun on a window, a whole year, and what matters most."""

import numpy as np

from ...engines.building.sky import sun_position
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.window import sunlit_window
from ..kit import Bars, Card, Chart, Curve, HeatMap, Picture
from ..plots import building as plots
from ..plots import building_year
from ..plots.building_slopes import KELVIN, UNITS
from .running import BLINDS
from .scene import BuildingScene

BARS = 9
UNSHADED, ON_GLASS = Style("With no overhang", palette.GREY), Style("On the glass", palette.SUN.colour)
LET_IN = Style("Let in", palette.VERMILION)


def views() -> dict[str, dict[str, Card[BuildingScene]]]:
    """The cards of each view, row by row."""

    def time(scene: BuildingScene) -> str:
        return scene.axis.label

    return {
        "Sun": {
            "Window": Picture(_window_title, _window),
            "Sun": Chart("Window", time, "Sun, W/m²", _sun_on_the_window, from_zero=True, least_span=100),
            "Felt": Chart(lambda s: s.zone, time, "Temperature, °C", felt, wide=True),
            "In and out": Chart(
                lambda s: f"Into {s.zone}", time, "Heat flow, W", in_and_out, wide=True
            ).as_spare(),
        },
        "Year": {
            "Map": HeatMap(lambda s: building_year.day_by_hour(s.year(), s.zone)),
            "Months": Chart.of(lambda s: building_year.months(s.year(), s.zone), wide=True),
        },
        "Ranking": {"Ranking": Bars(_ranking_title, _ranking, smallest_scale=0.1, wide=True)},
    }


def felt(scene: BuildingScene) -> list[Curve]:
    limit = Curve(
        Style("Too warm", palette.GREY), y=[scene.settings["too_warm"]], kind="level", dash="dotted"
    )
    return [
        plots.outdoor(scene.result, scene.clock),
        plots.felt(scene.result, scene.clock, scene.zone),
        limit,
    ]


def in_and_out(scene: BuildingScene) -> list[Curve]:
    """The sun, and what is done about it."""
    heat = {palette.SUN: scene.flows["sun"], plots.AIRING: scene.flows.get("airing")}
    heat[building_year.COOLER] = np.minimum(scene.flows["heating"], 0) if scene.is_cooled else None
    return [Curve(style, scene.clock, watts) for style, watts in heat.items() if watts is not None]


def _sun_on_the_window(scene: BuildingScene) -> list[Curve]:
    if scene.window is None:
        return [Curve(ON_GLASS._replace(label="This zone has no window"), scene.clock, 0 * scene.clock)]
    unshaded, on_glass, let_in = scene.result._sun_on(scene.zone, scene.window)
    curves = [Curve(ON_GLASS, scene.clock, on_glass, pin=False), Curve(LET_IN, scene.clock, let_in)]
    return [Curve(UNSHADED, scene.clock, unshaded, pin=False)] * (unshaded != on_glass).any().item() + curves


def _window_title(scene: BuildingScene) -> str:
    return "At its sunniest" + ", before the blinds" * (scene.settings["blinds"] == BLINDS)


def _window(scene: BuildingScene) -> str:
    window, run = scene.window, scene.result._run
    if window is None or run.drive.weather is None:
        return "This zone has no window."
    unshaded, *_ = scene.result._sun_on(scene.zone, window)
    if not unshaded.any():
        return sunlit_window(window, None, "No sun")
    brightest, weather = int(unshaded.argmax()), run.drive.weather
    time = scene.result._steps[brightest] * run.grid.step % weather.period
    position = sun_position(weather, np.array([time - weather.sun_offset])).iloc[0]
    hour, minute = divmod(round((time + weather.time_of_day) / 60), 60)
    sun = 90 - position["apparent_zenith"], position["azimuth"] - window.azimuth
    return sunlit_window(window, sun, f"{hour % 24:02}:{minute:02}")


def _ranking_title(scene: BuildingScene) -> str:
    names = {"heating_energy": "Heating", "energy": "Heating", "cooling_energy": "Cooling"}
    what, unit = names.get(scene.ranked, f"Hottest air in {scene.zone}"), UNITS.get(scene.ranked, KELVIN)
    if not any(_ranking(scene).values()):
        return f"{what}: nothing moves it, as " + ("there is none" if scene.ranked in names else "it is held")
    return f"{what}: {unit.name} for 10 % more of each" + " (with no on/off gap)" * bool(scene.slopes.note)


def _ranking(scene: BuildingScene) -> dict[str, float]:
    return {name: round(value, 6) for name, value in list(scene.effects.items())[:BARS]}
