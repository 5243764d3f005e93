"""Sun and infrared on a tilted plane, for each weather record. The sun's geometry is pvlib's."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..quantity import Array, InputError
from ..units import ABSOLUTE_ZERO, HOUR
from ..weather import Weather
from .shade import Shade, sky_rays, sunlit

STEFAN_BOLTZMANN = 5.670374419e-8  # W/(m² K⁴)
GLASS_INDEX = 1.526  # of refraction
LOWEST_SUN = 89.0  # ° from the zenith; an hour's mean can hold sun although it has set by mid-hour


class Plane(NamedTuple):
    """Angles in °. With `panes`, slanting light counts for less, as through glass."""

    tilt: float
    azimuth: float
    panes: int | None = None
    shade: Shade | None = None


def has_sun(weather: Weather) -> bool:
    """Whether the record says how much sun there is, and there is some."""
    parts = [weather.direct_normal, weather.diffuse_horizontal]
    columns = parts if weather.global_horizontal is None else [weather.global_horizontal]
    return all(column is not None for column in columns) and any(map(np.any, columns))


def infrared_deficit(weather: Weather, tilt: float) -> Array | None:
    """How much less infrared a plane gets than from surroundings at the air's temperature, W/m²."""
    if weather.sky_infrared is None:
        return None
    black = STEFAN_BOLTZMANN * (weather.temperature - ABSOLUTE_ZERO) ** 4
    return (1 + np.cos(np.radians(tilt))) / 2 * (black - weather.sky_infrared)


def sun_position(weather: Weather, time: Array) -> Any:
    """pvlib's table of where the sun stands for the records at these times."""
    import pandas as pd
    from pvlib import solarposition

    place = weather.location
    if place is None:
        raise InputError(
            "The weather has sun but no location, so the sun's direction is unknown. Use "
            "weather.replace(location=tl.Location(latitude=…, longitude=…, utc_offset=…))."
        )
    seconds = np.round(time + weather.sun_offset - place.utc_offset * HOUR).astype(int)
    moments = pd.DatetimeIndex(np.datetime64(weather.start) + seconds.astype("timedelta64[s]"))  # in UTC
    return solarposition.ephemeris(moments, place.latitude, place.longitude)


