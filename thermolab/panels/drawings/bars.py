"""A signed bar about a centre line. `kit/panel.css` has its look."""

from . import palette


def track(value: float, scale: float) -> str:
    """The bar reaches an end of its track when the value is ± `scale`."""
    width = 50 * abs(value) / scale
    left, colour = (50.0, palette.RAISES) if value >= 0 else (50 - width, palette.LOWERS)
    bar = f'<i style="left:{left:.1f}%;width:{width:.1f}%;background:{colour}"></i>'
    return f'<span class="tl-track">{bar}</span>'
