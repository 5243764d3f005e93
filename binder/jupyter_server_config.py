"""The course's server settings, for Binder and for a hub's single-user servers."""

from importlib.util import find_spec
from pathlib import Path
from runpy import run_path

# Run, not imported: importing thermolab would load NumPy into every learner's server for nothing.
serving = run_path(str(Path(find_spec("thermolab").origin).parent / "course" / "serving.py"))
get_config().merge(serving["course_config"](stop_abandoned_kernels=True))  # noqa: F821 - Jupyter provides it
