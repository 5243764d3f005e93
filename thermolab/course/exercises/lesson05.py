"""A house of zones and radiators."""

from ... import examples
from ...engines.building import Building, Partition, Radiator, Window, Zone
from ...engines.building.results import BuildingResult
from ...engines.wall import Gap, Wall
from ..exercise import Choice, Design, Feedback, Number

HOUSE = examples.building()
LIVING = HOUSE.zones[0]
assert LIVING.radiator is not None
BEDROOM_ADMITTANCE = complex(HOUSE.admittance()[1, 1])
WATER = 4190  # J/(kg K)


def _surface(u_value: float, area: float) -> Window:
    """In a steady state any element is only its U-value."""
    return Window(u_value=u_value, area=area)


STUDIO = Zone(name="studio", volume=60, air_changes=0.5, elements=(_surface(0.25, 30), _surface(1.4, 5)))


def _loss(**changes: object) -> float:
    return Building(zones=(STUDIO.replace(**changes),)).heat_loss()["studio"]


def _garage(outdoor: float = -5, to_outdoors: float = 30, to_studio: float = 10) -> float:
    garage = Zone(name="garage", volume=40, elements=(_surface(to_outdoors, 1),))
    wall = Wall(layers=(Gap(resistance=1),), rsi=0, rse=0)
    pair = Building(
        zones=(STUDIO, garage), partitions=(Partition(zones=("studio", "garage"), wall=wall, area=to_studio),)
    )
    return float(pair.simulate([outdoor], setpoint={"studio": 20}).interior["garage"][0])


def _water(flow: float = 0.02) -> BuildingResult:
    radiator = Radiator(conductance=40, flow_capacity=flow * WATER)
    studio = STUDIO.replace(radiator=radiator)
    return Building(zones=(studio,)).simulate([20], setpoint={"studio": 20}, gains={"studio": -1000})


def _judge_radiator(radiator: Radiator) -> Feedback:
    if radiator.conductance > 80:
        return Feedback(False, f"The wall has room for K = 80 W/K, not {radiator.conductance:g}.")
    if radiator.flow_capacity > 300:
        return Feedback(False, f"The pipes allow W = 300 W/K, not {radiator.flow_capacity:g}.")
    house = HOUSE.replace(zones=(LIVING.replace(radiator=radiator), *HOUSE.zones[1:]))
    supply = house.simulate([-10], setpoint={"living": 20, "bedroom": 20}).supply_water["living"][0]
    if supply > 45:
        return Feedback(False, f"That needs water at {supply:.1f} °C. Which term of T_s is the larger?")
    return Feedback(True, f"Water at {supply:.1f} °C is enough, so a heat pump can run it.")


EXERCISES = {
    "predict_bedroom": Choice(
        "b",
        {
            "a": "That is the bedroom's share while it is heated. Watch the living room's heater, too.",
            "b": "The living room now heats the bedroom through the wall, and takes back half of the gain.",
            "c": "Compare the two energies. A cooler bedroom loses less to outdoors.",
        },
    ),
    "predict_radiators": Choice(
        "c",
        {
            "a": "The thermostat still asks for 20 °C, so the house loses what it did. Look at the energy.",
            "b": "The thermostat allows only the heat that the house loses. Look at the energy.",
            "c": "The house sets the power. The radiator only sets how hot the water must be.",
        },
    ),
    "predict_sun": Choice(
        "c",
        {
            "a": "That would be so if the sun warmed the air itself. Where does it land?",
            "b": "That is the pace of the air alone, as in lesson 01. Run the next cell.",
            "c": "The sun lands on the floor and the walls, which pass it on slowly.",
        },
    ),
    "heat_loss": Number(
        _loss(),
        "W/K",
        "Ventilation is the largest of the three.",
        {
            "That leaves out the ventilation.": _loss(air_changes=0),
            "Air changes are per hour; a watt is a joule per second.": _loss(air_changes=0.5 * 3600),
            "That leaves out the window.": _loss(elements=STUDIO.elements[:1]),
        },
    ),
    "garage": Number(
        _garage(),
        "°C",
        "It is a quarter of the way from outdoors to the studio: just frost-free.",
        {
            "The conductances are the wrong way round.": _garage(to_outdoors=10, to_studio=30),
            "That is the plain mean. Weigh each side by its conductance.": _garage(to_outdoors=10),
            "Outdoors is at −5 °C, not +5 °C.": _garage(outdoor=5),
        },
    ),
    "supply": Number(
        float(_water().supply_water["studio"][0]),
        "°C",
        "The water comes back 12 K cooler.",
        {
            "That is the mean water temperature. The supply is hotter.": float(
                _water(flow=1e6).supply_water["studio"][0]
            ),
            "The supply is above the mean by half of the drop, not all of it.": float(
                _water(flow=0.01).supply_water["studio"][0]
            ),
            "That is the return.": float(_water().return_water["studio"][0]),
        },
    ),
    "swing": Number(
        300 / abs(BEDROOM_ADMITTANCE),
        "K",
        "A steady 300 W would lift it about four times as far. The mass takes up most of the swing.",
        {
            "That uses the real part alone. Take the size of Y.": 300 / BEDROOM_ADMITTANCE.real,
            "That uses the steady loss, as if nothing stored heat.": 300 / HOUSE.heat_loss()["bedroom"],
            "That is from trough to peak. The amplitude is half of it.": 600 / abs(BEDROOM_ADMITTANCE),
        },
    ),
    "design": Design(LIVING.radiator, ("conductance", "flow_capacity"), _judge_radiator),
}
