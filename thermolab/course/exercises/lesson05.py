"""A house of zones and radiators."""

from typing import Any

from ... import examples
from ...engines.building import Building, Partition, Radiator, Window, Zone
from ...engines.building.results import BuildingResult
from ...engines.units import YEAR
from ...engines.wall import Gap, Wall
from ..exercise import Balance, Choice, Design, Feedback, Limit, Number, worst_first

HOUSE = examples.building()
LIVING = HOUSE.zones[0]
assert LIVING.radiator is not None
BEDROOM_ADMITTANCE = complex(HOUSE.admittance()[1, 1])
WATER = 4190  # J/(kg K)


def _surface(u_value: float, area: float) -> Window:
    """In a steady state any element is only its U-value."""
    return Window(u_value=u_value, area=area)


WORKSHOP = Zone(name="workshop", volume=60, air_changes=0.5, elements=(_surface(0.25, 30), _surface(1.4, 5)))


def _loss(**changes: object) -> float:
    return Building(zones=(WORKSHOP.replace(**changes),)).heat_loss()["workshop"]


def _garage(outdoor: float = -5, to_outdoors: float = 30, to_workshop: float = 10) -> float:
    garage = Zone(name="garage", volume=40, elements=(_surface(to_outdoors, 1),))
    wall = Wall(layers=(Gap(resistance=1),), rsi=0, rse=0)
    pair = Building(
        zones=(WORKSHOP, garage),
        partitions=(Partition(zones=("workshop", "garage"), wall=wall, area=to_workshop),),
    )
    return float(pair.simulate([outdoor], setpoint={"workshop": 20}).interior["garage"][0])


def _water(flow: float = 0.02) -> BuildingResult:
    radiator = Radiator(conductance=40, flow_capacity=flow * WATER)
    workshop = WORKSHOP.replace(radiator=radiator)
    return Building(zones=(workshop,)).simulate([20], setpoint={"workshop": 20}, gains={"workshop": -1000})


def _two_rooms(out_of_first: int = 1, into_second: int = 1, heats_second: int = 0) -> list[Any]:
    import sympy as sp

    t, C_1, C_2, H_1, H_2, H_12, P, T_out = sp.symbols("t C_1 C_2 H_1 H_2 H_12 P T_out")
    T_1, T_2 = sp.Function("T_1")(t), sp.Function("T_2")(t)
    across = H_12 * (T_1 - T_2)
    return [
        sp.Eq(C_1 * T_1.diff(t), P - H_1 * (T_1 - T_out) - out_of_first * across),
        sp.Eq(C_2 * T_2.diff(t), heats_second * P - H_2 * (T_2 - T_out) + into_second * across),
    ]


def _in_a_frost(radiator: Radiator) -> tuple[float, float]:
    """The living room's supply and return at −10 °C."""
    house = HOUSE.replace(zones=(LIVING.replace(radiator=radiator), *HOUSE.zones[1:]))
    result = house.simulate([-10], setpoint={"living": 20, "bedroom": 20})
    return result.supply_water["living"][0], result.return_water["living"][0]


def _limits(radiator: Radiator, supply: float, largest: float) -> list[Limit]:
    size, flow = radiator.conductance, radiator.flow_capacity
    too_hot = f"That needs water at {supply:.1f} °C. A larger radiator or more flow would lower it."
    return [
        Limit(
            size, f"The wall has room for a conductance of {largest:g} W/K, not {size:g}.", at_most=largest
        ),
        Limit(flow, f"The pipes allow a flow capacity of 300 W/K, not {flow:g}.", at_most=300),
        Limit(supply, too_hot, at_most=45, scale=25),
    ]


def _judge_heat_pump(radiator: Radiator) -> Feedback:
    supply, back = _in_a_frost(radiator.replace(law="exponential"))
    drop = Limit(supply - back, f"The water cools by only {supply - back:.2f} K. Slow the flow.", at_least=8)
    success = f"The water goes in at {supply:.1f} °C and comes back at {back:.1f} °C."
    return worst_first([*_limits(radiator, supply, largest=90), drop], success)


def _judge_radiator(radiator: Radiator) -> Feedback:
    supply, _ = _in_a_frost(radiator)
    success = f"Water at {supply:.1f} °C is enough, so a heat pump can run it."
    return worst_first(_limits(radiator, supply, largest=80), success)


