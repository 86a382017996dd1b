"""pyproject.toml declares every package that the code imports."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
EXTRAS = PROJECT["optional-dependencies"]


def canonical(name):
    return re.sub(r"[-_.]+", "-", name).lower()


def imported_in(folder):
    names = set()
    for file in (ROOT / folder).rglob("*.py"):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                names |= {alias.name.partition(".")[0] for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and not node.level:
                names.add(node.module.partition(".")[0])
    return names


@pytest.fixture(scope="module")
def providers():
    return packages_distributions()


@pytest.mark.parametrize(
    ("folder", "extras"),
    [("hullkit", EXTRAS.keys() - {"dev"}), ("geometry", ()), ("tests", EXTRAS.keys())],
)
def test_every_package_that_is_imported_is_declared(providers, folder, extras):
    required = PROJECT["dependencies"] + [each for extra in extras for each in EXTRAS[extra]]
    declared = {canonical(re.match(r"[\w.-]+", each)[0]) for each in required}
    beside = {path.stem for place in (folder, "scripts") for path in (ROOT / place).iterdir()}
    own = {"hullkit", "hullgeom", *(beside if folder == "tests" else ())}
    undeclared = {
        name
        for name in imported_in(folder) - own - sys.stdlib_module_names
        if declared.isdisjoint(map(canonical, providers.get(name, [name])))
    }
    assert undeclared == set()
