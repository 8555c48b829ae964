"""Rows of work, built up from items whose roles are known."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from typing import Literal

from nm_core.activities.check.reading.fit import Fit
from nm_core.activities.check.reading.items import Item
from nm_core.activities.check.reading.labels import Label
from nm_core.activities.check.reading.roles import TRIALS
from nm_core.activities.check.reading.votes import WORKING, is_own
from nm_core.judging.figures import MEASURES, SPENT
from nm_core.judging.work import Aside, Row, WrittenOperation, WrittenStop
from nm_core.methods.nelder_mead.flowchart import RANKS
from nm_core.methods.nelder_mead.stops import STOP_TESTS


def asides_of(items: Iterable[Item]) -> list[Aside]:
    """For the points and numbers that have no fixed place in the method."""
    asides = []
    for item in items:
        if item.kind in ("point", "number") and item.is_whole and item.label.kind != "setting":
            label = item.label
            names = label.working if label.owner != "c?" else ()
            is_answer = label.is_answer and not names
            rank = label.claim if label.claim in RANKS else ""
            asides.append(
                Aside(item.written(*names), label.kind == "value", is_answer, _measure(label), rank)
            )
    return asides


def _measure(label: Label) -> Literal["", "any", "deviation", "own"]:
    if label.kind != "figure":
        return "own" if label.kind == "measure" else ""
    return "deviation" if re.search("std|sd$|dev|desv|откло|σ|sigma", label.text) else "any"


class RowBuilder:
    """`excused` items say nothing that could be wrong, as "start" does beside the first simplex."""

    def __init__(self, fit: Fit, *, is_log: bool = False) -> None:
        self.fit, self.is_log = fit, is_log
        self.rows: dict[int, Row] = defaultdict(Row)
        self.asides: list[Aside] = []
        self.excused: set[Item] = set()
        self.uncounted = 0

    def finished(self) -> tuple[Row, ...]:
        return tuple([self.rows.get(index, Row()) for index in range(max(self.rows, default=0) + 1)])

    def put(self, index: int, item: Item, role: str) -> None:
        if not item.is_whole and role not in WORKING:
            return
        if index < 0 or (index == 0 and role in (*WORKING, "new", "operation", "stop")):
            self._put_before_the_start(item, role)
        elif role == "c" and item.kind == "point" and self.rows[index].centroid and not item.in_table:
            # A second centre may be that of the whole simplex.
            self.asides += asides_of([item])
        elif item.kind in ("operation", "stop"):
            self.rows[index] = self._with_word(self.rows[index], item)
        elif role in (*MEASURES, SPENT, "evaluations"):
            self.rows[index] = self._with_figure(self.rows[index], item, role, index)
        else:
            self.rows[index] = _with_point(self.rows[index], item, role)

    def _put_before_the_start(self, item: Item, role: str) -> None:
        if role in ("evaluations", SPENT, "operation", "stop") or (role in MEASURES and self.is_log):
            self.excused.add(item)
        elif role in (*RANKS, "new", "vertex"):
            self.rows[0] = _with_point(self.rows[0], item, "vertex")
        elif item.is_whole:
            self.asides.append(Aside(item.written()))

    def _with_word(self, row: Row, item: Item) -> Row:
        if item.kind == "stop":
            return replace(row, stop=WrittenStop(item.stops, item.place))
        if row.operation:
            # One that names several operations tells what it tried, as well as what it kept.
            self.excused.add(item)
            return replace(
                row, operation=replace(row.operation, meanings=(*row.operation.meanings, *item.meanings))
            )
        return replace(row, operation=WrittenOperation(item.meanings, item.place))

    def _with_figure(self, row: Row, item: Item, role: str, index: int) -> Row:
        is_reprinted = role == "evaluations" and row.evaluations and row.evaluations.value == item.entry.value
        if is_reprinted or (role == "centre-shift" and index == 0):
            self.excused.add(item)
            return row
        if role == "evaluations":
            return replace(row, evaluations=item.entry)
        is_claimed = item.label.kind == "measure" and role in STOP_TESTS and not self.is_log
        if (is_own(role, self.fit) or is_claimed) and not row.measure:
            return replace(row, measure=item.entry)
        return replace(row, figures=(*row.figures, (role, item.entry)))


def _with_point(row: Row, item: Item, role: str) -> Row:
    if role == "c" and item.kind == "point" and not row.centroid:
        value = [replace(item.written("c"), coordinates=())] if item.f else []
        return replace(row, centroid=item.written("c"), restated=(*row.restated, *value))
    if role in TRIALS:
        return replace(row, trials=(*row.trials, item.written(*TRIALS[role])))
    if role in (*RANKS, "new"):
        return replace(row, ranked=(*row.ranked, item.written(role)))
    return replace(row, restated=(*row.restated, item.written(role)))
