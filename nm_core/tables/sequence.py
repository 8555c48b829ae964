"""From rows as they are written to one row for each iteration, in order."""

from dataclasses import replace
from itertools import pairwise

from nm_core.checking.work import Row
from nm_core.errors import InputError
from nm_core.i18n import msg

_MOST_LEFT_OUT = 200


def sequences(rows: list[Row]) -> list[list[Row]]:
    """Where the numbering jumps, either iterations were left out or they were misnumbered."""
    if len(rows) > 1 and all(step < 0 for step in _steps(rows)):
        rows = rows[::-1]
    rows = _without_restatements(rows)
    steps = _steps(rows)
    if min(steps, default=1) < 1 or max(steps, default=1) == 1:
        return [rows]
    if sum(steps) - len(steps) > _MOST_LEFT_OUT:
        raise InputError(
            msg(
                "The numbering leaves out more than {limit} iterations, which is too many to follow.",
                limit=_MOST_LEFT_OUT,
            )
        )
    filled = rows[:1]
    for step, row in zip(steps, rows[1:], strict=True):
        filled += [*[Row()] * (step - 1), row]
    return [filled, rows]


def _steps(rows: list[Row]) -> list[int]:
    """How far each label is from the one before; 0 where one is missing."""
    return [0 if a.label is None or b.label is None else b.label - a.label for a, b in pairwise(rows)]


def _points(row: Row) -> list[tuple[float, ...]]:
    return [tuple(float(entry.value) for entry in vertex.coordinates if entry) for vertex in row.vertices]


def _restates(before: Row, row: Row, *, is_last: bool) -> bool:
    """The same simplex once more: sorted, under the same number, or as the unnumbered result."""
    if before.label is None or not (row.label == before.label or (is_last and row.label is None)):
        return False
    old, new = _points(before), _points(row)
    return row.is_whole and sorted(old) == sorted(new) and (old != new or row.label is None)


def _without_restatements(rows: list[Row]) -> list[Row]:
    kept = rows[:1]
    for row in rows[1:]:
        before = kept[-1]
        if not _restates(before, row, is_last=row is rows[-1]):
            kept.append(row)
            continue
        kept[-1] = replace(
            before,
            vertices=row.vertices if row.label is not None else before.vertices,
            centroid=before.centroid or row.centroid,
            trials=before.trials or row.trials,
            operation=before.operation or row.operation,
            best_value=before.best_value or row.best_value,
            measure=before.measure or row.measure,
            stop=before.stop or row.stop,
        )
    return kept
