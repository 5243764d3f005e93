"""The pictures of a network's results: a run, a transfer function, and the studies of either."""

from itertools import cycle
from typing import Any

import numpy as np

from ...engines.network.results import NetworkResult, Plan, Spread, TransferSensitivities
from ...engines.network.study import Peak, Study
from ...engines.network.transfer import USUAL_PERIODS, Transfer
from ...engines.quantity import PERIOD as ANY_PERIOD
from ...engines.quantity import TIME, Array, InputError
from ...engines.units import DAY, HOUR
from ..drawings import palette
from ..drawings.palette import Style
from ..drawings.text import duration
from .columns import MOST_CURVES, y_label
from .description import PERIOD, SECONDS, Curve, Pictures, Plot, Ranking, Several
from .response import against_period
from .sensitivities import RELATIVE

AMPLITUDE, PHASE = Style("|F|", palette.AMPLITUDE_RATIO.colour), Style("arg F", palette.VIOLET)
EXACT, LINEAR = Style("Exact", palette.INTERIOR.colour), Style("Linear prediction", palette.VIOLET)
NODES = {"ext": palette.OUTDOOR.colour, "air": palette.INTERIOR.colour, "floor": palette.GREEN}
MULTIPLE = "The element's value, as a multiple of its present one"


def pictures(result: NetworkResult | Transfer | TransferSensitivities | Study | Spread | Plan) -> Pictures:
    """By name, the default first."""
    match result:
        case NetworkResult():
            return {
                "temperatures": lambda: _in_time(result.time, result.temperature, "°C"),
                "heat flows": lambda: _in_time(result.time, result.heat_flow, "W"),
            }
        case Transfer():
            return {
                "bode": lambda period=USUAL_PERIODS: _bode(result, period),
                "amplitude": lambda period=USUAL_PERIODS: _bode(result, period).parts[0],
                "phase": lambda period=USUAL_PERIODS: _bode(result, period).parts[1],
                "step": lambda time=None: _step(result, time),
                "sensitivities": lambda period=DAY: _sensitivities(
                    result.sensitivities(2 * np.pi / ANY_PERIOD.array("period", period))
                ),
            }
        case TransferSensitivities():
            return {
                "both": lambda: _sensitivities(result),
                "amplitude": lambda: _part(result, "Re S", RELATIVE),
                "phase": lambda: _part(result, "Im S", "0.01 rad for 1 % more"),
            }
        case Spread():
            return {"histogram": lambda: _histogram(result), "cumulative": lambda: _cumulative(result)}
        case Plan():
            return {"changes": lambda: _changes(result)}
    own: Pictures = {
        "sensitivities": lambda: _slopes(result),
        "sweep": lambda parameter=None, factors=None: _sweep(result, parameter, factors),
    }
    if isinstance(result, Peak):
        return {**own, "temperatures": lambda: _in_time(result.time, {result._output: result.curve}, "°C")}
    return own


def monte_carlo(spread: Spread, name: str) -> list[Curve]:
    """The share of the samples below each value, in per cent, between the two linear bands."""
    values = np.sort(spread.samples)
    return [Curve(Style(name, EXACT.colour), values, np.linspace(0, 100, len(values))), *_bands(spread, 100)]


def _bands(spread: Spread, height: float) -> list[Curve]:
    widths = {
        Style("RSS", palette.GREEN): spread.root_sum_square,
        Style("Worst case", palette.GREY): spread.worst_case,
    }
    return [
        Curve(style, spread.nominal + width * np.array([-1, 1]), [0, 0], "band", [height, height])
        for style, width in widths.items()
    ]


def _named(name: str, unit: str) -> str:
    return ", ".join(filter(None, [name.capitalize(), unit]))


def _cumulative(spread: Spread) -> Plot:
    curves = monte_carlo(spread, "Monte Carlo")
    return Plot("", _named(spread._name, spread._unit), "Samples below, %", curves, from_zero=True)


def _histogram(spread: Spread) -> Plot:
    counts, edges = np.histogram(spread.samples, int(np.clip(np.sqrt(len(spread.samples)), 5, 40)))
    shares = np.pad(np.repeat(100 * counts / counts.sum(), 2), 1)
    outline = Curve(Style("Monte Carlo", EXACT.colour), np.repeat(edges, 2), shares)
    curves = [outline, *_bands(spread, 1.1 * shares.max())]
    return Plot("", _named(spread._name, spread._unit), "Share of samples, %", curves, from_zero=True)


