"""Walls against a standard's example, a peer, a published response and finite volumes."""

import numpy as np

import thermolab as tl

from .row import Row

FLUX = "W/(m² K)"


def layers(*rows):
    """Each row is (d, λ, ρ, c), or one resistance."""
    names = ("thickness", "conductivity", "density", "specific_heat")
    return [
        tl.Layer(**dict(zip(names, row, strict=True))) if isinstance(row, tuple) else tl.Gap(resistance=row)
        for row in rows
    ]


def rows() -> list[Row]:
    return [*_iso_13786(), *_becalib(), _wang_and_chen(), *_finite_volumes()]


def _iso_13786():
    wall = tl.Wall(layers=layers((0.2, 1.8, 2400, 1000)))
    ours = wall.dynamics()
    return [
        Row(f"Wall, 200 mm of concrete: {name}", "ISO 13786 D.1, quoted second-hand", *rest)
        for name, *rest in [
            ("U", 3.56, ours.u_value, FLUX, 0.005),
            ("internal admittance", 5.70, abs(ours.internal_admittance), FLUX, 0.005),
            ("external admittance", 11.59, abs(ours.external_admittance), FLUX, 0.005),
            ("periodic transmittance", 1.83, abs(ours.periodic_transmittance), FLUX, 0.005),
            ("lag", 5.7, ours.time_lag / tl.HOUR, "h", 0.05),
            ("penetration depth", 0.144, wall.layers[0].penetration_depth(), "m", 0.0005),
        ]
    ]


def _becalib():
    ours = tl.Wall(
        layers=layers(
            (0.3, 1.8, 2400, 1000),
            (0.1, 0.034, 70, 700),
            (0.08, 0.35, 750, 840),
            (0.12, 0.8, 1800, 840),
            (0.02, 0.9, 1400, 840),
        )
    ).dynamics()
    return [
        Row(f"Wall of five layers: {name}", "becalib's own test", theirs, value, unit, 1e-3 * theirs)
        for name, theirs, value, unit in [
            ("U", 0.272, ours.u_value, FLUX),
            ("decrement factor", 0.03239, ours.decrement_factor, ""),
            ("lag", 17.854, ours.time_lag / tl.HOUR, "h"),
            ("periodic transmittance", 0.008804, abs(ours.periodic_transmittance), FLUX),
            ("internal admittance", 5.7303, abs(ours.internal_admittance), FLUX),
            ("external admittance", 7.7158, abs(ours.external_admittance), FLUX),
            ("internal heat capacity", 78.7761, ours.internal_heat_capacity / 1000, "kJ/(m² K)"),
            ("external heat capacity", 106.035, ours.external_heat_capacity / 1000, "kJ/(m² K)"),
        ]
    ]


# At the hours 1 to 24.
SOL_AIR = """24.4 24.4 23.8 23.3 23.3 23.8 25.5 27.2 29.4 31.6 33.8 36.1
43.3 49.4 53.8 55.0 52.7 45.5 30.5 29.4 28.3 27.2 26.1 25.0"""
HEAT_GAIN = """11.646 9.999 8.517 7.203 6.016 4.96 4.081 3.473 3.209 3.304 3.755 4.523
5.584 7.162 9.498 12.441 15.591 18.406 20.26 20.392 19.019 17.157 15.247 13.403"""


def _wang_and_chen():
    wall = tl.Wall(
        layers=layers(
            (0.01905, 0.727, 1602, 836.8),
            (0.0253, 0.0433, 32, 836.8),
            (0.10159, 1.731, 2243, 836.8),
            (0.02539, 0.6924, 1858, 836.8),
        ),
        rsi=0.1206,
        rse=0.0586,
    )
    hours, theirs = np.arange(1, 25), np.array(HEAT_GAIN.split(), float)
    # Their method joins the hourly values by straight lines.
    outdoor = np.interp(np.arange(480) / 20, hours, np.array(SOL_AIR.split(), float), period=24)
    ours = wall.simulate(outdoor, hours * tl.HOUR, interior=24).inner_flux
    worst = abs(ours - theirs).argmax()
    source = "Wang and Chen 2003, as quoted in the tests of drewyh/ambient"
    return Row("Wall III: heat gain, worst of 24 hours", source, theirs[worst], ours[worst], "W/m²", 0.03)


PLASTER, BRICK, WOOL = (0.015, 0.57, 1300, 1000), (0.24, 0.7, 1700, 840), (0.12, 0.036, 30, 1030)
# The layers and the period; then U, decrement factor, internal admittance, internal heat capacity and lag.
FINITE_VOLUMES = [
    ([PLASTER, BRICK, WOOL], 86400, [0.25823070, 0.12394012, 4.2643412, 59078.618, 37767.409]),
    ([WOOL, BRICK, PLASTER], 86400, [0.25823070, 0.18470453, 0.30435680, 4817.7827, 35071.028]),
    (
        [(0.0125, 0.25, 900, 1000), WOOL, 0.18, BRICK],
        21600,
        [0.24532710, 0.017854733, 3.0573434, 10496.002, 19203.479],
    ),
]


def _finite_volumes():
    results = [tl.Wall(layers=layers(*wall)).dynamics(period) for wall, period, _ in FINITE_VOLUMES]
    units = {
        "u_value": FLUX,
        "decrement_factor": "",
        "internal_admittance": FLUX,
        "internal_heat_capacity": "J/(m² K)",
        "time_lag": "s",
    }
    for column, (name, unit) in enumerate(units.items()):
        theirs = np.array([expected[column] for *_, expected in FINITE_VOLUMES])
        ours = np.abs([getattr(result, name) for result in results])
        tolerance = np.full(3, 10.0) if name == "time_lag" else 5e-4 * theirs
        worst = (abs(ours - theirs) / tolerance).argmax()
        case = f"Three walls, the worst: {name.replace('_', ' ').replace('u value', 'U')}"
        yield Row(case, "Finite volumes, 0.2 mm cells", theirs[worst], ours[worst], unit, tolerance[worst])
