"""Tables in the shapes that services and loggers export, filled with known values."""

import bz2
import gzip
import io
import json
import lzma
import tracemalloc
import zipfile
from datetime import datetime, timedelta
from pathlib import Path

import pandas as pd
import pvlib
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

import thermolab as tl
from tests import weather_samples as samples
from tests.weather_samples import START, VALUES, assert_is_sample, moments, parse, table
from thermolab.files.weather import UnclearFileError

FAHRENHEIT, TENTHS = (VALUES * 1.8 + 32).round(2), (VALUES * 10).round().astype(int)
ENDING = [(t - timedelta(hours=1), (t.hour - 1) % 24 + 1) for t in moments(48)]  # hours from 1 to 24


def asked(content, **options):
    with pytest.raises(UnclearFileError) as caught:
        parse(content, **options)
    return caught.value


def clock(weather):
    return weather.source[-1].removeprefix("The clock is ").rstrip(".")


KNMI = """# BRON: KONINKLIJK NEDERLANDS METEOROLOGISCH INSTITUUT (KNMI)
# STN      LON(east)   LAT(north)     ALT(m)  NAME
# 260:         5.180       52.100       1.90  DE BILT
# 280:         6.585       53.125       5.20  EELDE
#
# YYYYMMDD = date (YYYY=year,MM=month,DD=day)
# DD       = Wind direction (in degrees)
# T        = Temperatuur (in 0.1 graden Celsius) op 1.50 m hoogte
# T10N     = Minimumtemperatuur (in 0.1 graden Celsius) op 10 cm hoogte
# TD       = Dauwpuntstemperatuur (in 0.1 graden Celsius)
# SQ       = Duur van de zonneschijn (in 0.1 uren), berekend uit globale straling
# Q        = Globale straling (in J/cm2) per uurvak
# STN,YYYYMMDD,   HH,   DD,    T, T10N,   TD,   SQ,    Q
#"""
TRY = """Koordinatensystem : Lambert konform konisch
Rechtswert        : 3936500 Meter
Hoehenlage        : 110 Meter ueber NN
MM Monat                                                        {1..12}
HH Stunde (MEZ)                                                 {1..24}
t  Lufttemperatur in 2m Hoehe ueber Grund              [GradC]
WG Windgeschwindigkeit in 10 m Hoehe ueber Grund       [m/s]
B  Direkte Sonnenbestrahlungsstaerke (horiz. Ebene)    [W/m^2]  abwaerts gerichtet: positiv
D  Diffuse Sonnenbetrahlungsstaerke (horiz. Ebene)     [W/m^2]  abwaerts gerichtet: positiv
A  Bestrahlungsstaerke d. atm. Waermestrahlung (horiz. Ebene) [W/m^2]
E  Bestrahlungsstaerke d. terr. Waermestrahlung        [W/m^2]  aufwaerts gerichtet: negativ

     RW MM DD HH     t   WG    B    D   A    E
***"""
MODELICA = """#1
double tab1(48,5)
#LOCATION,New Town,-,-,own,0,52.4,16.9,1.0,86
#DESIGN CONDITIONS,0
#DATA PERIODS,1,1,Data,Sunday, 1/ 1,12/31
#C1 Time in seconds. Beginning of a year is 0s.
#C2 Dry bulb temperature in Celsius at indicated time
#C3 Dew point temperature in Celsius at indicated time
#C4 Extraterrestrial horizontal radiation in Wh/m2
#C5 Global horizontal radiation in Wh/m2"""
SAM = "Source,Latitude,Longitude,Time Zone,Elevation,Temperature Units\nown,52.4,16.9,1,86,c\n"


def knmi(station, values):
    return table(
        values, KNMI, f"  {station},{{t[0]:%Y%m%d}},{{t[1]:5}},  210,{{v:5}},     ,  -50,    3,   36", ENDING
    )


