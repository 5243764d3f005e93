"""One table, as people and loggers save it."""

import io
import pickle
import zipfile
from datetime import UTC, datetime, timedelta

import pytest
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests.weather_samples import (
    START,
    VALUES,
    assert_is_sample,
    dwd,
    epw,
    logger,
    moments,
    parse,
    table,
    with_values,
    workbook,
)
from thermolab.files.weather import UnclearFileError

CLEAN = table(VALUES)
GERMAN = table(VALUES, "Datum;Uhrzeit;Außentemperatur [°C]", "{t:%d/%m/%Y;%H:%M};{v}").replace(".", ",")
HEADING, *ROWS = CLEAN.splitlines()
SERIALS = [44215 + hour / 24 for hour in range(48)]

SAVED = {
    "semicolons and decimal commas": GERMAN,
    "quoted decimal commas": table([str(v).replace(".", ",") for v in VALUES], row='"{t}","{v}"'),
    "tabs": CLEAN.replace(",", "\t"),
    "spaces": table(VALUES, "date  time  temp", "{t}   {v}"),
    "capitals": CLEAN.upper(),
    "separator line": "sep=;\n" + GERMAN,
    "titles": "Temperature log\nExported,2021-02-01 10:00\nMax,9.3,2021-01-19 04:00\n\n" + CLEAN,
    "footers": CLEAN + ",\n\nMean,3.19\n,9.3\nPrinted on 1 February 2021\n",
    "empty rows": CLEAN.replace("\n", "\n,\n\n"),
    "a remark": "\n".join([HEADING, *ROWS[:9], "Battery changed", *ROWS[9:]]),
    "newest first": "\n".join([HEADING, *ROWS[::-1]]),
    "two exports that overlap": "\n".join([HEADING, *ROWS[:30], HEADING, *ROWS[20:]]),
    "sorted by temperature": "\n".join([HEADING, *sorted(ROWS, key=lambda row: row[17:])]),
    "cut short": CLEAN + "2021-01-2",
    "no headings": "\n".join(ROWS),
    "a title but no headings": "\n".join(["My log", *ROWS]),
    "pandas' index": table(VALUES, ",temp_air"),
    "row numbers": table(VALUES, ",time,temp", "{n},{t},{v}"),
    "a row of units": table(VALUES * 1.8 + 32, "time,air temp\n,°F"),
    "a heading on two lines": table(VALUES * 1.8 + 32, 'time,"Temperature\n(°F)"'),
    "units in the cells": table((VALUES * 1.8 + 32).round(2), "time,Garden", "{t},{v} °F"),
    "a column of units": table(VALUES * 1.8 + 32, "Date/Time,Unit,Value", "{t},F,{v}"),
    "true minus signs": table([str(v).replace("-", "−") for v in VALUES]),
    "other quantities": table(VALUES, "Time,Dew point (°C),Temp (°C),Wind in m/s,RH", "{t},1,{v},3,80"),
    "Campbell": table(
        VALUES,
        '"TOA5","Roof","CR300"\n"TIMESTAMP","RECORD","AirTC_Avg"\n"TS","RN","Deg C"\n"","","Avg"',
        '"{t}",{n},{v}',
    ),
    "Lascar": table(VALUES, "Attic,Time,Celsius(°C),Humidity(%rh),Serial Number", "{n},{t},{v},50"),
    "Home Assistant": table(
        VALUES, "entity_id,state,last_changed", "sensor.yard,{v},{t:%Y-%m-%dT%H:%M:%S}.020Z"
    ),
    "KNMI": table(
        (VALUES * 10).round(),
        "# T : Temperatuur (in 0.1 graden Celsius)\n# STN,YYYYMMDD,HH,T",
        "  260,{t:%Y%m%d},{t.hour},{v:.0f}",
    ),
    "parts of the date": table(VALUES, "Jahr;Monat;Tag;Stunde;Minute;Temp", "{t:%Y;%m;%d;%H;%M};{v}"),
    "day, month, year": table(VALUES, "DD,MM,YY,HH,MM,T", "{t:%d,%b,%y,%H,%M},{v}"),
    "day of the year": table(VALUES, "Year,DOY,Time,Temp", "{t:%Y,%j,%H%M},{v}"),
    "AM and PM apart": table(VALUES, "Date,Time,AM/PM,Temp", "{t:%Y-%m-%d,%I:%M,%p},{v}"),
    "a daily table below": table(VALUES, row="{t:%Y%m%d%H},{v}")
    + "time,Max temp\n2021-01-19,9\n2021-01-20,9",
    "date and hour": table(VALUES, "Date,Hour,Temp", "{t:%Y-%m-%d,%H},{v}"),
    "time before date": table(VALUES, "Time,Date,Temp", "{t:%H:%M,%Y-%m-%d},{v}"),
    "date once a day": table(VALUES, "Date,Time,Temp", "{t:%F,%R},{v}").replace("2021-01-19,1", ",1"),
    "midnight without a time": CLEAN.replace(" 00:00", ""),
    "serial numbers": table(VALUES, row="{t:.5f},{v}", times=SERIALS),
    "serial day and fraction": table(
        VALUES, "Date,Time,T", "{t[0]},{t[1]},{v}", [divmod(s, 1) for s in SERIALS]
    ),
    "seconds from 1970": table(
        VALUES, row="{t},{v}", times=[t.replace(tzinfo=UTC).timestamp() for t in moments(48)]
    ),
    "compact date as a number": table(VALUES, row="{t:%Y%m%d%H}.0,{v}"),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_as_people_save_it(form):
    assert_is_sample(parse(SAVED[form]))


@pytest.mark.parametrize(
    "spelling",
    [
        *("%Y-%m-%dT%H:%M:%S", "%Y/%m/%d %H:%M", "%d.%m.%Y %H:%M", "%d.%m.%y, %H:%M Uhr", "%d-%m-%Y %H.%M"),
        *("%m/%d/%Y %I:%M %p", "%m/%d/%y %I:%M:%S %p", "%d/%m/%Y %Hh%M", "%y-%m-%d %H:%M", "%Y%m%d%H%M"),
        *(
            "%d-%b-%y %H:%M",
            "%b %d, %Y %I %p",
            "%A, %d %B %Y %H:%M",
            "%a %b %d %H:%M:%S %Y",
            "%H:%M %d/%m/%Y",
        ),
        *("%d. Januar %Y %H:%M", "mar. %d janv. %Y %H:%M", "%d de enero de %Y %H:%M", "%d stycznia %Y %H:%M"),
        *("%d января %Y г. %H:%M", "%Y年%m月%d日 %H時%M分", "%Y. %m. %d. %H:%M", "%Y-%m-%d %H:%M:%S+05:30"),
    ],
)
def test_dates_in_local_spellings(spelling):
    assert_is_sample(
        parse(table(VALUES, "when;temperature", "{t};{v}", [t.strftime(spelling) for t in moments(48)]))
    )


@pytest.mark.parametrize(
    ("heading", "encoding"),
    [
        *(("Heure;Température extérieure;Humidité", code) for code in ("cp1252", "mac_roman", "cp850")),
        *(("Zeit;Lufttemperatur;Wind", code) for code in ("utf-16-le", "utf-16-be", "utf-32", "utf-8-sig")),
        ("Czas;Temperatura w °C;Wiatr", "cp1250"),
        ("Время;Температура;Ветер", "cp1251"),
        ("Ώρα;Θερμοκρασία;Άνεμος", "cp1253"),
        ("Tarih;Sıcaklık;Nem", "cp1254"),
        ("年月日時;気温(℃);風速", "cp932"),
        ("时间;温度;风速", "gb18030"),
        ("일시;기온;풍속", "cp949"),
    ],
)
def test_other_languages_and_encodings(heading, encoding):
    weather = parse(table(VALUES, heading, "{t};{v};4").encode(encoding))
    assert_is_sample(weather)
    assert heading.split(";")[1] in " ".join(weather.source)


@pytest.mark.parametrize(
    "heading", ["Temp (°F)", "temp_f", "TempF", "T [deg F]", "Temp ℉", "Temp (Â°F)", "Temp ?F", "Temp(oF)"]
)
def test_fahrenheit(heading):
    assert_is_sample(parse(table(VALUES * 1.8 + 32, f"time,{heading}")))


@pytest.mark.parametrize("heading", ["T (K)", "temperature_K", "Temperature, kelvin"])
def test_kelvin(heading):
    assert_is_sample(parse(table(VALUES + 273.15, f'time,"{heading}"')))


@pytest.mark.parametrize(
    "heading", ["Temperature sensor C", "Temp type K", "Temp of air", "Temp of room F (°C)"]
)
def test_a_sensors_letter_is_no_unit(heading):
    assert_is_sample(parse(table(VALUES, f"time,{heading}")))


@pytest.mark.parametrize("code", [-999, -9999, "-999.0", 99.9, -99.9, "", "NA", "#N/A", "--", "unavailable"])
def test_codes_for_missing_are_never_weather(code):
    weather = parse(table(with_values({0: code, 5: code})))
    assert_allclose(weather.temperature[[0, 5]], [VALUES[1], (VALUES[4] + VALUES[6]) / 2])
    assert "2 missing value(s)" in weather.notes[0]


def test_a_code_is_not_converted_from_fahrenheit():
    assert_allclose(parse(table([50, -99.9, 68, 99.9], "time,°F")).temperature, [10, 15, 20, 67.9 / 1.8])


def rows_of(times):
    return [["Time", "Temp (°C)"], *([time, float(v)] for time, v in zip(times, VALUES, strict=True))]


def test_workbooks():
    apart = [[], [None, "Log"], [None, "Date", "Time", "Temp"]]
    apart += [[None, t.date(), t.time(), float(v)] for t, v in zip(moments(48), VALUES, strict=True)]
    assert_is_sample(parse(workbook(Notes=[["Read me"], ["Made in", 2021]], Empty=[], Data=apart)))
    assert_is_sample(parse(workbook(Data=rows_of(t - timedelta(milliseconds=2) for t in moments(48)))))
    assert_is_sample(parse(workbook(OneColumn=[[line] for line in CLEAN.splitlines()])))


def test_a_workbook_whose_hours_end_at_24():
    rows = [
        [t.date(), timedelta(hours=t.hour + 1), float(v)] for t, v in zip(moments(48), VALUES, strict=True)
    ]
    assert_is_sample(parse(workbook(Data=[["Date", "Time", "Temp"], *rows])), START + timedelta(hours=1))


@pytest.mark.parametrize(
    ("name", "text"), [("produkt_tu.txt", dwd(VALUES)), ("a.epw", epw(VALUES))], ids=["DWD", "EPW"]
)
def test_a_download_that_is_still_zipped(name, text):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr("Metadaten.txt", CLEAN)
        archive.writestr(name, text)
    assert_array_equal(parse(file.getvalue()).temperature, VALUES)
    assert repr(name) in parse(file.getvalue()).source[0]


@pytest.mark.parametrize("column", ["Outdoor (°C)", "outdoor", "OUT", 3, "3"])
def test_a_column_by_its_heading_or_number(column):
    assert_is_sample(weather := parse(logger(VALUES), column=column))
    assert weather.name == "mine.csv: Outdoor (°C)"


def test_two_columns_share_one_grid_whatever_each_one_misses():
    times = [time + timedelta(seconds=40 * (n % 7)) for n, time in enumerate(moments(48, step=600))]
    text = logger(with_values({0: "", 1: "", 20: -999, 47: ""}), times)
    inside, outside = (parse(text, column=name) for name in ("indoor", "outdoor"))
    assert (inside.start, inside.step) == (outside.start, 600)
    assert_array_equal(inside.time, outside.time)
    assert set(inside.temperature) == {20.5}


def test_groups_above_the_headings_tell_columns_apart():
    assert_is_sample(parse(table(VALUES, ",In,,Out\nTime,Temp,RH,Temp", "{t},20,50,{v}"), column="Out Temp"))


ONE_DAY = moments(48, datetime(2021, 2, 1), 600)


@pytest.mark.parametrize(
    ("content", "answer", "words", "start", "step"),
    [
        (logger(VALUES), "Outdoor (°C)", "column='Indoor (°C)' or column='Outdoor (°C)'.", START, 3600),
        (table(VALUES, "time,A,B", "{t},1,{v}"), "B", "column='B'", START, 3600),
        (table(VALUES, "time,price"), "price", "column='price'", START, 3600),
        (
            table(VALUES, row="{t:%d/%m/%Y %R},{v}", times=ONE_DAY),
            "Day first",
            "date_order='DMY'",
            ONE_DAY[0],
            600,
        ),
        (table(VALUES * 1.8 + 32, "time,Attic F"), "°F", "unit='F'", START, 3600),
        (table(VALUES + 273.15, "time,temp"), "kelvin", "unit='K'", START, 3600),
        (table(VALUES * 1.8 + 32, "Unit: °F\ntime,temp"), "°F", "unit='F'", START, 3600),
        (table(VALUES, row="{n},{v}"), "Minutes", "time_unit='min'", datetime(2001, 1, 1), 60),
        (workbook(A=rows_of(ONE_DAY), B=rows_of(moments(48))), "B", "sheet='B'", START, 3600),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 20 else "",
)
def test_a_doubt_names_the_argument_that_settles_it(content, answer, words, start, step):
    with pytest.raises(UnclearFileError, match=r"^mine\.csv: ") as caught:
        parse(content)
    assert words in str(pickle.loads(pickle.dumps(caught.value)))
    assert_is_sample(parse(content, **caught.value.answers[answer]), start, step)


@pytest.mark.parametrize("spelling", ["%d/%m/%Y", "%m/%d/%Y", "%d/%m/%y"])
def test_days_that_follow_one_another_settle_the_order_and_say_so(spelling):
    weather = parse(table(VALUES, row=f"{{t:{spelling} %R}},{{v}}", times=moments(48, ONE_DAY[0])))
    assert_is_sample(weather, ONE_DAY[0])
    assert "date_order" in weather.notes[0]


def test_daily_or_monthly_is_not_guessed():
    with pytest.raises(UnclearFileError, match="date_order"):
        parse("date,temp\n01/01/2021,1\n01/02/2021,2\n01/03/2021,3")


@pytest.mark.parametrize(
    ("heading", "step"), [("time (s)", 1), ("Elapsed min", 60), ("Hour", 3600), ("t [h]", 3600)]
)
def test_time_from_the_start(heading, step):
    assert_is_sample(parse(table(VALUES, f"{heading},T", "{n},{v}")), datetime(2001, 1, 1), step)


def test_milliseconds_from_the_start():
    assert_is_sample(parse(table(VALUES, "millis,temp", "{n}000,{v}")), datetime(2001, 1, 1), 1)


def test_times_of_day_alone_run_over_midnight():
    assert_is_sample(parse(table(VALUES, row="{t:%R},{v}")), datetime(2001, 1, 1))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"column": "outdor (°C)"}, "Did you mean 'Outdoor"),
        ({"column": "door"}, "fits several"),
        ({"column": "Time"}, "holds the time"),
        ({"column": 9}, "from 1 to 4"),
        ({"column": 1.5}, "column = 1.5"),
        ({"unit": "R"}, "unit = 'R'"),
        ({"date_order": True}, "date_order = True"),
        ({"sheet": "A"}, "not a workbook"),
        ({"start": "1/2/21"}, "start = '1/2/21'"),
        ({"start": "2022-01-01", "end": "2021-01-01"}, "comes after"),
        ({"start": "2022-01-01", "column": 3}, "runs from 2021-01-19 00:00"),
        ({"longest_gap": -1}, "longest_gap = -1"),
    ],
)
def test_a_bad_argument_is_named(options, message):
    with pytest.raises(tl.InputError, match=message):
        parse(logger(VALUES), **options)
