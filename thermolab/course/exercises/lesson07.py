"""A building as a circuit."""

import math
from typing import Any

import numpy as np

from ... import examples
from ...engines.network import Network
from ...engines.quantity import InputError
from ...engines.units import DAY, HOUR, WATT_HOUR
from ...examples._network import BRICK_WALL, HEATED_FLOOR
from ...examples._workshop import WORKSHOP
from ..exercise import Balance, Choice, Design, Feedback, Limit, Number, worst_first

ROOM, BRICK, FLOOR = examples.network(), Network.from_netlist(BRICK_WALL), Network.from_netlist(HEATED_FLOOR)
DAILY = math.tau / DAY
HUT = Network.from_netlist("conductance U ext air 40\ncapacitance Ci air 20 Wh/K")
STOVE = Network.from_netlist(f"{HUT.netlist}\nconductance Us air stove 60\ncapacitance Cs stove 500 Wh/K")
NEW_ROOM = Network.from_netlist(WORKSHOP)


def _loss(network: Network) -> float:
    return 1 / network.transfer("air", "air", heat=True, held=["ext"])(0).real


def _lumps_within(share: float, omega: float = DAILY) -> int:
    exact = abs(BRICK.transfer()(omega))
    return next(n for n in range(1, 50) if abs(abs(BRICK.lumped(n).transfer()(omega)) / exact - 1) < share)


def _stove_balances(
    *, fire_in_air: bool = False, to_air: int = 1, from_stove: int = 1, leak: int = 1
) -> list[Any]:
    import sympy as sp

    t, C_i, C_s, U, U_s, P, T_out = sp.symbols("t C_i C_s U U_s P T_out")
    air, stove = sp.Function("T_air")(t), sp.Function("T_stove")(t)
    passed = U_s * (stove - air)
    return [
        sp.Eq(C_i * air.diff(t), P * int(fire_in_air) + to_air * passed - leak * U * (air - T_out)),
        sp.Eq(C_s * stove.diff(t), P * int(not fire_in_air) - from_stove * passed),
    ]


def _stove_mistakes() -> dict[str, list[Any]]:
    return {
        "Your fire heats the air directly. It burns inside the stove.": _stove_balances(fire_in_air=True),
        "Your stove never loses what it gives to the air.": _stove_balances(from_stove=0),
        "Your air never receives what the stove loses.": _stove_balances(to_air=0),
        "Your stove gains heat by being hotter than the air. Check that sign.": _stove_balances(
            from_stove=-1
        ),
        "In your equations a hot stove cools the air. Check that sign.": _stove_balances(to_air=-1),
        "Heat runs from the colder to the warmer in both U_s terms.": _stove_balances(
            to_air=-1, from_stove=-1
        ),
        "Your hut gains heat by being warmer than outdoors. Check that sign.": _stove_balances(leak=-1),
    }


def _judge_floor(network: Network) -> Feedback:
    floor = {name: NEW_ROOM.values[name] for name in ("Us", "Cs")}
    if set(network.values) != set(NEW_ROOM.values) or network.with_values(floor) != NEW_ROOM:
        raise InputError("Change only the floor, with workshop.with_values(Us=…, Cs=…).")
    store = network.values["Cs"] / WATT_HOUR
    if store < 1:
        raise InputError("with_values takes Cs in J/K. Multiply your Wh/K by tl.WATT_HOUR.")
    rise = 750 * network.transfer("air", "air", heat=True, held=["ext"]).step_response(HOUR)
    ratio = abs(network.transfer("ext", "air")(DAILY))
    jump = 750 / (network.values["U"] + network.values["Us"])
    why = "the jump is not quite over by then" if jump >= 5 else "the floor takes too much"
    limits = [
        Limit(store, f"The beams carry 800 Wh/K, not {store:g}.", at_most=800),
        Limit(rise, f"It gains only {rise:.2f} K in an hour: {why}. Lower Us.", at_least=5),
        Limit(
            ratio, f"|F| is {ratio:.3f}: the floor steadies the air too little. Raise Us or Cs.", at_most=0.38
        ),
    ]
    return worst_first(limits, f"The air gains {rise:.2f} K in an hour, and |F| is {ratio:.3f}.")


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
    limits = [
        Limit(final, f"For 1 K more at the setpoint, the air ends at {final:.3f} K. Raise K.", at_least=0.92),
        Limit(highest, f"The air overshoots, to {highest:.3f} K. Lower K.", at_most=1),
    ]
    return worst_first(limits, f"The air peaks at {highest:.3f} K and ends at {final:.3f} K.")


