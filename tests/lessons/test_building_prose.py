"""The numbers and the claims of lessons 05 and 06."""

import numpy as np
import pytest

import thermolab as tl
from tests.engines.building.cases import MIDDAY, NIGHT, heated, setback
from tests.validation.building import TABLE_1, savings
from thermolab.course.checker import find_exercise

from .notebooks import assert_says

HOUSE, DAYS = tl.examples.building(), tl.examples.poznan_days()
LIMITS = {"living": (0, 1800), "bedroom": (0, 900)}
KWH = 1000 * tl.WATT_HOUR
FREEZING = tl.Weather(time=np.arange(24) * tl.HOUR, temperature=np.zeros(24))
STEADY = {"setback": "None", "power": 4000}
ROUND = STEADY | {"conductance": 32, "flow_capacity": 112}
JANUARY, BRICK, IDEAL = (
    {"day": "January cloudy", "sun": "No sun"},
    {"construction": "brick, insulated outside"},
    {"heater": "Ideal heater"},
)


@pytest.fixture(scope="module")
def on_screen():
    """The scene of a panel at 0 °C outdoors, after a reset and these settings."""
    panel = tl.explore(HOUSE, outdoor=FREEZING, controls=[], view="Zones", settings={"span": "Day"})

    def scene(**settings):
        with panel.batch():
            panel.reset()
            panel.restore(settings)
        return panel._scene

    yield scene
    panel.close()


def answer(name):
    return find_exercise(name).value


def says(lesson, claims):
    for phrase, *values in claims:
        assert_says(lesson, phrase, *values)


def hour(result, index):
    return result.time[index] / tl.HOUR


def share(scene):
    return 100 * scene.result.saving(scene.continuous)


def ways_out(zone):
    """W/K through its walls, through its windows and by ventilation."""
    walls = sum(e.area * e.wall.u_value for e in zone.elements if isinstance(e, tl.ExternalWall))
    windows = sum(e.area * e.u_value for e in zone.elements if isinstance(e, tl.Window))
    return walls, windows, 1206 * zone.volume * zone.air_changes / 3600


def test_the_floor_plan_is_the_house():
    metres = {
        "living": {180: 8, 270: 5, 0: 6},
        "bedroom": {180: 4, 90: 5, 0: 4},
        "porch": {0: 2, 90: 2, 270: 2},
    }
    for zone in HOUSE.zones:
        outer = [e for e in zone.elements if isinstance(e, tl.ExternalWall | tl.Window)]
        lengths = {e.azimuth: sum(o.area for o in outer if o.azimuth == e.azimuth) / 2.5 for e in outer}
        assert lengths == metres[zone.name]
    assert {p.zones: p.area / 2.5 for p in HOUSE.partitions} == {
        ("living", "bedroom"): 5,
        ("living", "porch"): 2,
    }