# The text; its clock; its latitude; and the offset of its sunshine, which is 100 W/m² throughout.
EXPORTS = {
    "KNMI": (knmi(260, TENTHS), "UTC+0", 52.1, -1800),
    "Météo-France": (
        table(
            VALUES,
            "NUM_POSTE;NOM_USUEL;LAT;LON;ALTI;AAAAMMJJHH;DD;T;QT;TD;TN;HTN;GLO;QGLO",
            "1014002;ARBENT;46.278;5.669;534;{t:%Y%m%d%H};90;{v};1;-5.0;-4.0;{t:%H%M};36;1",
        ),
        *("UTC+0", 46.278, -1800),
    ),
    "Météo-France, in kelvin": (
        table(VALUES + 273.15, "numer_sta;date;pmer;t;td;u", "07005;{t:%Y%m%d%H%M%S};101300;{v};270.1;80"),
        *(None, None, None),
    ),
    "MeteoSwiss": (
        table(
            VALUES,
            "station_abbr;reference_timestamp;tre200h0;tre200hn;tde200h0;gre000h0",
            "BER;{t:%d.%m.%Y %R};{v};-4;-5;100",
        ),
        *("UTC+0", None, -1800),
    ),
    "Meteostat": (
        table(
            VALUES,
            "year,month,day,hour,temp,temp_source,rhum,rhum_source",
            "{t:%Y,%m,%d,%H},{v},metar,80,dwd",
        ),
        *("UTC+0", None, None),
    ),
    "IEM": (
        table(
            FAHRENHEIT,
            "station,valid,lon,lat,tmpf,dwpf,relh,skyc1",
            "DSM,{t:%F %R},-93.65,41.53,{v},20.1,80,OVC",
        ),
        *(None, 41.53, None),
    ),
    "ISD": (
        table(
            TENTHS,
            '"STATION","DATE","LATITUDE","LONGITUDE","WND","CIG","VIS","TMP","DEW"',
            '"1","{t:%FT%T}","70.9","-8.6","320,1,N,0070,1","9,9,9,9","9,9,9,9","{v:+05},1","-0100,1"',
        ),
        *("UTC+0", 70.9, None),
    ),
    "NDBC": (
        table(
            VALUES,
            "#YY  MM DD hh mm WSPD  ATMP  WTMP\n#yr  mo dy hr mn  m/s  degC  degC",
            "{t:%Y %m %d %H %M}  5.0 {v:5}    MM",
        ),
        *(None, None, None),
    ),
    "FMI": (
        table(VALUES, "Year,m,d,Time,Time zone,Air temperature (degC)", "{t:%Y,%m,%d,%R},UTC,{v}"),
        *("UTC+0", None, None),
    ),
    "SAM, by the hour": (
        table(VALUES, SAM + "Year,Month,Day,Hour,GHI,DNI,DHI,Tdry,Tdew", "{t:%Y,%m,%d,%H},100,0,100,{v},-5"),
        *("UTC+1", 52.4, 1800),
    ),
    "SAM, by the minute": (
        table(
            VALUES,
            SAM + "Year,Month,Day,Hour,Minute,Clearsky GHI,GHI,Temperature",
            "{t:%Y,%m,%d,%H,%M},300,100,{v}",
        ),
        *("UTC+1", 52.4, 0),
    ),
    "titles with the place": (
        table(
            VALUES,
            "Latitude: 33° 52' 30\" S\nLongitude: 151.2 E\nTime zone: UTC+10\ntime,T,Solar radiation (J/cm²)",
            "{t},{v},36",
        ),
        *("UTC+10", -33.875, -1800),
    ),
    "a named zone": (table(VALUES, "Timezone,America/Denver\ntime,temp"), "UTC-7", None, None),
    "HOBO's zone in letters": (
        table(VALUES, "#,Date-Time (CET),Temperature (°C)", "{n},{t},{v}"),
        "UTC+1",
        None,
        None,
    ),
    "Govee": (
        table(
            FAHRENHEIT,
            "Timestamp for sample frequency every 60 min, Temperature_Fahrenheit,Relative_Humidity",
            "{t},{v},50",
        ),
        *(None, None, None),
    ),
    "SwitchBot": (
        table(
            VALUES,
            "Date,Temperature_Celsius(℃),Relative_Humidity(%),DPT(℃),VPD(kPa),Abs Humidity(g/m³)",
            '"{t:%b %d, %Y %I:%M %p}",{v},50,-5,0.4,3',
        ),
        *(None, None, None),
    ),
    "hours under any name, over totals": (
        table(VALUES, "date,x,temp,RH", "{t:%F},{t.hour},{v},50") + "Mean,,3.2,50",
        *(None, None, None),
    ),
    "no headings": (table(VALUES, "", "{t:%Y %m %d %H} {v}"), None, None, None),
    "no headings, with a date": (table(VALUES, "", "{t:%Y%m%d %H%M} {v}"), None, None, None),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_export_with_its_clock_place_and_sun(name):
    text, zone, latitude, sun_offset = EXPORTS[name]
    assert_is_sample(weather := parse(text))
    assert clock(weather) == (zone or "The file names no time zone")
    assert (weather.location and weather.location.latitude) == latitude
    assert (weather.global_horizontal is None) == (sun_offset is None)
    if sun_offset is not None:
        assert_allclose(weather.global_horizontal, 100)
        assert weather.sun_offset == sun_offset


def test_a_test_reference_year_adds_beam_and_sky_and_says_what_it_leaves():
    weather = parse(table(VALUES, TRY, "3936500 {t[0]:%m %d} {t[1]:2} {v:5}  3.0   60   40 300 -320", ENDING))
    assert_is_sample(weather, START.replace(year=2001))
    assert_allclose([weather.global_horizontal, weather.sky_infrared], [[100] * 48, [300] * 48])
    assert (clock(weather), weather.sun_offset, weather.direct_normal) == ("UTC+1", -1800, None)
    assert all(
        words in " ".join(weather.notes) for words in ("place is not in degrees", "'E' may be sunshine")
    )


def test_modelica():
    weather = parse(table(VALUES, MODELICA, "{t}\t{v}\t-5\t900\t100", [3600.0 * n for n in range(48)]))
    assert_is_sample(weather, datetime(2001, 1, 1))
    assert_allclose(weather.global_horizontal, 100)
    assert (weather.name, weather.location.utc_offset, weather.sun_offset) == ("New Town", 1, -1800)


@pytest.mark.parametrize(
    "heading", ["Pyranometer", "Solar radiation south (W/m²)", "Direct radiation", "GHI (lux)"]
)
def test_sunshine_that_is_not_read_gets_a_note(heading):
    weather = parse(table(VALUES, f"time,temp,{heading}", "{t},{v},100"))
    assert weather.global_horizontal is None and repr(heading) in weather.notes[0]


@pytest.mark.parametrize(
    ("first", "zone", "start"),
    [
        ("1999-06-01", "UTC+1", "1999-06-01"),
        ("2000-06-01", "UTC+0", "2000-06-01"),
        ("1999-12-31 20:00", "UTC+0", "1999-12-31 19:00"),
    ],
)
def test_dwd_s_ten_minutes_were_central_european_before_2000(first, zone, start):
    times = moments(48, datetime.fromisoformat(first), 600)
    weather = parse(
        table(VALUES, "STATIONS_ID;MESS_DATUM;QN;TT_10;TD_10", "3;{t:%Y%m%d%H%M};1;{v};-5", times)
    )
    assert (clock(weather), weather.start) == (zone, datetime.fromisoformat(start))
    assert weather.temperature[-1] == VALUES[-1]


def test_clocks_that_are_not_what_their_service_s_usually_is():
    assert "central European" in parse(samples.dwd(VALUES).replace(";2021", ";1985")).notes[0]
    overseas = EXPORTS["Météo-France"][0].replace("1014002", "97418110")
    assert "no time zone" in clock(parse(overseas))


@pytest.mark.parametrize(
    ("zone", "month", "day"), [("Europe/Berlin", 7, 1), ("Europe/Berlin", 3, 27), ("UTC+1", 3, 27)]
)
def test_a_zone_in_the_titles_does_not_hide_daylight_saving(zone, month, day):
    standard = pd.date_range(datetime(2021, month, day), periods=48, freq="h", tz="Etc/GMT-1")
    weather = parse(
        table(VALUES, f"Time zone: {zone}\ntime,temp", times=list(standard.tz_convert("Europe/Berlin")))
    )
    assert_is_sample(weather, datetime(2021, month, day))


DAVIS = "\t\tTemp\tHi\tLow\tOut\tWind\t\tIn \tIn\tSolar\n"
DAVIS += "Date\tTime\tOut\tTemp\tTemp\tHum\tSpeed\tBar  \tTemp\tHum\tRad."


def davis(values, pressure):
    times = [f"{t:%m/%d/%y}\t{t:%I:%M} {t:%p}"[:-1].lower() for t in moments(48)]
    return table(values, DAVIS, f"{{t}}\t{{v}}\t9\t-4\t80\t1\t{pressure}\t20\t45\t100", times)


def test_two_rows_of_headings_between_tabs():
    assert list(asked(davis(VALUES, 1013.2)).answers)[:2] == ["Temp Out", "In Temp"]
    assert_is_sample(weather := parse(davis(VALUES, 1013.2), column="Temp Out"))
    assert_allclose(weather.global_horizontal, 100)


COLD = (VALUES + 19).round(1)  # around 22 °F


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (davis(VALUES, 29.92), "'Bar' is in American units"),
        (table(VALUES, "time,temp,wind (mph)", "{t},{v},3"), "American units"),
        (table(VALUES, "time,temp,dew point (°F)", "{t},{v},3"), "hint"),
        (table(COLD, "time,outdoor temp"), "winter"),
        (table(COLD, "time,temp,wind", "{t},{v},3"), "winter"),
        (table(COLD, "entity_id,last_changed,state", "sensor.yard_temperature,{t},{v}"), "winter"),
        (table(FAHRENHEIT, "time,temp"), "winter"),
        (
            table(
                COLD,
                "Latitude: -45\nLongitude: 170\ntime,outdoor temp",
                times=moments(48, datetime(2021, 7, 1)),
            ),
            "winter",
        ),
        (table(TENTHS // 3, "", "{t},{v}"), "whole numbers"),
    ],
    ids=lambda value: value[:25],
)
def test_values_that_may_not_be_celsius_are_asked_about(text, cause):
    doubt = asked(text, column="Temp Out" if "Bar" in text else None)
    assert doubt.question == "Which unit?" and cause in doubt.problem


@pytest.mark.parametrize(
    "text",
    [
        table(COLD, "time,temp"),
        table(COLD, "time,indoor temp,wind", "{t},{v},3"),
        table(COLD, "time,outdoor temp", times=moments(48, datetime(2021, 7, 1))),
        table(COLD, "Latitude: -34\nLongitude: 151\ntime,outdoor temp"),
        table(COLD, "time (h),outdoor temp", "{n},{v}"),
    ],
    ids=["a room", "a room beside weather", "summer", "the south", "no dates"],
)
def test_the_same_values_pass_where_they_are_usual(text):
    assert_array_equal(parse(text).temperature, COLD)


def test_a_service_that_always_uses_fahrenheit():
    text = table(
        FAHRENHEIT,
        "STATION,DATE,TEMP,TEMP_ATTRIBUTES,DEWP,MAX,FRSHTT",
        "1,{t:%F},{v},24,20,50,0",
        moments(48, step=86400),
    )
    assert_is_sample(parse(text), step=86400)


@pytest.mark.parametrize(
    "heading",
    [
        "Heater (W)",
        "heater_power",
        "P [kW]",
        "Outdoor wind",
        "Wind speed",
        "WS (m/s)",
        "Inside humidity",
        "Exterior_Sun2",
    ],
)
def test_another_quantity_is_never_a_temperature(heading):
    for text in (
        table(VALUES, f"time,{heading}"),
        table(VALUES, "time,sensor,value", f"{{t}},{heading},{{v}}"),
    ):
        for column in (None, heading):
            with pytest.raises(tl.InputError, match=r"temperature.*tl\.read_log"):
                parse(text, column=column)
    assert_is_sample(parse(table(VALUES, f"time,{heading}"), column=heading, unit="C"))


@pytest.mark.parametrize(
    "heading", ["Heater temp", "Sun room temperature", "sensor.humidity_sensor_temperature"]
)
def test_a_temperature_may_be_named_after_something_else(heading):
    assert_is_sample(parse(table(VALUES, f"time,{heading},RH", "{t},{v},50")))


def test_every_choice_is_offered():
    names = [f"temp {n}" for n in range(30)]
    doubt = asked(table(VALUES, ",".join(["time", *names, "T_x"]), "{t}" + ",{v}" * 31))
    assert list(doubt.answers) == [*names, "T_x"] and "column='T_x'" in str(doubt)


def test_each_station_has_its_own_rows_and_place():
    text = knmi(260, TENTHS + 20) + knmi(280, TENTHS).removeprefix(KNMI)
    assert list(asked(text).answers)[:2] == ["260: T", "280: T"]
    for column in ("280", 280, "280: T"):
        assert_is_sample(weather := parse(text, column=column))
        assert weather.location.latitude == 53.125 and weather.global_horizontal is not None


def test_a_row_for_each_quantity_of_each_station():
    rows = [
        f"{station},{quantity},{t},{v + more},{unit}"
        for t, v in zip(moments(48), FAHRENHEIT, strict=True)
        for station, more in (("roof", 0), ("cellar", 9))
        for quantity, unit in (("air", "°F"), ("moisture", "%"))
    ]
    text = "\n".join(["where,what,time,value,unit", *rows])
    assert list(asked(text).answers) == ["roof air", "cellar air"]
    assert_is_sample(parse(text, column="roof"))


@pytest.mark.parametrize("remark", [("rain", "fog", "dry"), ("FM-15", "FM-16"), ("on", "off")])
def test_a_column_of_remarks_is_no_sensor(remark):
    rows = [f"{v},{remark[n % len(remark)]}" for n, v in enumerate(VALUES)]
    assert_is_sample(parse(table(rows, "time,temp,sky")))


@pytest.mark.parametrize("room", [VALUES + 18, (VALUES / 3 + 20).round().astype(int)])
def test_readings_under_a_word_for_sensor_are_no_names(room):
    rows = [
        f"{inside},{v},{'' if n else 'Logger 1'}"
        for n, (inside, v) in enumerate(zip(room, VALUES, strict=True))
    ]
    assert_is_sample(parse(text := table(rows, "time,Room,Outside,Name")))
    assert_array_equal(tl.read_log(text.encode())["Room"], room)


@pytest.mark.parametrize(("heading", "minutes"), [("channel", 20), ("Messpunkt", 0)])
def test_sensors_that_are_bare_numbers(heading, minutes):
    others = table(VALUES + 15, "", "{t},12,{v}", moments(48, START + timedelta(minutes=minutes)))
    text = table(VALUES, f"time,{heading},temp", "{t},11,{v}") + others
    assert list(asked(text).answers) == ["11", "12"]
    assert_is_sample(parse(text, column="11"))


def test_a_database_s_export_with_times_that_never_change():
    heading = "#group,false,false,true,false,false,true\n,result,table,_start,_time,_value,_field"
    row = ",,{n},2021-01-01T06:00:00Z,{{t:%FT%T}}Z,{{v}},{field}"
    text = table(VALUES, heading, row.format(n=0, field="temperature"))
    assert_is_sample(parse(text + table([50] * 48, "", row.format(n=1, field="humidity"))), START)


def test_a_remark_that_reads_like_headings_drops_no_rows():
    heading, *rows = table(VALUES, "when,state").splitlines()
    assert_is_sample(parse("\n".join([heading, *rows[:9], "time was set,temperature checked", *rows[9:]])))


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        (table(VALUES[:12], "date,x,temp", "{t:%F},{t.hour},{v}"), "x"),
        (table(VALUES[:12], "temp,x", "{v},{t}", [1611014400 + 3600 * n for n in range(12)]), "x"),
    ],
)
def test_a_time_that_is_not_found_is_asked_for(text, answer):
    doubt = asked(text)
    assert "time" in doubt.problem and f"time_column={answer!r}" in str(doubt)
    weather = parse(text, **doubt.answers[answer])
    assert (weather.start, weather.step, list(weather.temperature)) == (START, 3600, list(VALUES[:12]))


