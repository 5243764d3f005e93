"""What matters most: sensitivity."""

import math

from ... import examples
from ...engines.network import Network
from ...engines.quantity import InputError
from ...engines.units import DAY
from ..exercise import Choice, Design, Feedback, Number

ROOM, DAILY = examples.network(), math.tau / DAY
S = ROOM.transfer().sensitivities(DAILY)
STUDY = ROOM.transfer().study(DAILY)
HUT = Network.from_netlist(f"conductance U ext air 1\ncapacitance C air {2 / DAILY}").transfer()
HUT_S = HUT.sensitivities(DAILY)["C"]
BOTH = STUDY.change({"Uo": -0.2, "Us": 0.3})
CAPACITIES = sum(S[name].real for name in ("Cw", "Ci", "Cs"))
MINUTES_A_RADIAN = 1 / DAILY / 60


def _judge_refit(network: Network) -> Feedback:
    if set(network.values) != set(ROOM.values) or network.with_values(ROOM.values) != ROOM:
        raise InputError("Keep the room's elements, and change their values with room.with_values(…).")
    changes = {name: abs(value / ROOM.values[name] - 1) for name, value in network.values.items()}
    changed = [name for name, change in changes.items() if change > 1e-9]
    if len(changed) > 2:
        return Feedback(False, f"That changes {', '.join(changed)}; the budget allows two.")
    if too_far := [name for name in changed if changes[name] > 0.3 + 1e-6]:
        return Feedback(False, f"{too_far[0]} changes by {100 * changes[too_far[0]]:.1f} %, over 30 %.")
    ratio = abs(network.transfer("ext", "air")(DAILY))
    if ratio > 0.013:
        return Feedback(False, f"|F| is {ratio:.4f}. Which two have the largest Re S, and which signs?")
    return Feedback(True, f"|F| is {ratio:.4f}, down from {STUDY.value:.4f}.")


EXERCISES = {
    "predict_lever": Choice(
        "b",
        {
            "a": "It is the largest store, but in a day little heat gets to it. Compare the two read-outs.",
            "b": "The mass is large enough already. The way to it is the bottleneck.",
            "c": "Try both, and compare |F|: one does ten times as much as the other.",
        },
    ),
    "predict_period": Choice(
        "a",
        {
            "a": "A slow wave has time to fill the mass, so now its size counts.",
            "b": "Set the period to 1000 h and look for Us: it has all but vanished.",
            "c": "The air's store counts for quick waves. Try a period of 1 h, and then 1000 h.",
        },
    ),
    "hut": Number(
        HUT_S.real,
        "",
        "As ωτ grows it tends to −1: twice the capacity, half the swing.",
        {
            "That is the imaginary part, which belongs to the phase.": HUT_S.imag,
            "That is −|S|. Take the real part.": -abs(HUT_S),
            "That drops the i from p = iω.": -2 / 3,
        },
    ),
    "tolerance": Number(
        100 * BOTH.linear / BOTH.before,
        "%",
        f"The exact change is {100 * BOTH.exact / BOTH.before:.1f} %.".replace("-", "−"),
        {
            "That is the exact change. Now estimate it.": 100 * BOTH.exact / BOTH.before,
            "Uo gets smaller, so its change is negative.": 20 * S["Uo"].real + 30 * S["Us"].real,
            "That is Uo's share alone.": -20 * S["Uo"].real,
        },
        tolerance=0.02,
    ),
    "lag": Number(
        -0.1 * S["Us"].imag * MINUTES_A_RADIAN,
        "min",
        "The phase falls, so the lag grows.",
        {
            "That is in radians. Divide by ω to get a time.": -0.1 * S["Us"].imag,
            "That uses the real part, which is for the amplitude.": -0.1 * S["Us"].real * MINUTES_A_RADIAN,
        },
        tolerance=0.02,
    ),
    "sum_rule": Number(
        CAPACITIES,
        "",
        "It is also the slope of the Bode plot: ω and the capacities only ever appear as products.",
        {"That is Cs alone. All three capacities grow.": S["Cs"].real},
        tolerance=0.03,
    ),
    "design": Design(ROOM, ("elements",), _judge_refit),
}
