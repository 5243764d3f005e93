"""What the office's model can show, and no building would do."""

import numpy as np

from .. import cautions
from ..drawings.text import fixed
from .scene import OfficeScene


def caution(scene: OfficeScene) -> str:
    """A sentence or two, or "" when all is well."""
    hot = cautions.air(scene.result.interior, "The model never opens the window wider.")
    return hot if scene.model.mean_temperature is None else _given_mean(scene) or hot


def _given_mean(scene: OfficeScene) -> str:
    office, more_sun = scene.model, scene.changes["Go"]
    if abs(more_sun) > 1e-9 and np.ptp(office.sun):
        effect = "less shade cools" if more_sun > 0 else "more shade warms"
        return f"No building does this: {effect} the night, because this model's daily mean is fixed."
    indoors, outdoors = float(scene.result.interior.mean()), float(np.mean(office.outdoor))
    if indoors < outdoors - 0.05:
        return (
            f"This model's daily mean is fixed at {fixed(indoors, 1)} °C. Without cooling or night airing, "
            f"no sunlit room averages less than outdoors, {fixed(outdoors, 1)} °C."
        )
    return ""
