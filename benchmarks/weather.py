"""Reading ten hourly years of weather. `python -m benchmarks.weather` prints the times."""

import io
from datetime import date, datetime
from functools import partial

import pvlib

from tests.weather_samples import epw, moments, table, temperatures, workbook
from thermolab.files.weather import parse_weather

from .measure import Comparison, Scaling, Task, seconds

YEAR = 8766  # hours, on average


def epw_file(years: int) -> bytes:
    # The sample's stray quotation mark would make pvlib pass over every record.
    return epw(temperatures(years * YEAR), date(2011, 1, 1)).replace('"', "").encode()


def logger_file(years: int) -> bytes:
    times = moments(years * YEAR, datetime(2011, 1, 1))
    text = table(temperatures(len(times)), "Zeit;Temperatur (°C)", "{t:%d/%m/%Y %H:%M};{v}", times)
    return text.replace(".", ",").encode("cp1252")


def workbook_file(years: int) -> bytes:
    times = moments(years * YEAR, datetime(2011, 1, 1))
    return workbook(
        Log=[["Time", "Temperature"], *zip(times, temperatures(len(times)).tolist(), strict=True)]
    )


def reading(content: bytes) -> Task:
    return partial(parse_weather, content, "benchmark")


def comparisons() -> list[Comparison]:
    content = epw_file(10)
    ours = seconds(reading(content), 3)
    theirs = seconds(lambda: pvlib.iotools.read_epw(io.StringIO(content.decode())), 3)
    return [Comparison("Read ten hourly years of EPW", "pvlib's read_epw", ours, theirs, goal=0.5)]


def scaling() -> list[Scaling]:
    return [
        Scaling(f"Read an hourly year of {name}", "years", reading(file(1)), reading(file(10)))
        for name, file in (("EPW", epw_file), ("a logger's CSV", logger_file), ("xlsx", workbook_file))
    ]


if __name__ == "__main__":
    for name, file in (("EPW", epw_file), ("CSV", logger_file), ("xlsx", workbook_file)):
        print(f"Ten hourly years of {name}: {seconds(reading(file(10)), 3):.2f} s")
