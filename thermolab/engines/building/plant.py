"""The heaters, coolers and windows of all the zones, for one step of a marched run."""

from collections.abc import Mapping, Sequence

from ..quantity import Array
from .law import Law
from .rules import Thermostat

SETTLED = 1e-9  # K
MOST_SWEEPS = 1000


class Plant:
    """air: °C by zone, at the start. response: K in each of them, by the end of a step, for 1 W in each."""

    def __init__(
        self, air: Mapping[str, float], response: Array, on_and_off: Mapping[str, Thermostat]
    ) -> None:
        self._zones, self._last, self._response = list(air), list(air.values()), response.tolist()
        self._half_gap = {self._zones.index(name): each.hysteresis / 2 for name, each in on_and_off.items()}
        self._on = dict.fromkeys(self._half_gap, False)
        self.starts: dict[str, list[int]] = {name: [] for name in on_and_off}  # the steps in which they fall

    def act(self, step: int, laws: Sequence[Law], free: list[float]) -> tuple[list[float], list[float]]:
        """Each zone's P and Q for this step, in which its air would otherwise reach `free`."""
        duty = {zone: float(on) for zone, on in self._on.items()}
        air, *heat = self._balance(laws, free, duty)
        switched = False
        for zone, half_gap in self._half_gap.items():
            sign = 1 if self._on[zone] else -1
            before, after = (sign * (each[zone] - laws[zone].heat) - half_gap for each in (self._last, air))
            if max(before, after) > 0:  # it passes the threshold, after this share of the step
                share = 0.0 if before > 0 else before / (before - after)
                duty[zone] = share if self._on[zone] else 1 - share
                self._on[zone], switched = not self._on[zone], True
                self.starts[self._zones[zone]] += [step] * self._on[zone]
        if switched:
            air, *heat = self._balance(laws, free, duty)
        self._last = air
        return heat[0], heat[1]

    def _balance(
        self, laws: Sequence[Law], free: list[float], duty: Mapping[int, float]
    ) -> list[list[float]]:
        """T, P and Q. Zones warm one another a little within a step, so they take turns (Gauss–Seidel)."""
        air, power, heat = free, [0.0] * len(free), [0.0] * len(free)
        for _ in range(MOST_SWEEPS):
            moved = 0.0
            for zone, (law, response) in enumerate(zip(laws, self._response, strict=True)):
                if zone in duty:
                    law = Law(law.heat, law.most * duty[zone], law.most * duty[zone], *law[3:])
                gain = 1 / response[zone]
                power[zone], total = law.meet(heat[zone] - gain * air[zone], gain, max, min)
                more, heat[zone] = total - heat[zone], total
                air = [each + per_watt * more for each, per_watt in zip(air, response, strict=True)]
                moved = max(moved, abs(more) / gain)
            if moved < SETTLED or len(laws) == 1:
                break
        return [air, power, heat]
