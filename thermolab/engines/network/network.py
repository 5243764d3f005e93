"""A thermal network."""

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import Annotated, Any, ClassVar, Self

from pydantic import field_validator, model_validator

from ..model import Model
from ..quantity import Array, InputError, brief, whole_number
from ..wall import Wall
from . import netlist
from .elements import AnyElement, Capacitance, Element, Resistance, Slab, branches_of, nodes_of, values_of
from .loads import Signals, gather
from .lumps import lump, wall_elements
from .nodal import Nodal
from .periodic import Periodic
from .results import NetworkResult
from .simulation import simulate
from .state_space import time_constants
from .study import Peak
from .topology import check_joined, known, with_heat_balance
from .transfer import Transfer

MOST_ELEMENTS = 10_000


class Network(Model):
    """Elements joined at named nodes. At each node the heat flows add up to zero: h(p) T = Q.

    Node "0" is the reference, at 0 °C. Every element is linear and constant in time.

    >>> hut = Network.from_netlist("conductance U ext air 50 \\n capacitance C air 100 Wh/K")
    >>> hut.transfer(input="ext", output="air").expression
    U/(C*p + U)
    """

    _topic: ClassVar = "network"

    elements: Annotated[tuple[AnyElement, ...], "elements"]

    @field_validator("elements", mode="before")
    @classmethod
    def _are_elements(cls, given: Any) -> Any:
        for item in given if isinstance(given, list | tuple) else ():
            if not isinstance(item, Element):
                kinds = ", ".join(f"tl.{kind.__name__}" for kind in netlist.KINDS.values())
                raise InputError(f"elements holds {brief(item)}, which is none of {kinds}.")
        return given

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if not 0 < len(self.elements) <= MOST_ELEMENTS:
            raise InputError(f"It needs from 1 to {MOST_ELEMENTS:,} elements, not {len(self.elements):,}.")
        ((name, count),) = Counter(element.name for element in self.elements).most_common(1)
        if count > 1:
            raise InputError(f"The name {name!r} is repeated: each element needs its own.")
        check_joined(self.elements)
        return self

    @classmethod
    def from_netlist(cls, text: str) -> Self:
        """Read lines such as `conductance Uo ext air 14` and `capacitance Ci air 395 Wh/K`."""
        return cls(elements=tuple(netlist.read(text)))

    @classmethod
    def from_wall(
        cls,
        wall: Wall,
        area: float = 1.0,
        *,
        inside: str = "air",
        outside: str = "ext",
        name: str = "wall",
        lumps: int | None = None,
    ) -> Self:
        """A wall of this area, in m², with its films: exact, or with each layer as so many lumps.

        Use its `.elements` in a larger network. Their names, and the inner nodes', start with `name`.
        """
        network = cls(elements=tuple(wall_elements(wall, area, inside, outside, name)))
        return network if lumps is None else network.lumped(lumps)

    @property
    def netlist(self) -> str:
        """The text that `from_netlist` reads."""
        return "\n".join(map(netlist.write, self.elements))

    @property
    def nodes(self) -> list[str]:
        """The nodes but the reference, in order of first mention."""
        return nodes_of(self.elements)

    @property
    def values(self) -> dict[str, float]:
        """Every parameter by name, in SI units. A slab has "NAME.resistance" and "NAME.capacitance"."""
        return values_of(self.elements)

    def with_values(self, values: Mapping[str, float] | None = None, /, **more: float) -> Self:
        """A changed copy: `with_values(Uo=7)` or `with_values({"wall.resistance": 1})`."""
        if not isinstance(values, Mapping | None):
            raise InputError(f"with_values needs names and values, such as Uo=7, not {brief(values)}.")
        names = list(self.values)
        new = {known("with_values", x, names, "parameter"): v for x, v in {**(values or {}), **more}.items()}
        elements = []
        for element in self.elements:
            changes = {field: new[name] for name, field in element.parameters.items() if name in new}
            try:
                elements.append(element.replace(**changes) if changes else element)
            except InputError as error:
                raise InputError(f"{element.name}, a {error}") from None
        return self.replace(elements=elements)

    def lumped(self, lumps: int) -> Self:
        """A copy with each slab cut into so many lumps of resistance and capacitance."""
        count, nodes = whole_number("lumps", lumps, 1, MOST_ELEMENTS // 2), set(self.nodes)
        elements: list[AnyElement] = []
        for element in self.elements:
            parts = lump(element, count) if isinstance(element, Slab) else [element]
            inner = {node for part in parts for node in part.nodes} - set(element.nodes)
            if taken := inner & nodes:
                raise InputError(f"The lumps of {element.name} need the node name {min(taken)!r}. Rename it.")
            elements += parts
        return self if len(elements) == len(self.elements) else self.replace(elements=elements)

    def _checked_nodes(self, role: str, nodes: Any) -> tuple[str, ...]:
        """One node's name or several, as a tuple, if the network has them."""
        given = nodes if isinstance(nodes, list | tuple | set) else [nodes]
        return tuple(dict.fromkeys(known(role, node, self.nodes) for node in given))

    def _checked_parameter(self, role: str, name: Any) -> str:
        """A parameter's name, if the network has it."""
        return known(role, name, list(self.values), "parameter")

    def _joints(self) -> set[str]:
        """The nodes inside a wall: each joins just two resistances or slabs, and is not outdoors."""
        ends = Counter(node for element in self.elements for node in element.nodes)
        layers = Counter(n for e in self.elements if isinstance(e, Resistance | Slab) for n in e.nodes)
        return {node for node, count in layers.items() if count == ends[node] == 2} - {"ext"}

    def transfer(
        self,
        input: str | None = None,
        output: str | None = None,
        *,
        heat: bool = False,
        held: Sequence[str] = (),
    ) -> Transfer:
        """T(output)/T(input), with the input's temperature imposed.

        input: by default the first node that only controls sources, or else the first with no capacitance
            that is no joint between two layers.
        output: by default "air", or else the last node.
        heat: make the input a heat flow into its node, so that F is in K/W.
        held: nodes kept at 0, as a second boundary such as outdoors must be. All others follow freely.
        """
        held = self._checked_nodes("held", held)
        nodes = [node for node in self.nodes if node not in held] or self.nodes
        balanced = with_heat_balance(branches_of(self.elements))
        if input is None:
            storing = {element.node for element in self.elements if isinstance(element, Capacitance)}
            last_choices = balanced, {"air", output}, storing, self._joints()
            input = min(nodes, key=lambda node: [node in group for group in last_choices])
            heat = heat or len(nodes) == 1
        if output is None:
            others = [node for node in nodes if heat or node != input] or nodes
            output = "air" if "air" in others else others[-1]
        input, output = known("input", input, self.nodes), known("output", output, self.nodes)
        for role, node in {"input": input, "output": output}.items():
            if node in held:
                raise InputError(f"Node {node!r} is the {role}, so it cannot be held at 0.")
        if heat and input not in balanced:
            raise InputError(f"Node {input!r} cannot be heated, because it only controls sources.")
        return Transfer(Nodal(self.elements, held if heat else [input, *held]), input, output, held, self)

    def time_constants(self, held: Sequence[str] = ()) -> Array:
        """In s, slowest first, with the `held` nodes imposed. A mode that grows has a negative one."""
        return time_constants(Nodal(self.elements, self._checked_nodes("held", held)))

    def simulate(
        self,
        step: float,
        temperatures: Signals | None = None,
        heat: Signals | None = None,
        initial: float | Mapping[str, float] | None = None,
        duration: float | None = None,
    ) -> NetworkResult:
        """Every node's temperature, each `step` seconds from 0.

        temperatures, heat: node → °C imposed, or W added. Each is samples, a number, a `Sinusoid`, or a
            `Schedule`, which switches exactly, between samples too. A temperature may be a `Weather`, from
            whose first record the time then counts, a schedule's too.
        initial: °C, of all that stores heat, or by node. Inputs are then linear between samples. Without it
            the samples are one period, and the result is the periodic steady state.
        duration: s; needed only if no input is samples. A period is by default that of the inputs, or a day.
        """
        loads = gather(self.elements, step, temperatures, heat, duration, periodic=initial is None)
        return NetworkResult(loads.time, simulate(loads, initial), self.elements, loads.start)

    def study_peak(
        self, output: str, step: float, temperatures: Signals | None = None, heat: Signals | None = None
    ) -> Peak:
        """How a node's highest temperature in the periodic steady state moves with the parameters."""
        loads = gather(self.elements, step, temperatures, heat, None, periodic=True)
        if loads.schedules:
            raise InputError("study_peak works on harmonics, so give a schedule as samples: schedule(times).")
        return Peak(self, [Periodic(loads)], known("output", output, self.nodes))
