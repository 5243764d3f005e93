"""Design by tolerances: shading an office."""

from ... import examples
from ...engines.network import Office
from ...engines.units import WATT_HOUR
from ..exercise import Choice, Design, Feedback, Limit, Number, worst_first

OFFICE = examples.office()
TOLERANCES = {"Go": 0.2, "Uv": 0.3, "Qi": 0.4}
AWNING = OFFICE.replace(shading=0.4).study()
SPREAD = AWNING.spread(TOLERANCES)
STARTER = OFFICE.replace(shading=0.5).study().spread(dict.fromkeys(TOLERANCES, 0.1))
TOO_WARM, UNCHANGED = (100 * float((spread.samples > 26).mean()) for spread in (SPREAD, STARTER))
STEP = OFFICE.replace(shading=0.7, target=25).design().estimate["Go"]

PAPER = examples.summer_office()
PAPER_STUDY, COOLER = PAPER.study(), PAPER.replace(target=25.5).design()
PAPER_TOLERANCES = {"Go": 0.1, "Us": 0.3, "Cs": 0.2}
PAPER_SPREAD, HEAVIER = PAPER_STUDY.spread(PAPER_TOLERANCES, samples=2), PAPER_STUDY.change({"Cs": 0.5})


def _mean(shading: float = 0.4, ventilation: float = 140, **changes: float) -> float:
    office = OFFICE.replace(shading=shading, ventilation=ventilation, **changes)
    return float(office.simulate().interior.mean())


def _daylight(office: Office, least: float) -> Limit:
    too_dark = f"s = {office.shading:.3f} is too dark; daylight needs {least} or more."
    return Limit(office.shading, too_dark, at_least=least)


def _judge_office(office: Office) -> Feedback:
    study, fresh_air = office.study(), office.values["Uv"]
    band = study.spread(dict.fromkeys(office.values, 0.1), samples=2).root_sum_square
    peak, coolest = f"It peaks at {study.value:.2f} °C as planned", float(study.curve.min())
    unlucky = f"{peak}, and at {study.value + band:.2f} °C with the RSS"
    cure = "Shade more." if office.shading > 0.61 else "Ventilate more."
    limits = [
        _daylight(office, 0.6),
        Limit(fresh_air, f"The window gives 200 W/K at most, not {fresh_air:g}.", at_most=200),
        Limit(coolest, f"It falls to {coolest:.2f} °C: too cold. Ventilate less.", at_least=20, scale=3),
        Limit(study.value + band, f"{unlucky}: too warm. {cure}", at_most=26, scale=3),
    ]
    return worst_first(limits, f"{unlucky}. It is never cooler than {coolest:.2f} °C.")


def _judge_paper(office: Office) -> Feedback:
    mass = office.thermal_mass / WATT_HOUR
    if mass < 10:
        return Feedback(False, "thermal_mass is in J/K. Multiply Wh/K by tl.WATT_HOUR.")
    change = office.study().change({"Go": 0.1, "Cs": -0.1})
    worst = change.before + change.exact
    summary = f"It peaks at {change.before:.2f} °C as planned, and at {worst:.2f} °C in the worst case"
    limits = [
        _daylight(office, 0.58),
        Limit(mass, f"The floor carries 1800 Wh/K, not {mass:.0f}.", at_most=1800),
        Limit(worst, f"{summary}: too warm.", at_most=26, scale=3),
    ]
    return worst_first(limits, f"{summary}.")


