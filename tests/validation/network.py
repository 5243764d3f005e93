"""Networks against a 50-digit nodal analysis, VDI 6007 and Vytlačil's paper."""

import numpy as np

import thermolab as tl
from tests.network_samples import DAILY, SUNLIT

from .row import Row

PRECISE = "Independent nodal analysis and central differences, in 50 digits"
VDI = "VDI 6007, as quoted in ibpsa/modelica-ibpsa"
PAPER = "Vytlačil, table 2"

TABLE_1 = {
    "F": 0.014687185024073702 - 0.01305050643062316j,
    "Ci": -0.06757040503573439 - 0.10493347679581272j,
    "Cs": -0.104055236361611 + 0.32750409628152893j,
    "Cw": -0.20690269287780202 + 0.054054880362470296j,
    "Ui": 0.08684434205364346 - 0.07152575898424392j,
    "Uo": 0.8355545183943507 + 0.14136931982436335j,
    "Us": -0.6959008805216391 - 0.22110297681493882j,
    "Uw": 0.1520303543487924 - 0.12536608387336712j,
}
SUNLIT_DAILY = {
    "F": 0.0010198651117465478 - 0.0016119923469651394j,
    "Ci": -0.42201860957238757 - 0.26700006189295733j,
    "Go": 1,
    "Re": 0.0007966960856629259 + 0.0015857304913322629j,
    "Uv": -0.10198651117465479 + 0.16119923469651395j,
    "wall.capacitance": -0.23169720044415354 + 0.06314059542029551j,
    "wall.resistance": 0.24350098272314114 - 0.04424596226748015j,
}
SUNLIT_TEN_MINUTES = {
    "F": 1.4164869979165562e-06 - 2.5009800834290752e-05j,
    "Ci": -0.9428472788250205 - 0.05340030175872136j,
    "Go": 1,
    "Re": 0,
    "Uv": -0.0001416486997916556 + 0.0025009800834290756j,
    "wall.capacitance": -0.028505536237593936 + 0.025449660837646142j,
    "wall.resistance": 0.028505536237593936 - 0.025449660837646142j,
}

VDI_ROOM = """
    conductance U1 outdoor mass_ext 23.381574536430136
    conductance U2 mass_ext surf_ext 228.94229223038315
    conductance U3 mass_int surf_int 1678.7159088738683
    conductance U4 surf_ext air 28.35
    conductance U5 surf_int air 169.12
    conductance U6 surf_ext surf_int 52.5
    capacitance Ce mass_ext 1600848.94
    capacitance Ci mass_int 14836354.6282
"""
VDI_HOURLY_MEANS = {
    1: "22 22 22 22 22 22 27.7 27.9 28.1 28.4 28.6 28.8 29 29.2 29.4 29.6 29.8 30 "
    "24.5 24.5 24.5 24.5 24.5 24.5",
    10: "37.7 37.6 37.5 37.5 37.4 37.3 43 43.2 43.3 43.5 43.6 43.8 43.9 44.1 44.3 44.4 44.6 44.7 "
    "39.1 39.1 39 38.9 38.9 38.8",
    60: "49.9 49.8 49.7 49.6 49.4 49.3 54.9 55.1 55.2 55.3 55.4 55.5 55.6 55.7 55.8 55.9 56.1 56.2 "
    "50.6 50.4 50.3 50.2 50.1 50",
}


def _precise(case, transfer, omega, reference):
    ours = transfer.sensitivities(omega)
    assert set(ours) == set(reference) - {"F"}
    parts = [
        (f"{label} S of {name}", part(complex(reference[name])), part(value))
        for name, value in ours.items()
        for label, part in (("Re", np.real), ("Im", np.imag))
    ]
    name, wanted, found = max(parts, key=lambda part: abs(part[1] - part[2]))
    value, expected = transfer(omega), reference["F"]
    return [
        Row(f"{case}: amplitude", PRECISE, abs(expected), abs(value), "", 1e-8 * abs(expected)),
        Row(f"{case}: phase", PRECISE, np.angle(expected), transfer.phase(omega), "rad", 1e-8),
        Row(f"{case}: worst sensitivity, {name}", PRECISE, wanted, found, "", 1e-8),
    ]


def _vdi():
    gain = tl.Schedule(windows=[(6 * tl.HOUR, 18 * tl.HOUR)], on=1000)
    result = tl.Network.from_netlist(VDI_ROOM).simulate(
        step=300, temperatures={"outdoor": 22}, heat={"air": gain}, initial=22, duration=60 * tl.DAY
    )
    means = result.temperature["air"][1::2].reshape(60, 24, 6).mean(axis=2)  # by the midpoint rule
    for day, text in VDI_HOURLY_MEANS.items():
        wanted, ours = np.array(text.split(), dtype=float), means[day - 1]
        hour = np.abs(wanted - ours).argmax()
        yield Row(f"VDI 6007 case 1, day {day}, worst hour", VDI, wanted[hour], ours[hour], "°C", 0.15)


def _office():
    office = tl.examples.summer_office()
    yield Row("Office: peak (calibrated)", PAPER, 27.3, office.simulate().peak, "°C", None)
    yield Row("Office: Go for 26 °C (calibrated)", PAPER, 0.219, office.design().values["Go"], "", None)
    for device, shading, gain in [("drapes", 0.583, 0.209), ("glass", 0.62, 0.222), ("blind", 0.551, 0.198)]:
        ours = office.replace(shading=shading).values["Go"]
        yield Row(f"Office: Go with {device} (one ratio fitted to all three)", PAPER, gain, ours, "", 0.0005)


def rows() -> list[Row]:
    sunlit = SUNLIT.transfer("sun", "air")
    return [
        *_precise("Table 1 at 24 h", tl.examples.network().transfer("ext", "air"), DAILY, TABLE_1),
        *_precise("Sunlit room with a slab at 24 h", sunlit, DAILY, SUNLIT_DAILY),
        *_precise("Sunlit room with a slab at 10 min", sunlit, 2 * np.pi / 600, SUNLIT_TEN_MINUTES),
        *_vdi(),
        *_office(),
    ]
