"""Buildings, against finite volumes, Koczyk's paper and ASHRAE 140."""

import numpy as np

import thermolab as tl
from tests.engines.building import ashrae_140, cases
from tests.engines.building.finite_volumes import Cells

from .row import Row

# Koczyk's Table 1, continuous heating: the highest and lowest supply, then return, in °C.
TABLE_1 = {
    "January cloudy": (66.0, 59.1, 54.0, 49.6),
    "January sunny": (68.4, 60.5, 55.8, 49.9),
    "February cloudy": (65.9, 58.8, 53.8, 48.0),
    "February sunny": (69.6, 57.4, 56.5, 47.7),
    "March cloudy": (56.6, 46.6, 46.6, 39.6),
    "March sunny": (59.5, 45.7, 49.1, 39.0),
    "April cloudy": (52.8, 40.1, 44.2, 34.9),
    "April sunny": (54.7, 35.7, 45.6, 31.6),
}


def rows() -> list[Row]:
    return [*_three_zones(), *_limited_heater(), *_thermostats(), *_table_1(), *_savings(), *_ashrae_140()]


def _worst(case, source, reference, ours, unit, tolerance):
    reference, ours = np.ravel(reference), np.ravel(ours)
    at = np.abs(ours - reference).argmax()
    return Row(case, source, float(reference[at]), float(ours[at]), unit, tolerance)


def _three_zones():
    reference, source = cases.three_zones_reference(), "Finite volumes, 1 mm cells"
    result = cases.three_zones().simulate(**reference["drive"])
    air = [list(reference["interior"].values()), [result.interior[name] for name in reference["interior"]]]
    heating = reference["heating"]["living"], result.heating["living"]
    return [
        _worst("Three zones: air, worst sample", source, *air, "°C", 0.005),
        _worst("Three zones: heating, worst sample", source, *heating, "W", 0.5),
    ]


def _limited_heater():
    living = tl.examples.building().zones[0]
    elements = [element for element in living.elements if not isinstance(element, tl.InternalWall)]
    house = tl.Building(zones=[living.replace(elements=elements)])
    wave, schedule, limits = tl.Sinusoid(mean=0, amplitude=4), cases.setback(cases.NIGHT, depth=4), (0, 1600)
    time = np.arange(0, tl.DAY, 60)
    air, power = Cells(house, cells=6).thermostat("living", wave(time), schedule(time), limits, 60, days=8)
    ours = house.simulate(wave, setpoint={"living": schedule}, limits={"living": limits}, step=60)
    source = "Finite volumes, marched for 8 days"
    return [
        _worst(
            "Limited heater with setback: air, worst minute", source, air, ours.interior["living"], "°C", 0.02
        ),
        Row("Limited heater with setback: mean power", source, power.mean(), ours.power.mean(), "W", 0.5),
    ]


def _thermostats():
    source, found = "Finite volumes, 4 mm cells, in steps of 2 s", []
    for name, (building, drive, reference) in cases.thermostat_references().items():
        ours, name = building.simulate(**drive, step=60), name.capitalize()
        if "interior" in reference:
            air = reference["interior"], ours.interior["room"][::60]
            found.append(_worst(f"{name}: air, worst hour", source, *air, "°C", 0.05))
        for kind in "heating", "cooling":
            theirs, mine = (
                joules / 1e6 for joules in (reference[f"{kind}_energy"], getattr(ours, f"{kind}_energy"))
            )
            if theirs or mine:
                found.append(Row(f"{name}: {kind}", source, theirs, mine, "MJ", theirs / 100))
        if starts := reference.get("starts"):
            found.append(Row(f"{name}: starts", source, starts, ours.starts["room"], "", starts / 10))
    return found


def _table_1():
    house, days = tl.examples.building(), tl.examples.poznan_days()
    runs = [house.simulate(days[name], setpoint=cases.heated(20)) for name in TABLE_1]
    water = np.array([[run.supply_water["living"], run.return_water["living"]] for run in runs])
    ours = np.stack([water.max(axis=2), water.min(axis=2)], axis=2)
    printed, source = np.reshape(list(TABLE_1.values()), ours.shape), "Koczyk, Table 1"
    middles = printed.mean(axis=2), ours.mean(axis=2)
    return [
        _worst("Mid-range water, first day (calibrated)", source, *(m[0] for m in middles), "°C", 0.05),
        _worst(
            "Mid-range water, worst of the other seven days", source, *(m[1:] for m in middles), "°C", 0.8
        ),
        _worst("Highest and lowest water, worst (the house is assumed)", source, printed, ours, "°C", None),
    ]


def savings(setpoint):
    """The least and the most that this setpoint saves on the eight days, in per cent."""
    house, each = tl.examples.building(), []
    for day in tl.examples.poznan_days().values():
        hourly = day.temperature[::12]
        run, continuous = (house.simulate(hourly, setpoint=cases.heated(value)) for value in (setpoint, 20))
        each.append(100 * run.saving(continuous))
    return min(each), max(each)


def _savings():
    found = []
    for name, windows, printed in [
        ("Night setback", [cases.NIGHT], (3.5, 6)),
        ("Night and midday setback", [cases.NIGHT, cases.MIDDAY], (5.4, 9.5)),
    ]:
        both_ends = savings(cases.setback(*((start, end + tl.HOUR) for start, end in windows)))
        as_stated = savings(cases.setback(*windows))
        for n, end in enumerate(("least", "most")):
            case = f"{name}, {end} saving"
            found.append(
                Row(f"{case}, both end hours counted", "Koczyk", printed[n], both_ends[n], "%", 0.15)
            )
            found.append(Row(f"{case}, hours as stated", "Koczyk", printed[n], as_stated[n], "%", None))
    return found


def _ashrae_140():
    """`tests/engines/building/test_ashrae_140.py` asserts these."""
    if not ashrae_140.DENVER.exists():
        return []
    source, found = "ASHRAE 140-2020, six programs", []
    for case, ranges in ashrae_140.RANGES.items():
        for (load, unit), ends, ours in zip(
            ashrae_140.LOADS.items(), ranges, ashrae_140.loads(case), strict=True
        ):
            found += [Row.in_range(f"{case}, {load}", source, ends, ours, unit)] * bool(ours or any(ends))
    for case, ranges in ashrae_140.FLOATING.items():
        for name, ends, ours in zip(
            ("lowest", "mean", "highest"), ranges, ashrae_140.temperatures(case), strict=True
        ):
            found.append(Row.in_range(f"{case}, {name} air", source, ends, ours, "°C"))
    return found
