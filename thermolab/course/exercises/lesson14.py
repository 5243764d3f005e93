"""Keeping cool."""

from ... import examples
from ...engines.building import Building
from ...engines.quantity import InputError
from ..exercise import Choice, Design, Feedback, Limit, Number
from ..feedback import after_figures
from .lesson12 import choices_of, lived_in

SEASONS = (6, 1, 92), (12, 1, 90)  # each one's first month and day, and its days
MOST_IN_SUMMER, LEAST_IN_WINTER = 72, 88  # per cent


def shares_of_the_sun(room: Building) -> list[float]:
    """Per cent of what the bare window lets in, in summer and in winter."""
    shaded, bare = (
        [lived_in(b).part(*days).sun["room"].sum() for days in SEASONS] for b in (room, examples.bedroom())
    )
    return [100 * float(ours / theirs) for ours, theirs in zip(shaded, bare, strict=True)]


def _judge(room: Building) -> Feedback:
    if room != examples.bedroom(overhang=choices_of(room)["overhang"]):
        raise InputError("Change only the overhang: tl.examples.bedroom(overhang=…).")
    summer, winter = shares_of_the_sun(room)
    found = f"It lets in {summer:.1f} % in summer, and {winter:.1f} % in winter."
    limits = [
        Limit(summer, "Summer needs more shade.", at_most=MOST_IN_SUMMER),
        Limit(winter, "It takes too much of winter's sun.", at_least=LEAST_IN_WINTER),
    ]
    return after_figures(found, limits, "It shades the one and spares the other.")


EXERCISES = {
    "predict_insulation": Choice(
        "c",
        {
            "a": "That would hold if the heat came in through the walls. Which way does it flow here?",
            "b": "The gains are the same, but H is smaller. What does that do to G/H?",
            "c": "It rises by about 2 K.",
        },
        question="You thicken the wool on the walls from 50 to 200 mm. What happens to the shut room?",
        options={"a": "It gets cooler.", "b": "It stays the same.", "c": "It gets hotter."},
        try_this="Drag the wool to 200 mm, and then down to 10 mm.",
        explanation="Insulation does not keep out heat; it slows heat, in whichever direction that flows. "
        "This room is warmer than outdoors, so the wool keeps its heat in.",
    ),
    "predict_west": Choice(
        "c",
        {
            "a": "That is so for the noon sun. How high is the sun when it is in the west?",
            "b": "The bare west window lets in 35 kWh, and the overhang takes little of that away.",
            "c": "Even with the overhang it lets in 31 kWh, against 21 kWh for the bare south window.",
        },
        question="In June's week the bare south window lets in 21 kWh. What about a west one, with 0.5 m of "
        "overhang?",
        options={"a": "Far less.", "b": "About the same.", "c": "Far more."},
        try_this="Drag the overhang to 0.5 m, and on to 1.5 m. Look at the height of the sun in the drawing.",
        explanation="The afternoon sun is low, so it strikes the glass squarely and slips under any shelf. "
        "It also comes when the day is hottest. East and west windows are the hard ones in summer.",
    ),
    "predict_night": Choice(
        "b",
        {
            "a": "The air does forget the night within minutes. Do the bricks?",
            "b": "It falls by nearly 3 K, although the window has been shut since the morning.",
            "c": "The sun and the person still heat the shut room all day.",
        },
        question="The window is open only at night. What happens to the hottest hour, in the afternoon?",
        options={"a": "Almost nothing.", "b": "It falls by a few kelvin.", "c": "It falls below 26 °C."},
        try_this="Choose “Open 22:00 to 07:00”. In the lower plot, a curve below 0 is heat that is taken "
        "out.",
        explanation="The night air cools the bricks, and by day they soak up the room's heat. This is night "
        "cooling, and it needs both cool nights and heavy walls.",
    ),
    "mean": Number(
        20 + 1200 / 150,
        "°C",
        "Many people in one room make their own summer.",
        {"That is the lift. Add the outdoor temperature.": 1200 / 150},
        within=0.1,
    ),
    "airing": Number(
        (1200 / 3 - 150) / (200 * 0.335),
        "air changes an hour",
        "A few open windows can give that.",
        {
            "The room loses 150 W/K already, so less is missing.": 1200 / 3 / (200 * 0.335),
            "That is the missing W/K. Now turn it into air changes.": 1200 / 3 - 150,
        },
        tolerance=0.02,
    ),
    "shadow": Number(
        1.8 / 1.8,
        "m",
        "That is more than twice what Greensboro needs.",
        {
            "The shelf is 0.3 m above the glass, so the shadow has further to go.": 1.5 / 1.8,
            "The shadow is D times the tangent, so divide by the tangent.": 1.8 * 1.8,
        },
        tolerance=0.02,
    ),
    "overhang": Design(examples.bedroom(), ("zones",), _judge),
}
