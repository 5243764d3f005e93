"""Set thermolab up in a virtual environment beside this file, and start it.

    python start.py [DIR] [JupyterLab flags]     open the first lesson
    python start.py test [pytest flags]          run the tests

Only the standard library is used, and the network only when the pinned versions have changed.
"""

import hashlib
import os
import signal
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
FOR_LESSONS = ROOT / "binder" / "requirements.txt"
FOR_TESTS = ROOT / "tests" / "requirements.txt"


def main(arguments: "list[str]") -> int:
    if sys.version_info < (3, 11):  # noqa: UP036 - an old Python must get a sentence, not a traceback
        sys.exit("thermolab needs Python 3.11 or later. This is " + sys.version.split()[0] + ".")
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    create_environment()
    install(FOR_LESSONS, "--editable", str(ROOT))
    if arguments[:1] != ["test"]:
        return hand_over("thermolab", "lab", *arguments)
    install(FOR_TESTS)
    os.chdir(ROOT)
    subprocess.call([PYTHON, "-m", "tests.browser.chromium"])
    return hand_over("pytest", "--numprocesses=2", "--dist=loadfile", *arguments[1:])


def create_environment() -> None:
    """Make the environment, or make it again if it is half made or its folder has moved."""
    home = ENVIRONMENT / "made-for"
    if PYTHON.exists() and home.exists() and home.read_bytes() == os.fsencode(ROOT):
        return
    print("Making a virtual environment in", ENVIRONMENT, flush=True)
    try:
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"That failed: {error}\nOn Debian and Ubuntu, install the package python3-venv.")
    for stamp in ENVIRONMENT.glob("installed-*"):
        stamp.unlink()
    home.write_bytes(os.fsencode(ROOT))


def install(requirements: Path, *more: str) -> None:
    """Install the pinned versions, unless exactly these have been installed before."""
    stamp = ENVIRONMENT / f"installed-{requirements.parent.name}"
    digest = hashlib.sha256(requirements.read_bytes() + (ROOT / "pyproject.toml").read_bytes()).hexdigest()
    if stamp.exists() and stamp.read_text() == digest:
        return
    print(f"Installing {requirements.relative_to(ROOT)}. This takes a few minutes, once.", flush=True)
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--requirement", str(requirements), *more]):
        sys.exit(
            "The installation failed; pip's reason is above. It needs the network. Run this again to retry."
        )
    stamp.write_text(digest)


def hand_over(module: str, *arguments: str) -> int:
    """Run a module in the environment, and let it deal with Ctrl+C."""
    command = [str(PYTHON), "-m", module, *arguments]
    os.environ["PATH"] = str(PYTHON.parent) + os.pathsep + os.environ.get("PATH", "")
    if os.name != "nt":
        os.execv(PYTHON, command)
    signal.signal(signal.SIGINT, lambda *_: None)
    return subprocess.call(command)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
