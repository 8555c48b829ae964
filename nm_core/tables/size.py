"""A grid of cells, and the limits on its size."""

from nm_core import limits
from nm_core.errors import InputError
from nm_core.i18n import msg

Grid = tuple[tuple[str, ...], ...]


def check_rows(filled: int, with_blanks: int) -> None:
    if filled > limits.TABLE_ROWS or with_blanks > 4 * limits.TABLE_ROWS:
        raise InputError(msg("The table has more than {limit} rows.", limit=limits.TABLE_ROWS))


def check_columns(count: int, line: int) -> None:
    if count > limits.TABLE_COLUMNS:
        raise InputError(
            msg("Line {line} has more than {limit} columns.", line=line, limit=limits.TABLE_COLUMNS)
        )


def squared(rows: list[list[str]]) -> Grid:
    """Every row as long as the longest, not counting blank cells at their ends."""
    rows = [[cell.strip() for cell in row] for row in rows]
    for number, row in enumerate(rows, 1):
        while row and not row[-1]:
            row.pop()
        check_columns(len(row), number)
    while rows and not rows[-1]:
        rows.pop()
    if not rows:
        raise InputError(msg("The table is empty."))
    width = max(map(len, rows))
    return tuple((*row, *[""] * (width - len(row))) for row in rows)