EXERCISES = {
    "predict_bedroom": Choice(
        "b",
        {
            "a": "That would hold if the partition let no heat through. Look at the living room's watts.",
            "b": "",
            "c": "The living room does work harder, but compare the totals.",
        },
        question="The spare bedroom takes 506 of the house's 1629 W, or 31 %. You turn its radiator off, "
        "and shut the door. How much heat does the house need now?",
        options={"a": "31 % less: 1123 W.", "b": "About 15 % less: near 1400 W.", "c": "Still 1629 W."},
        try_this="Change Heat to Only living. Read the total, and the living room's watts.",
        explanation="The bedroom floats to 9.6 °C, so it still loses about half of what it did. The living "
        "room's radiator now supplies that, through the partition. The house needs 1365 W, or 16 % less.",
    ),
    "predict_radiators": Choice(
        "c",
        {
            "a": "It could give more, but the thermostat allows only what the room loses.",
            "b": "The water is cooler, but the room is not, so it loses just as much.",
            "c": "",
        },
        question="You fit radiators of twice the size, and leave the thermostats at 20 °C. "
        "How much heat does the house use in a day?",
        options={"a": "More than before.", "b": "Less than before.", "c": "The same as before."},
        try_this="Press Pin, then drag the radiator's size from 32 to about 64 W/K.",
        explanation="The house sets the power, and the radiator sets how hot the water must be. The supply "
        "falls from 60 to 43 °C. That suits a heat pump, which uses electricity to move heat in from "
        "outdoors, and needs less of it when the water need not be so hot.",
    ),
    "predict_flow": Choice(
        "a",
        {
            "a": "",
            "b": "The water's mean does stay the same. But what happens to its two ends?",
            "c": "Slow water does come back cooler. But each litre must now bring ten times the heat.",
        },
        question="A valve sticks, and lets through only a tenth of the water. The supply was 60 °C. "
        "What supply would keep the living room at 20 °C now?",
        options={
            "a": "Hotter than boiling.",
            "b": "About the same, since the radiator is the same.",
            "c": "Cooler, since the water has longer to give up its heat.",
        },
        try_this="Press Pin, then drag the flow capacity from 112 down to about 11 W/K.",
        explanation="The water must cool by 100 K, and cannot end below 20 °C. Our model supplies whatever "
        "it takes. A real boiler would stop at its highest setting, and the room would go cold.",
    ),
    "two_rooms": Balance(
        _two_rooms,
        "What leaves one room enters the other. Run the next cell to give them sliders.",
        lambda: {
            "Your partition takes heat from both rooms. What leaves room 1 enters room 2.": _two_rooms(1, -1),
            "Your partition gives heat to both rooms. What enters room 2 leaves room 1.": _two_rooms(-1, 1),
            "In your equations, heat crosses the partition from cold to warm.": _two_rooms(-1, -1),
            "Room 2 gains heat through the partition, so room 1 must lose it.": _two_rooms(0, 1),
            "Room 1 loses heat through the partition, so room 2 must gain it.": _two_rooms(1, 0),
            "Only room 1 has a heater.": _two_rooms(heats_second=1),
        },
    ),
    "heat_loss": Number(
        _loss(),
        "W/K",
        "Ventilation is the largest of the three.",
        {
            "That leaves out the ventilation.": _loss(air_changes=0),
            "Air changes are per hour; a watt is a joule per second.": _loss(air_changes=0.5 * 3600),
            "That leaves out the window.": _loss(elements=WORKSHOP.elements[:1]),
        },
    ),
    "garage": Number(
        _garage(),
        "°C",
        "It is a quarter of the way from outdoors to the workshop: just frost-free.",
        {
            "The conductances are the wrong way round.": _garage(to_outdoors=10, to_workshop=30),
            "That is the plain mean. Weigh each side by its conductance.": _garage(to_outdoors=10),
            "Outdoors is at −5 °C, not +5 °C.": _garage(outdoor=5),
        },
        within=0.06,
    ),
    "supply": Number(
        float(_water().supply_water["workshop"][0]),
        "°C",
        "The water comes back 12 K cooler.",
        {
            "That is the mean water temperature. The supply is hotter.": float(
                _water(flow=1e6).supply_water["workshop"][0]
            ),
            "The supply is above the mean by half of the drop, not all of it.": float(
                _water(flow=0.01).supply_water["workshop"][0]
            ),
            "That is the return.": float(_water().return_water["workshop"][0]),
        },
    ),
    "swing": Number(
        300 / abs(BEDROOM_ADMITTANCE),
        "K",
        "A steady 300 W would lift it about four times as far. The mass takes up most of the swing.",
        {
            "That uses the real part alone. Take the size of Y.": 300 / BEDROOM_ADMITTANCE.real,
            "That uses the steady table. A daily swing also fills the floor.": 300
            / HOUSE.admittance(YEAR * 1000)[1, 1].real,
            "That is the living room's entry.": 300 / abs(HOUSE.admittance()[0, 0]),
            "That uses the steady loss, as if nothing stored heat.": 300 / HOUSE.heat_loss()["bedroom"],
            "That is from trough to peak. The amplitude is half of it.": 600 / abs(BEDROOM_ADMITTANCE),
        },
    ),
    "heat_pump": Design(LIVING.radiator, ("conductance", "flow_capacity", "law"), _judge_heat_pump),
    # Only the first release's notebook asks these.
    "predict_sun": Choice(
        "c",
        {
            "a": "That would be so if the sun warmed the air itself. Where does it land?",
            "b": "That is the pace of the air alone, as in lesson 01. Run the next cell.",
            "c": "The sun lands on the floor and the walls, which pass it on slowly.",
        },
    ),
    "design": Design(LIVING.radiator, ("conductance", "flow_capacity"), _judge_radiator),
}
