import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).resolve().parents[1]

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=40, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def installed(tmp_path_factory):
    """A wheel, installed outside the checkout: its command, and an environment that imports it."""
    site = tmp_path_factory.mktemp("site")
    offline = ["--quiet", "--no-deps", "--no-index", "--no-build-isolation"]
    subprocess.run([sys.executable, "-m", "pip", "install", *offline, "--target", site, ROOT], check=True)
    return [next(site.glob("bin/thermolab*"))], os.environ | {
        "PYTHONPATH": str(site),
        "OPENBLAS_NUM_THREADS": "1",
    }


@pytest.fixture
def real_weather_files():
    """A folder of real files that are not ours to distribute."""
    folder = ROOT.parent / "shared" / "weather"
    if not folder.is_dir():
        pytest.skip("the real weather files are not distributed; they belong in ../shared/weather")
    return folder
