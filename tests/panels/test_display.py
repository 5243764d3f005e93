import pytest

import thermolab as tl

ROOM, YEAR = tl.examples.room(), tl.examples.weather()


@pytest.mark.parametrize(
    ("thing", "shown"),
    [
        (ROOM, "<svg"),
        (ROOM, "W/(m² K)"),
        (ROOM.replace(k=0).dynamics(), "21600"),
        (ROOM.simulate(YEAR), "8760 values"),
        (ROOM.sensitivities(), "−1.000"),
        (YEAR.replace(name="<b>&"), "&lt;b&gt;&amp;"),
        (YEAR.harmonics(), "24.0 h"),
        (tl.Schedule(windows=[(100, 200)]), "(100, 200)"),
        (tl.examples.sinusoid(), "rad"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_notebook_display(thing, shown):
    assert shown in thing._repr_html_()
