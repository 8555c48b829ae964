"""Packs a story for the player: each template and value once, and indices in their place."""

import math
from collections.abc import Iterable
from typing import Any, NotRequired, TypedDict

from nm_core.base import Number
from nm_core.base.symbols import Given, Symbol
from nm_core.narration.lines import Line, Template, Value
from nm_core.narration.render import template_html
from nm_core.narration.story import Box, Chapter, CourseTable, Cue, DrawnRule, Mark, Step, Story

Json = dict[str, Any]


class PackedStory(TypedDict):
    steps: list[Json]
    rows: list[Json]
    columns: list[list[int]]
    rule: NotRequired[Json]


class Tables(TypedDict):
    templates: list[Json]
    values: list[object]


def _number(value: Number) -> float | str:
    return value if isinstance(value, float) and math.isfinite(value) else str(value)


def _symbol(value: Symbol) -> Json:
    packed = {"math": value.mathml, "label": value.label, "text": value.text}
    return {**packed, "number": _number(value.number)} if isinstance(value, Given) else packed


class Packer:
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
        known, new = self._places.get, self.value
        return [known(id(value)) or new(value) for value in values]

    def line(self, line: Line) -> list[int]:
        template, values = line
        packed, known = [self.templates.setdefault(template, len(self.templates))], self._places.get
        for value in values:
            # Most values are known by now, and this loop is the server's busiest.
            packed.append(known(id(value)) or self.value(value))
        return packed

    def cells(self, cells: Iterable[Line | None]) -> list[list[int] | None]:
        return [self.line(cell) if cell else None for cell in cells]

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
            "cells": self.cells(chapter.cells),
            "first": first,
            "last": first + len(steps) - 1,
            "shape": steps[-1]["shape"],
            "focus": sorted({mark[0] for step in steps for mark in step["marks"]}),
        }

    def story(self, story: Story) -> PackedStory:
        """Steps have their cues only if the story has its rule."""
        steps: list[Json] = []
        rows = []
        for index, chapter in enumerate(story.chapters):
            told = [self.step(step, index) for step in chapter.steps]
            for packed, step in zip(told, chapter.steps, strict=True):
                if story.rule and step.cue:
                    packed["cue"] = self.cue(step.cue)
            rows.append(self.row(chapter, told, len(steps)))
            steps += told
        whole: PackedStory = {"steps": steps, "rows": rows, "columns": list(map(self.line, story.columns))}
        return {**whole, "rule": self.rule(story.rule)} if story.rule else whole

    def course_table(self, table: CourseTable, steps: list[Json]) -> Json:
        places = {step["at"]: place for place, step in enumerate(steps)}
        rows = [
            {
                "title": self.line(title),
                "cells": self.cells(cells),
                "first": places[at],
                "last": places[settled],
            }
            for title, cells, at, settled in table.rows
        ]
        return {
            "name": table.name,
            "title": str(table.title),
            "columns": self.cells(table.columns),
            "rows": rows,
            "settledColumns": table.settled_columns,
        }

    def cue(self, cue: Cue) -> Json:
        packed: Json = {name: part for name, part in zip(cue._fields, cue, strict=True) if part is not None}
        if cue.levels:
            packed["levels"] = [(name, self.value(label), self.value(f)) for name, label, f in cue.levels]
        if cue.point:
            packed["point"] = self.all(cue.point)
        return packed

    def rule(self, rule: DrawnRule) -> Json:
        lines = {"order": self.line(rule.order), "centroid": self.line(rule.centroid)}
        return {"boxes": list(map(self._box, rule.boxes)), **lines, "negated": rule.negated}

    def _box(self, box: Box) -> Json:
        builds = [
            {
                "name": name,
                "symbol": self.value(label),
                "title": self.line(title),
                "formula": self.line(formula),
            }
            for name, label, title, formula in box.builds
        ]
        formula = box.formula and self.line(box.formula)
        return {"text": self.line(box.text), "branches": box.branches, "formula": formula, "builds": builds}

    def tables(self) -> Tables:
        return {
            "templates": [{"kind": t.kind, "html": template_html(t)} for t in self.templates],
            "values": [
                _symbol(value)
                if isinstance(value, Symbol)
                else list(map(_number, value))
                if isinstance(value, tuple)
                else _number(value)
                for value in self.values
            ],
        }