def test_the_zones(on_screen):
    both, one = on_screen(**STEADY).result, on_screen(**STEADY, heated="Only living").result
    loss, bedroom = HOUSE.heat_loss(), HOUSE.zones[1]
    watts, porch = {name: heat[0] for name, heat in both.heating.items()}, both.interior["porch"][0]
    to_bedroom, to_porch = (p.area * p.wall.u_value for p in HOUSE.partitions)
    walls, windows, air = ways_out(bedroom)
    steady = HOUSE.admittance(1e12).real
    assert all(np.argmax(ways_out(zone)) == 2 for zone in HOUSE.zones)
    says(
        "05",
        [
            ("[0.22] W/(m² K) × 29.5 m² | [6.5] W/K", walls / 29.5, walls),
            ("[1.8] W/(m² K) × 3 m² | [5.4] W/K", windows / 3, windows),
            ("[40] m³ / 3600 s | [13.4] W/K", bedroom.volume * bedroom.air_changes, air),
            ("[25.3] × 20 = [506] W", loss["bedroom"], watts["bedroom"]),
            ("× 24 = [12.1] kWh", watts["bedroom"] * 24 / 1000),
            ("$U$ = [1.85] W/(m² K). That makes a conductance of [9.3]", to_porch / 5, to_porch),
            ("own steady loss is [13.2]", loss["porch"]),
            ("9.3 × 20 = [186]", 9.3 * 20),
            ("13.2 × 20 = [264]", 13.2 * 20),
            ("cross at [8.3] °C, as in the panel. There [109] W", porch, porch * loss["porch"]),
            (
                "[50.7] × 20 = [1014] W for its own zone, and [1123]",
                loss["living"],
                20 * loss["living"],
                watts["living"],
            ),
            ("(9.3 + 13.2) = [8.3]", 186 / 22.5),
            ("conducts [23.1]", to_bedroom),
            (
                "[506] of the house's [1629] W, or [31] %",
                watts["bedroom"],
                both.power[0],
                100 * watts["bedroom"] / both.power[0],
            ),
            ("floats to [9.6] °C", one.interior["bedroom"][0]),
            ("needs [1365] W, or [16] % less", one.power[0], 100 * one.saving(both)),
            ("living** | [83.1] | [−23.1] | [−9.3]", *steady[0]),
            ("bedroom** | [−23.1] | [48.5] | [0]", *steady[1]),
            ("porch** | [−9.3] | [0] | [22.4]", *steady[2]),
            ("186 / 22.4 = [8.3] K", porch),
            ("31 % less: [1123] W", both.power[0] - watts["bedroom"]),
            ("living room has [0.8] air changes", HOUSE.zones[0].air_changes),
            ("draughty porch has [2]", HOUSE.zones[2].air_changes),
            ("9.3 × 8.3 = [1123]", 83.1 * 20 - 23.1 * 20 - 9.3 * 8.3),
        ],
    )


def test_the_admittance_and_the_january_day(on_screen):
    daily, steady = HOUSE.admittance(), HOUSE.admittance(1e12).real
    day, thicker = (on_screen(**STEADY, **JANUARY, insulation=mm).result for mm in (140, 280))
    lamp = HOUSE.simulate(0, setpoint=heated(20), gains={"porch": tl.Sinusoid(mean=100, amplitude=100)})
    off_diagonal = ~np.eye(3, dtype=bool)
    assert (np.diag(daily).imag > 0).all() and round(abs(daily[0, 0]) / steady[0, 0]) == 4
    assert abs(daily[off_diagonal]) == pytest.approx(-steady[off_diagonal], rel=0.02)
    assert daily[off_diagonal].real == pytest.approx(steady[off_diagonal], rel=0.03)
    assert 3 < hour(day, day.supply_water["living"].argmax()) < 4 < hour(day, day.interior["porch"].argmin())
    assert np.ptp(day.interior["porch"]) < np.ptp(day.outdoor)
    assert [route for route, heat in day.flows("porch").items() if heat.mean() > 1e-6] == ["partitions"]
    says(
        "05",
        [
            ("amplitude of [346] W", abs(daily[0, 0])),
            ("peaks [2.7] hours", np.angle(daily[0, 0]) * 12 / np.pi),
            ("100 / [53] = [1.9] K", abs(daily[2, 2]), np.ptp(lamp.interior["porch"]) / 2),
            ("warmest [2.5] h *after*", np.angle(daily[2, 2]) * 12 / np.pi),
            ("coldest at [03]:00", hour(day, day.outdoor.argmin())),
            ("falls by only [9] %", 100 * thicker.saving(day)),
            ("takes [186] W, so it is only [1.6] K", abs(daily[1, 1]), answer("05.swing")),
        ],
    )


def water(power, **radiator):
    """Supply and return, for a room at 20 °C."""
    zone = tl.Zone(name="room", volume=9, radiator=tl.Radiator(**radiator))
    result = tl.Building(zones=[zone]).simulate([0], setpoint={"room": 20}, gains={"room": -power})
    return result.supply_water["room"][0], result.return_water["room"][0]