def test_time_column_picks_among_times_or_lists_the_parts():
    two = table(VALUES, "sent,taken,temp", "2021-02-{t:%d} 10:00,{t},{v}")
    with pytest.raises(tl.InputError, match="time_column"):
        parse(two)
    assert_is_sample(parse(two, time_column="taken"))
    assert_is_sample(parse(table(VALUES, "a,b,c,e,temp", "{t:%H,%d,%m,%Y},{v}"), time_column=[4, "c", 2, 1]))
    assert_is_sample(parse(table(VALUES, "date,temp,x", "{t:%F},{v},{t.hour}"), time_column=3))
    for bad, message in (
        ("takn", "Did you mean 'taken'"),
        (0, "time_column = 0"),
        ([None], "time_column = None"),
    ):
        with pytest.raises(tl.InputError, match=message):
            parse(two, time_column=bad)


@settings(max_examples=40, derandomize=True)
@given(st.sampled_from([600, 900, 3600]), st.integers(0, 9000), st.sampled_from(",; \t"), st.booleans())
def test_a_date_in_figures_is_found_without_headings(step, hours, mark, newest_first):
    start = datetime(2019, 11, 1) + timedelta(hours=hours)
    values = samples.temperatures(2 * 86400 // step)
    times, order = moments(len(values), start, step), -1 if newest_first else 1
    row = mark.join(["{t:%Y", "%m", "%d", "%H", *["%M"] * (step < 3600)]) + "}" + mark + "{v}"
    weather = parse(table(values[::order], "", row, times[::order]))
    assert (weather.start, weather.step, list(weather.temperature)) == (start, step, list(values))


@pytest.mark.parametrize("packing", [gzip, bz2, lzma])
def test_a_packed_file_is_read_or_named_as_damaged(packing):
    packed = packing.compress(table(VALUES).encode())
    assert_is_sample(parse(packed))
    with pytest.raises(tl.InputError, match="damaged"):
        parse(packed[:-20])


@pytest.mark.parametrize("packing", [gzip, bz2, lzma])
@pytest.mark.parametrize("read", [tl.read_weather, tl.read_log])
def test_a_small_file_that_unpacks_large_is_refused_at_the_limit(packing, read, monkeypatch):
    monkeypatch.setattr("thermolab.files.text.LARGEST_FILE", 2_000_000)
    packed = packing.compress(b"1,2\n" * 100_000) * 250  # 100 MB
    tracemalloc.start()
    with pytest.raises(tl.InputError, match="unpacked, it is over 2 MB"):
        read(packed)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30e6


def test_the_real_limit_holds_for_gzip_and_for_a_zip_inside_it():
    with pytest.raises(tl.InputError, match="over 100 MB"):
        parse(gzip.compress(bytes(1_000_000)) * 101)
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("big.csv", bytes(101_000_000))
    with pytest.raises(tl.InputError, match="unpacked, it is 101 MB"):
        parse(gzip.compress(file.getvalue()))


def test_tmy2_goes_to_pvlib_whatever_its_city():
    lines = (Path(pvlib.__file__).parent / "data" / "12839.tm2").read_text().splitlines()[:49]
    weather = parse("\r\n".join(lines).replace("MIAMI      ", "MIAMI BEACH"))
    assert (weather.name, weather.start.hour, weather.sun_offset) == ("MIAMI BEACH", 1, -1800)
    assert (weather.location.latitude, weather.location.utc_offset) == (25.8, -5)
    assert_allclose(weather.temperature, [int(line[67:71]) / 10 for line in lines[1:]])
    assert_allclose(weather.global_horizontal, [int(line[17:21]) for line in lines[1:]])
    with pytest.raises(tl.InputError, match="TMY2, but pvlib cannot read it"):
        parse("\n".join(lines)[:-90])


def pvgis_json(table_name, time, columns):
    place = {"latitude": 52.4, "longitude": 16.9, "elevation": 86.0, "irradiance_time_offset": 0.25}
    rows = [{time: f"{t:%Y%m%d:%H%M}", "T2m": v, **columns} for t, v in zip(moments(48), VALUES, strict=True)]
    outputs = {"months_selected": [], table_name: rows}
    return json.dumps({"inputs": {"location": place}, "outputs": outputs, "meta": {"inputs": {}}}, indent=1)


def test_pvgis_json_is_its_csv():
    sun = {"G(h)": 100, "Gb(n)": 200, "Gd(h)": 50, "IR(h)": 300}
    weather, from_csv = parse(pvgis_json("tmy_hourly", "time(UTC)", sun)), parse(samples.pvgis(VALUES))
    assert weather.replace(source=()) == from_csv.replace(source=())
    assert_is_sample(series := parse(pvgis_json("hourly", "time", {"G(i)": 100, "Int": 0})))
    assert "may be sunshine" in series.notes[0]
    with pytest.raises(tl.InputError, match="pvlib cannot read it"):
        parse(pvgis_json("daily", "time", {}))
