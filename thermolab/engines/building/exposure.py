"""What each element meets outdoors: the air, the sun and the cold sky."""

from ..quantity import Array, ComplexArray
from .drive import Drive, from_records
from .elements import ExternalWall, Window
from .sky import has_sun, infrared_deficit, sunshine


class Exposure:
    """On the drive's grid. `sky_left_out` tells that an emissivity met weather without infrared."""

    def __init__(self, drive: Drive, ground_reflectance: float) -> None:
        self._grid, self._weather, self._ground = drive.grid, drive.weather, ground_reflectance
        self._sunny = self._weather if self._weather and has_sun(self._weather) else None
        self._planes: dict[tuple[float, float, int | None], Array] = {}
        self._phasors: dict[tuple[float, float], ComplexArray] = {}
        self.sky_left_out = False

    def admitted(self, window: Window) -> Array | float:
        """Samples of the sun that gets in, W."""
        share = window.g_value * window.shading
        return share and share * window.area * self._sun(window.tilt, window.azimuth, window.panes)

    def excess(self, element: ExternalWall | Window) -> ComplexArray | float:
        """Phasors of the rise in the outdoor air that would act like the sun and sky on the outer surface."""
        if isinstance(element, Window):
            return -element._films[1] * self._to_sky(element)
        plane = element.tilt, element.azimuth or 0.0
        if self._sunny is None or not element.absorptance or (element.azimuth is None and element.tilt != 0):
            return -element.wall.rse * self._to_sky(element)
        if plane not in self._phasors:
            self._phasors[plane] = self._grid.phasors(self._sun(*plane))
        return element.wall.rse * (element.absorptance * self._phasors[plane] - self._to_sky(element))

    def _sun(self, tilt: float, azimuth: float, panes: int | None = None) -> Array | float:
        if self._sunny is None:
            return 0.0
        if (tilt, azimuth, panes) not in self._planes:
            records = sunshine(self._sunny).on(tilt, azimuth, self._ground, panes)
            self._planes[tilt, azimuth, panes] = from_records(records, self._grid, self._sunny.sun_offset)
        return self._planes[tilt, azimuth, panes]

    def _to_sky(self, element: ExternalWall | Window) -> ComplexArray | float:
        if not element.emissivity:
            return 0.0
        deficit = infrared_deficit(self._weather, element.tilt) if self._weather else None
        if deficit is None:
            self.sky_left_out = True
            return 0.0
        return element.emissivity * self._grid.phasors(from_records(deficit, self._grid))