def test_the_radiators(on_screen):
    usual, larger, stuck = (
        on_screen(**ROUND | change).result for change in ({}, {"conductance": 64}, {"flow_capacity": 11.2})
    )
    supply = [result.supply_water["living"][0] for result in (usual, larger, stuck)]
    trickle = water(40 * 32 * 8 / 24, conductance=32, flow_capacity=8)
    assert (
        larger.energy == pytest.approx(usual.energy) and supply[2] > 100 and trickle[0] == pytest.approx(60)
    )
    midway, exact = (
        water(1120, conductance=112, flow_capacity=112, law=law)[0] - 20 for law in ("mean", "exponential")
    )
    misses = [
        abs(HOUSE.simulate(DAYS[day], setpoint=heated(20)).supply_water["living"].mean() - (high + low) / 2)
        for day, (high, low, *_) in TABLE_1.items()
    ]
    assert max(misses) < 0.8
    says(
        "05",
        [
            ("gives about [32] W", HOUSE.zones[0].radiator.conductance),
            ("0.0267 × 4190 = [112]", 0.0267 * 4190),
            (
                "55 + 5 = [60] °C and comes out at 55 − 5 = [50]",
                *water(1120, conductance=32, flow_capacity=112),
            ),
            ("falls from [60] to [43] °C", *supply[:2]),
            ("must cool by [100] K", supply[2] - stuck.return_water["living"][0]),
            ("right to about [5] %", 100 * (1 - midway / exact)),
            ("back at [7] °C", trickle[1]),
            ("$ = [0.7] K", 40 * np.exp(-4)),
        ],
    )


def test_the_exercises_of_lesson_05():
    power = HOUSE.simulate([-10], setpoint=heated(20)).heating["living"][0]
    flow = power / 8
    smallest = -flow * np.log(1 - 8 / 25)
    for size, capacity, passes in (
        (smallest + 0.01, flow - 0.01, True),
        (smallest - 0.1, flow, False),
        (90, 300, False),
    ):
        assert bool(tl.check("05.heat_pump", tl.Radiator(conductance=size, flow_capacity=capacity))) is passes
    exact, _ = water(1000, conductance=40, flow_capacity=83.8, law="exponential")
    by_midway, _ = water(power, conductance=power / 21, flow_capacity=flow, law="exponential")
    assert tl.check("05.supply", exact)
    says(
        "05",
        [
            ("That is [24.55] W/K", answer("05.heat_loss")),
            ("at [1.25] °C", answer("05.garage")),
            ("settle at [16.5] and [7.9] °C", *np.linalg.solve([[56 + 23, -23], [-23, 25 + 23]], [1120, 0])),
            ("room 1 stays at [20] °C", 1120 / 56),
            ("goes in at [51.0] °C. The exact law gives [51.4]", answer("05.supply"), exact),
            ("needs [1684] W", power),
            ("about [0.3] K too low", by_midway - 45),
            ("A drop of 8 K allows $H_{flow}$ = [210.5]", flow),
            ("must be [81.2] W/K", smallest),
        ],
    )


def test_the_setback(on_screen):
    real, ideal, heavy = on_screen(), on_screen(**IDEAL), on_screen(**IDEAL, **BRICK)
    light_off, heavy_off = on_screen(depth=10), on_screen(depth=10, **BRICK)
    by_depth = {depth: on_screen(depth=depth) for depth in (0.5, 4, 5, 6)}
    usual, power = real.continuous, real.result.power
    straight = [HOUSE.heat_loss()[name] for name in LIMITS]
    by_the_porch = usual.power[0] - 20 * sum(straight)
    assert not light_off.result.power[light_off.result.setpoint["living"] == 10].any()
    assert all((scene.saved >= 0).all() for scene in by_depth.values())
    assert 1 - real.saved[-1] / real.saved.max() == pytest.approx(0.75, abs=0.02)
    assert power[22 * 12] == 0 and (power[6 * 12 : 12 * 12] > usual.power[0]).all()
    assert heavy.saved.max() > ideal.saved.max()
    assert ideal.result.power.min() < 0 and ideal.result.peak_power > 5000
    assert ideal.result.supply_water["living"].max() > 100
    assert share(by_depth[4]) == pytest.approx(100 * 4 / 60, rel=0.02)
    assert share(by_depth[6]) == pytest.approx(share(light_off), abs=0.05)
    says(
        "06",
        [
            ("its full [2700] W, and it stays above the usual [1629]", power[6 * 12], usual.power[0]),
            ("is [5.6] kWh ahead", real.saved.max() / KWH),
            ("and [1.3] kWh stay saved", real.saved[-1] / KWH),
            ("[50.7] + [25.3] = [76.0] W/K", *straight, sum(straight)),
            ("[109] W for 20 K, or [5.4] W/K", by_the_porch, by_the_porch / 20),
            ("is [81.4] W/K times", usual.power[0] / 20),
            ("480 × 81.4 Wh = [39.1] kWh", usual.energy / KWH),
            ("16 × 81.4 Wh = [1.3] kWh", ideal.saved[-1] / KWH),
            ("16 / 480 = [3.3] %", share(ideal)),
            ("both save [3.3] %", share(heavy)),
            (
                "falls to [13.9] °C and saves [8.5] %",
                light_off.result.interior["living"].min(),
                share(light_off),
            ),
            (
                "only to [15.7] °C, and saves [5.9] %",
                heavy_off.result.interior["living"].min(),
                share(heavy_off),
            ),
        ],
    )


