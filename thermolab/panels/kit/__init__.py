"""What every panel shares. A panel says what to compute and what to draw; the kit does the rest."""

from .bridge import BokehView
from .cards import Bars, Card, Picture
from .chart import Chart
from .controls import Control, button, dropdown, range_slider, slider, switch
from .curves import Curve
from .panel import Panel
from .scene import Pages, Preset, Scene, Settings, TimeAxis
from .weather_picker import WeatherPicker

__all__ = [
    "Bars",
    "BokehView",
    "Card",
    "Chart",
    "Control",
    "Curve",
    "Pages",
    "Panel",
    "Picture",
    "Preset",
    "Scene",
    "Settings",
    "TimeAxis",
    "WeatherPicker",
    "button",
    "dropdown",
    "range_slider",
    "slider",
    "switch",
]
