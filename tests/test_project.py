"""Rules for the source as a whole."""

import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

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
    declared = re.findall(r"^([\w-]+)>=", (ROOT / "requirements.txt").read_text(encoding="utf-8"), re.M)
    assert {providers[name][0].lower() for name in foreign} <= set(declared)


def test_only_the_command_prints():
    assert {Path(name).parent.as_posix() for name in files_using({"print"}, {"stdout", "stderr"})} == {
        "nm_core/cli"
    }


def test_nothing_evaluates_text_as_code():
    assert not files_using({"eval", "exec", "compile"}, {"sympify", "parse_expr", "lambdify"})
