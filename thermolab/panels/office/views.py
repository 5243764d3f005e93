"""What the office's panel draws."""

from collections.abc import Callable

import numpy as np

from ...engines.network.office import LEAST_SHADING
from ...engines.units import WATT_HOUR
from ...examples._network import DEVICES
from ...examples._office import SHADES
from ..drawings import palette
from ..drawings.circuit import schematic
from ..drawings.palette import Style
from ..drawings.text import fixed
from ..kit import Bars, Card, Chart, Curve, Picture, Table
from ..plots.network import EXACT, LINEAR
from ..plots.office import histogram, limit
from .scene import OfficeScene

TANGENT = Style("Linear peak", LINEAR.colour)
INDOORS, OUTDOORS = palette.INTERIOR._replace(label="Indoors"), palette.OUTDOOR._replace(label="Outdoors")
MASSES = (300.0, 10_000.0)  # Wh/K, the slider's ends
MEANINGS = {
    "Go": "sun through the window",
    "Gw": "sun on the wall",
    "GL": "outer skin to outdoors",
    "Uw": "through the wall",
    "UI": "wall to air",
    "Us": "air to thermal mass",
    "Uo": "heat through the window",
    "Cw": "the wall's capacity",
    "CI": "capacity of air and furniture",
    "Cs": "thermal mass",
    "Uv": "ventilation",
    "Qi": "people and computers",
}


def views() -> dict[str, dict[str, Card[OfficeScene]]]:
    """The cards of each view, row by row."""
    return {
        "The day": {
            "Air": _by_hour("Indoor air", "Temperature, °C", _day),
            "Indoors and outdoors": _by_hour(
                "A clear summer's day", "Temperature, °C", lambda s: [*_air(s), limit(s.result)]
            ).as_spare(),
        },
        "Loads": {
            "Sun": _by_hour(
                "Sun on the façade", "W/m²", lambda s: [Curve(palette.SUN, s.hours, s.model.sun)]
            ),
            "Air": _by_hour("Air", "Temperature, °C", _air),
        },
        "Linear or exact": {
            "Shading": Chart(
                "Shading alone", "Shading coefficient s", "Peak, °C", _against_shading, wide=True
            ),
            "Mass": Chart("Mass alone", "Thermal mass Cs, Wh/K", "Peak, °C", _against_mass, wide=True),
        },
        "Sensitivity": {
            "Bars": Bars("What 10 % more of each adds to the peak, by the tangent", _effects, "K", wide=True)
        },
        "Tolerances": {
            "Table": Table(lambda s: f"With every value ±{100 * s.tolerance:.0f} %", _bands),
            "Monte Carlo": Chart(
                lambda s: f"{len(s.spread.samples)} random offices",
                "Peak, °C",
                "Number of offices",
                lambda s: histogram(s.spread.samples, s.model.target),
                from_zero=True,
            ),
        },
        "Devices": {
            "Circuit": Picture(
                "The sun's network, and what 10 % more of each adds to the peak, K", _circuit, wide=True
            ).as_spare(),
            "Table": Table(_devices_title, _devices, wide=True),
        },
    }


def _by_hour(title: str, y_label: str, curves: Callable[[OfficeScene], list[Curve]]) -> Chart[OfficeScene]:
    return Chart(title, "Hour of the day", y_label, curves, wide=True)


def _day(scene: OfficeScene) -> list[Curve]:
    interior, band = scene.result.interior, Style("Tolerance band", EXACT.colour)
    return [
        Curve(band, scene.hours, interior - scene.band, "band", interior + scene.band),
        Curve(EXACT, scene.hours, interior),
        Curve(LINEAR, scene.hours, scene.linear_curve, dash="dashed", pin=False),
        Curve(TANGENT, scene.hours[scene.origin.curve.argmax()], scene.linear_peak, "points"),
        limit(scene.result),
    ]


def _air(scene: OfficeScene) -> list[Curve]:
    return [
        Curve(OUTDOORS, scene.hours, scene.model.outdoor, pin=False),
        Curve(INDOORS, scene.hours, scene.result.interior),
    ]


def _against(scene: OfficeScene, name: str, x: np.ndarray, start: float) -> list[Curve]:
    """The peak as one parameter alone moves away from the origin, where the axis reads `start`."""
    origin = scene.origin
    peaks = origin.sweep(name, np.append(x / start, 1 + scene.changes[name]))
    exact, present = peaks[:-1], peaks[-1]
    linear = origin.value + origin.slopes[name] * (x / start - 1)
    # The tangent would squash the curve if it ran on.
    near = linear >= min(exact.min() - 2, scene.model.target - 1)
    return [
        Curve(EXACT, x, exact, pin=False),
        Curve(LINEAR._replace(label="Tangent"), x[near], linear[near], dash="dashed", pin=False),
        Curve(Style("Slider", EXACT.colour), start * (1 + scene.changes[name]), present, "points"),
        limit(scene.result),
    ]


def _against_shading(scene: OfficeScene) -> list[Curve]:
    start = scene.origin.model.values["Go"] / scene.model.bare_gain
    return _against(scene, "Go", np.linspace(LEAST_SHADING, 1, 12), start)


def _against_mass(scene: OfficeScene) -> list[Curve]:
    return _against(scene, "Cs", np.geomspace(*MASSES, 30), scene.origin.model.values["Cs"] / WATT_HOUR)


def _effects(scene: OfficeScene) -> dict[str, float]:
    ranked = sorted(scene.study.slopes.items(), key=lambda item: -abs(item[1]))
    return {f"{name}: {MEANINGS[name]}": slope / 10 for name, slope in ranked}


def _circuit(scene: OfficeScene) -> str:
    effects = {name: slope / 10 for name, slope in scene.study.slopes.items()}
    return schematic(scene.model.sun_network, effects, ("sun", "air"))


def _bands(scene: OfficeScene) -> list[list[str]]:
    spread = scene.spread
    return [
        ["Peak as planned", f"{fixed(spread.nominal, 2)} °C"],
        ["Worst case", f"± {fixed(spread.worst_case, 2)} K"],
        ["Root sum square, RSS", f"± {fixed(spread.root_sum_square, 2)} K"],
        [f"Lowest of {len(spread.samples)} offices", f"{fixed(spread.samples.min(), 2)} °C"],
        ["Highest", f"{fixed(spread.samples.max(), 2)} °C"],
        ["Inside the RSS", f"{fixed(100 * spread.within_root_sum_square)} %"],
        ["Over the limit", f"{fixed(100 * scene.too_warm)} %"],
    ]


def _devices_title(scene: OfficeScene) -> str:
    whose = "Usual shades (assumed values)" if scene.model.ventilation else "The paper's three devices"
    return f"{whose}, with the other sliders as they are"


def _devices(scene: OfficeScene) -> list[list[str]]:
    office, rows = scene.model, []
    devices = SHADES if office.ventilation else DEVICES
    peaks = scene.study.sweep("Go", np.array(list(devices.values())) / office.shading)
    for (name, shading), peak in zip(devices.items(), peaks, strict=True):
        over = peak - office.target
        verdict = f"✗ {fixed(over, 2)} K over" if over > 0 else f"✓ {fixed(-over, 2)} K to spare"
        rows.append([name, fixed(shading, 3), f"{fixed(peak, 2)} °C", verdict])
    return [["Device", "Shading s", "Peak", "Against the limit"], *rows]
