"""Weather files and logs in. `read_weather`, `read_log`, the command and the panels' upload share one reader.

bytes → `sheets` of cells → a `Table`, by `epw` or `table`, `handed_over` to pvlib, or from pandas `frames`
→ its `sensors` apart

Then `air` takes one thermometer through a `timeline` and an even `grid` to a `Weather`, and `logs` puts
every column into a DataFrame.
"""

from .options import UnclearFileError
from .reader import parse_log, parse_weather, read_log, read_pandas, read_weather
from .report import summary

__all__ = [
    "UnclearFileError",
    "parse_log",
    "parse_weather",
    "read_log",
    "read_pandas",
    "read_weather",
    "summary",
]
