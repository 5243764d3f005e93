"""The numbers that the network's panel can show."""

from ..drawings.text import duration, fixed, hours, number
from ..kit import Headline
from .scene import NetworkScene


def short(parameter: str) -> str:
    return parameter.replace(".resistance", " R").replace(".capacitance", " C")


def _slowest(scene: NetworkScene) -> str:
    constants = scene.result.time_constants
    return duration(constants[0]) if len(constants) else "none"


def _matters_most(scene: NetworkScene) -> str:
    first = scene.ranking[0]
    return f"{short(first)[:12]} {fixed(scene.sensitivities[first].real, 2, signed=True)}"


def _lumps_swing(scene: NetworkScene) -> str:
    return f"{fixed(100 * abs(scene.lumped_transfer(scene.omega) / scene.value), 1)} % of exact"


def _lumps_lag(scene: NetworkScene) -> str:
    early = (scene.lumped_transfer.phase(scene.omega) - scene.phase) / scene.omega
    return "on time" if abs(early) < 1 else f"{duration(abs(early))} {'early' if early > 0 else 'late'}"


HEADLINES: dict[str, Headline[NetworkScene]] = {
    "amplitude": Headline(
        lambda s: f"|F| at {hours(s.period)}", lambda s: number(abs(s.value)) + " K/W" * s.result.heat
    ),
    "lag": Headline("Lag", lambda s: duration(-s.phase / s.omega)),
    "time_constant": Headline("Slowest time constant", _slowest),
    "matters_most": Headline("Matters most", _matters_most),
    "swing": Headline(
        lambda s: f"Swing at {s.result.output}",
        lambda s: f"{number(s.input_swing * abs(s.value))} K",
        spare=True,
    ),
    "lumps_swing": Headline("The lumps' swing", _lumps_swing, spare=True),
    "lumps_lag": Headline("The lumps' peak", _lumps_lag, spare=True),
}
