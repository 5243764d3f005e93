"""The `thermolab` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path

from .course.copying import FIRST_LESSON, copy_lessons

DEFAULT_FOLDER = "thermolab-lessons"


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line."""
    ours, for_jupyter = _split(list(sys.argv[1:] if arguments is None else arguments))
    options = _parser().parse_args(ours)
    folder = Path(options.folder).expanduser().resolve()
    _copy(folder)
    if options.command == "lab":
        _open_lab(folder, for_jupyter)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="thermolab", description="Learn how heat moves through buildings.")
    parser.add_argument("--version", action="version", version=f"thermolab {version('thermolab')}")
    commands = parser.add_subparsers(dest="command", required=True)
    lab = commands.add_parser(
        "lab",
        help="copy the lessons to a working folder and open them in JupyterLab",
        epilog="Flags after DIR go to JupyterLab, such as --port=8890 or --no-browser.",
    )
    lab.add_argument("folder", metavar="DIR", nargs="?", default=DEFAULT_FOLDER, help="default: %(default)s")
    lessons = commands.add_parser("lessons", help="copy the lessons into a folder")
    lessons.add_argument("folder", metavar="DIR")
    return parser


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """Everything from `lab`'s first flag on is Jupyter's, so that in `--port 8890` no folder is seen."""
    if arguments[:1] != ["lab"] or {"-h", "--help"} & set(arguments):
        return arguments, []
    first_flag = next((i for i, word in enumerate(arguments) if word.startswith("-")), len(arguments))
    return arguments[:first_flag], arguments[first_flag:]


def _copy(folder: Path) -> None:
    try:
        copied = copy_lessons(folder)
    except OSError as error:
        sys.exit(f"thermolab: the lessons cannot be copied to {folder}: {error.strerror} ({error.filename}).")
    print(f"The lessons are in {folder} ({len(copied.new)} files copied).", flush=True)
    if copied.kept:
        names = ", ".join(map(str, copied.kept))
        print(
            f"Your own versions were kept: {names}. For a fresh copy, rename yours and run this again.",
            flush=True,
        )


def _open_lab(folder: Path, flags: list[str]) -> None:
    from jupyterlab.labapp import LabApp

    defaults = {
        "--ServerApp.root_dir": str(folder),
        "--LabApp.default_url": f"/lab/tree/{FIRST_LESSON}",
        # These three would otherwise go to the network.
        "--LabApp.news_url": "None",
        "--LabApp.check_for_updates_class": "jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager": "readonly",
    }
    given = {flag.partition("=")[0].replace("--notebook-dir", "--ServerApp.root_dir") for flag in flags}
    LabApp.launch_instance(
        [*(f"{name}={value}" for name, value in defaults.items() if name not in given), *flags]
    )
