"""A card of moving sections."""

from collections.abc import Callable, Sequence

from ..drawings.wall_section import Sheet, wave_section
from ..kit import Picture
from .scene import WallScene

WIDTH, HEIGHT, AXIS = 700, 166, 48


class Sections(Picture[WallScene]):
    """Walls side by side, at one scale. It is kept while they fit, so that a thicker layer looks thicker."""

    def __init__(
        self, title: str | Callable[[WallScene], str], walls: Callable[[WallScene], Sequence[WallScene]]
    ) -> None:
        super().__init__(title, self._sections, wide=True)
        self._walls, self._span = walls, 0.0

    def show(self, scene: WallScene, pinned: Sequence[WallScene], refit: bool) -> None:
        thickness = scene.model.thickness or 1.0
        if refit or thickness < self._span / 4:
            self._span = 1.15 * thickness
        elif thickness > self._span:
            self._span = 1.4 * thickness
        super().show(scene, pinned, refit)

    def _sections(self, scene: WallScene) -> str:
        scenes = self._walls(scene)
        sheet = Sheet((WIDTH + 10) / len(scenes) - 10, HEIGHT, self._span, left=AXIS)
        drawings = (wave_section(s.model, s.result, s.period, sheet, s.still_at) for s in scenes)
        cells = "".join(
            f'<div class="tl-fill" style="min-width:0;overflow:hidden">{drawing}</div>'
            for drawing in drawings
        )
        return f'<div style="display:flex;gap:10px;height:100%">{cells}</div>'
