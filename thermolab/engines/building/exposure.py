"""What each face meets: the outdoor air, the sun and the cold sky, the ground, a neighbour, or a feed."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from ..quantity import Array, ComplexArray, InputError
from .drive import Drive
from .elements import Element, ExternalWall, GroundFloor, NeighbourWall, Opaque, PlaneHeater, Window
from .faces import Face
from .grid import Grid
from .kernels import kernels
from .rules import Blinds
from .shade import Shade
from .sky import Plane, has_sun, infrared_deficit, sunshine

DARK = 0.0, 0.0


class Exposure:
    """As the grid's phasors. `sky_left_out` tells that an emissivity met weather without infrared."""

    def __init__(
        self, drive: Drive, grid: Grid, elements: Iterable[Element], ground_reflectance: float
    ) -> None:
        self._drive, self._grid, self._ground_reflectance = drive, grid, ground_reflectance
        self.outdoor, self.sky_left_out = grid.phasors(drive.outdoor), False
        self.entering: dict[str, ComplexArray] = {}  # W of sun by zone, before any of it bounces out
        self.is_sunny = drive.weather is not None and has_sun(drive.weather)
        self._light: dict[Plane | None, tuple[Any, Any]] = {None: DARK}  # W/m², as samples and as phasors
        self._sky: dict[float, ComplexArray | None] = {}  # by tilt
        self._look_at(map(_plane, elements))

    def load(self, zone: str, faces: Sequence[Face]) -> tuple[Array, Any]:
        """Set what is behind a zone's faces, and what falls on them.

        Gives the samples of the sun that the zone keeps, and the phasors of the gains to its air, in W.
        """
        drive, grid = self._drive, self._grid
        sun, self.entering[zone] = np.zeros(grid.count), np.zeros_like(self.outdoor)
        for face in faces:
            face.behind = self._behind(face.part)
            if isinstance(face.part, Window):
                samples, phasors = self.admitted(face)
                sun, self.entering[zone] = sun + samples, self.entering[zone] + phasors
        kept, _ = sun_kept(faces)
        if sun.any():
            for face, share in sun_shares(faces).items():
                face.sun = kept * share * self.entering[zone]
        if zone in drive.plane_heat:
            heaters = [face for face in faces if isinstance(face.part, PlaneHeater)]
            if not heaters:
                raise InputError(f"plane_heat[{zone!r}] is given, but that zone has no tl.PlaneHeater.")
            feed = grid.phasors(drive.plane_heat[zone]) / sum(face.part.area for face in heaters)
            for face in heaters:
                face.behind = feed
        return kept * sun, _radiate(grid.phasors(drive.gains[zone]), faces) if zone in drive.gains else 0

    def admitted(self, face: Face, *, of_more_glass: bool = False) -> list[Any]:
        """The sun that a window lets in, W, as samples and as phasors."""
        window, blinds = face.part, self._drive.blinds.get(face.zone.name)
        assert isinstance(window, Window)
        plane = _plane(window)
        if plane and plane.shade and of_more_glass:
            plane = plane._replace(shade=plane.shade._replace(of_more_glass=True))
        light = self._on(plane)
        if isinstance(blinds, Blinds):
            blinds = np.where(self.on_glass(window) > blinds.sun_above, blinds.shading, 1.0)
        if blinds is not None:
            light = blinds * light[0], self._grid.phasors(blinds * light[0])
        return [window.g_value * window.shading * window.area * each for each in light]

    def on_glass(self, window: Window, *, shaded: bool = True) -> Array:
        """The sun that falls on a window, W/m², with or without its overhang."""
        plane = Plane(window.tilt, window.azimuth, None, _shade(window) if shaded else None)
        return np.zeros(self._grid.count) + self._on(plane)[0]

    def season(self, floor: GroundFloor) -> tuple[ComplexArray, ComplexArray]:
        """The year's mean temperature, and the season's difference from it."""
        drive, (mean, slow) = self._drive, self._drive.seasons()
        mean = mean if floor.annual_mean is None else floor.annual_mean
        both = drive.unless_resting(mean, drive.orders.initial), drive.unless_resting(slow - mean, 0)
        return self._grid.phasors(both[0]), self._grid.phasors(both[1])

    def _on(self, plane: Plane | None) -> tuple[Any, Any]:
        self._look_at([plane])
        return self._light.get(plane, DARK)

    def _look_at(self, planes: Iterable[Plane | None]) -> None:
        drive, new = (
            self._drive,
            [plane for plane in dict.fromkeys(planes) if plane and plane not in self._light],
        )
        if new and drive.weather and self.is_sunny:
            records = sunshine(drive.weather).on(new, self._ground_reflectance)
            light = drive.unless_resting(drive.clock.joined(records, drive.weather.sun_offset), 0)
            self._light.update(zip(new, zip(light, self._grid.phasors(light), strict=True), strict=True))

    def _behind(self, part: object) -> Any:
        """For an outer surface, the outdoor air that would act like the air, the sun and the sky together."""
        if isinstance(part, Window):
            return self.outdoor - part._films[1] * self._to_sky(part)
        if isinstance(part, ExternalWall):
            return self.outdoor + part.wall.rse * (
                part.absorptance * self._on(_plane(part))[1] - self._to_sky(part)
            )
        if isinstance(part, NeighbourWall):
            return self._grid.phasors(
                self._drive.unless_resting(part.temperature, self._drive.orders.initial)
            )
        if isinstance(part, GroundFloor):
            mean, season = self.season(part)
            return mean + part._ground()[0].seasonal_share * season
        return 0.0

    def _to_sky(self, element: ExternalWall | Window) -> ComplexArray | float:
        if not element.emissivity:
            return 0.0
        drive = self._drive
        if element.tilt not in self._sky:
            deficit = infrared_deficit(drive.weather, element.tilt) if drive.weather else None
            self.sky_left_out = deficit is None
            self._sky[element.tilt] = (
                None
                if deficit is None
                else self._grid.phasors(drive.unless_resting(drive.clock.joined(deficit), 0))
            )
        loss = self._sky[element.tilt]
        return 0.0 if loss is None else element.emissivity * loss