def test_the_full_panel_of_lesson_06(on_screen):
    strong, weak = (on_screen(**JANUARY, depth=4, power=power) for power in (2700, 2000))
    result, eleven = strong.result, 11 * 12
    supply = result.supply_water["living"]
    assert result.interior["living"][eleven] == pytest.approx(20)
    assert result.power[eleven] > strong.continuous.power[eleven]
    assert result.surface["living"][eleven] < strong.continuous.surface["living"][eleven]
    assert result.surface["living"][eleven] < result.surface["living"][eleven + 1]
    assert share(weak) > share(strong) and supply.max() > 80 and 6 <= hour(result, supply.argmax()) < 11

    def cold_hours(result):
        return 24 * np.any([result.interior[z] < result.setpoint[z] - 0.1 for z in LIMITS], axis=0).mean()

    assert_says("06", "from [4.5] to [16.0] hours", cold_hours(result), cold_hours(weak.result))


def test_the_ringing():
    square = tl.Harmonics.from_samples(setback(NIGHT)(np.arange(1440) * 60))
    few, many = (square.first(count).samples(1440) for count in (5, 40))
    fine = tl.Harmonics.from_samples(setback(NIGHT)(np.arange(86400)))
    says(
        "06",
        [
            ("runs from [17.8] to [20.2] °C", few.min(), few.max()),
            ("overshoots by about [0.2] K", few.max() - 20),
            ("or 400, it overshoots by about [9] %", 100 * (fine.first(400).samples(86400).max() - 20) / 2),
            ("about [9] % of the jump", 100 * (many.max() - 20) / 2),
        ],
    )


def test_the_exercises_of_lesson_06():
    plan = setback((22 * tl.HOUR, 4.25 * tl.HOUR), depth=4)
    planned, plain = (
        HOUSE.simulate(DAYS["January cloudy"], setpoint=heated(s), limits=LIMITS) for s in (plan, 20)
    )
    for start, end, depth, advice in [
        (22, 5, 4, "sooner"),
        (20, 4, 4, "later"),
        (22, 3, 4, "longer"),
        (22, 4, 4.5, "less deep"),
        (22, 5, 3.5, "both rooms"),
        (22, 4.1, 4, "both rooms"),
        (22, 4.3, 4, "both rooms"),
    ]:
        assert advice in tl.check("06.design", setback((start * tl.HOUR, end * tl.HOUR), depth=depth)).message
    assert "12.7 °C" in tl.check("06.coldest", answer("06.coldest")).message
    for depth in 1, 4:  # the task's own limits, copied
        assert not tl.check("06.design", setback((22 * tl.HOUR, 7 * tl.HOUR), depth=depth))
    says(
        "06",
        [
            ("It saves [7.5] %", answer("06.saving")),
            ("is [11.25] %", answer("06.gains")),
            (
                "saves [432] kWh of heat, which is worth [57.60]",
                answer("06.money") * 0.9 / 0.12,
                answer("06.money"),
            ),
            ("falls to [12.7] °C", answer("06.coldest")),
            ("That saves [5.3] %", 100 * planned.saving(plain)),
        ],
    )


@pytest.mark.parametrize(
    ("windows", "extra"), [(w, e) for w in ([NIGHT], [NIGHT, MIDDAY]) for e in (0, tl.HOUR)]
)
def test_lesson_06_quotes_the_savings(windows, extra):
    least, most = savings(setback(*np.add(windows, [0, extra]).tolist()))
    assert_says("06", f"[{least:.1f}] to {most:.1f} %", least)
