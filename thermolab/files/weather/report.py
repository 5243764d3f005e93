"""What was read, and how, as plain text."""

from ...engines.units import KILOWATT_HOUR
from ...engines.weather import RADIATION, SUN, Weather
from .grid import span


def summary(weather: Weather) -> str:
    """A few lines on the record's extent, place and values, how its file was read, and what was changed."""
    air = weather.temperature
    rows = {
        "Records": [f"{len(air)}, one every {span(weather.step)}"],
        "From": [f"{weather.start:%Y-%m-%d %H:%M} to {weather.end:%Y-%m-%d %H:%M}"],
        "Place": _place(weather),
        "Temperature": [f"mean {air.mean():.2f} °C, lowest {air.min():.2f} °C, highest {air.max():.2f} °C"],
        "Radiation": _radiation(weather),
        "How": list(weather.source),
        "Changes": list(weather.notes) or ["none"],
    }
    lines = [
        f"  {'' if n else title:<13}{text}" for title, texts in rows.items() for n, text in enumerate(texts)
    ]
    # A file's own text must not steer the terminal.
    return "\n".join("".join(c if c.isprintable() else " " for c in line) for line in [weather.name, *lines])


def _place(weather: Weather) -> list[str]:
    place = weather.location
    if place is None:
        return ["not given"]
    north = f"{abs(place.latitude):g}° {'S' if place.latitude < 0 else 'N'}"
    east = f"{abs(place.longitude):g}° {'W' if place.longitude < 0 else 'E'}"
    return [f"{north}, {east}, {place.elevation:g} m"]


def _radiation(weather: Weather) -> list[str]:
    fields = {name: values for name in RADIATION if (values := getattr(weather, name)) is not None}
    lines = [
        f"{name.replace('_', ' ')}: {values.sum() * weather.step / KILOWATT_HOUR:.1f} kWh/m² in all"
        for name, values in fields.items()
    ]
    if set(fields) & set(SUN):
        offset, side = abs(weather.sun_offset), "before" if weather.sun_offset < 0 else "after"
        lines.append(
            f"the sun is placed {f'{offset / 60:.3g} min {side}' if offset else 'at'} each record's time"
        )
    return lines or ["none"]
