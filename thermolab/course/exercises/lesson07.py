"""A building as a circuit."""

import math

import numpy as np

from ... import examples
from ...engines.network import Network
from ...engines.quantity import InputError
from ...engines.units import DAY, HOUR, WATT_HOUR
from ...examples._network import BRICK_WALL, HEATED_FLOOR
from ..exercise import Choice, Design, Feedback, Number

ROOM, BRICK, FLOOR = examples.network(), Network.from_netlist(BRICK_WALL), Network.from_netlist(HEATED_FLOOR)
DAILY = math.tau / DAY
HUT = Network.from_netlist("conductance U ext air 40\ncapacitance Ci air 20 Wh/K")
STOVE = Network.from_netlist(f"{HUT.netlist}\nconductance Us air stove 60\ncapacitance Cs stove 500 Wh/K")


def _loss(network: Network) -> float:
    return 1 / network.transfer("air", "air", heat=True, held=["ext"])(0).real


def _lumps_within(share: float, omega: float = DAILY) -> int:
    exact = abs(BRICK.transfer()(omega))
    return next(n for n in range(1, 50) if abs(abs(BRICK.lumped(n).transfer()(omega)) / exact - 1) < share)


def _judge_stove(network: Network) -> Feedback:
    def behaves_like(other: Network) -> bool:
        omegas = DAILY * np.array([0.1, 1, 10])
        given, wanted = (each.transfer("ext", "air")(omegas) for each in (network, other))
        return np.allclose(given, wanted, rtol=0.01, atol=0)

    if behaves_like(STOVE):
        ratio = abs(STOVE.transfer()(DAILY))
        return Feedback(True, f"With the stove, {100 * ratio:.0f} % of the daily swing gets in.")
    if network == HUT:
        return Feedback(False, "That is still the bare hut. Add a conductance and a capacitance.")
    mistakes = {
        "The stove stores next to nothing. Write Wh/K after its capacitance.": STOVE.with_values(Cs=500),
        "The stove needs a node of its own, behind its conductance.": HUT.with_values(Ci=520 * WATT_HOUR),
        "60 W/K is a conductance, not a resistance.": STOVE.with_values(Us=1 / 60),
    }
    advice = (text for text, mistaken in mistakes.items() if behaves_like(mistaken))
    return Feedback(False, next(advice, "It behaves differently. What does the stove touch?"))


def _judge_thermostat(network: Network) -> Feedback:
    if "K" not in network.values or network.with_values(K=FLOOR.values["K"]) != FLOOR:
        raise InputError("Change only K, with floor.with_values(K=…).")
    transfer = network.transfer("set", "air")
    transfer.require_stable()
    final, highest = transfer(0).real, transfer.step_response(np.arange(145) * HOUR / 6).max()
    summary = f"For 1 K more at the setpoint, the air peaks at {highest:.3f} K and ends at {final:.3f} K"
    if final < 0.92 - 1e-9:
        return Feedback(False, f"{summary}: too little. Raise K.")
    if highest > 1:
        return Feedback(False, f"{summary}: it overshoots. Lower K.")
    return Feedback(True, f"{summary}.")


_U = ROOM.values
_settled = FLOOR.with_values(K=160).transfer("set", "air")(0).real

EXERCISES = {
    "predict_mass": Choice(
        "c",
        {
            "a": "For a while it is lower. But where do the two curves end?",
            "b": "Stored heat comes from outdoors, so it cannot lift the room past outdoors.",
            "c": "A store takes heat only while its temperature changes. It sets the pace, not the end.",
        },
    ),
    "predict_window": Choice(
        "b",
        {
            "a": "Compare 30 W/K with the 14 W/K beside it, not with the 739 W/K inside. Then read |F|.",
            "b": "The direct path to the air grows from 14 to 44 W/K, and the swing nearly in step.",
            "c": "The mass still soaks up most of what comes in. Read |F| above the plots.",
        },
    ),
    "loss": Number(
        _loss(ROOM),
        "W/K",
        "The window loses nearly three times as much as the wall.",
        {
            "Uw and Ui are in series: add their resistances, not them.": _U["Uo"] + _U["Uw"] + _U["Ui"],
            "That is the wall alone. The window is in parallel with it.": _loss(ROOM) - _U["Uo"],
            "That leaves out Ui, which is in series with Uw.": _U["Uo"] + _U["Uw"],
            "That is the resistance, in K/W.": 1 / _loss(ROOM),
        },
        tolerance=0.005,
    ),
    "stove": Design(HUT, ("elements",), _judge_stove),
    "offset": Number(
        20 * _settled,
        "°C",
        "A proportional heater gives heat only while the room is too cold.",
        {
            "At the setpoint the heater would be off. The room must stay below it.": 20,
            "That is how far the room falls short. What is its temperature?": 20 * (1 - _settled),
            "The room loses U × T, not U × 20.": 20 * (1 - FLOOR.values["U"] / 160),
        },
    ),
    "lumps": Number(
        _lumps_within(0.025),
        "lumps",
        "Twice as many lumps leave about a quarter of the error.",
        {"That is within 5 %, but not within 2.5 %.": _lumps_within(0.05)},
    ),
    "design": Design(FLOOR, ("elements",), _judge_thermostat),
}
