"""A building as a plan, and its slopes as a table."""

from html import escape

from ...engines.building.results import BuildingSlopes
from ...engines.model import Shown
from ..drawings import building as drawings
from ..drawings.tables import table
from ..drawings.text import fixed
from ..plots.building_slopes import KELVIN, UNITS, in_words, title, varying
from ..plots.description import Ranking

MOST_COLUMNS = 8


def display(thing: Shown) -> str:
    """What a notebook shows for a building, and for its results."""
    return _slopes_table(thing) if isinstance(thing, BuildingSlopes) else drawings.display(thing)


def _slopes_table(slopes: BuildingSlopes) -> str:
    """A column for each quantity that varies, and a row for each parameter that matters most to any."""
    names, moved = in_words(slopes), varying(slopes)
    units = {y: UNITS.get(y, KELVIN) for y in moved[:MOST_COLUMNS]}
    greatest = {y: max(map(abs, slopes[y].values())) for y in units}
    shares = {x: sum(abs(slopes[y][x]) / greatest[y] for y in units) for x in names}
    rows = [
        [f"{escape(names[x])}<br><small><code>{escape(x)}</code></small>"]
        + [fixed(slopes[y][x] / 10 / unit.size, unit.decimals, signed=True) for y, unit in units.items()]
        for x in Ranking.of("", shares).values
    ]
    headings = ["For 10 % more of", *(escape(f"{title(y)}, {u.name}") for y, u in units.items())]
    shown = f"{len(rows)} of {len(names)} parameters, and {len(units)} of {len(slopes)} quantities"
    shown += ". <code>.to_dataframe()</code> has all, as x ∂y/∂x."
    return f"{table(headings, rows)}<p>{shown} {slopes.note}</p>"