_U = ROOM.values
_settled = FLOOR.with_values(K=160).transfer("set", "air")(0).real

EXERCISES = {
    "predict_thickness": Choice(
        "c",
        {
            "a": "That would be so if air and floor had one temperature. Has the floor warmed at all yet?",
            "b": "Compare the two curves for the air: you can hardly tell them apart.",
            "c": "",
        },
        question="In its first hour the heater warms the air by 3.1 K. Suppose that the floor were twice as "
        "thick. How much would the air gain in that hour?",
        options={"a": "About half as much.", "b": "About three quarters as much.", "c": "Nearly as much."},
        try_this="Press Pin, then drag the floor's capacity from 2000 to 4000 Wh/K.",
        explanation="In one hour neither floor has time to warm, so the air feels the same cold surface. "
        "The size of the store shows only in the slow stage.",
    ),
    "predict_carpet": Choice(
        "a",
        {
            "a": "",
            "b": "The carpet is not in the way to outdoors. Follow the curves to the right-hand edge.",
            "c": "The floor is the colder of the two, so it takes heat from the air. Look at the left edge.",
        },
        question="You lay a carpet, which halves U_s. What does that do to the air, once the heater is on?",
        options={
            "a": "It is warmer at first, and ends the same.",
            "b": "It is warmer at first, and ends warmer.",
            "c": "It is colder at first, and ends the same.",
        },
        try_this="Press Pin, then drag U_s from 200 to 100 W/K. Look at both ends of the air's curve.",
        explanation="The jump grows from 3 K to 750 / (50 + 100) = 5 K. For some days the air is then a "
        "little colder, as τ_slow grows from 50 to 60 h. In the end the floor takes no heat, "
        "and U alone sets the temperature.",
    ),
    "predict_furniture": Choice(
        "b",
        {
            "a": "That is nearly so for the quickest waves, at the left. But look at the dot, at 24 h.",
            "b": "",
            "c": "A store does not add to a swing here. Look at the dot, at 24 h.",
        },
        question="You fill the workshop with shelves and timber, so that C_i is four times as large. "
        "What happens to the daily swing of the air?",
        options={"a": "It falls to about a quarter.", "b": "It hardly changes.", "c": "It nearly doubles."},
        try_this="Press Pin, then drag C_i from 50 to about 200 Wh/K. Which part of the curve moves?",
        explanation="|F| goes only from 0.21 to 0.20. The quick time constant is still under an hour, so the "
        "air keeps up with a day. Each store has its own range of periods.",
    ),
    "jump": Number(
        600 / (STOVE.values["U"] + STOVE.values["Us"]),
        "K",
        "The cold stove takes more of the heat than the walls do.",
        {
            "That is where the hut ends, days later. At first the cold stove takes heat too.": 600 / 40,
            "That counts only the stove. Heat also leaks to outdoors.": 600 / 60,
            "The air has two ways out, side by side: they are in parallel, not in series.": 600 / 24,
        },
    ),
    "stove_balances": Balance(
        _stove_balances, "What leaves the stove arrives in the air. Run the next cell.", _stove_mistakes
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
    "lumps": Number(
        _lumps_within(0.025),
        "lumps",
        "Twice as many lumps leave about a quarter of the error.",
        {"That is within 5 %, but not within 2.5 %.": _lumps_within(0.05)},
    ),
    "floor": Design(NEW_ROOM, ("elements",), _judge_floor),
    # Only the first release's notebook asks these.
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
    "design": Design(FLOOR, ("elements",), _judge_thermostat),
}
