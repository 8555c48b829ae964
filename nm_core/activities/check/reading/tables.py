"""Which rows of a grid make a table, and which of them are its header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import NamedTuple

from nm_core.activities.check.reading.grid import Grid, holds_data, is_numeric
from nm_core.activities.check.reading.labels import heading_label
from nm_core.activities.check.reading.words import operations_in
from nm_core.conventions import Convention
from nm_core.judging.cells import clean, is_blank
from nm_core.judging.work import Place

_NUMBERED = re.compile(r"(?:[^\W\d]+[ =#№.]*)?(\d+)")
_FEW = 3
_SAMPLE_ROWS = 20


class Cell(NamedTuple):
    text: str
    place: Place


@dataclass
class Table:
    """`width` tells apart the tables that have no header."""

    header: list[str] = field(default_factory=list)
    rows: list[list[Cell]] = field(default_factory=list)
    width: int = 0

    def has_row_like(self, row: Sequence[Cell]) -> bool:
        filled = _filled(row)
        others = self.rows[:_SAMPLE_ROWS] + self.rows[-_FEW:]
        return any(abs(_filled(other) - filled) <= (filled > _FEW) for other in others)


def _filled(row: Sequence[Cell]) -> int:
    return sum(bool(cell.text) for cell in row)


def _is_header(row: Sequence[str]) -> bool:
    filled = [cell for cell in row if not is_blank(cell)]
    return len(filled) > 1 and not any(map(holds_data, filled))


class TableFinder:
    def __init__(self, grid: Grid, convention: Convention) -> None:
        self.grid, self.convention = grid, convention
        self._tables = [Table()]

    def takes(self, index: int) -> bool:
        """Whether this row of the grid is part of a table. Rows must be offered in order."""
        row = self.grid[index]
        if len(row) < 2:
            return False
        if self._is_data(row, index):
            cells = [Cell(text, Place(index, column)) for column, text in enumerate(row)]
            self._table_for(cells).rows.append(cells)
            return True
        if _is_header(row):
            self._begin(row, index)
        return _is_header(row)

    def tables(self) -> list[Table]:
        return [_upright(table) for table in self._tables]

    def _is_data(self, row: Sequence[str], index: int) -> bool:
        table, first = self._tables[-1], next(filter(None, row), "")
        name = heading_label(first, self.convention)
        if _is_header(row):
            return (
                name.kind in ("operation", "stop") and bool(table.rows) and any(map(operations_in, row[1:]))
            )
        if is_numeric(first):
            return True
        if table.rows and table.rows[-1][0].place.row == index - 1 and not any(row[1:]):
            return bool(first) and len(row) > 2
        numbers = [cell for cell in row if holds_data(cell)]
        is_title = not (table.header or table.rows) and len(numbers) == 1 and numbers[0].isdigit()
        return sum(map(bool, row)) > 1 and not name.is_answer and not is_title

    def _table_for(self, row: Sequence[Cell]) -> Table:
        """After some text, a row goes on with a table only if it is like that table's rows."""
        tables, last = self._tables, self._tables[-1]
        between = self.grid[last.rows[-1][0].place.row + 1 : row[0].place.row] if last.rows else ()
        if not any(map(any, between[:_FEW])):
            return last
        back = next(
            (back for back, table in enumerate(tables[: -_FEW - 1 : -1], 1) if table.has_row_like(row)), 0
        )
        tables.append(tables.pop(-back) if back else Table(width=_filled(row)))
        return tables[-1]

    def _begin(self, row: Sequence[str], index: int) -> None:
        header, last = list(row), self._tables[-1]
        is_lower = bool(last.header) and not last.rows and _is_header(self.grid[index - 1])
        is_titled = all(
            _NUMBERED.fullmatch(text) and _kind(text) == "iteration" for text in last.header if text
        )
        if is_lower and not is_titled and len(last.header) >= len(row) - 2:
            # An upper heading spans the blank cells after it.
            upper, header = "", []
            for text, lower in zip_longest(last.header, row, fillvalue=""):
                upper = text or upper
                header.append(f"{upper} {lower}".strip())
        if header != last.header:
            self._tables.append(Table(header))


def _upright(table: Table) -> Table:
    """A table with a column for each iteration is turned, so that it has a row for each."""
    rows = table.rows
    if table.header and rows:
        above = max(rows[0][0].place.row - 1, 0)
        rows = [[Cell(text, Place(above, column)) for column, text in enumerate(table.header)], *rows]
    if len(rows) < 2 or any(is_numeric(row[0].text) for row in rows) or not _counts_iterations(rows[0]):
        return table
    columns = [
        [row[i] if i < len(row) else Cell("", row[0].place._replace(column=i)) for row in rows]
        for i in range(1, max(map(len, rows)))
    ]
    return Table(["k", *(row[0].text for row in rows[1:])], columns)


def _kind(numbered: str) -> str:
    return heading_label(re.sub(r"[\d=]", "", numbered), None).kind


def _counts_iterations(top: Sequence[Cell]) -> bool:
    found = [_NUMBERED.fullmatch(clean(cell.text[:40])) for cell in top[1:] if cell.text]
    numbers = [int(match[1]) for match in found if match]
    if len(numbers) < max(len(found) - 1, 2) or numbers != sorted(set(numbers)):
        return False
    corner, first = (_kind(cell.text) for cell in top[:2])
    is_unbroken = numbers[-1] - numbers[0] == len(numbers) - 1
    are_bare = is_numeric(top[-1].text or "0")
    return first == "iteration" or (are_bare and (corner == "iteration" or not top[0].text or is_unbroken))
