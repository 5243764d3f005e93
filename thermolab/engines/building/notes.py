"""What a reader of a run might otherwise take for real."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from ..units import DAY, YEAR
from .elements import ExternalWall, GroundFloor, NeighbourWall, Window
from .grid import at
from .orders import USE_A_THERMOSTAT
from .radiator import water_cycle
from .rules import Airing
from .run import NEGLIGIBLE, Run

BOILING = 100.0  # °C
NOTICEABLE = 0.01  # K
HOTTER = 10.0  # K; assumed: no unheated room stays so far below a summer's day
REMEMBERED = 7 * DAY  # about as long as a heavy room remembers
SKY_LEFT_OUT = "The weather has no sky infrared, so the extra loss to the sky is left out."
WRAPS_ROUND = (
    "This weather is taken to repeat, so its first days remember its last, and not those that came before. "
    "Simulate a longer record and take .part(month, day, days), or give initial=."
)
NO_SUN = "This weather has no sunshine, so none gets in: heating is overstated, and summer is far too cool."
UNREFINED = (
    "As in the paper, surfaces here exchange no radiation and glass takes slanting sun whole, which "
    "overstates the sun's effect. For a real room, use building.refined()."
)
WITHOUT_SWITCHING = (
    "A heater that switches on and off has no derivatives. These are for the same room with no hysteresis."
)


def notes(run: Run, steps: NDArray[np.intp]) -> Iterator[str]:
    """For these of the run's steps."""
    yield from _on_heaters(run, steps)
    yield from [SKY_LEFT_OUT] * run.exposure.sky_left_out
    yield from _where_the_mean_fails(run)
    yield from _on_orders(run)
    weather = run.drive.weather
    if weather and (weather.source or weather.period > DAY):  # and so is no made-up design day
        yield from _on_real_weather(run, steps)


def _on_heaters(run: Run, steps: NDArray[np.intp]) -> Iterator[str]:
    orders = run.drive.orders
    for name, heating in run.heating.items():
        supply, _, boiler = (
            (at(each, steps) for each in run.water[name]) if name in run.water else np.zeros((3, 1))
        )
        cools = name not in orders.thermostats and at(heating, steps).min() < -NEGLIGIBLE
        if cools and name in orders.ideal:
            yield (
                f"The ideal heater in {name!r} takes heat out at times. A real one has limits. In energy and "
                "peak_power that heat counts as negative; cooling_energy and peak_cooling have it alone."
            )
        elif not cools and boiler.min() < -NEGLIGIBLE:
            yield f"The water in {name!r} cools faster than it could: its boiler takes heat out."
        if supply.max() > BOILING:
            yield f"The water in {name!r} would boil: its radiator is too small for that power."
        if name in orders.limits and orders.limits[name][1] <= 0 < -orders.limits[name][0]:
            yield (
                f"In {name!r} heat is only taken out, which energy and peak_power count as negative. Read "
                "cooling_energy and peak_cooling."
            )


def _on_orders(run: Run) -> Iterator[str]:
    orders = run.drive.orders
    for name, setpoint in orders.setpoint.items():
        if isinstance(setpoint, np.ndarray) and len(setpoint) == 2:
            yield (
                f"setpoint[{name!r}] is read as two samples of a wave, from {setpoint[0]:g} to "
                f"{setpoint[1]:g} °C and back. {USE_A_THERMOSTAT}"
            )
    for name, rule in orders.ventilation.items():
        if isinstance(rule, Airing) and name in orders.heated and rule.above < run.drive.setpoint[name].max():
            yield f"The windows in {name!r} open below the heating setpoint, so its heater warms the street."
    if orders.blinds and not run.exposure.is_sunny:
        yield "There is no sun in this run, so the blinds do nothing."


def _on_real_weather(run: Run, steps: NDArray[np.intp]) -> Iterator[str]:
    weather, orders = run.drive.weather, run.drive.orders
    assert weather
    elements = [element for zone in run.zones for element in zone.elements]
    wraps = steps[0] * run.grid.step < REMEMBERED if orders.initial is None else False
    if not weather.is_one_year and (wraps or orders.duration > weather.period):
        yield WRAPS_ROUND
    if weather.period < 0.95 * YEAR and any(
        isinstance(e, GroundFloor) and e.annual_mean is None for e in elements
    ):
        yield (
            f"The ground is taken to be at this weather's mean, {weather.temperature.mean():.1f} °C, though "
            "it follows the whole year's. Simulate a year, or give the tl.GroundFloor an annual_mean."
        )
    hottest = at(run.drive.outdoor, steps).max()
    for neighbour in {e.temperature for e in elements if isinstance(e, NeighbourWall)}:
        if hottest > neighbour + HOTTER:
            yield (
                f"A neighbour stays at {neighbour:g} °C although it is up to {hottest:.0f} °C outdoors, and "
                "so acts as a cooler. For summer, make that wall a tl.InternalWall."
            )
    if not run.exposure.is_sunny:
        yield from [NO_SUN] * any(isinstance(e, Window) and e.g_value * e.shading > 0 for e in elements)
        return
    for zone in run.zones:
        walls = [
            e for e in zone.elements if isinstance(e, ExternalWall) and e.absorptance and 0 < e.tilt < 180
        ]
        if area := sum(wall.area for wall in walls if wall.azimuth is None):
            yield (
                f"In {zone.name!r}, {area:g} m² of wall or pitched roof has no azimuth, and so gets no sun. "
                "Give each the way that it faces, or tilt=0 for a flat roof."
            )
    if not any(zone.radiant_coefficient for zone in run.zones) and any(map(np.any, run.sun.values())):
        yield UNREFINED


def _where_the_mean_fails(run: Run) -> Iterator[str]:
    """A note for each radiator on the paper's law that returns impossible water, or has K above W."""
    for zone in run.zones:
        name, radiator = zone.name, zone.radiator
        if radiator is None or radiator.law != "mean" or name not in run.water:
            continue
        air, heating, back = run.air(name), run.heating[name] + run.cooler.get(name, 0), run.water[name][1]
        too_cold = (heating > NEGLIGIBLE) & (back < air - NOTICEABLE)
        if not too_cold.any() and radiator.conductance <= radiator.flow_capacity:
            continue
        _, exact, _ = water_cycle(radiator.replace(law="exponential"), run.drive.grid, heating, air)
        advice = 'The mean of supply and return fails here: give its radiator law="exponential".'
        if (too_cold & (exact > back + NOTICEABLE)).any():
            yield f"The water in {name!r} returns colder than the room. {advice}"
        elif (error := np.abs(exact - back).max()) > 10 * NOTICEABLE:
            yield f"The water temperatures in {name!r} are up to {error:.1f} K out. {advice}"
