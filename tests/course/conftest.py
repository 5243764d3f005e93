import pytest

from thermolab.course import record


@pytest.fixture
def saved(tmp_path, monkeypatch):
    """The progress file of a notebook that runs in an empty folder."""
    monkeypatch.setenv("JPY_SESSION_NAME", str(tmp_path / "lesson.ipynb"))
    return tmp_path / record.FILE


@pytest.fixture
def restart():
    """Forget what a new kernel would not know."""
    return record._record_at.cache_clear
