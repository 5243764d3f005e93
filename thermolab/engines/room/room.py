"""The room: its parameters, and the questions that can be asked of it."""

from numbers import Real
from typing import Annotated, ClassVar

import numpy as np
from numpy.typing import ArrayLike

from ..harmonics import Sinusoid
from ..model import Model, Sensitivities
from ..quantity import PERIOD, TIME, InputError, Quantity, brief, temperature
from ..schedule import Schedule
from ..units import AIR_DENSITY, AIR_SPECIFIC_HEAT, DAY
from ..weather import Weather, from_pandas, start_of
from .kernels import kernels
from .results import RoomDynamics, RoomResult
from .trajectory import Trajectory
from .warm_up import first_crossing, first_crossing_on_sinusoid

Outdoor = Sinusoid | Weather | float


class Room(Model):
    """A heated room whose air is all at one temperature (Selimaj and Berisha).

        P = ρcV dT_in/dt + kA (T_in − T_out)

    Only the air stores heat; the walls pass it on at once. There is no sun, ventilation or thermostat.
    Real walls and furniture store far more than the air, so a real room is much slower than this one.

    k: W/(m² K), the envelope's mean U-value. 0 is a perfectly insulated room.
    area: m². volume: m³. power: W. initial_temperature: °C, at t = 0.
    air_density: kg/m³. air_specific_heat: J/(kg K). Their defaults are the paper's.

    >>> room = Room(k=0.8, area=199.2, volume=180, power=2500, initial_temperature=10)
    >>> round(room.time_constant, 1)
    1362.2
    """

    _topic: ClassVar = "room"

    k: Annotated[float, Quantity("heat transmission coefficient", "W/(m² K)", at_least=0)]
    area: Annotated[float, Quantity("area of walls, floor and ceiling", "m²", above=0)]
    volume: Annotated[float, Quantity("volume of air", "m³", above=0)]
    power: Annotated[float, Quantity("heater's power", "W", at_least=0)] = 0.0
    initial_temperature: Annotated[float, temperature("initial temperature")] = 20.0
    air_density: Annotated[float, Quantity("density of the air", "kg/m³", above=0)] = AIR_DENSITY
    air_specific_heat: Annotated[float, Quantity("specific heat of the air", "J/(kg K)", above=0)] = (
        AIR_SPECIFIC_HEAT
    )

    @property
    def time_constant(self) -> float:
        """τ = ρcV/(kA) in s, the paper's β: the time to cover 63 % of a change. Infinite when k = 0."""
        with np.errstate(divide="ignore", over="ignore"):
            return float(kernels().time_constant(*self._numbers()))

    def specific_loss(self, exterior_volume: float) -> float:
        """The paper's q₀ in W/(m³ K): the loss per kelvin, spread over the exterior volume in m³."""
        volume = Quantity("exterior volume", "m³", at_least=self.volume)
        per_kelvin = kernels().transmission(*self._numbers(), 1.0, 0.0)
        return float(per_kelvin / volume.number("exterior_volume", exterior_volume))

    def simulate(
        self, outdoor: Outdoor, time: ArrayLike | None = None, *, schedule: Schedule | None = None
    ) -> RoomResult:
        """Temperatures and heat flows, exact at every time asked for.

        outdoor: a `Sinusoid`, a `Weather`, a pandas Series or DataFrame with dates, or a constant in °C.
        time: s from the start. By default, each weather record, or two periods in 576 steps.
        schedule: the fraction of its power that the heater gives. On real weather it follows the record's
            clock; otherwise t = 0 is midnight.
        """
        weather = as_weather(outdoor)
        if time is None:
            time = weather.time if isinstance(weather, Weather) else np.linspace(0, 2 * weather.period, 577)
        times = TIME.series("time", time)
        outside = weather(times)
        run = Trajectory(self._rates(), self.initial_temperature, weather, times.max(), _checked(schedule))
        interior = run.interior(times)
        heating = self.power * run.heater_level(times)
        transmission = kernels().transmission(*self._numbers(), interior, outside)
        flows = heating, transmission, heating - transmission
        return RoomResult(times, outside, interior, *flows, run, start_of(weather))

    def dynamics(self, period: ArrayLike = DAY) -> RoomDynamics:
        """The amplitude ratio and the lag for an outdoor sinusoid of this period, or these periods, in s."""
        periods = PERIOD.array("period", period)[()]
        with np.errstate(divide="ignore", over="ignore"):  # at k = 0 the lag is atan(∞)/ω, a quarter period
            transfer, ratio, lag = kernels().response(self._rates()[0], 2 * np.pi / periods)
        return RoomDynamics(periods, transfer, ratio, lag, self)

    def settled(self, outdoor: Sinusoid | float) -> Sinusoid:
        """The interior temperature once the start is forgotten. There is none when k = 0."""
        wave = as_weather(outdoor)
        if not isinstance(wave, Sinusoid):
            raise InputError(
                "A room settles only under a tl.Sinusoid or a constant; use simulate for real weather."
            )
        if self.k == 0:
            raise InputError("With k = 0 the room never forgets its start, so it does not settle.")
        dynamics = self.dynamics(wave.period)
        return wave.replace(
            mean=wave.mean + kernels().mean_rise(*self._numbers()),
            amplitude=wave.amplitude * dynamics.amplitude_ratio,
            phase=wave.phase - wave.omega * dynamics.time_lag,
        )

    def sensitivities(self, period: float = DAY) -> Sensitivities:
        """Relative sensitivities to k, power, area and volume, for a sinusoid of this period in s.

        The quantities are mean_rise (P/kA, the settled room's mean excess over outdoors), time_constant,
        amplitude_ratio and time_lag. Where one is zero or infinite, its sensitivities are their limits.
        """
        omega = 2 * np.pi / PERIOD.number("period", period)
        with np.errstate(divide="ignore", over="ignore"):
            rows = np.array(kernels().sensitivities(self._rates()[0], omega), dtype=float).tolist()
        named = (dict(zip(kernels().parameters, row, strict=True)) for row in rows)
        return Sensitivities(zip(kernels().quantities, named, strict=True))

    def required_power(self, outdoor: Outdoor, minimum: float = 20.0) -> float:
        """The least constant power, in W, that keeps the settled room at or above `minimum` °C.

        The room's own power and initial temperature play no part. On real weather the room starts
        settled at the first record, and the coldest moment may lie between two records.
        """
        weather = as_weather(outdoor)
        if isinstance(weather, Sinusoid):
            coldest = weather.mean - weather.amplitude * self.dynamics(weather.period).amplitude_ratio
        else:
            unheated = Trajectory((self._rates()[0], 0.0), weather.temperature[0], weather, weather.time[-1])
            coldest = unheated.interior(unheated.corners()).min()
        lowest_allowed = temperature("lowest temperature allowed").number("minimum", minimum)
        return max(0.0, float(kernels().required_power(*self._numbers(), lowest_allowed, coldest)))

    def warm_up_time(self, outdoor: Outdoor, target: float = 20.0) -> float:
        """The time in s until the room, heated from t = 0, first reaches `target` °C.

        It is 0 if the room starts that warm, and infinite if it never gets there before the weather ends.
        """
        weather = as_weather(outdoor)
        wanted = temperature("temperature to reach").number("target", target)
        if self.initial_temperature >= wanted:
            return 0.0
        if isinstance(weather, Weather):
            run = Trajectory(self._rates(), self.initial_temperature, weather, weather.time[-1])
            return first_crossing(run.interior, wanted, run.corners())
        run = Trajectory(self._rates(), self.initial_temperature, weather, until=0.0)
        peak = (np.pi / 2 - weather.phase) / weather.omega + float(self.dynamics(weather.period).time_lag)
        # A room that settles exactly at the target only gets there by rounding, which does not count.
        steady_and_cold = self.k > 0 and weather.amplitude == 0 and weather.mean <= wanted
        if steady_and_cold and self.power <= self.required_power(weather, wanted):
            return np.inf
        return first_crossing_on_sinusoid(run.interior, wanted, weather.period, peak % weather.period)

    def _numbers(self) -> np.ndarray:
        return np.array(
            [self.k, self.power, self.area, self.volume, self.air_density, self.air_specific_heat]
        )

    def _rates(self) -> tuple[float, float]:
        return kernels().rates(*self._numbers())


def as_weather(outdoor: Outdoor) -> Sinusoid | Weather:
    """A constant temperature becomes a sinusoid with no amplitude."""
    outdoor = from_pandas("outdoor", outdoor)
    if isinstance(outdoor, Sinusoid | Weather):
        return outdoor
    if not isinstance(outdoor, Real):
        raise InputError(
            f"outdoor = {brief(outdoor)} is not allowed: it must be a tl.Sinusoid, a tl.Weather "
            "(tl.read_weather reads one from a file), a pandas Series with dates, or one temperature in °C."
        )
    return Sinusoid(mean=temperature("outdoor temperature").number("outdoor", outdoor), amplitude=0)


def _checked(schedule: Schedule | None) -> Schedule | None:
    if schedule is not None:
        if not isinstance(schedule, Schedule):
            raise InputError(f"schedule = {brief(schedule)} is not allowed: it must be a tl.Schedule.")
        fraction = Quantity("fraction of the heater's power", at_least=0, at_most=1)
        fraction.number("schedule.on", schedule.on)
        fraction.number("schedule.off", schedule.off)
    return schedule
