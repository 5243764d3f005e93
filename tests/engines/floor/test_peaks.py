import numpy as np
import pytest

from thermolab.engines.floor.peaks import highest


@pytest.mark.parametrize("seed", range(40))
def test_the_highest_of_many_close_peaks_is_found(seed):
    """The best point of the first grid is seldom on the best peak."""
    rng = np.random.default_rng(seed)
    wavenumber, phase, tilt = rng.uniform(10, 40), rng.uniform(0, 7), rng.normal(0, 0.01)

    def ripple(y):
        return np.cos(wavenumber * y + phase) + tilt * y

    value, (place,) = highest(ripple, [np.linspace(0, 1, 81)])
    assert value == ripple(place)
    assert value == pytest.approx(ripple(np.linspace(0, 1, 400_001)).max(), abs=2e-5)
