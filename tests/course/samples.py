"""An instructor's own question, and a record that must always open."""

from pathlib import Path

import thermolab as tl

VERSION_1 = Path(__file__).with_name("version_1") / "thermolab-progress.json"
SWING = tl.exercises.Choice(
    "c",
    {"a": "Only the mean rises.", "b": "A steady heater cannot tell day from night.", "c": "Just so."},
    question="You double the heater's power. What happens to the daily swing of T_in?",
    options={
        "a": "It doubles, since twice as much heat goes into the room at every hour of the day and of the "
        "night, and all of that heat has to go somewhere in the end.",
        "b": "It shrinks.",
        "c": "It stays the same.",
    },
    try_this="Press Pin, then drag P to twice its value.",
    explanation="The swing comes from the weather alone.",
    name="week3.swing",
)
ASKING = f"""import thermolab as tl
swing = tl.exercises.{SWING!r}
tl.ask(swing, then=tl.explore(tl.examples.room(), controls=["power"], view="Temperatures"))"""
