"""Settings of the wall's panel that no building could have."""

from ...engines.wall import Gap, Layer
from .. import cautions
from .scene import WallScene

# Assumed, with a wide margin round the library's materials: kg/m³, and W/(m K).
LIGHT, CONDUCTS_WELL = 300, 0.3
HEAVY, INSULATES_WELL = 1000, 0.07


def caution(scene: WallScene) -> str:
    """The first sentence that applies, or ""."""
    sentences = [
        cautions.weather(scene.outdoor),
        cautions.air(scene.result.outdoor, "Outdoors, only a dark surface in the sun gets so hot."),
        cautions.air(scene.result.interior, "This model holds the room at whatever it is told."),
        *(_imaginary(number, layer) for number, layer in enumerate(scene.model.layers, 1)),
        "A real wall has an inner film: its surface is not at the air's temperature."
        * (scene.model.rsi == 0),
    ]
    return next(filter(None, sentences), "")


def _imaginary(number: int, layer: Layer | Gap) -> str:
    if isinstance(layer, Gap):
        return ""
    if layer.density < LIGHT and layer.conductivity > CONDUCTS_WELL:
        return f"Layer {number} is imaginary: no building material so light conducts so well."
    if layer.density > HEAVY and layer.conductivity < INSULATES_WELL:
        return f"Layer {number} is imaginary: no building material so heavy insulates so well."
    return ""
