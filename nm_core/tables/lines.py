"""The cells of one data row, read by their roles. An error names the line and the column."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TypeVar

from nm_core.checking.work import Entry, Place, Row, WrittenOperation, WrittenPoint, WrittenStop
from nm_core.errors import InputError, excerpt
from nm_core.i18n import Message, msg
from nm_core.tables.body import Body
from nm_core.tables.cells import kind_of, read_entry, read_written_point, read_written_simplex, whole_number
from nm_core.tables.roles import TRIALS, role_of, roles_of
from nm_core.tables.words import operations_in, stop_answer

_Read = TypeVar("_Read")


def at_cell(place: Place, problem: Message) -> InputError:
    return InputError(
        msg(
            "Line {line}, column {column}: {problem}",
            line=place.row + 1,
            column=place.column + 1,
            problem=problem,
        )
    )


def _operation(text: str, place: Place) -> WrittenOperation | None:
    if meanings := operations_in(text):
        return WrittenOperation(meanings, place)
    if kind_of(text) == "blank" or stop_answer(text):
        return None
    raise InputError(
        msg(
            "“{given}” is not an operation. Write reflection, expansion, outside contraction, "
            "inside contraction or shrink.",
            given=excerpt(text),
        )
    )


def _stop(text: str, place: Place) -> WrittenStop | None:
    if kind_of(text) == "blank":
        return None
    answer = stop_answer(text)
    if answer is None:
        raise InputError(msg("“{given}” must be yes or no.", given=excerpt(text)))
    return WrittenStop(answer, place)


class Line:
    def __init__(self, body: Body, row: int, columns: dict[str, int]) -> None:
        self.row = row
        self._cells = body.grid[row]
        self._columns = columns

    def text(self, role: str) -> str:
        return self._cells[self._columns[role]] if role in self._columns else ""

    def read(self, role: str, reader: Callable[[str, Place], _Read]) -> _Read | None:
        if not (text := self.text(role)):
            return None
        place = Place(self.row, self._columns[role])
        try:
            return reader(text, place)
        except InputError as error:
            raise at_cell(place, error.message) from None

    def entry(self, role: str) -> Entry | None:
        return self.read(role, read_entry)

    def point(self, owner: str) -> WrittenPoint | None:
        if self._columns.keys().isdisjoint(roles_of(owner)):
            return None
        point = self.read(role_of("point", owner), read_written_point)
        x, y = point.coordinates if point else (self.entry(role_of(part, owner)) for part in "xy")
        f = self.entry(role_of("f", owner)) or (point.f if point else None)
        for entry in (x, y):
            if entry and isinstance(entry.value, float) and entry.value == math.inf:
                raise at_cell(entry.place, msg("A coordinate cannot be undefined."))
        gap = None if x and y else self._gap(owner, "y" if x else "x")
        return WrittenPoint(x, y, f, TRIALS.get(owner, ()), gap) if x or y or f else None

    def _gap(self, owner: str, part: str = "x") -> Place | None:
        column = self._columns.get(role_of("point", owner), self._columns.get(role_of(part, owner)))
        return None if column is None else Place(self.row, column)

    def vertices(self) -> tuple[WrittenPoint, ...]:
        points = [self.point(rank) for rank in "123"]
        if whole := self.read("simplex", read_written_simplex):
            return tuple(replace(v, f=p.f) if p else v for v, p in zip(whole, points, strict=True))
        filled = (p or WrittenPoint(gap=self._gap(rank)) for rank, p in zip("123", points, strict=True))
        return tuple(filled) if any(points) else ()

    @property
    def label(self) -> int | None:
        return whole_number(self.text("iteration"))

    def as_row(self) -> Row:
        """Everything as it stands in this line, whichever move it belongs to."""
        centroid = self.point("c")
        return Row(
            vertices=self.vertices(),
            centroid=centroid and replace(centroid, f=None),
            trials=tuple(filter(None, map(self.point, TRIALS))),
            operation=self.read("operation", _operation),
            best_value=self.entry("best_value"),
            measure=self.entry("measure"),
            stop=self.read("stop", _stop),
            evaluations=self.entry("evaluations"),
            label=self.label,
        )


def lines_of(body: Body, roles: Sequence[str]) -> list[Line]:
    columns = {role: column for column, role in enumerate(roles) if role}
    return [Line(body, row, columns) for row in body.rows]
