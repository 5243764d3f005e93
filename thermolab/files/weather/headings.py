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


def _words(whole: str, within: str = "", numbered: str = "") -> re.Pattern[str]:
    """Finds any of the words in `whole`, or any of those in `within` even inside a longer word."""
    alone, inside = ("|".join(plain(w) for w in words.split()) for words in (whole, within))
    return re.compile(rf"(?<!\S)(?:{alone}){numbered}(?!\S)" + (f"|{inside}" if inside else ""))


TEMPERATURE = _words(
    "t t1 t2 t3 t4 ta te ti tt tl tc tair tout tin text tint tamb tavg tmp tmpc tmpf tas temp temp1 temp2 "
    "tempc tempf tdry",
    "temperat airtemp outtemp intemp teplota lämpötila hőmérséklet sıcaklık suhu темпер θερμοκρ "
    "温度 溫度 気温 气温 氣溫 室温 온도 기온 celsius fahrenheit",
)
INDOORS = _words(
    "in int tin tint indoor indoors inside interior innen intérieur binnen", "room raum zimmer 室温"
)
OUTDOORS = _words(
    "out ext tout text yard garden garten patio porch balcony buiten",
    "outdoor outside exteri aussen outtemp",
)
PLACE = _words("indoor outdoor indoors outdoors inside outside interior exterior innen aussen")
# The weather services' own names for the air's temperature, which leave no doubt.
AIR = re.compile(
    r"t2m|temperature 2m|tt tu|tt 10|tmk|temp air|(hourly )?dry ?bulb( temp\w*)?|tdry|tre200[sdh]0|atmp"
)
NOT_AIR = _words(
    "td dp dpt hi low min max tmin tmax wet sea sky cpu chip index chill rosee rocio rosy росы 80m 120m 180m",
    "dew minimum maximum taupunkt dauwpunt rugiada soil boden ground water surface apparent feel gefühlt "
    "ressenti 露点",
)
OTHER_QUANTITY = _words(
    "% rh hum hpa mbar pa mm ppm kw kwh lux id nr qn flag source uncert quality code status serial unit "
    "attributes co2 rssi lat lon latitude longitude elevation",
    "humid feucht wilgot umid humed влажн 湿度 pressure druck speed radiat strahl batter",
)
# These give way to a word for temperature, as in "Heater temp", but not to a place, as in "Outdoor wind".
LESSER_QUANTITY = _words(
    "w watt watts wh power energy heater wind gust vent viento rain sun solar light uv bar volt volts",
    "leistung puissance potencia verbrauch consumption voltage windgeschw precip pyranom illumin",
    numbered=r"\d*",
)
WEATHER = _words("wind wspd gust rain", "windgeschw precip niederschlag")
AMERICAN = re.compile(r"\b(mph|in ?hg|inch(es)?|btu)\b|(rain|precip|pressure)\w* in$")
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
RADIATION_CODES = {
    "global_horizontal": re.compile(r"ghi|g h|allsky sfc sw dwn|global horizontal|solar rad|swgdn|cglo"),
    "direct_normal": re.compile(r"dni|gb n|allsky sfc sw dni|direct normal"),
    "diffuse_horizontal": re.compile(r"dhi|gd h|allsky sfc sw diff|diffuse horizontal"),
    "sky_infrared": re.compile(r"ir h|allsky sfc lw dwn|(sky|ghi) infrared"),
}
RADIATION = re.compile(r"radia[tcz]|irradi|trahl|straling|rayonnement")
RADIATION_KINDS = {  # the first that fits
    "sky_infrared": re.compile(r"infrared|long ?wave|wae?rmestrahl|gegenstrahl"),
    "diffuse_horizontal": re.compile(r"dif+us"),
    "direct_normal": re.compile(r"(dire[ck]t|beam).*normal"),
    "direct_horizontal": re.compile(r"(dire[ck]t|beam).*(horiz|waagerecht)"),
    "": re.compile(r"dire[ck]t|beam"),
    "global_horizontal": re.compile(r"global|short ?wave|solar|solaire"),
}
NOT_FROM_THE_SKY = _words(
    "net up toa top terr uv par poa hi max min instant north south east west",
    "extraterr clear reflect upw outgoing tilt inclin vertical",
)
SUNSHINE = re.compile(rf"{RADIATION.pattern}|pyranom|\b(solar|sun|poa|gti)\b|\bw m ?2|\bm?j c?m ?2")
DURATION = re.compile(r"durat|dauer|duur|duree|zenith|azimuth|angle|hours|minutes")


def is_temperature(heading: str) -> bool:
    """Whether this is a temperature of any kind."""
    words = plain(heading)
    if re.search(r"° ?[cf]\b|\bdeg ?[cf]\b", words) or re.search(r"\btemperat\w+$", words):
        return True
    if OTHER_QUANTITY.search(name(heading)) or unit(heading) or re.search(r"%|\b(k?w|hpa|m s|km h)$", words):
        return False
    if LESSER_QUANTITY.search(words):
        return "temp" in words and not LESSER_QUANTITY.search(words.split()[-1])
    plainly = AIR.fullmatch(name(heading)) or TEMPERATURE.search(words) or PLACE.search(words)
    return bool(plainly or re.fullmatch(r"\D+ [cf]|in|out", words))


def is_other_quantity(heading: str) -> bool:
    """Whether this is plainly no temperature."""
    words = plain(heading)
    other = (
        OTHER_QUANTITY.search(words) or LESSER_QUANTITY.search(words) or unit(heading) or radiation(heading)
    )
    return bool(other) and not is_temperature(heading)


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
    found = UNIT.search(unicodedata.normalize("NFKC", text[:300]))
    return re.sub(r"\^?2", "²", found[1].replace(" ", "")) if found else None


def radiation(heading: str) -> str | None:
    """The kind of radiation that a heading or a description names."""
    words, code = plain(heading), re.sub(r" (w|wh|mj|kj|j) ?(per )?c?m ?2?$", "", name(heading))
    for field, pattern in RADIATION_CODES.items():
        if pattern.fullmatch(code) or (len(code) < 3 and pattern.fullmatch(" ".join(words.split()[:2]))):
            return field
    if not RADIATION.search(name(heading)) or not may_be_sunshine(heading) or NOT_FROM_THE_SKY.search(words):
        return None
    return next((field for field, pattern in RADIATION_KINDS.items() if pattern.search(words)), None) or None


def may_be_sunshine(heading: str) -> bool:
    """Whether this may be radiation of any kind."""
    words = plain(heading)
    return bool(SUNSHINE.search(words)) and not (
        DURATION.search(name(heading)) or is_remark(heading) or is_temperature(heading)
    )


def temperature_unit(text: str) -> str | None:
    """The unit that a heading or a description states."""
    words = plain(text)
    if re.search(r"\b(0 1|1 10|tenths( of)?) ?(°|deg|grad|c\b)(?!\w* ?f)", words):
        return "0.1 C"
    for unit, word in (("F", "fahrenheit|tmpf|tempf"), ("K", "kelvin"), ("C", "celsius|tmpc|tempc")):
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
