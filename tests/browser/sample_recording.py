"""A recording whose contents are known by construction, since the player must draw any.

Each row turns the triangle a little about `centre` and scales it by `ratio`. Step 0 is the start;
iteration k has steps 3k − 2 ("k.order"), 3k − 1 ("k.reflect") and 3k ("k.keep").
"""

import cmath

from nm_core.formula import parse_formula
from nm_core.formula.tree import to_json
from nm_core.output.recording import record
from nm_core.problem import read_course_problem, solve

TEMPLATES = [
    ("cell", "Iteration <math>{0}</math>"),
    ("title", "Order the vertices"),
    ("title", "Reflect"),
    ("title", "Keep the point"),
    ("math", "<math>{0}</math><math><mo>=</mo>{1}</math><math><mo>+</mo>{2:p}</math>"),
    ("cell", "<math>{0}</math>"),
    ("text", "Take the other vertex"),
]
ROW, ORDER, REFLECT, KEEP, SUM, CELL, OTHER = range(len(TEMPLATES))
RANKS = ("best", "second", "worst")


def sample_recording(formula="x^2 + y^2", rows=12, centre=0j, size=1.0, ratio=0.8):
    values = []

    def add(value):
        values.append([value.real, value.imag] if isinstance(value, complex) else value)
        return len(values) - 1

    def symbol(subscript):
        math = f"<msub><mi>x</mi><mi>{subscript}</mi></msub>"
        return add({"math": math, "label": f"x<sub>{subscript}</sub>", "text": f"x{subscript}"})

    def corners(k):
        return [centre + size * ratio**k * cmath.exp(1j * (2.1 * slot + 0.3 * k)) for slot in range(3)]

    names = [symbol(subscript) for subscript in "123r"]
    total = [SUM, names[3], add("1/3"), add("-3/16")]

    def step(at, done, row, title, shape, extra=()):
        marks = [*zip(shape, RANKS, names, strict=False), *extra]
        return {"at": at, "done": done, "row": row, "lines": [[title], total], "shape": shape, "marks": marks}

    def row(k, first, shape, focus):
        cells = [None, *([CELL, point] for point in shape)]
        title = [ROW, add(str(k))]
        return {"title": title, "cells": cells, "first": first, "last": 3 * k, "shape": shape, "focus": focus}

    old = [add(point) for point in corners(0)]
    steps, table = [step("0.start", 0, 0, ORDER, old)], [row(0, 0, old, old)]
    for k in range(1, rows + 1):
        best, second, worst = corners(k - 1)
        trial, new = add(best + second - worst), [add(point) for point in corners(k)]
        choice = {"line": [OTHER], "params": {"tie": str(k)}}
        line = [[old[2], trial, "line"]]
        steps += [
            step(f"{k}.order", k - 1, k, ORDER, old) | {"choices": [choice]},
            step(f"{k}.reflect", k - 1, k, REFLECT, old, [(trial, "trial", names[3])]) | {"segments": line},
            step(f"{k}.keep", k, k, KEEP, new, [(trial, "rejected", names[3]), (new[2], "kept", names[3])]),
        ]
        table.append(row(k, 3 * k - 2, new, [*old, *new, trial]))
        old = new
    return {
        "id": repr((formula, rows, centre, size, ratio)),
        "lang": "en",
        "comma": False,
        "decimals": 2,
        "exact": True,
        "heading": "Minimise <math><mi>f</mi></math>",
        "caption": "A made-up run",
        "plot": {"tree": to_json(parse_formula(formula).tree), "negate": False, "axes": ["x", "y"]},
        "values": values,
        "templates": [{"kind": kind, "html": html} for kind, html in TEMPLATES],
        "steps": [{**each, "marks": [list(mark) for mark in each["marks"]]} for each in steps],
        "columns": [[CELL, name] for name in [names[3], *names[:3]]],
        "rows": table,
        "legend": [[role, role] for role in (*RANKS, "trial", "kept", "rejected")],
    }


def real_recording(**parameters):
    """By default f = x² + y² from (1, 2), (3, 1), (3, 3), where f is 5, 10 and 18.

    Iteration 1 reflects to (1, 0), f = 1, and expands to (0, −1.5), f = 2.25, so it keeps the reflection.
    """
    usual = {"f": "x^2 + y^2", "simplex": "(1, 2) (3, 1) (3, 3)", "max-iter": "4"}
    return record(solve(read_course_problem(usual | parameters)))
