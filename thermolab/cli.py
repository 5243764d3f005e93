"""The `thermolab` command."""

import argparse
import sys
import tempfile
from collections.abc import Sequence
from importlib.metadata import version
from pathlib import Path
from urllib.parse import quote

from .course.copying import FIRST_LESSON, GALLERY, copy_lessons, find_lesson
from .engines.quantity import InputError
from .files.weather import UnclearFileError, read_weather, summary

DEFAULT_FOLDER = "thermolab-lessons"
FOR_JUPYTER = "Further flags go to JupyterLab, such as --port=8890 or --no-browser."
WEATHER_FLAGS = {
    "column": "the temperature's heading, a part of it, or its number from 1",
    "time_column": "the heading of the times, if they are not found",
    "unit": "C, F, K or '0.1 C'",
    "date_order": "DMY, MDY or YMD",
    "time_unit": "ms, s, min, h or d, for a time that counts from the start",
    "sheet": "a workbook's sheet, or a file in a zip archive",
    "start": "the first date to read, such as 2024-03-01",
    "end": "the last date to read",
    "longest_gap": "the longest gap to fill, in seconds",
}


def main(arguments: Sequence[str] | None = None) -> None:
    """Run the command line."""
    ours, for_jupyter = _split(list(sys.argv[1:] if arguments is None else arguments))
    options = _parser().parse_args(ours, argparse.Namespace(flags=for_jupyter))
    try:
        options.run(options)
    except InputError as error:
        sys.exit(f"thermolab: {error}")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="thermolab", description="Learn how heat moves through buildings.")
    parser.add_argument("--version", action="version", version=f"thermolab {version('thermolab')}")
    commands = parser.add_subparsers(dest="command", required=True)

    lab = commands.add_parser("lab", help="copy the lessons to a folder and open them", epilog=FOR_JUPYTER)
    lab.add_argument("folder", metavar="DIR", nargs="?", default=DEFAULT_FOLDER, help="default: %(default)s")
    lab.set_defaults(run=_lab)

    present = commands.add_parser("present", help="show a lesson on a projector", epilog=FOR_JUPYTER)
    which = "a lesson's number or a notebook's path; by default, a gallery of all the panels"
    present.add_argument("lesson", metavar="LESSON", nargs="?", default=GALLERY, help=which)
    present.set_defaults(run=_present)

    lessons = commands.add_parser("lessons", help="copy the lessons into a folder")
    lessons.add_argument("folder", metavar="DIR")
    lessons.add_argument("--no-solutions", action="store_true", help="leave out the worked solutions")
    lessons.set_defaults(run=lambda options: _copy(options.folder, solutions=not options.no_solutions))

    weather = commands.add_parser("weather", help="say what is in a weather file, and how it was read")
    weather.add_argument("file", metavar="FILE")
    for name, meaning in WEATHER_FLAGS.items():
        weather.add_argument(_flag(name), help=meaning, type=float if name == "longest_gap" else str)
    weather.set_defaults(run=_weather)
    return parser


def _split(arguments: list[str]) -> tuple[list[str], list[str]]:
    """From a server command's first flag on, all is Jupyter's, so that in `--port 8890` no folder is seen."""
    if arguments[:1] not in (["lab"], ["present"]) or {"-h", "--help"} & set(arguments):
        return arguments, []
    first_flag = next((i for i, word in enumerate(arguments) if word.startswith("-")), len(arguments))
    return arguments[:first_flag], arguments[first_flag:]


def _copy(name: str, solutions: bool = True) -> Path:
    folder = Path(name).expanduser().resolve()
    copied = copy_lessons(folder, solutions=solutions)
    print(f"The lessons are in {folder} ({len(copied.new)} files copied).", flush=True)
    if copied.kept:
        print(f"These differ from a fresh copy, and were kept: {', '.join(map(str, copied.kept))}.")
        caution = "" if solutions else "They may hold solutions. "
        print(f"{caution}For a fresh copy, rename yours and run this again.", flush=True)
    return folder


def _flag(keyword: str) -> str:
    return f"--{keyword.replace('_', '-')}"


def _weather(options: argparse.Namespace) -> None:
    given = {name: value for name in WEATHER_FLAGS if (value := getattr(options, name)) is not None}
    try:
        text = summary(read_weather(options.file, **given))
    except UnclearFileError as doubt:
        ways = [" ".join(f'{_flag(k)} "{v}"' for k, v in way.items()) for way in doubt.answers.values()]
        raise InputError("\n  ".join([f"{doubt.problem} Choose with one of:", *ways])) from None
    # A Windows console's code page may lack a letter of a place's name.
    print(text.encode(sys.stdout.encoding, "replace").decode(sys.stdout.encoding))


def _lab(options: argparse.Namespace) -> None:
    _serve(_copy(options.folder), f"/lab/tree/{FIRST_LESSON}", options.flags, presenting=False)


def _present(options: argparse.Namespace) -> None:
    own = Path(options.lesson).expanduser().resolve()
    if own.suffix == ".ipynb" and own.is_file():
        _serve(own.parent, f"/voila/render/{quote(own.name)}", options.flags, presenting=True)
        return
    lesson = find_lesson(options.lesson)
    # A lesson may save files beside itself, so it does not run inside the package.
    with tempfile.TemporaryDirectory(prefix="thermolab-") as folder:
        copy_lessons(Path(folder))
        _serve(Path(folder), f"/voila/render/{lesson}", options.flags, presenting=True)


def _serve(folder: Path, page: str, flags: list[str], *, presenting: bool) -> None:
    from jupyterlab.labapp import LabApp

    from .course.serving import course_config

    config = course_config(stop_abandoned_kernels=presenting)
    ours = {"ServerApp.root_dir": str(folder), "LabApp.default_url": page}
    ours |= {f"{section}.{name}": value for section in config for name, value in config[section].items()}
    given = {flag.partition("=")[0].replace("--notebook-dir", "--ServerApp.root_dir") for flag in flags}
    LabApp.launch_instance(
        [*(f"--{name}={value}" for name, value in ours.items() if f"--{name}" not in given), *flags]
    )
