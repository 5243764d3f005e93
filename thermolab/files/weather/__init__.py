"""Weather files in. `read_weather`, the command and the panels' upload share `parse_weather`.

bytes → `sheets` of cells → `Records`, by `epw` or `table` → one `timeline` → an even `grid` → `Weather`

A pandas table joins at `Records`, by `frames`.
"""

from .options import UnclearFileError
from .reader import parse_weather, read_pandas, read_weather
from .report import summary

__all__ = ["UnclearFileError", "parse_weather", "read_pandas", "read_weather", "summary"]