EXERCISES = {
    "predict_ventilation": Choice(
        "a",
        {
            "a": "",
            "b": "The peak does fall. But compare the two indoor curves at dawn.",
            "c": "A steady heater moves every hour alike, but fresh air is not equally cool at every hour.",
        },
        question="You double the ventilation, by day and by night. Which falls further: "
        "the coolest moment, at dawn, or the afternoon's peak?",
        options={"a": "The coolest moment.", "b": "The peak.", "c": "Both fall by the same amount."},
        try_this="Note both numbers and press Pin. Then drag the ventilation from 90 to 180 W/K.",
        explanation="Fresh air cools most when it is much colder than the room, and that is at night. "
        "Dawn falls by 3.3 K, and the peak by 2.6 K.",
    ),
    "predict_heavy": Choice(
        "c",
        {
            "a": "Mass gives less and less as you add more, so the tangent promises too much.",
            "b": "That is what the tangent promises. Read the simulated peak beside it.",
            "c": "",
        },
        question="The mass has a leverage of −1.0 K, so for 3.1 K less the tangent asks for 310 % "
        "more: about 6200 Wh/K in place of 1500. What peak does that office really have?",
        options={"a": "Well below 26 °C.", "b": "Close to 26 °C.", "c": "Still above 28 °C."},
        try_this="Drag the mass to about 6200 Wh/K, and compare the two peaks.",
        explanation="It is 28.7 °C. Heat gets into the mass only so fast, however large it is. And mass "
        "cannot lower the daily mean, which at 26.1 °C is already over the limit.",
    ),
    "predict_margin": Choice(
        "b",
        {
            "a": "The plan passes, but the offices that get built lie on both sides of it.",
            "b": "",
            "c": "An error is as likely to cool the office as to warm it.",
        },
        question="With s = 0.54 the office, as planned, just meets the limit. Many are built, with every "
        "value off by up to 10 %. How many of them are too warm?",
        options={"a": "Hardly any.", "b": "About half.", "c": "Nearly all."},
        try_this="Drag s up to 0.54, and watch the pile of offices cross the limit.",
        explanation="The middle of the pile is the office as planned. Put that on the limit, and half of the "
        "pile is over it, however small the tolerances are.",
    ),
    "mean": Number(
        _mean(),
        "°C",
        "Less comes in, and it leaves more easily.",
        {
            "That is the rise. Add it to the mean outdoors.": _mean() - 20,
            "That leaves out the people and computers.": _mean(internal_gain=0),
            "The awning lets in 40 % of the sun, not 60 %.": _mean(shading=0.6),
            "That is for bare glass. Multiply the sun by s.": _mean(shading=1),
            "That is for the old ventilation, 90 W/K.": _mean(ventilation=90),
            "The awning shades only the sun, and not the people.": 20 + 0.4 * (_mean(shading=1) - 20),
            "The window and the wall lose heat too: add their 10 W/K.": _mean(ventilation=130),
        },
        within=0.08,
    ),
    "aim": Number(
        0.7 * (1 + STEP),
        "",
        "An awning would do it.",
        {
            "That is the new s as a share of the old. Multiply it by 0.7.": 1 + STEP,
            "The step is a fraction of the present s. Multiply it by 0.7 before you subtract.": 0.7 + STEP,
            "That is the fraction to take away. What s is left?": -STEP,
            "That lets in more sun. The change that you want is negative.": 0.7 * (1 - STEP),
        },
        tolerance=0.02,
    ),
    "awning_worst_case": Number(
        SPREAD.worst_case,
        "K",
        "That is twice the margin, so at worst the office is too warm.",
        {
            "That is the root sum square. In the worst case the sizes simply add.": SPREAD.root_sum_square,
            "The ventilation can be too weak as well, so add the sizes.": AWNING.change(TOLERANCES).linear,
            "That is the peak itself. How far is it above the plan's?": AWNING.value + SPREAD.worst_case,
            "That is from best to worst. Count from the peak as planned.": 2 * SPREAD.worst_case,
        },
        tolerance=0.02,
    ),
    "awning_rss": Number(
        SPREAD.root_sum_square,
        "K",
        "Much less than the worst case, because the errors partly cancel.",
        {
            "That is the worst case. Square each effect before you add.": SPREAD.worst_case,
            "Take the square root at the end.": SPREAD.root_sum_square**2,
        },
        tolerance=0.02,
    ),
    "monte_carlo": Number(
        TOO_WARM,
        "%",
        "About one office in eight, although the plan passes easily.",
        {
            "Those are the offices that pass. Count the others.": 100 - TOO_WARM,
            "That is the count out of 1000. Turn it into a per cent.": 10 * TOO_WARM,
            "That is for the lines as they came. Put in the shading and tolerances of exercise 3.": UNCHANGED,
            "Give a per cent, not a fraction. And are you using this exercise's own tolerances?": 0,
        },
        within=3,  # another seed gives another count
    ),
    "office": Design(OFFICE, ("shading", "ventilation"), _judge_office),
    # Only the first release's notebook asks these.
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
            "That gives 26 °C, not 25.5 °C.": PAPER.design().model.shading,
        },
    ),
    "worst_case": Number(
        PAPER_SPREAD.worst_case,
        "K",
        "More than the whole 1.3 K that the shading was to remove.",
        {
            "That is the root sum square. In the worst case the sizes add.": PAPER_SPREAD.root_sum_square,
            "Errors can have either sign, so add the sizes.": abs(
                PAPER_STUDY.change(PAPER_TOLERANCES).linear
            ),
        },
    ),
    "root_sum_square": Number(
        PAPER_SPREAD.root_sum_square,
        "K",
        "Us now adds more doubt than Go does: it matters less, but is known less well.",
        {
            "That is the worst case. Square each term before you add.": PAPER_SPREAD.worst_case,
            "Take the square root at the end.": PAPER_SPREAD.root_sum_square**2,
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
    "design": Design(PAPER, ("shading", "thermal_mass"), _judge_paper),
}
