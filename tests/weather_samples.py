"""Small weather files of our own, with known content."""

import io
from datetime import date, datetime, timedelta

import numpy as np
from numpy.testing import assert_allclose

from thermolab.files.weather import parse_weather

START = datetime(2021, 1, 19)
EPW_HEADER = """LOCATION,{place},-,-,own,0,52.4,16.9,1.0,86
DESIGN CONDITIONS,0
TYPICAL/EXTREME PERIODS,0
GROUND TEMPERATURES,0
HOLIDAYS/DAYLIGHT SAVINGS,No,0,0,0
COMMENTS 1,"Made up for tests
COMMENTS 2,
DATA PERIODS,1,{per_hour},Data,Monday,1/1,12/31
"""
TMY3_HEADER = """000001,"TEST, TOWN",XX,-5.0,36.1,-79.95,273
Date (MM/DD/YYYY),Time (HH:MM),GHI (W/m^2),DNI (W/m^2),DHI (W/m^2),Dry-bulb (C)
"""


def temperatures(count):
    return np.round(3 + 6 * np.sin(np.arange(count) / 3.8) + np.arange(count) % 5 / 10, 1)


VALUES = temperatures(48)


def with_values(changes):
    return [changes.get(index, value) for index, value in enumerate(VALUES)]


def parse(content, **options):
    return parse_weather(content.encode() if isinstance(content, str) else content, "mine.csv", **options)


def assert_is_sample(weather, start=START, step=3600):
    assert (weather.start, weather.step) == (start, step)
    assert_allclose(weather.temperature, VALUES, rtol=0, atol=1e-9)


def epw(values, start=date(2021, 1, 10), place="Testville", per_hour=1, sun=100):
    lines = []
    for index, value in enumerate(values):
        day, hour = start + timedelta(index // (24 * per_hour)), index // per_hour % 24 + 1
        stamp = f"{day.year},{day.month},{day.day},{hour},{(index % per_hour + 1) * 60 // per_hour}"
        lines.append(f"{stamp},?,{value},0,80,101300,0,0,300,{sun},200,50{',0' * 19}\n")
    return EPW_HEADER.format(place=place, per_hour=per_hour) + "".join(lines)


def tmy3(values, start=date(1988, 1, 10)):
    rows = (
        f"{start + timedelta(n // 24):%m/%d/%Y},{n % 24 + 1:02}:00,100,200,50,{v}\n"
        for n, v in enumerate(values)
    )
    return TMY3_HEADER + "".join(rows)


def moments(count, start=START, step=3600):
    return [start + timedelta(seconds=index * step) for index in range(count)]


def table(values, heading="time,temperature (°C)", row="{t:%Y-%m-%d %H:%M},{v}", times=None):
    """A heading, and `row` filled in for each time `t`, value `v` and index `n`."""
    pairs = enumerate(zip(times or moments(len(values)), values, strict=True))
    return "\n".join([heading, *(row.format(t=t, v=v, n=n) for n, (t, v) in pairs)]) + "\n"


def logger(values, times=None, date="%Y-%m-%d"):
    """An export with an indoor and an outdoor column. Indoors is 20.5 °C throughout."""
    row = f"{{t:{date} %H:%M}},20.5,{{v}},55"
    return table(values, "Time,Indoor (°C),Outdoor (°C),Indoor humidity (%)", row, times)


def hobo(values):
    heading = '"Plot Title: Attic"\n"#","Date Time, GMT-05:00","Temp, °C (LGR S/N: 1)","Host Connected"'
    lines = table(values, heading, "{n},{t:%m/%d/%y %I:%M:%S %p},{v},").splitlines()
    lines.insert(3, "0,01/19/21 12:04:11 AM,,Logged")
    return "\n".join([*lines, "99,01/21/21 11:30:02 PM,,Logged\n"])


def pvgis(values):
    heading = (
        "Latitude (decimal degrees): 52.400\nLongitude (decimal degrees): 16.900\nElevation (m): 86.0\n"
        "Irradiance Time Offset (h): 0.25\nmonth,year\n1,2021\n2,2007\n3,2009\n"
        "time(UTC),T2m,RH,G(h),Gb(n),Gd(h),IR(h)"
    )
    footer = "\nT2m: 2-m air temperature (degree Celsius)\nRH: relative humidity (%)\n\nMade up, 2001-2025\n"
    return table(values, heading, "{t:%Y%m%d:%H%M},{v},80,100,200,50,300") + footer


def open_meteo(values):
    heading = (
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n"
        "52.4,16.9,86.0,3600,Europe/Warsaw,GMT+1\n\n"
        "time,temperature_80m (°C),temperature_2m (°C),shortwave_radiation (W/m²),direct_radiation (W/m²)"
    )
    daily = "\ntime,temperature_2m_max (°C),temperature_2m_min (°C)\n2021-01-19,9.1,-3\n2021-01-20,9.2,-2\n"
    return table(values, heading, "{t:%Y-%m-%dT%H:%M},1.5,{v},100,50") + daily


def dwd(values):
    return table(
        values, "STATIONS_ID;MESS_DATUM;QN_9;TT_TU;RF_TU;eor", "  1;{t:%Y%m%d%H};  3;{v:>6}; 80.0;eor"
    )


def nasa_power(values, clock="LST", unit="Wh/m^2", sun=100):
    heading = (
        "-BEGIN HEADER-\nNASA/POWER Source Native Resolution Hourly Data\n"
        f"Dates (month/day/year): 01/19/2021 through 01/20/2021 in {clock}\n"
        "Location: Latitude  52.4   Longitude 16.9\n"
        "Elevation from MERRA-2: Average for 0.5 x 0.625 degree lat/lon region = 86.0 meters\nParameter(s):\n"
        f"ALLSKY_SFC_SW_DWN     All Sky Surface Shortwave Downward Irradiance ({unit})\n"
        "T2M                   Temperature at 2 Meters (C)\n-END HEADER-\n"
        "YEAR,MO,DY,HR,ALLSKY_SFC_SW_DWN,T2MDEW,T2M"
    )
    return table(values, heading, f"{{t.year}},{{t.month}},{{t.day}},{{t.hour}},{sun},-4.5,{{v}}")


def workbook(**sheets):
    """An xlsx file with these rows in each sheet."""
    import openpyxl

    book, file = openpyxl.Workbook(write_only=True), io.BytesIO()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()
