import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import thermolab as tl


@given(st.lists(st.floats(-40, 40), min_size=1, max_size=50), st.integers(1, 120))
def test_harmonics_pass_through_their_samples(samples, count):
    harmonics = tl.Harmonics.from_samples(samples, period=100)
    assert_allclose(harmonics(np.arange(len(samples)) * 100 / len(samples)), samples, atol=1e-9)
    assert_allclose(harmonics.samples(count), harmonics(np.arange(count) * 100 / count), atol=1e-9)


def test_known_sinusoids_are_recovered():
    angle = np.arange(24) * np.pi / 12
    harmonics = tl.Harmonics.from_samples(4 + 2 * np.sin(angle - 1) + 5 * np.sin(3 * angle + 0.5))
    third = harmonics.sinusoid(3)
    assert (third.mean, third.amplitude, third.phase, third.period) == pytest.approx((4, 5, 0.5, 28800))
    assert_allclose(harmonics.strongest(1).samples(24), 4 + 5 * np.sin(3 * angle + 0.5), atol=1e-12)
    assert_allclose(harmonics.first(2).samples(24), 4 + 2 * np.sin(angle - 1), atol=1e-12)
    assert_allclose(harmonics.first(0).samples(3), 4)


def test_filtering_matches_a_settled_simulation():
    room = tl.examples.room().replace(volume=5000, power=0)
    harmonics = tl.examples.weather().day(7, 15).harmonics()
    time = np.arange(20 * 1440 + 1) * 60.0
    simulated = room.simulate(tl.Weather(time=time, temperature=harmonics(time))).interior
    filtered = harmonics.through(room.dynamics(harmonics.periods).transfer)
    assert_allclose(filtered.samples(1440), simulated[-1441:-1], atol=1e-4)
