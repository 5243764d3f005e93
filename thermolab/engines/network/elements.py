"""What a network is made of. Each element comes down to branches, which are all that the solvers know."""

import re
from collections.abc import Iterable
from typing import Annotated, Any, ClassVar, NamedTuple, Self

from pydantic import BeforeValidator, ValidationInfo, model_validator

from ..model import Model
from ..quantity import InputError, Quantity, brief

REFERENCE = "0"  # the node that is always at 0 °C
LARGEST = 1e30  # with its reciprocal, this keeps products of values within floating point


def _checked_name(value: Any, info: ValidationInfo) -> str:
    text = str(value) if type(value) is int else value
    if not isinstance(text, str) or not re.fullmatch(r"\w[\w-]{0,39}", text):
        raise InputError(
            f"{info.field_name} = {brief(value)} is not allowed: a name is up to 40 letters, digits, "
            "underscores and hyphens, with no spaces."
        )
    return text


def _positive(meaning: str, unit: str) -> Quantity:
    return Quantity(meaning, unit, above=0, at_most=LARGEST)


Name = Annotated[str, "name", BeforeValidator(_checked_name)]
Node = Annotated[str, "node", BeforeValidator(_checked_name)]
ThermalResistance = Annotated[float, _positive("resistance", "K/W")]
HeatCapacity = Annotated[float, _positive("heat capacity", "J/K")]


class Branch(NamedTuple):
    """Carries y × (T_plus − T_minus) watts out of node a and into node b. Its law gives the admittance y."""

    law: str
    parameters: tuple[str, ...]
    ends: tuple[str, str, str, str]  # a, b, plus, minus

    @property
    def passive(self) -> bool:
        """Whether it is driven by the temperatures of its own two ends."""
        return self.ends[:2] == self.ends[2:]

    @property
    def stores(self) -> bool:
        return self.law in ("capacitance", "slab store")


class Element(Model):
    """A named part of a network."""

    _terminals: ClassVar[tuple[str, ...]]  # the fields that name nodes
    units: ClassVar[dict[str, str]]  # the fields that hold numbers

    name: Name

    @model_validator(mode="after")
    def _usable(self) -> Self:
        if self.name == "p":
            raise InputError("name = 'p' is taken: p is the Laplace variable.")
        for field, unit in self.units.items():
            if 0 < abs(value := getattr(self, field)) < 1 / LARGEST:
                raise InputError(f"{field} = {value:g} {unit} is too small: the least is {1 / LARGEST:g}.")
        for a, b, plus, minus in (branch.ends for branch in self._branches if branch.law != "slab store"):
            if a == b or plus == minus:
                node = a if a == b else plus
                raise InputError(f"{self.name} does nothing: it has node {node!r} at both ends.")
        return self

    @property
    def nodes(self) -> tuple[str, ...]:
        return tuple(getattr(self, field) for field in self._terminals)

    @property
    def parameters(self) -> dict[str, str]:
        """The name by which a network knows each of its numbers → the field that holds it."""
        return {self.name if len(self.units) == 1 else f"{self.name}.{field}": field for field in self.units}

    @property
    def _branches(self) -> list[Branch]:
        raise NotImplementedError

    def _between(self, law: str, a: str, b: str) -> Branch:
        return Branch(law, tuple(self.parameters), (a, b, a, b))


class Conductance(Element):
    """Carries value × (T_a − T_b) watts from node `a` to node `b`. value: W/K, such as U × A."""

    _terminals: ClassVar = ("a", "b")
    units: ClassVar = {"value": "W/K"}

    a: Node
    b: Node
    value: Annotated[float, _positive("conductance", "W/K")]

    @property
    def _branches(self) -> list[Branch]:
        return [self._between("gain", self.a, self.b)]


class Resistance(Element):
    """Carries (T_a − T_b)/value watts from node `a` to node `b`. value: K/W."""

    _terminals: ClassVar = ("a", "b")
    units: ClassVar = {"value": "K/W"}

    a: Node
    b: Node
    value: ThermalResistance

    @property
    def _branches(self) -> list[Branch]:
        return [self._between("resistance", self.a, self.b)]


class Capacitance(Element):
    """Stores value × dT/dt watts at a node. value: J/K; multiply Wh/K by `tl.WATT_HOUR`."""

    _terminals: ClassVar = ("node",)
    units: ClassVar = {"value": "J/K"}

    node: Node
    value: HeatCapacity

    @property
    def _branches(self) -> list[Branch]:
        return [self._between("capacitance", self.node, REFERENCE)]


class Slab(Element):
    """A uniform layer between nodes `a` and `b`, with its resistance and capacity spread through it.

    resistance: K/W, d/(λA). capacitance: J/K, ρcdA.
    """

    _terminals: ClassVar = ("a", "b")
    units: ClassVar = {"resistance": "K/W", "capacitance": "J/K"}

    a: Node
    b: Node
    resistance: ThermalResistance
    capacitance: HeatCapacity

    @property
    def _branches(self) -> list[Branch]:
        stores = [self._between("slab store", face, REFERENCE) for face in self.nodes]
        return [self._between("slab through", self.a, self.b), *stores]


class Source(Element):
    """Adds gain × T(control) watts to a node, and takes nothing from the control. gain: W/K, of either sign.

    The control may stand for any signal: with sunshine in W/m² as its "temperature", the gain is in m².
    """

    _terminals: ClassVar = ("control", "node")
    units: ClassVar = {"gain": "W/K"}

    control: Node
    node: Node
    gain: Annotated[float, Quantity("gain", "W/K", at_least=-LARGEST, at_most=LARGEST)]

    @property
    def _branches(self) -> list[Branch]:
        return [Branch("gain", (self.name,), (REFERENCE, self.node, self.control, REFERENCE))]


class Controller(Element):
    """A heater under proportional control: adds gain × (T(setpoint) − T(sensor)) watts to a node.

    setpoint: the name of a node, whose temperature you impose. gain: W/K.
    It is linear, so it has no greatest power, and it cools when the sensor is above the setpoint.
    """

    _terminals: ClassVar = ("setpoint", "sensor", "node")
    units: ClassVar = {"gain": "W/K"}

    setpoint: Node
    sensor: Node
    node: Node
    gain: Annotated[float, _positive("gain", "W/K")]

    @model_validator(mode="before")
    @classmethod
    def _setpoint_is_a_node(cls, given: Any) -> Any:
        if isinstance(given, dict) and isinstance(given.get("setpoint"), int | float):
            raise InputError(
                'setpoint names a node, such as "set". Give its value to `simulate`, as '
                f'temperatures={{"set": {given["setpoint"]}}}.'
            )
        return given

    @property
    def _branches(self) -> list[Branch]:
        return [Branch("gain", (self.name,), (REFERENCE, self.node, self.setpoint, self.sensor))]


AnyElement = Conductance | Resistance | Capacitance | Slab | Source | Controller


def nodes_of(elements: Iterable[Element]) -> list[str]:
    return list(dict.fromkeys(n for element in elements for n in element.nodes if n != REFERENCE))


def branches_of(elements: Iterable[Element]) -> list[Branch]:
    return [branch for element in elements for branch in element._branches]


def values_of(elements: Iterable[Element]) -> dict[str, float]:
    return {name: getattr(e, field) for e in elements for name, field in e.parameters.items()}
