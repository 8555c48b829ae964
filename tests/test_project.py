"""Rules for the source as a whole."""

import ast
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name
from packaging.version import Version

ROOT = Path(__file__).parents[1]
SOURCES = [ROOT / "app.py", *(ROOT / "nm_core").rglob("*.py"), *(ROOT / "pages").rglob("*.py")]


def files_using(builtins, attributes):
    return {
        path.relative_to(ROOT).as_posix()
        for path in SOURCES
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if (isinstance(node, ast.Name) and node.id in builtins | attributes)
        or (isinstance(node, ast.Attribute) and node.attr in attributes)
    }


def listed(name):
    lines = (ROOT / name).read_text(encoding="utf-8").splitlines()
    return [Requirement(line) for line in lines if not line.startswith("#")]


def locked(name):
    """A package may have one version for each range of Pythons."""
    pins = [pin for pin in listed(".ci/constraints.txt") if pin.name == canonicalize_name(name)]
    return [Version(str(pin.specifier).removeprefix("==")) for pin in pins]


def test_the_lock_holds_only_exact_versions():
    for pin in listed(".ci/constraints.txt"):
        assert [each.operator for each in pin.specifier] == ["=="], pin


def test_the_lock_satisfies_the_requirements_and_the_extras():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    groups = [*project["project"]["optional-dependencies"].values(), project["build-system"]["requires"]]
    for wanted in [*listed("requirements.txt"), *(Requirement(line) for group in groups for line in group)]:
        versions = locked(wanted.name)
        assert versions, f"{wanted} is not locked: run make lock"
        assert all(version in wanted.specifier for version in versions), f"{wanted}: run make lock"


def test_streamlits_ceiling_is_just_above_the_locked_minor_release():
    [version] = locked("streamlit")
    [wanted] = [each for each in listed("requirements.txt") if each.name == "streamlit"]
    assert f"<{version.major}.{version.minor + 1}" in map(str, wanted.specifier)


def test_requirements_txt_is_the_only_list_of_dependencies():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
    assert "dependencies" not in project["project"]
    assert "dependencies" in project["project"]["dynamic"]
    assert project["tool"]["hatch"]["metadata"]["hooks"]["requirements_txt"]["files"] == ["requirements.txt"]


def test_every_package_that_is_imported_is_declared():
    nodes = [node for path in SOURCES for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))]
    modules = [node.module for node in nodes if isinstance(node, ast.ImportFrom)]
    modules += [alias.name for node in nodes if isinstance(node, ast.Import) for alias in node.names]
    foreign = {name.partition(".")[0] for name in modules} - {"nm_core", "pages", *sys.stdlib_module_names}
    providers = packages_distributions()
    declared = {each.name for each in listed("requirements.txt")}
    assert {providers[name][0].lower() for name in foreign} <= declared


def test_only_the_command_prints():
    assert {Path(name).parent.as_posix() for name in files_using({"print"}, {"stdout", "stderr"})} == {
        "nm_core/cli"
    }


def test_nothing_evaluates_text_as_code():
    assert not files_using({"eval", "exec", "compile"}, {"sympify", "parse_expr", "lambdify"})
