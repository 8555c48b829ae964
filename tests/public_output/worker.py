"""A script that runs cases in a checkout: JSON on standard input, and a line of JSON out for each."""

import io
import json
import math
import os
import shlex
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

import nm_core
from nm_core import api
from nm_core.cli import main

FUNCTIONS = {
    "bowl": lambda x: sum((k + 1) * (each - k) ** 2 for k, each in enumerate(x)),
    "kinked": lambda x: abs(x[0] * x[1]) + x[1] ** 2,
    "rosenbrock": lambda x: 100 * (x[1] - x[0] ** 2) ** 2 + (1 - x[0]) ** 2,
    "holed": lambda x: math.nan if x[0] < 0 else math.sqrt(x[0]) + x[1] ** 2,
    "slope": lambda x: x[0],
    "flat": lambda x: 1,
    "array": lambda x: (x - 2) ** 2,
    "wordy": lambda x: "one",
    "raising": lambda x: 1 // 0,
}
# What docs call public of each event.
EVENTS = {
    api.Constructed: lambda event: [event.name, event.x],
    api.Evaluated: lambda event: [event.name, _vertices([event.vertex])],
    api.Compared: lambda e: [e.node, e.names, e.operators, _vertices(e.vertices), e.holds],
    api.Changed: lambda event: [event.kept, _vertices(event.simplex)],
}


def command(line):
    """A command line, which may end in `< FILE` or `> FILE`. What it writes goes under `written/`."""
    words = shlex.split(line)
    arrow, name = (words.pop(-2), words.pop()) if words[-2:-1] in (["<"], [">"]) else ("", "")
    sys.stdin = io.TextIOWrapper(io.BytesIO(Path(name).read_bytes() if arrow == "<" else b""))
    with redirect_stdout(io.StringIO(newline="")) as out, redirect_stderr(io.StringIO()) as errors:
        try:
            status = main(words)
        except SystemExit as leaving:
            status = leaving.code
    if arrow == ">":
        Path(name).write_bytes(out.getvalue().encode())
    files = {}
    for path in sorted(Path("written").glob("*")):
        files[path.name] = path.read_bytes().decode()
        path.unlink()
    return {"status": status, "stdout": out.getvalue(), "stderr": errors.getvalue(), "files": files}


def call(case):
    name, *arguments = case
    if name == "conventions":
        return [api.conventions(), sorted(api.__all__)]
    function, first, options = arguments
    try:
        result = getattr(api, name)(FUNCTIONS[function], first, **options)
    except api.InputError as error:
        return {"refused": str(error), "field": error.field}
    if name == "check":
        return result
    summary = [repr(result), _vertices([result.best]), result.evaluations, result.stop.reason]
    return {"run": repr(summary), "iterations": list(map(_iteration, result.iterations))}


def _vertices(vertices):
    return [(vertex.x, vertex.f, vertex.id) for vertex in vertices]


def _iteration(iteration):
    state = [iteration.operation, _vertices(iteration.simplex), iteration.evaluations, iteration.measure]
    events = [
        show(each) for each in iteration.events for kind, show in EVENTS.items() if isinstance(each, kind)
    ]
    return "\n".join(map(repr, [state, *events]))


if __name__ == "__main__":
    part, scratch = sys.argv[1:]
    # An editable install would otherwise stand in for the checkout without a word.
    assert Path(nm_core.__file__).resolve().parent.parent == Path.cwd(), nm_core.__file__
    os.chdir(scratch)
    for case in json.load(sys.stdin):
        try:
            output = command(case) if part == "cli" else call(case)
        except Exception as fault:
            output = {"fault": repr(fault)}
        print(json.dumps(output))
