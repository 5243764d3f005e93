"""The pictures of a weather record."""

from ...engines.quantity import InputError
from ...engines.weather import Weather
from ..drawings import palette
from ..drawings.palette import Style
from .columns import y_label
from .description import SECONDS, Curve, Pictures, Plot

SUN = {
    "direct_normal": Style("Direct beam", palette.VERMILION),
    "global_horizontal": Style("On a level surface", palette.SUN.colour),
    "diffuse_horizontal": Style("From the sky", palette.SKY),
}


def pictures(weather: Weather) -> Pictures:
    """By name, the default first."""
    return {"temperature": lambda: temperature(weather, weather.name), "sun": lambda: _sun(weather)}


def temperature(weather: Weather, name: str) -> Plot:
    """It goes by a name, since a logger's record need not be from outdoors."""
    air = Curve(palette.OUTDOOR._replace(label=name), weather.time, weather.temperature)
    return Plot("", SECONDS.label, y_label("°C"), [air])


def _sun(weather: Weather) -> Plot:
    columns = weather._columns()
    curves = [Curve(style, weather.time, columns[name]) for name, style in SUN.items() if name in columns]
    if not curves:
        raise InputError("This weather has no record of the sun.")
    return Plot("", SECONDS.label, "Sun, W/m²", curves, from_zero=True)
