"""What every panel shares. A panel says what to compute and what to draw; the kit does the rest."""

from ..plots.description import Curve, TimeAxis
from .bridge import BokehView
from .cards import Bars, Card, Picture, Row, Table
from .chart import Chart
from .controls import Control, button, dropdown, range_slider, slider, switch
from .heat_map import HeatMap
from .panel import Panel
from .scene import Headline, Pages, Preset, Scene, Settings
from .weather_picker import WeatherPicker

__all__ = [
    "Bars",
    "BokehView",
    "Card",
    "Chart",
    "Control",
    "Curve",
    "Headline",
    "HeatMap",
    "Pages",
    "Panel",
    "Picture",
    "Preset",
    "Row",
    "Scene",
    "Settings",
    "Table",
    "TimeAxis",
    "WeatherPicker",
    "button",
    "dropdown",
    "range_slider",
    "slider",
    "switch",
]
