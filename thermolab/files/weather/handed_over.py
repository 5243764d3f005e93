"""The formats that pvlib reads for us: TMY2, and the JSON of PVGIS."""

import io
import re
import tempfile
from dataclasses import replace
from pathlib import Path
from typing import Any

from ...engines.quantity import InputError
from . import frames
from .options import Options
from .places import located
from .records import Log, Table
from .sheets import Sheet

JSON = re.compile(r'\s*(\[\s*)?\{\s*"')
TMY2 = re.compile(r" ?(\d{5}) (.*?) +(\w\w +-?\d+ [NS] +\d+ +\d+ [EW] +\d+ +\d+ +-?\d+)\s*(?=\n ?\d{20})")


def recognises(sheet: Sheet) -> bool:
    """Whether this is TMY2, or JSON of any kind."""
    start = sheet.text(3)
    return bool(JSON.match(start) or TMY2.match(start))


def read(sheet: Sheet, options: Options, log: Log) -> Table:
    """The file's place and records."""
    text = sheet.text(len(sheet.lines))
    name, reader = ("PVGIS", _pvgis) if JSON.match(text) else ("TMY2", _tmy2)
    if name == "PVGIS" and not re.search(r'"outputs"\s*:', text):
        raise InputError("this is JSON, which is read only from PVGIS. Download the weather as CSV or EPW.")
    try:
        frame, metadata = reader(text)
        table = frames.read(frame, metadata, log)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"this looks like {name}, but pvlib cannot read it ({str(error)[-100:]}).") from None
    convention = located(replace(table.convention, name=name), metadata, log)
    return replace(table, convention=convention, lines=table.lines + (2 if name == "TMY2" else 1))


def _pvgis(text: str) -> Any:
    from pvlib import iotools

    reader = iotools.read_pvgis_tmy if '"tmy_hourly"' in text else iotools.read_pvgis_hourly
    return reader(io.StringIO(text), pvgis_format="json", map_variables=True)


def _tmy2(text: str) -> Any:
    from pvlib import iotools

    # pvlib wants a path, and takes the city's name to be one word.
    city = TMY2.findall(text[:200])[0][1]
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "weather.tm2")
        path.write_bytes(TMY2.sub(r" \1 - \3", text, count=1).encode("ascii", "replace"))
        frame, metadata = iotools.read_tmy2(path)
    return frame, metadata | {"City": city}
