"""Find every message: in Python, in the browser's modules, and in the built-in convention files."""

import ast
import tomllib
from collections import defaultdict
from pathlib import Path

from babel.messages.extract import extract_from_file

ROOT = Path(__file__).resolve().parents[2]
_CONVENTION_PROSE = ("name", "summary", "source", "label", "note")


def python_files():
    return [
        ROOT / "app.py",
        *sorted((ROOT / "pages").rglob("*.py")),
        *sorted((ROOT / "nm_core").rglob("*.py")),
    ]


def catalogue_calls(path):
    """Not Babel's extractor, which misses calls inside f-strings."""
    return [
        node
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Call) and isinstance(node.func, ast.Name) and node.func.id in ("_", "msg")
    ]


def _in_python(path):
    calls = sorted(catalogue_calls(path), key=lambda call: (call.lineno, call.col_offset))
    return [call.args[0].value for call in calls if isinstance(call.args[0], ast.Constant)]


def _in_javascript(path):
    options = {"template_string": True, "parse_template_string": True}
    return [found[1] for found in extract_from_file("javascript", path, {"_": None}, options=options)]


def _in_convention(table):
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _in_convention(value)
        elif isinstance(value, str) and key.rpartition("_")[2] in _CONVENTION_PROSE:
            yield value


def messages():
    """Each English message, in the order of the source, with the files that use it."""
    found = {path: _in_python(path) for path in python_files()}
    found |= {path: _in_javascript(path) for path in sorted((ROOT / "assets").rglob("*.js"))}
    for path in sorted((ROOT / "nm_core/conventions/builtin").glob("*.toml")):
        found[path] = list(_in_convention(tomllib.loads(path.read_text(encoding="utf-8"))))
    places = defaultdict(list)
    for path, texts in found.items():
        for text in dict.fromkeys(filter(None, texts)):
            places[text].append(path.relative_to(ROOT).as_posix())
    return dict(places)