class Sunshine:
    """The sun of a record that `has_sun`. Its arrays hold only the records with daylight."""

    def __init__(self, weather: Weather) -> None:
        from pvlib import irradiance

        columns = weather.global_horizontal, weather.direct_normal, weather.diffuse_horizontal
        self._lit = np.sum([column for column in columns if column is not None], axis=0) > 0
        position = sun_position(weather, weather.time[self._lit])
        self._zenith = np.minimum(position["apparent_zenith"].to_numpy(), LOWEST_SUN)
        self._azimuth = position["azimuth"].to_numpy()
        self._day = position.index.day_of_year.to_numpy()
        self._in_space = irradiance.get_extra_radiation(np.arange(367))[self._day]
        self._total, self._direct, self._diffuse = self._completed(
            *(None if column is None else column[self._lit] for column in columns)
        )
        self._planes: dict[tuple[float, float], tuple[Array, ...]] = {}

    def _completed(self, total: Array | None, direct: Array | None, diffuse: Array | None) -> list[Array]:
        """Any one of the three follows from the others; the total alone is split by Erbs's correlation."""
        from pvlib import irradiance

        rise = np.cos(np.radians(self._zenith))
        if total is None:
            assert direct is not None and diffuse is not None
            return [direct * rise + diffuse, direct, diffuse]
        if direct is not None:
            return [total, direct, np.maximum(total - direct * rise, 0) if diffuse is None else diffuse]
        if diffuse is not None:
            beam = irradiance.dni(total, diffuse, self._zenith)
            return [total, np.minimum(np.nan_to_num(beam), self._in_space), diffuse]
        split = irradiance.erbs(total, self._zenith, self._day)
        return [total, split["dni"], split["dhi"]]

    def on(self, planes: Sequence[Plane], ground_reflectance: float) -> Array:
        """W/m² at each record, with a row for each plane."""
        if new := list({plane[:2] for plane in planes} - self._planes.keys()):
            tilts, azimuths = np.transpose(new)[:, :, None]
            self._planes.update(zip(new, zip(*self._parts(tilts, azimuths), strict=True), strict=True))
        flux = np.zeros((len(planes), len(self._lit)))
        for row, plane in zip(flux, planes, strict=True):
            cosine, beam, sky, dome, ground = self._planes[plane[:2]]
            if plane.shade is not None:
                towards = np.radians(90 - self._zenith), np.radians(self._azimuth - plane.azimuth)
                beam = beam * sunlit(plane.shade, *towards)
                sky = np.maximum(sky - dome * _hidden_sky(plane.shade, plane.panes), 0)
            scattered = sky + ground_reflectance * ground
            if plane.panes is not None:
                beam = beam * through_glass(np.degrees(np.arccos(cosine)), plane.panes)
                scattered = scattered * _from_all_sides(plane.panes)
            row[self._lit] = beam + scattered
        return flux

    def _parts(self, tilt: Array, azimuth: Array) -> tuple[Array, ...]:
        """The incidence's cosine; light from the sun and its halo; from the rest of the sky; from its even
        dome alone, without the band at the horizon; and from a white ground."""
        from pvlib import atmosphere, irradiance

        sun, air_mass = (self._zenith, self._azimuth), atmosphere.get_relative_airmass(self._zenith)
        with np.errstate(divide="ignore", invalid="ignore"):  # Perez's model divides by the diffuse light
            sky = irradiance.perez(
                tilt,
                azimuth,
                self._diffuse,
                self._direct,
                self._in_space,
                *sun,
                air_mass,
                return_components=True,
            )
        whole = np.fmax(sky["poa_sky_diffuse"], 0)  # which also turns NaN into 0
        halo = np.minimum(np.fmax(sky["poa_circumsolar"], 0), whole)
        cosine = np.maximum(irradiance.aoi_projection(tilt, azimuth, *sun), 0)
        ground = irradiance.get_ground_diffuse(tilt, self._total, albedo=1.0)
        return cosine, cosine * self._direct + halo, whole - halo, np.fmax(sky["poa_isotropic"], 0), ground


sunshine = lru_cache(maxsize=4)(Sunshine)


def through_glass(angle: ArrayLike, panes: int) -> Array:
    """What clear sheets transmit at this angle of incidence, in °, over what they transmit square on.

    Fresnel's reflection at each surface, with all the bounces between them. pvlib has it for one surface.
    """

    def transmitted(outside: Array) -> Array:
        inside = np.sqrt(1 - (1 - outside**2) / GLASS_INDEX**2)  # both are cosines
        pairs = (outside, GLASS_INDEX * inside), (inside, GLASS_INDEX * outside)  # the two polarisations
        reflected = np.array([((a - b) / (a + b)) ** 2 for a, b in pairs])
        return ((1 - reflected) / (1 + (2 * panes - 1) * reflected)).mean(axis=0)

    return transmitted(np.maximum(np.cos(np.radians(angle)), 0)) / transmitted(np.ones(()))


@cache
def _from_all_sides(panes: int) -> float:
    angles = np.arange(0.5, 90)
    return float(np.average(through_glass(angles, panes), weights=np.sin(np.radians(2 * angles))))


def _hidden_sky(shade: Shade, panes: int | None) -> float:
    """The share of an even sky's light that an overhang keeps from getting in."""
    cosine, solid_angle, past = sky_rays(shade)
    entering = 1 if panes is None else through_glass(np.degrees(np.arccos(cosine)), panes)
    return 1 - float(np.average(past, weights=cosine * solid_angle * entering))
