"""The run as the player reads it. assets/player/recording.js describes the fields."""

import hashlib
import math
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from nm_core.base.i18n import _, current_locale
from nm_core.base.numbers import Number, coordinate_separator
from nm_core.base.symbols import Symbol, symbol
from nm_core.narration.lines import Line, Template, Value
from nm_core.narration.methods.nelder_mead.narrator import tell
from nm_core.narration.render import template_html
from nm_core.narration.story import Chapter, Mark, Step, Story
from nm_core.output.convergence import convergence_chart
from nm_core.output.goal import goal_html
from nm_core.output.rule_recording import record_rule
from nm_core.problem import Problem
from nm_core.solve import Solution

Json = dict[str, Any]


def _number(value: Number) -> float | str:
    return value if isinstance(value, float) and math.isfinite(value) else str(value)


class Packer:
    """Sends each template and value once, and indices in their place."""

    def __init__(self) -> None:
        self.templates: dict[Template, int] = {}
        self.values: list[Value] = []
        self._places: dict[int, int] = {}

    def value(self, value: Value) -> int:
        # By identity: hashing a fraction is slow, and 0.5 would equal 1/2. `values` keeps each one alive.
        place = self._places.get(id(value))
        if place is None:
            place = self._places[id(value)] = len(self.values)
            self.values.append(value)
        return place

    def all(self, values: Iterable[Value]) -> list[int]:
        return list(map(self.value, values))

    def line(self, line: Line) -> list[int]:
        template, values = line
        packed, known = [self.templates.setdefault(template, len(self.templates))], self._places.get
        for value in values:
            # Most values are known by now, and this loop is the server's busiest.
            packed.append(known(id(value)) or self.value(value))
        return packed

    def marks(self, marks: Iterable[Mark]) -> list[tuple[int, str, int]]:
        known, new = self._places.get, self.value
        return [(known(id(x)) or new(x), role, known(id(label)) or new(label)) for x, role, label in marks]

    def step(self, step: Step, row: int) -> Json:
        value = self.value
        packed: Json = {
            "at": step.at,
            "done": step.done,
            "row": row,
            "lines": list(map(self.line, step.lines)),
            "shape": self.all(step.shape),
            "marks": self.marks(step.marks),
        }
        if step.segments:
            packed["segments"] = [(value(start), value(end), role) for start, end, role in step.segments]
        if step.drawing:
            step.drawing.add_to(packed, value)
        if step.node:
            packed["node"] = step.node
        if step.choices:
            packed["choices"] = [{"line": self.line(c.line), "params": c.parameters} for c in step.choices]
        return packed

    def row(self, chapter: Chapter, steps: list[Json], first: int) -> Json:
        return {
            "title": self.line(chapter.title),
            "cells": [self.line(cell) if cell else None for cell in chapter.cells],
            "first": first,
            "last": first + len(steps) - 1,
            "shape": steps[-1]["shape"],
            "focus": sorted({mark[0] for step in steps for mark in step["marks"]}),
        }

    def story(self, story: Story) -> Json:
        """A recording's `steps`, `rows` and `columns`."""
        steps: list[Json] = []
        rows = []
        for index, chapter in enumerate(story.chapters):
            packed = [self.step(step, index) for step in chapter.steps]
            rows.append(self.row(chapter, packed, len(steps)))
            steps += packed
        return {"steps": steps, "rows": rows, "columns": list(map(self.line, story.columns))}

    def tables(self) -> Json:
        return {
            "templates": [{"kind": t.kind, "html": template_html(t)} for t in self.templates],
            "values": [
                {"math": value.mathml, "label": value.label, "text": value.text}
                if isinstance(value, Symbol)
                else list(map(_number, value))
                if isinstance(value, tuple)
                else _number(value)
                for value in self.values
            ],
        }


def objective_latex(problem: Problem) -> str:
    formula = problem.formula
    return f"f({f'{coordinate_separator()} '.join(formula.variables)}) = {formula.latex()}"


def heading_html(problem: Problem) -> str:
    return goal_html(problem.search.maximize, objective_latex(problem))


def _identity(problem: Problem) -> str:
    described = repr((sorted(problem.parameters.items()), problem.convention.text))
    return hashlib.sha256(described.encode(errors="replace")).hexdigest()[:16]


def record(solution: Solution) -> Json:
    problem, packer = solution.problem, Packer()
    story = packer.story(tell(solution))
    return {
        "id": _identity(problem),
        "lang": current_locale().language,
        "comma": current_locale().decimal_comma,
        "decimals": problem.convention.decimals,
        "exact": isinstance(solution.run.iterations[0].simplex[0].x[0], Fraction),
        "heading": heading_html(problem),
        "caption": str(problem.convention.summary),
        "plot": {
            "tree": problem.formula.to_json(),
            "negate": problem.search.maximize,
            "axes": [symbol(name).label for name in problem.formula.variables],
        },
        "legend": [
            ["best", _("best")],
            ["second", _("second worst")],
            ["worst", _("worst")],
            ["centroid", _("centroid")],
            ["trial", _("trial")],
            ["kept", _("kept")],
            ["rejected", _("rejected")],
        ],
        "charts": [convergence_chart(solution.run, negated=problem.search.maximize, eps=problem.search.eps)],
        **story,
        "rule": record_rule(solution, story["steps"], packer),
        **packer.tables(),
    }
