"""What a column's heading says, in the languages and the codes that weather files use."""

import re
import unicodedata
from functools import lru_cache

# Words that tell one legacy code page from another.
ENCODING_CLUES = (
    *("°c", "°f", "℃", "températ", "außen", "wnętrz", "vnitřní", "čas", "hőmérs", "sıcakl", "lämpöt"),
    *("темпер", "дата", "время", "θερμοκρ", "温度", "溫度", "気温", "气温", "氣溫", "온도", "기온"),
)


@lru_cache(maxsize=1024)
def plain(heading: str) -> str:
    """Lower-case words without accents or punctuation: 'AirTemp_Avg (°C)' gives 'air temp avg °c'."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", heading[:200])
    text = unicodedata.normalize("NFKD", re.sub(r"[º˚]|([?*\ufffd]|\bo)(?=[CF]\b)", "°", text))
    text = "".join(letter for letter in text if not unicodedata.combining(letter)).casefold()
    text = unicodedata.normalize("NFC", text.replace("ı", "i").replace("ł", "l")).replace("°", " °")
    return " ".join(re.findall(r"(?:[^\W_]|[°%])+", text))


def name(heading: str) -> str:
    """The heading's words before any unit or remark."""
    return plain(re.split(r"[(\[,（]", heading)[0])


def _words(whole: str, within: str = "") -> re.Pattern[str]:
    """Finds any of the words in `whole`, or any of those in `within` even inside a longer word."""
    alone, inside = ("|".join(plain(w) for w in words.split()) for words in (whole, within))
    return re.compile(rf"(?<!\S)(?:{alone})(?!\S)" + (f"|{inside}" if inside else ""))


TEMPERATURE = _words(
    "t t1 t2 t3 t4 ta te ti tt tl tc tair tout tin text tint tamb tavg tmp tmpc tmpf tas temp temp1 temp2 "
    "tempc tempf indoor outdoor indoors outdoors inside outside interior exterior innen aussen",
    "temperat airtemp outtemp intemp teplota lämpötila hőmérséklet sıcaklık suhu темпер θερμοκρ "
    "温度 溫度 気温 气温 氣溫 室温 온도 기온 celsius fahrenheit",
)
# The weather services' own names for the air's temperature, which leave no doubt.
AIR = re.compile(r"t2m|temperature 2m|tt tu|tt 10|tmk|temp air|(hourly )?dry ?bulb( temp\w*)?")
NOT_AIR = _words(
    "td dp min max tmin tmax minimum maximum wet sea sky cpu chip index chill rosee rocio rosy "
    "росы 80m 120m 180m",
    "dew taupunkt dauwpunt rugiada soil boden ground water surface apparent feel gefühlt ressenti 露点",
)
OTHER_QUANTITY = _words(
    "% rh hpa mbar pa mm ppm kw kwh lux id nr qn flag source uncert quality code status serial unit",
    "humid feucht wilgot umid humed влажн 湿度 pressure druck speed radiat strahl batter",
)
READING = re.compile(r"value|state|reading|wert|messwert|valeur|valor|valore|wartosc")
SENSOR = re.compile(
    r"(entity|sensor|station|device|logger|node|probe|site|room|zone|channel|location|statistic|metadata"
    r"|item|parameter|variable|element|field|metric|measurement|topic|feed|capteur|raum|gerat|estacion)s?"
    r" ?(id|name|no|nr|number|code|abbr|key)?|(friendly )?name|stn|stid|num poste|numer sta|mac"
)
REMARK = _words("qn flag source uncert quality code status serial unit units eor")
UNIT = re.compile(
    r"(?:[(\[,]\s*(?:in )?|[ _])"
    r"((?:[kKM]?Wh?|[kM]?J)(?: ?/ ?c?m\^?[2²])?|%(?: ?RH|rh)?|[hk]?Pa|mbar|inHg|m/s|km/h|mph|ppm|lux|mm)"
    r"\s*(?:[)\](]|$)"
)
TIME = _words(
    "t ts dt utc tid aika czas cas ora hora heure uur temps tiempo tempo idő saat час valid epoch elapsed "
    "millis seconds minutes hours days changed updated created",
    "time date datum data fecha zeit tijd dato tarih päivä дата время yyyymmdd "
    "時間 时间 時刻 日時 日期 日付 시간 일시",
)
DATE_PARTS = {
    "year": _words("year yr yyyy yy jahr année an año ano anno rok jaar år vuosi год рік 年"),
    "month": _words("month mo mon mm monat mois mes mese miesiąc měsíc maand månad kuukausi месяц місяць 月"),
    "day": _words("day dy dd tag jour día giorno dzień den dag päivä день 日"),
    "day of year": re.compile("doy|day of year|julian day"),
    "hour": _words("hour hr hh h stunde heure hora ora godzina hodina uur timme час година 時 时"),
    "minute": _words("minute min mi mn mm minuto minuta minuut минута 分"),
    "second": _words("second sec ss sekunde seconde segundo sekunda 秒"),
}
TIME_UNITS = {
    "ms": _words("ms millis milliseconds"),
    "s": _words("s sec secs second seconds sekunden"),
    "min": _words("min mins minute minutes minuten"),
    "h": _words("h hr hrs hour hours hoy stunde stunden heure heures hora horas godzina"),
    "d": _words("d day days tag tage jour jours"),
}
RADIATION = {
    "global_horizontal": re.compile(
        r"ghi|allsky sfc sw dwn|(shortwave|solar|global( horizontal)?) (radiation|irradiance)"
        r"|global horizontal|globalstrahlung"
    ),
    "direct_normal": re.compile(r"dni|allsky sfc sw dni|direct normal( radiation| irradiance)?"),
    "diffuse_horizontal": re.compile(
        r"dhi|allsky sfc sw diff|diffuse( horizontal)? (radiation|irradiance)|diffuse horizontal"
    ),
    "sky_infrared": re.compile(r"allsky sfc lw dwn|(sky|ghi) infrared"),
}
PVGIS_RADIATION = {
    "g h": "global_horizontal",
    "gb n": "direct_normal",
    "gd h": "diffuse_horizontal",
    "ir h": "sky_infrared",
}


