"""Runs probes.py in CPython, and in the Python of an exported lab."""

import json
import os
import tempfile
from pathlib import Path
from unittest import mock

from nm_core.export.packages import PACKAGES, fetch_missing
from nm_core.export.pyodide import Pyodide
from nm_core.export.python_parts import python_parts
from tests.browser.server import ROOT
from tests.browser.static_site import environment
from tests.export import probes


def both_results(every_convention):
    with mock.patch.dict(os.environ, environment()), tempfile.TemporaryDirectory() as scratch:
        fetch_missing(PACKAGES.values(), print)
        pyodide = Pyodide(ROOT, Path(scratch))
        parts = python_parts(pyodide, ROOT, ())
        files = (
            parts["app"] | parts["numpy"] | parts["sympy"] | {"probes.py": Path(probes.__file__).read_bytes()}
        )
        theirs, _files = pyodide.call(files, "probes.results", every_convention=every_convention)
    return json.loads(json.dumps(probes.results(every_convention))), theirs


def largest_difference(ours, theirs):
    """Between numbers, relative to their size where that is over 1. Any other difference is infinite."""
    if isinstance(ours, dict) and isinstance(theirs, dict) and ours.keys() == theirs.keys():
        ours, theirs = list(ours.values()), [theirs[name] for name in ours]
    if isinstance(ours, list) and isinstance(theirs, list) and len(ours) == len(theirs):
        return max(map(largest_difference, ours, theirs), default=0)
    if isinstance(ours, float | int) and isinstance(theirs, float | int):
        return abs(ours - theirs) / max(1, abs(ours))
    return 0 if ours == theirs else float("inf")
