"""A building's year beside EnergyPlus's, what its sensitivities cost, and how it grows."""

import tempfile
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import thermolab as tl
from thermolab.engines.building import faces, modes, sensitivity, shade, signals, sky
from thermolab.engines.building.results import BuildingResult, BuildingSlopes

from .measure import Comparison, Scaling, seconds

NIGHT = tl.Schedule(windows=[(22 * tl.HOUR, 6 * tl.HOUR)], on=18, off=20)


RULES = {
    "setpoint": {"room": tl.Thermostat(heat=20, cool=26)},
    "gains": {"room": 100},
    "ventilation": {"room": tl.Airing(air_changes=4, above=23)},
    "blinds": {"room": tl.Blinds(shading=0.2, sun_above=300)},
}
DEAD_BAND = {name: RULES[name] for name in ("setpoint", "gains")}


def forget() -> None:
    """Keep nothing from the last run: the sun's path and the walls' matrices are found again."""
    walls = faces.layer_matrix, faces.coefficients, modes.modes
    for cache in sky.sunshine, shade.sky_rays, signals.share_of_steps, *walls:
        cache.cache_clear()


def bedroom(weather: tl.Weather, **given: Any) -> BuildingResult:
    forget()
    return tl.examples.bedroom(overhang=0.5).simulate(weather, **given)


def afresh(
    building: tl.Building, weather: tl.Weather, setpoint: Any, limit: float | None, **more: Any
) -> BuildingResult:
    forget()
    heated = [zone.name for zone in building.zones if zone.radiator]
    limits = dict.fromkeys(heated, (0, limit)) if limit else None
    return building.simulate(weather, setpoint=dict.fromkeys(heated, setpoint), limits=limits, **more)


def all_slopes(result: BuildingResult) -> BuildingSlopes:
    """Every quantity's, to every parameter. Nothing is kept from the last time."""
    sensitivity.coefficient_changes.cache_clear()
    return replace(result).slopes


def energyplus_year(weather_file: str) -> None:
    """EnergyPlus on one heated zone, at its default six steps an hour."""
    from pyenergyplus.api import EnergyPlusAPI

    api, model = EnergyPlusAPI(), Path(__file__).with_name("single_zone.idf")
    state = api.state_manager.new_state()
    api.runtime.set_console_output_status(state, False)
    with tempfile.TemporaryDirectory() as folder:
        failed = api.runtime.run_energyplus(state, ["-w", weather_file, "-d", folder, str(model)])
        api.state_manager.delete_state(state)
        if failed:
            raise RuntimeError(Path(folder, "eplusout.err").read_text())


def comparisons() -> list[Comparison]:
    from pyenergyplus.dataset import weather_files

    path = weather_files["usa_il_chicago"]
    run = partial(afresh, tl.examples.building(), tl.read_weather(path))
    peer, theirs = "EnergyPlus, one zone", seconds(partial(energyplus_year, path), repeats=2)
    houses = {"Three zones": tl.examples.building(), "Thirty zones": terrace(10)}
    room = partial(bedroom, tl.read_weather(path))
    return [
        Comparison("Three zones, an hourly year with sun", peer, seconds(partial(run, 20, None)), theirs, 80),
        Comparison("The same, with setback and limits", peer, seconds(partial(run, NIGHT, 1500)), theirs, 1),
        Comparison(
            "A real room's year, with a dead band", peer, seconds(partial(room, **DEAD_BAND)), theirs, 40
        ),
        Comparison("The same, with airing and blinds", peer, seconds(partial(room, **RULES)), theirs, 5),
        Comparison(
            "The same, marched from cold", peer, seconds(partial(room, **RULES, initial=8)), theirs, 5
        ),
        *(slopes_in_solves(name, building, tl.read_weather(path)) for name, building in houses.items()),
    ]


def slopes_in_solves(name: str, building: tl.Building, weather: tl.Weather) -> Comparison:
    run = partial(afresh, building, weather, 20, None)
    slopes = partial(all_slopes, run())
    task = f"{name}: an ideal year's sensitivities to all {len(slopes()['energy'])} parameters"
    return Comparison(task, "Five solves", seconds(slopes), 5 * seconds(run), 1)


def terrace(houses: int) -> tl.Building:
    """Copies of the example house, each bedroom against the next living room."""
    house, zones, partitions = tl.examples.building(), [], []
    for n in range(houses):
        zones += [zone.replace(name=f"{zone.name} {n}") for zone in house.zones]
        partitions += [p.replace(zones=[f"{name} {n}" for name in p.zones]) for p in house.partitions]
        if n:
            partitions.append(house.partitions[0].replace(zones=(f"bedroom {n - 1}", f"living {n}")))
    return tl.Building(zones=zones, partitions=partitions)


def scaling() -> list[Scaling]:
    year, found = tl.examples.weather(), []
    for task, setpoint, limit in [("Building's year", 20, None), ("Building's year, limited", NIGHT, 1500)]:
        run = partial(afresh, weather=year, setpoint=setpoint, limit=limit)
        usual = partial(run, terrace(1))
        found.append(Scaling(task, "samples", usual, partial(usual, step=tl.HOUR / 10)))
        found.append(Scaling(task, "zones", usual, partial(run, terrace(10))))
    for task, given in [
        ("Real room's year, with rules", RULES),
        ("The same, marched", RULES | {"initial": 8}),
    ]:
        usual = partial(bedroom, year, **given)
        found.append(Scaling(task, "steps", usual, partial(usual, step=tl.HOUR / 10)))
    return found
