from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture
def real_weather_files():
    """A folder of real files that are not ours to distribute."""
    folder = Path(__file__).resolve().parents[2] / "shared" / "weather"
    if not folder.is_dir():
        pytest.skip("the real weather files are not distributed; they belong in ../shared/weather")
    return folder
