"""Design by tolerances: shading an office."""

from ... import examples
from ...engines.network import Office
from ...engines.units import WATT_HOUR
from ..exercise import Choice, Design, Feedback, Number

OFFICE = examples.summer_office()
STUDY, COOLER = OFFICE.study(), OFFICE.replace(target=25.5).design()
TOLERANCES = {"Go": 0.1, "Us": 0.3, "Cs": 0.2}
SPREAD, HEAVIER = STUDY.spread(TOLERANCES, samples=2), STUDY.change({"Cs": 0.5})


def _judge_office(office: Office) -> Feedback:
    if office.shading < 0.58:
        return Feedback(False, f"s = {office.shading:.3f} is too dark; daylight needs 0.58 or more.")
    if office.thermal_mass > 1800 * WATT_HOUR:
        return Feedback(False, f"The floor carries 1800 Wh/K, not {office.thermal_mass / WATT_HOUR:.0f}.")
    if office.thermal_mass < 10 * WATT_HOUR:
        return Feedback(False, "thermal_mass is in J/K. Multiply Wh/K by tl.WATT_HOUR.")
    change = office.study().change({"Go": 0.1, "Cs": -0.1})
    worst = change.before + change.exact
    summary = f"It peaks at {change.before:.2f} °C as drawn, and at {worst:.2f} °C in the worst case"
    return Feedback(worst <= 26, f"{summary}." if worst <= 26 else f"{summary}: too warm.")


EXERCISES = {
    "predict_shading": Choice(
        "b",
        {
            "a": "Pin the curve at each of the three settings, and measure the two steps.",
            "b": "A source only scales its own share of the curve, so equal cuts give equal drops.",
            "c": "Pin the curve at each of the three settings, and compare the peaks.",
        },
    ),
    "predict_mass": Choice(
        "c",
        {
            "a": "That is what the tangent says. Read the exact peak beside it.",
            "b": "Drag the mass all the way up, and watch the exact peak.",
            "c": "Heat must get through Us to reach the mass, however large that is.",
        },
    ),
    "shading": Number(
        COOLER.model.shading,
        "",
        "None of the paper's three devices is that dark.",
        {
            "That is Go. Turn it into a shading coefficient.": COOLER.values["Go"],
            "That is new Go over old Go. The office starts below s = 1.": 1 + COOLER.changes["Go"],
            "That gives 26 °C, not 25.5 °C.": OFFICE.design().model.shading,
        },
    ),
    "worst_case": Number(
        SPREAD.worst_case,
        "K",
        "More than the whole 1.3 K that the shading was to remove.",
        {
            "That is the root sum square. In the worst case the sizes simply add.": SPREAD.root_sum_square,
            "Errors can have either sign, so add the sizes.": abs(STUDY.change(TOLERANCES).linear),
        },
    ),
    "root_sum_square": Number(
        SPREAD.root_sum_square,
        "K",
        "Us now adds more doubt than Go does: it matters less, but is known less well.",
        {
            "That is the worst case. Square each term before you add.": SPREAD.worst_case,
            "Take the square root at the end.": SPREAD.root_sum_square**2,
        },
    ),
    "gap": Number(
        HEAVIER.gap,
        "K",
        "The tangent promises too much: mass has diminishing returns.",
        {
            "That is the drop that the tangent promises. Subtract the real one.": -HEAVIER.linear,
            "That is the real drop. How much more did the tangent promise?": -HEAVIER.exact,
        },
        tolerance=0.03,
    ),
    "design": Design(OFFICE, ("shading", "thermal_mass"), _judge_office),
}
