"""Small weather files of our own, with known content."""

from datetime import date, timedelta

import numpy as np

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