def is_temperature(heading: str) -> bool:
    """Whether this is a temperature of any kind."""
    words = plain(heading)
    if re.search(r"° ?[cf]\b|\bdeg ?[cf]\b", words):
        return True
    if OTHER_QUANTITY.search(name(heading)) or re.search(r"%|\b(k?w|hpa|m s|km h)$|\bw m ?2", words):
        return False
    return bool(
        AIR.fullmatch(name(heading)) or TEMPERATURE.search(words) or re.fullmatch(r"\D+ [cf]|in|out", words)
    )


def is_time(heading: str) -> bool:
    """Whether this is a date, a time or a part of one."""
    return bool(TIME.search(plain(heading)) or any(p.fullmatch(name(heading)) for p in DATE_PARTS.values()))


def is_reading(heading: str) -> bool:
    """Whether this is a word such as "value", which names no quantity."""
    return bool(READING.fullmatch(name(heading)))


def is_sensor(heading: str) -> bool:
    """Whether this column names the sensor, station or quantity of each row."""
    return bool(SENSOR.fullmatch(name(heading)))


def is_remark(heading: str) -> bool:
    """Whether this column tells of readings, as a flag or a unit does, and holds none."""
    return bool(REMARK.search(name(heading)))


def unit(text: str) -> str | None:
    """The unit, other than one of temperature, that a heading or a description states."""
    found = UNIT.search(text)
    return re.sub(r"\^?2", "²", found[1].replace(" ", "")) if found else None


def radiation(heading: str) -> str | None:
    """The field of `Weather` that this column fills, if it is radiation."""
    words = re.sub(r" (w|wh|mj|kj|j) ?(per )?c?m ?2?$", "", name(heading))
    found = (field for field, pattern in RADIATION.items() if pattern.fullmatch(words))
    return PVGIS_RADIATION.get(" ".join(plain(heading).split()[:2])) or next(found, None)


def temperature_unit(text: str) -> str | None:
    """The unit that a heading or a description states."""
    words = plain(text)
    if re.search(r"\b(0 1|1 10|tenths( of)?) ?(°|deg|grad|c\b)", words):
        return "0.1 C"
    for unit, word in (("F", "fahrenheit|tmpf|tempf"), ("K", "kelvin"), ("C", "celsius")):
        if re.search(rf"{word}|(°|\bdeg\w*|\bgrad) ?{unit.lower()}\b", words):
            return unit
    # A bare letter is a unit only where it cannot be the name of a sensor or a type of thermocouple.
    letter = re.search(r"[(\[]\s*([cfk])\s*[)\]]", unicodedata.normalize("NFKC", text).lower())
    letter = letter or re.search(r"(?:^|\b(?:t|in|out|\w*temp\w*|\w*door|\w*side|air) )([cfk])$", words)
    return letter[1].upper() if letter else None


def time_unit(heading: str) -> str | None:
    """The unit of a time that is counted from the start."""
    return next((unit for unit, pattern in TIME_UNITS.items() if pattern.search(plain(heading))), None)


def date_order(heading: str) -> str | None:
    """The order in a heading such as 'Date (MM/DD/YYYY)'."""
    found = re.search(r"\b(dd|tt|mm|yy|jj)\w* (?:mm|dd)\b", plain(heading))
    orders = {"dd": "DMY", "tt": "DMY", "mm": "MDY", "yy": "YMD"}
    return orders.get(found[1]) if found else None


def utc_offset(heading: str) -> float | None:
    """The clock's lead over UTC in h, from a heading such as 'Date Time, GMT-04:00'."""
    found = re.search(r"(?<![a-z])(?:utc|gmt)(?![a-z]) ?(?:([-+−]) ?(\d\d?)(?::?(\d\d))?)?", heading.lower())
    if not found:
        return None
    hours = int(found[2] or 0) + int(found[3] or 0) / 60
    return hours if found[1] in ("+", None) else -hours
