"""Sensitivity."""

import math

from ... import examples
from ...engines.network import Network
from ...engines.quantity import InputError
from ...engines.units import DAY
from ...examples._workshop import SOLID_WORKSHOP, WORKSHOP
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

ROOM, DAILY = examples.network(), math.tau / DAY
S = ROOM.transfer().sensitivities(DAILY)
STUDY = ROOM.transfer().study(DAILY)
HUT = Network.from_netlist(f"conductance U ext air 1\ncapacitance C air {2 / DAILY}").transfer()
HUT_S = HUT.sensitivities(DAILY)["C"]
BOTH = STUDY.change({"Uo": -0.2, "Us": 0.3})
CAPACITIES = sum(S[name].real for name in ("Cw", "Ci", "Cs"))
MINUTES_A_RADIAN = 1 / DAILY / 60
SHOP, REAL = Network.from_netlist(WORKSHOP), Network.from_netlist(SOLID_WORKSHOP)
PRICES = {"insulation": 40, "fans": 10, "blocks": 20}  # € for each per cent of change; assumed


def _changes(network: Network, start: Network, name: str) -> dict[str, float]:
    """The size of each change, in per cent."""
    if set(network.values) != set(start.values) or network.with_values(start.values) != start:
        raise InputError(f"Keep the {name}'s elements, and change their values with {name}.with_values(…).")
    sizes = {x: 100 * abs(value / start.values[x] - 1) for x, value in network.values.items()}
    return {x: size for x, size in sizes.items() if size > 1e-7}


def _judge_budget(network: Network) -> Feedback:
    """The floor is an exact slab, since a lump would reward concrete that no daily wave reaches."""
    only_jobs = "Only the three jobs are on offer. Answer with refit(…), and the euros for each."
    if set(network.values) != set(REAL.values) or network.with_values(REAL.values) != REAL:
        raise InputError(only_jobs)
    times = {name: value / REAL.values[name] for name, value in network.values.items()}
    area = times["floor.capacitance"]
    if not (math.isclose(times["Ci"], 1) and math.isclose(area * times["floor.resistance"], 1)):
        raise InputError(only_jobs)
    jobs = {"insulation": 1 - times["U"], "fans": times["Us"] / area - 1, "blocks": area - 1}
    if min(jobs.values()) < -1e-9:
        raise InputError("No job pays money back. Spend €0 or more on each.")
    cost = round(sum(100 * PRICES[job] * share for job, share in jobs.items()), 2)
    swing = 10 * abs(network.transfer("ext", "air")(DAILY))
    advice = "Move money to the job in which the next €100 saves most."
    limits = [
        Limit(cost, f"That costs €{cost:.0f}, and you have €1500.", at_most=1500),
        Limit(swing, f"The air still swings by {swing:.3f} K. {advice}", at_most=1.35),
    ]
    return worst_first(limits, f"The air swings by {swing:.3f} K, for €{cost:.0f}.")


def _judge_refit(network: Network) -> Feedback:
    changes, ratio = _changes(network, ROOM, "room"), abs(network.transfer("ext", "air")(DAILY))
    limits = [
        Limit(len(changes), f"That changes {', '.join(changes)}; the budget allows two.", at_most=2),
        *(
            Limit(round(size, 4), f"{name} changes by {size:.1f} %, over 30 %.", at_most=30)
            for name, size in changes.items()
        ),
        Limit(ratio, f"|F| is {ratio:.4f}. Which two have the largest Re S, and which signs?", at_most=0.013),
    ]
    return worst_first(limits, f"|F| is {ratio:.4f}, down from {STUDY.value:.4f}.")


EXERCISES = {
    "predict_floor": Choice(
        "b",
        {
            "a": "It is by far the largest store, but compare the two swings: 2.02 K and 1.37 K.",
            "b": "",
            "c": "Compare the two swings: 2.02 K with the thicker floor, and 1.37 K with the fan.",
        },
        question="You could double the floor's capacity C_s with more concrete, or double the conductance "
        "U_s to it with a fan. Which steadies the air more?",
        options={"a": "The concrete.", "b": "The fan.", "c": "Both do about the same."},
        try_this="Drag C_s to about 4000 Wh/K. Note the swing, press Reset, and drag U_s to about 400 W/K.",
        explanation="In this model the fan takes 35 % off the swing, and the concrete only 4 %. Section 6 "
        "shows that a real floor would not even gain that. What holds the floor back is the way into it.",
    ),
    "predict_spell": Choice(
        "c",
        {
            "a": "Its bar shrinks to almost nothing, and even changes sides.",
            "b": "The air's store counts only for very quick waves. Try a period of 1 h.",
            "c": "",
        },
        question="Now take slow weather: a warm week and then a cool one, a period of 336 hours. "
        "Of which part would 1 % more steady the air most?",
        options={
            "a": "Still U_s, the way into the floor.",
            "b": "C_i, the air and the furniture.",
            "c": "C_s, the floor's capacity.",
        },
        try_this="Drag the period from 24 to about 336 h, and watch the bars. Then try 1 h.",
        explanation="Given a week, heat gets into the floor easily, and what counts is how much it holds: "
        "C_s goes from −0.11 to −0.43. U_s turns to +0.06, so a fan is no help now. At 1 h the air's "
        "own store, C_i, steadies it most. A ranking belongs to one period.",
    ),
    "predict_carpet": Choice(
        "a",
        {
            "a": "",
            "b": "That would need the curve to be straight. Half of U_s is a long way from the dot.",
            "c": "A tangent does not always promise too much. Which side of it is the curve on?",
        },
        question="A carpet halves U_s. By the sensitivity, the swing grows by 0.68 × 50 % = 34 %. "
        "By how much does it grow when the network is solved again?",
        options={"a": "By about 60 %.", "b": "By about 35 %.", "c": "By about 20 %."},
        try_this="Compare the curve with its tangent at −50 %. Then look at the other end.",
        explanation="It grows by 59 %. This curve bends upwards on both sides, so the tangent makes too "
        "little of the carpet's harm, and too much of a fan's help.",
    ),
    "nudge": Number(
        (2.91 / 3 - 1) / (126 / 120 - 1),
        "",
        "Each 1 % more takes 0.6 % off the swing.",
        {
            "That is the slope, in K per W/K. Turn both changes into per cent first.": -0.09 / 6,
            "That is upside down. The result's change goes on top.": -5 / 3,
            "That is the swing's change in per cent. Divide it by the part's.": -3,
            "The swing fell when the part grew, so S is negative.": 0.6,
        },
        tolerance=0.03,
    ),
    "heater": Number(
        -SHOP.values["U"] / (SHOP.values["U"] + SHOP.values["Us"]),
        "",
        "U takes only a fifth of the heat at first, so the jump hardly depends on it.",
        {
            "That is the slope, in K per W/K. Multiply it by U, and divide by the jump.": -750 / 250**2,
            "That is the sensitivity to U_s. Take U.": -0.8,
            "More U makes the jump smaller, so S is negative.": 0.2,
            "That is for the final rise, P/U. The jump has U_s in it too.": -1,
        },
        tolerance=0.03,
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
        "If some parts widen the swing, the others must narrow it by as much.",
        {"That is Cs alone. All three capacities grow.": S["Cs"].real},
        tolerance=0.03,
    ),
    "budget": Design(REAL, ("elements",), _judge_budget),
    # Only the first release's notebook asks these.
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
    "design": Design(ROOM, ("elements",), _judge_refit),
}
