"""What each face meets: the outdoor air, the sun and the cold sky, or a plane heater's feed."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..quantity import Array, ComplexArray, InputError
from .drive import Drive, from_records
from .elements import Element, ExternalWall, Opaque, PlaneHeater, Window
from .faces import Face
from .sky import Plane, has_sun, infrared_deficit, sunshine

DARK = 0.0, 0.0


class Exposure:
    """On the drive's grid. `sky_left_out` tells that an emissivity met weather without infrared."""

    def __init__(self, drive: Drive, elements: Iterable[Element], ground_reflectance: float) -> None:
        grid, weather = drive.grid, drive.weather
        self._grid, self._weather, self._plane_heat = grid, weather, drive.plane_heat
        self.outdoor, self.sky_left_out = grid.phasors(drive.outdoor), False
        self._light: dict[Plane | None, tuple[Any, Any]] = {}  # W/m², as samples and as phasors
        planes = list(dict.fromkeys(filter(None, map(_plane, elements))))
        if planes and weather and has_sun(weather):
            light = from_records(sunshine(weather).on(planes, ground_reflectance), grid, weather.sun_offset)
            self._light.update(zip(planes, zip(light, grid.phasors(light), strict=True), strict=True))

    def load(self, zone: str, faces: Sequence[Face]) -> Array:
        """Set what is behind a zone's faces, and the sun on them. Gives the sun let in, W."""
        sun, entering = np.zeros(self._grid.count), np.zeros_like(self.outdoor)
        for face in faces:
            if isinstance(face.part, ExternalWall | Window):
                face.behind = self.outdoor + self._excess(face.part)
            if isinstance(face.part, Window):
                samples, phasors = self.admitted(face.part)
                sun, entering = sun + samples, entering + phasors
        if sun.any():
            for face, share in sun_shares(faces).items():
                face.sun = share * entering
        if zone in self._plane_heat:
            heaters = [face for face in faces if isinstance(face.part, PlaneHeater)]
            if not heaters:
                raise InputError(f"plane_heat[{zone!r}] is given, but that zone has no tl.PlaneHeater.")
            feed = self._grid.phasors(self._plane_heat[zone]) / sum(face.part.area for face in heaters)
            for face in heaters:
                face.behind = feed
        return sun

    def admitted(self, window: Window) -> list[Any]:
        """The sun that gets in, W, as samples and as phasors."""
        opening = window.g_value * window.shading * window.area
        return [opening * light for light in self._light.get(_plane(window), DARK)]

    def _excess(self, element: ExternalWall | Window) -> Any:
        """Phasors of the rise in the outdoor air that would act like the sun and sky on the outer surface."""
        if isinstance(element, Window):
            return -element._films[1] * self._to_sky(element)
        _, light = self._light.get(_plane(element), DARK)
        return element.wall.rse * (element.absorptance * light - self._to_sky(element))

    def _to_sky(self, element: ExternalWall | Window) -> ComplexArray | float:
        if not element.emissivity:
            return 0.0
        deficit = infrared_deficit(self._weather, element.tilt) if self._weather else None
        if deficit is None:
            self.sky_left_out = True
            return 0.0
        return element.emissivity * self._grid.phasors(from_records(deficit, self._grid))


def _plane(element: Element) -> Plane | None:
    """Where it takes its sun from, if it takes any."""
    if isinstance(element, Window) and element.g_value * element.shading:
        return Plane(element.tilt, element.azimuth, element.panes)
    if isinstance(element, ExternalWall) and element.absorptance:
        return None if element.azimuth is None and element.tilt else Plane(element.tilt, element.azimuth or 0)
    return None


def sun_shares(faces: Sequence[Face]) -> dict[Face, float]:
    """The share of a zone's sun on each m² of its opaque faces, or of its windows if it has nothing else."""
    lit = [face for face in faces if not isinstance(face.part, Window)] or faces
    weights = {face: face.part.sun_weight if isinstance(face.part, Opaque) else 1.0 for face in lit}
    total = sum(weight * face.part.area for face, weight in weights.items())
    return {face: weight / total for face, weight in weights.items()}
