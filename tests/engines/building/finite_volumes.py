"""A building as a plain network of cells, with a node for each surface. It shares no code with the engine."""

import numpy as np

import thermolab as tl


class Cells:
    """C dT/dt + G T = heat. Node 0 is outdoors."""

    def __init__(self, building, cells):
        self.capacity, self._links, self._cells = [0.0], [], cells
        self.air = {zone.name: self._node(1.2 * 1005 * zone.volume) for zone in building.zones}
        self.surfaces = {name: [] for name in self.air}  # (node, area, weight for the sun)
        self.planes = {name: [] for name in self.air}  # (node, area)
        self._zones = {zone.name: (zone, self._node()) for zone in building.zones}
        for zone in building.zones:
            self._link(self.air[zone.name], 0, 1.2 * 1005 * zone.volume * zone.air_changes / 3600)
            self._link(self.air[zone.name], self._zones[zone.name][1], 0 if zone.radiant_coefficient else 1)
            for element in zone.elements:
                self._element(zone.name, element)
        for part in building.partitions:
            near = self._surface(part.zones[0], part.area, part.wall.rsi, 1)
            far = self._surface(part.zones[1], part.area, part.wall.rse, 1)
            self._link(self._layers(near, part), far, 1e10)
        self.G = np.zeros((len(self.capacity),) * 2)
        for a, b, conductance in self._links:
            self.G[np.ix_([a, b], [a, b])] += conductance * np.array([[1, -1], [-1, 1]])

    def _node(self, capacity=0.0):
        self.capacity.append(capacity)
        return len(self.capacity) - 1

    def _link(self, a, b, conductance):
        self._links.append((a, b, conductance))

    def _surface(self, name, area, film, weight):
        (zone, star), node = self._zones[name], self._node()
        self._link(node, self.air[name], area * (1 / film - zone.radiant_coefficient))
        self._link(node, star, area * zone.radiant_coefficient)
        self.surfaces[name].append((node, area, weight))
        return node

    def _layers(self, node, part):
        for layer in part.wall.layers:
            for _ in range(self._cells):
                half = part.area * layer.heat_capacity / self._cells / 2
                self.capacity[node] += half
                node, last = self._node(half), node
                self._link(last, node, part.area * self._cells / layer.resistance)
        return node

    def _element(self, name, element):
        if isinstance(element, tl.Window):
            self._link(
                self._surface(name, element.area, 0.13, 0), 0, element.area / (1 / element.u_value - 0.13)
            )
            return
        end = self._layers(self._surface(name, element.area, element.wall.rsi, element.sun_weight), element)
        if isinstance(element, tl.ExternalWall):
            self._link(end, 0, element.area / element.wall.rse)
        elif isinstance(element, tl.InternalWall):
            self._link(end, self.air[name], element.area / element.wall.rse)
        elif isinstance(element, tl.PlaneHeater):
            self.planes[name].append((end, element.area))

    def harmonic(self, omega, held, heat):
        """The phasor of every node, and the heat that each needs. `held` and `heat` are by node."""
        matrix = self.G + 1j * omega * np.diag(self.capacity)
        sources, temperature = np.zeros((2, len(matrix)), complex)
        sources[list(heat)], temperature[list(held)] = list(heat.values()), list(held.values())
        free = [node for node in range(len(matrix)) if node not in held]
        temperature[free] = np.linalg.solve(
            matrix[np.ix_(free, free)], (sources - matrix @ temperature)[free]
        )
        return temperature, matrix @ temperature - sources

    def thermostat(self, zone, outdoor, setpoint, limits, step, days):
        """March through time, with a heater that does what it can. The last day's air and power."""
        storage = np.array(self.capacity[1:]) / step
        inverse, air = np.linalg.inv(self.G[1:, 1:] + np.diag(storage)), self.air[zone] - 1
        onward, weather, heater = inverse * storage, inverse @ -self.G[1:, 0], inverse[:, air]
        state, history = np.full(len(storage), 15.0), []
        for outside, wanted in zip(np.tile(outdoor, days), np.tile(setpoint, days), strict=True):
            state = onward @ state + weather * outside
            power = min(max((wanted - state[air]) / heater[air], limits[0]), limits[1])
            state += heater * power
            history.append((state[air], power))
        return np.transpose(history[-len(outdoor) :])
