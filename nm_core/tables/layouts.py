"""From columns with roles to a student's work. The layout follows from the roles."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from nm_core.checking.work import Entry, Row, Work, WrittenPoint
from nm_core.conventions import Convention
from nm_core.errors import InputError
from nm_core.i18n import Message, msg
from nm_core.tables.body import Body
from nm_core.tables.cells import clean
from nm_core.tables.lines import Line, lines_of
from nm_core.tables.point_rows import (
    PointLine,
    is_best_only,
    is_grouped,
    is_running_list,
    point_lines,
    running_list,
    vertex_rows,
)
from nm_core.tables.roles import VERTICES, has_point
from nm_core.tables.sequence import sequences
from nm_core.tables.timing import timings

LAYOUTS = {
    "iterations": msg("A row per iteration"),
    "vertices": msg("A row per vertex"),
    "points": msg("A running list of points"),
    "log": msg("A log of best values, as from MATLAB's fminsearch"),
}
_LOG_DIGITS = 6


class Reading(NamedTuple):
    layout: str
    works: list[Work]
    notes: tuple[Message, ...] = ()


def read_layout(body: Body, roles: Sequence[str], convention: Convention | None) -> Reading:
    lines = lines_of(body, roles)
    if has_point(roles, ""):
        return _read_point_rows(lines, roles, convention)
    vertices = [rank for rank in VERTICES if has_point(roles, rank)]
    if vertices or "simplex" in roles or has_point(roles, "r"):
        rows = [line.as_row() for line in lines_of(body, _counting_iterations(roles))]
        return _read_rows("iterations", rows, ranked=vertices == ["1"])
    if "best_value" in roles:
        return _read_log(lines_of(body, _counting_iterations(roles)))
    raise InputError(msg("No column is marked as a vertex, a point or the best value."), field="columns")


def _counting_iterations(roles: Sequence[str]) -> list[str]:
    return ["iteration" if role == "number" and "iteration" not in roles else role for role in roles]


def _read_point_rows(lines: list[Line], roles: Sequence[str], convention: Convention | None) -> Reading:
    points = point_lines(lines, convention)
    if is_best_only(points):
        blank = WrittenPoint()
        rows = [replace(p.line.as_row(), vertices=(p.point or blank, blank, blank)) for p in points]
        note = msg("Each row is read as the best vertex after that iteration.")
        return _read_rows("iterations", rows, ranked=True)._replace(notes=(note,))
    likelier, other = (
        (_read_list, _read_vertices) if is_running_list(points) else (_read_vertices, _read_list)
    )
    reading = likelier(points, roles)
    if not is_grouped(points):
        # A list may repeat a point by chance, and a shrink may keep no vertex.
        with suppress(InputError):
            reading.works.extend(replace(work, only_if_right=True) for work in other(points, roles).works[:1])
    return reading


def _read_vertices(points: list[PointLine], _roles: Sequence[str]) -> Reading:
    return _read_rows("vertices", vertex_rows(points))


def _read_list(points: list[PointLine], roles: Sequence[str]) -> Reading:
    unused = set(roles) - {"", "iteration", "number", "name", "point", "x", "y", "f"}
    has_more = unused or any(line.owner == "c" for line in points)
    notes = (msg("In a running list, only the evaluated points and their values are checked."),)
    return Reading("points", [Work(points=running_list(points))], notes if has_more else ())


def _read_rows(layout: str, rows: list[Row], *, ranked: bool = False) -> Reading:
    rows = [row for row in rows if replace(row, label=None) != Row()]
    if not rows:
        raise InputError(msg("The marked columns hold nothing to check."), field="columns")
    notes = []
    counts = [row.evaluations.value for row in rows if row.evaluations]
    if counts and not (rows[0].evaluations and counts[0] == 3 and counts == sorted(set(counts))):
        rows = [replace(row, evaluations=None) for row in rows]
        # Only a log is held to its count, so elsewhere there is nothing to report.
        if layout == "log":
            notes.append(
                msg("The evaluations are not a running count from the start, so they are not checked.")
            )
    works = [Work(rows=timing, ranked=ranked) for sequence in sequences(rows) for timing in timings(sequence)]
    return Reading(layout, works, tuple(notes))


def _read_log(lines: list[Line]) -> Reading:
    rows = [line.as_row() for line in lines]
    starts = [
        index for index, row in enumerate(rows) if row.operation and row.operation.meanings == ("start",)
    ]
    has_origin = starts[:1] == [1] or (rows[0].evaluations is not None and rows[0].evaluations.value == 1)
    origin_value = rows.pop(0).best_value if has_origin else None
    if not rows or (not starts and (rows[0].label or 0) > 1):
        raise InputError(
            msg("A log holds no points, so it can be checked only from its “initial simplex” row on.")
        )
    is_matlab = has_origin or bool(starts and rows[0].label == 1 and rows[0].evaluations)
    shape = "relative" if is_matlab else None
    if is_matlab and max(_digits(line.text("best_value")) for line in lines) == _LOG_DIGITS:
        rows = [replace(row, best_value=_significant(row.best_value)) for row in rows]
        origin_value = _significant(origin_value)
    readings = _read_rows("log", rows)
    return readings._replace(
        works=[replace(w, shape=shape, origin_value=origin_value) for w in readings.works]
    )


def _digits(text: str) -> int:
    mantissa = clean(text).lower().partition("e")[0]
    return len("".join(filter(str.isdigit, mantissa)).lstrip("0"))


def _significant(entry: Entry | None) -> Entry | None:
    """MATLAB prints six significant digits, whatever the size of the number."""
    if entry is None or entry.decimals is None or not entry.value:
        return entry
    return replace(entry, decimals=_LOG_DIGITS - 1, scientific=True)