def _plane(element: Element) -> Plane | None:
    """Where it takes its sun from, if it takes any."""
    if isinstance(element, Window) and element.g_value * element.shading:
        return Plane(element.tilt, element.azimuth, element.panes, _shade(element))
    if isinstance(element, ExternalWall) and element.absorptance:
        return None if element.azimuth is None and element.tilt else Plane(element.tilt, element.azimuth or 0)
    return None


def _shade(window: Window) -> Shade | None:
    overhang, height = window.overhang, window.height
    if not (overhang and overhang.depth and height):
        return None
    return Shade(window.area / height, height, overhang.depth, overhang.gap, overhang.beyond)


def _radiate(gains: ComplexArray, faces: Sequence[Face]) -> ComplexArray:
    """Put the gains' radiant share on the opaque faces, by area, and give what is left for the air."""
    opaque = [face for face in faces if not isinstance(face.part, Window)]
    if not (opaque and (share := opaque[0].zone.radiant_gains)):
        return gains
    flux = share * gains / sum(face.part.area for face in opaque)
    for face in opaque:
        face.sun = face.sun + flux
    return (1 - share) * gains


def sun_kept(faces: Sequence[Face]) -> tuple[float, float]:
    """The share of a zone's sun that does not bounce out again, and its slope by the windows' g · area."""
    opening = sum(face.part.g_value * face.part.area for face in faces if isinstance(face.part, Window))
    if not (opening and faces[0].zone.reflectance):
        return 1.0, 0.0
    opaque = sum(face.part.area for face in faces if not isinstance(face.part, Window))
    kept, slope = kernels().kept(faces[0].zone.reflectance, opening, opaque)
    return kept, slope


def sun_shares(faces: Sequence[Face]) -> dict[Face, float]:
    """The share of a zone's sun on each m² of its opaque faces, or of its windows if it has nothing else."""
    lit = [face for face in faces if not isinstance(face.part, Window)] or faces
    weights = {face: face.part.sun_weight if isinstance(face.part, Opaque) else 1.0 for face in lit}
    total = sum(weight * face.part.area for face, weight in weights.items())
    return {face: weight / total for face, weight in weights.items()}
