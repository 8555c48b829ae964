"""Whether a row's working led to its simplex, or starts from it.

The judge wants the first. Hand tables often have the second, which shows in what the first and the last
row leave blank.
"""

from dataclasses import replace
from itertools import product
from typing import NamedTuple

from nm_core.checking.work import Row


class _Ahead(NamedTuple):
    """Which parts of a row belong to the next simplex."""

    points: bool
    operation: bool
    measure: bool


def _has_move(row: Row) -> bool:
    return row.operation is not None and row.operation.meanings != ("start",)


def _options(present: list[bool]) -> tuple[bool, ...]:
    if not present[0]:
        return (False,)
    # With both ends filled, the table either stops in mid-move or starts in mid-run.
    return (True, False) if present[-1] else (True,)


def _shifted(rows: list[Row], ahead: _Ahead) -> tuple[Row, ...]:
    blank = Row()
    shifted = []
    for index, (before, row) in enumerate(zip([blank, *rows], [*rows, blank], strict=True)):
        # The move that led to the first simplex starts outside the table.
        own = row if index else replace(row, centroid=None, trials=(), operation=None)
        points, measured = (before if ahead.points else own), (before if ahead.measure else row)
        operation = (before if ahead.operation else own).operation
        shifted.append(
            Row(
                row.vertices,
                points.centroid,
                points.trials,
                operation,
                row.best_value,
                measured.measure,
                measured.stop,
                row.evaluations,
                row.label,
            )
        )
    return tuple(shifted if shifted[-1] != blank else shifted[:-1])


def timings(rows: list[Row]) -> list[tuple[Row, ...]]:
    """Each plausible placing of the working, the likeliest first."""
    has_points = [bool(row.centroid or row.trials) for row in rows]
    has_moves = [_has_move(row) for row in rows]
    measured = [bool(row.measure or row.stop) for row in rows]
    choices = []
    for points, operation in product(_options(has_points), _options(has_moves)):
        measures: tuple[bool, ...] = (False,)
        if measured[0] and not measured[-1]:
            measures = (True, False)
        elif measured[0] and (points or operation):
            measures = (False, True)
        choices += [_Ahead(points, operation, measure) for measure in measures]
    if any(has_points) and any(has_moves):
        choices.sort(key=lambda ahead: ahead.points != ahead.operation)
    return [_shifted(rows, ahead) for ahead in choices]