def _in_time(time: Array, series: dict[str, Array], unit: str) -> Plot:
    """As many as have a colour; the outdoor and the indoor air are always among them."""
    if not series:
        raise InputError("This network has no conductance, resistance or source to show a heat flow for.")
    names = sorted(series, key=lambda name: name not in NODES)[:MOST_CURVES]
    taken = {NODES.get(name) for name in names}
    colours = cycle(colour for colour in palette.SERIES if colour not in taken)
    curves = [Curve(Style(n, NODES.get(n) or next(colours)), time, series[n]) for n in names]
    title = f"{len(names)} of {len(series)}; name the columns to see others" * (len(names) < len(series))
    return Plot(title, SECONDS.label, y_label(unit), curves)


def _bode(transfer: Transfer, period: Any) -> Several:
    table = transfer._table(ANY_PERIOD.series("period", period))
    periods, (amplitude, unit) = np.asarray(table.index.values), table.columns["amplitude"]
    if not len(periods):
        raise InputError(f"No swing of these periods reaches {transfer.output!r}. Give a longer period.")
    gain = against_period(AMPLITUDE, periods, np.asarray(amplitude))
    angle = against_period(PHASE._replace(label="Phase"), periods, np.degrees(table.columns["phase"].values))
    label = "Amplitude |F|" + f", {unit}" * bool(unit)
    return Several(
        [
            Plot("", PERIOD, label, [gain], x_log=True, y_log=True),
            Plot("", PERIOD, "Phase, °", [angle], x_log=True),
        ]
    )


def _step(transfer: Transfer, time: Any) -> Plot:
    if time is None:
        slowest = [tau for tau in np.abs(transfer.time_constants) if np.isfinite(tau)]
        time = 5 * max(slowest, default=HOUR) * np.linspace(0, 1, 150) ** 2
    times = TIME.series("time", time)
    curve = Curve(Style(transfer.output, palette.INTERIOR.colour), times, transfer.step_response(times))
    title = f"After a step of 1 {'W' if transfer.heat else 'K'} at {transfer.input}"
    return Plot(title, SECONDS.label, "Rise, K", [curve], least_span=1e-9)


def _sensitivities(table: TransferSensitivities) -> Several:
    parts = [_part(table, "Re S", RELATIVE), _part(table, "Im S", "0.01 rad for 1 % more")]
    return Several(parts, side_by_side=not table._omega.ndim)


def _part(table: TransferSensitivities, name: str, unit: str) -> Plot | Ranking:
    """Bars at one frequency, and curves at several."""
    part, meaning = (np.real, "Amplitude") if name == "Re S" else (np.imag, "Phase")
    moving = table._omega > 0
    if not table._omega.ndim:
        when = f"at {duration(2 * np.pi / float(table._omega))}" if moving else "when steady"
        return Ranking.of(
            f"{meaning} {when}, {name}", {x: float(part(s)) for x, s in table.items()}, unit, 0.1
        )
    if not moving.any():
        raise InputError("omega = 0 has no place on an axis of periods.")
    names = sorted(table, key=lambda x: -np.abs(table[x]).max())[:MOST_CURVES]
    periods = 2 * np.pi / table._omega[moving]
    curves = [
        against_period(s, periods, part(table[s.label][moving])) for s in map(Style, names, palette.SERIES)
    ]
    return Plot("", PERIOD, f"{meaning}: {name}", curves, x_log=True, least_span=0.1)


def _slopes(study: Study) -> Ranking:
    effects = {name: slope / 10 for name, slope in study.slopes.items()}
    title = f"What 10 % more of each adds to the {study.name}, by the tangent"
    return Ranking.of(title, effects, "K" if study.unit == "°C" else study.unit, least_scale=0)


def _sweep(study: Study, parameter: Any, factors: Any) -> Plot:
    """By default, of the parameter that matters most."""
    name = max(study.slopes, key=lambda x: abs(study.slopes[x])) if parameter is None else parameter
    factors = np.linspace(0.25, 2, 36) if factors is None else factors
    exact, x = study.sweep(name, factors), np.ravel(factors)
    curves = [
        Curve(EXACT, x, exact),
        Curve(LINEAR, x, study.value + study.slopes[name] * (x - 1), dash="dashed"),
        Curve(Style("Now", palette.GREY), 1, study.value, "points"),
    ]
    return Plot(f"Varying {name}", MULTIPLE, _named(study.name, study.unit), curves, least_span=1e-9)


def _changes(plan: Plan) -> Several:
    reach = 100 * max(map(abs, [*plan.changes.values(), *plan.estimate.values()]))
    found = {
        "Exact" if plan.reachable else "Nearest: out of reach": plan.changes,
        "One linear step": plan.estimate,
    }
    parts = [
        Ranking(title, {x: 100 * c for x, c in row.items()}, "Change, %", reach)
        for title, row in found.items()
    ]
    return Several(parts, side_by_side=True)
