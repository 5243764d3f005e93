"""Sentences for states that the model can reach and a real floor should not."""

from ...engines.floor.field import FloorField
from ..drawings.text import fixed
from ..plots.floor import IDLE, across, along

HOTTEST_SURFACE = 45.0  # °C; assumed: about what skin can lie on
HOTTEST_SCREED = 60.0  # °C; assumed: a little above what underfloor heating is run at


def caution(field: FloorField) -> str:
    """All that is wrong with this state, or ""."""
    limit = HOTTEST_SURFACE if field.floor.surface_limit is None else field.floor.surface_limit
    surface = field.surface(across(field), along(field)[::6, None] if field.floor.length else 0).max()
    inside = field.sketch.hottest.temperature
    least = min((powers.min() for powers in field.powers), default=0)
    sentences = {
        f"No heater can give {fixed(least, 1)} W/m: it would have to cool.": least < -IDLE,
        f"At {fixed(surface, 1)} °C the surface is too hot to stay on: the limit is {limit:g} °C.": (
            round(surface, 1) > limit
        ),
        f"It is {fixed(inside)} °C inside: screed or concrete would dry out and crack.": inside
        > HOTTEST_SCREED,
    }
    return " ".join(sentence for sentence, applies in sentences.items() if applies)
