"""The package's shape, and its documentation."""

import doctest
import importlib
import pkgutil
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import grimp
import pytest
from packaging.requirements import Requirement

import thermolab

from .public_api import LIST, public_api

ROOT = Path(__file__).resolve().parents[1]
MODULES = [module.name for module in pkgutil.walk_packages(thermolab.__path__, "thermolab.")]


def test_no_module_imports_a_package_that_holds_it():
    """That is a cycle through an `__init__.py`, which import-linter's contract for siblings does not see."""
    graph = grimp.build_graph("thermolab", cache_dir=None)
    for module in graph.modules:
        imported = graph.find_modules_directly_imported_by(module)
        assert not [name for name in imported if module.startswith(f"{name}.")], module


def test_import_loads_nothing_heavy():
    heavy = {
        "sympy",
        "bokeh",
        "pvlib",
        "pandas",
        "matplotlib",
        "ipywidgets",
        "scipy.optimize",
        "scipy.linalg",
    }
    code = f"import sys, thermolab; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


def test_the_public_api_is_the_one_listed():
    """A released line may only gain options. List a new one, if it is to last, with `-m tests.public_api`."""
    assert public_api() == LIST.read_text(encoding="utf-8").splitlines()


def test_docstring_examples():
    modules = [importlib.import_module(name) for name in MODULES if not name.endswith("__main__")]
    results = [doctest.testmod(module) for module in modules]
    assert sum(result.attempted for result in results) > 0
    assert not any(result.failed for result in results)


@pytest.mark.parametrize(
    "page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name
)
def test_examples_and_links_in_the_docs(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text, names = page.read_text(encoding="utf-8"), {}
    for block in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(block, names)
    prose = re.sub(r"```.*?```", "", text, flags=re.DOTALL)
    for target in re.findall(r"\]\((?!https?:|#)([^)#]+)", prose):
        assert (page.parent / target).exists()


def test_every_dependency_is_pinned_for_binder_within_its_range():
    lines = (ROOT / "binder" / "requirements.txt").read_text().splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    for requirement in map(Requirement, project["dependencies"]):
        assert pins[requirement.name] in requirement.specifier
