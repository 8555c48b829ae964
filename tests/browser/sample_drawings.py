"""Recordings with a curve, a path and several runs, whose contents are known by construction."""

import cmath
from itertools import pairwise

from tests.browser.sample_recording import sample_recording


class _Builder:
    """One step to a row, on the words and the formula of a sample recording."""

    def __init__(self, formula, name):
        self.recording = sample_recording(formula, rows=0) | {
            "id": f"{name} {formula}",
            "steps": [],
            "rows": [],
        }
        self.title = [1]

    def add(self, *values):
        known = self.recording["values"]
        known += [[v.real, v.imag] if isinstance(v, complex) else v for v in values]
        return list(range(len(known) - len(values), len(known)))

    def mark(self, point, role, label):
        at, symbol = self.add(point, {"math": f"<mi>{label}</mi>", "label": label, "text": label})
        return [at, role, symbol]

    def step(self, marks=(), shape=(), **parts):
        k, shape = len(self.recording["steps"]), list(shape)
        step = {"at": f"{k}.step", "done": k, "row": k, "lines": [self.title], "shape": shape, "marks": marks}
        self.recording["steps"].append(step | parts)
        focus = [] if "plot" in parts else [mark[0] for mark in marks]
        row = {
            "title": self.title,
            "cells": [None] * 4,
            "first": k,
            "last": k,
            "shape": shape,
            "focus": focus,
        }
        self.recording["rows"].append(row)


def curve_recording(formula="1000 (x - 1)^2 + 5", f=lambda x: 1000 * (x - 1) ** 2 + 5, rows=20):
    """The bracket [1 − h, 1 + 2h] halves from h = 1. The extra curve is the line through its ends."""
    build = _Builder(formula, "curve")
    build.recording |= {"legend": [["span", "bracket"], ["model", "chord"], ["point", "end"]]}
    build.recording["plot"] |= {"kind": "curve", "axes": ["x", "f(x)"]}
    for k in range(rows):
        a, b = 1 - 0.5**k, 1 + 2 * 0.5**k
        marks = [build.mark([a, f(a)], "point", "a"), build.mark([b, f(b)], "point", "b")]
        build.step(marks, span=build.add(a, b), curves=[build.add(a, f(a), (f(b) - f(a)) / (b - a))])
    return build.recording


def path_recording(rows=30):
    """A spiral on x² + y², with a huge gradient arrow. The last step shows φ(α) along (1, 0) + α(−2, 0)."""
    build = _Builder("x^2 + y^2", "path")
    build.recording["legend"] = [["gradient", "gradient"], ["step", "step"]]
    spiral = [0.9**k * cmath.exp(1j * k) for k in range(rows + 1)]
    for here, after in pairwise(spiral):
        mark, tip = build.mark(here, "point", "p"), build.mark(1e6 * here, "point", "g")
        ahead = build.mark(after, "trial", "q")
        arrows = [[mark[0], tip[0], "gradient", tip[2]], [mark[0], ahead[0], "step"]]
        build.step([mark, ahead], [mark[0]], segments=arrows)
    section = {"kind": "curve", "axes": ["α", "φ(α)"], "along": build.add([1, 0], [-2, 0])}
    build.step([build.mark([0.5, 0], "best", "m")], plot=section, span=build.add(0, 1))
    return build.recording


def runs_recording(rows=12):
    """Two triangles and a path, with a chart in which run r has the value 10^(−k(r + 1)) − 3."""
    build = _Builder("x^2 + y^2", "runs")
    runs = [
        {
            "name": f"<b>Run {r}</b>",
            "shapes": [
                build.add(*(0.8**k * cmath.exp(1j * (2.1 * slot + 0.2 * k * r)) for slot in range(corners)))
                for k in range(rows - 3 * r)
            ],
        }
        for r, corners in enumerate((3, 3, 1))
    ]
    series = [
        {
            "name": run["name"],
            "run": r,
            "gap": True,
            "x": [list(range(len(run["shapes"]))), [3 + k * k for k in range(len(run["shapes"]))]],
            "y": [10.0 ** (-k * (r + 1)) - 3 for k in range(len(run["shapes"]))],
        }
        for r, run in enumerate(runs)
    ]
    for k in range(rows):
        build.step(reached=[k] * 3)
    chart = {"title": "Best value", "across": ["Iterations", "Evaluations"], "series": series, "open": True}
    return build.recording | {"runs": runs, "charts": [chart], "legend": []}
