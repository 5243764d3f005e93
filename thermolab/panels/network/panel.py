"""The network's controls, and the numbers that they lead to."""

from collections.abc import Sequence
from html import escape
from typing import Any

import ipywidgets as widgets

from ...engines.network import Network, Source
from ...engines.network.elements import Element
from ...engines.quantity import InputError
from ...engines.units import WATT_HOUR
from ...symbolic.network.steps import NODE_LATEX, SENSITIVITY_LATEX
from ..drawings.circuit import in_panel_units
from ..drawings.text import complex_number, hours
from ..kit import Control, Pages, Panel, Settings, dropdown, slider, switch
from .cautions import caution
from .editor import Editor
from .headlines import HEADLINES, short
from .presets import presets
from .scene import NetworkScene
from .views import views

MOST_PARAMETERS = 120
DRIVES = ("Temperature in", "Heat in")


class NetworkPanel(Panel[NetworkScene]):
    """A network's transfer function. The options are the arguments of `Network.transfer`.

    Each slider has its parameter's name, and capacities are in Wh/K. The other controls' names hold a space,
    so that no element can be mistaken for them.
    """

    _HEADLINES = HEADLINES

    def __init__(
        self,
        network: Network,
        input: str | None = None,
        output: str | None = None,
        heat: bool = False,
        held: Sequence[str] = (),
    ) -> None:
        self._editor = Editor(self._apply_netlist)
        self._applying: str | None = None  # the learner's text, while its network is being opened
        super().__init__(network, views(), presets(), input=input, output=output, heat=heat, held=held)

    def _start_from(
        self,
        network: Network,
        input: str | None = None,
        output: str | None = None,
        heat: bool = False,
        held: Sequence[str] = (),
    ) -> Pages:
        if len(network.values) > MOST_PARAMETERS:
            raise InputError(
                f"The panel has room for {MOST_PARAMETERS} parameters, not {len(network.values)}. "
                "network.transfer(…) and network.simulate(…) take larger networks."
            )
        transfer = network.transfer(input, output, heat=heat, held=held)
        self._network = network
        self._editor.start_from(network, self._applying)
        names = widgets.Text(" ".join(transfer.held), description="Held at 0", continuous_update=False)
        names.placeholder = "nodes, such as ext"
        signal = {
            "input kind": switch("Input", DRIVES, DRIVES[transfer.heat]),
            "input node": dropdown("Input node", network.nodes, transfer.input),
            "output node": dropdown("Output node", network.nodes, transfer.output),
            "held nodes": Control(names, "Held"),
            "wave period": slider("Period", "", "h", 24.0, 0.1, 10_000, 0.02, log=True),
            "slab lumps": slider("Lumps in each slab", "n", "", 1, 1, 12, 1),
        }
        sliders = {x: _slider(element, x) for element in network.elements for x in element.parameters}
        return {"Elements": sliders, "Signal": signal, "Netlist": self._editor.controls}

    @property
    def settings(self) -> Settings:
        """Without the netlist, which is the model."""
        return {name: value for name, value in super().settings.items() if name != "netlist text"}

    @property
    def options(self) -> dict[str, Any]:
        transfer = self._scene.result
        return {
            "input": transfer.input,
            "output": transfer.output,
            "heat": transfer.heat,
            "held": transfer.held,
        }

    def _apply_netlist(self, text: str) -> None:
        """Keep the signal's settings, if they still make sense."""
        period, lumps = self._scene.period, self._scene.lumps
        try:
            network, route = Network.from_netlist(text), self.options
            try:
                transfer = network.transfer(**route)
            except InputError:
                transfer, route = network.transfer(), {}
            NetworkScene.of(transfer, period, lumps)
            self._applying = text
            with self.batch():
                self.open(network, **route)
                self.restore({"wave period": period, "slab lumps": lumps})
        except InputError as error:
            self._report(f"{error} The plots still show the last good netlist.")
        finally:
            self._applying = None

    def _compute(self, settings: Settings) -> NetworkScene:
        network = self._network.with_values(self._moved(settings))
        self._editor.follow(network)
        transfer = network.transfer(
            settings["input node"],
            settings["output node"],
            heat=settings["input kind"] == DRIVES[1],
            held=settings["held nodes"].replace(",", " ").split(),
        )
        return NetworkScene.of(transfer, settings["wave period"], settings["slab lumps"])

    def _moved(self, settings: Settings) -> dict[str, float]:
        """The parameters whose sliders have moved, in SI units. The others keep every digit."""
        moved = {}
        for element in self._network.elements:
            for name, field in element.parameters.items():
                if settings[name] != in_panel_units(getattr(element, field), element.units[field])[0]:
                    moved[name] = settings[name] * (WATT_HOUR if element.units[field] == "J/K" else 1)
        return moved

    def _caution(self, scene: NetworkScene) -> str:
        return caution(scene.result)

    def _formula(self, scene: NetworkScene) -> str:
        return SENSITIVITY_LATEX if self.view in ("Ranking", "Sweep") else NODE_LATEX

    def _numbers(self, scene: NetworkScene) -> str:
        transfer, value = scene.result, scene.value
        top, bottom = escape(transfer.output), escape(transfer.input)
        ratio = f"T<sub>{top}</sub> / {'Q' if transfer.heat else 'T'}<sub>{bottom}</sub>"
        return f"For a wave of {hours(scene.period)}: &nbsp;F = {ratio} = {complex_number(value)}"


def _slider(element: Element, parameter: str) -> Control:
    field = element.parameters[parameter]
    value, unit = in_panel_units(getattr(element, field), element.units[field])
    kind = type(element).__name__
    if isinstance(element, Source) and value <= 0:
        reach = 3 * abs(value) or 1.0
        return slider(kind, short(parameter), unit, value, -reach, reach, reach / 150)
    return slider(kind, short(parameter), unit, value, value / 30, value * 30, 0.01, log=True)
