"""Which rows of a grid are the header and the data."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property

from nm_core.conventions import Convention
from nm_core.errors import InputError, excerpt
from nm_core.i18n import Message, msg
from nm_core.tables.cells import CellKind, count_numbers, kind_of
from nm_core.tables.headings import header_score
from nm_core.tables.size import Grid
from nm_core.tables.words import ends_the_table, fold


@dataclass(frozen=True)
class Body:
    """`headings` has a text for each column, blank if there is no header."""

    grid: Grid
    header_row: int | None
    headings: tuple[str, ...]
    rows: tuple[int, ...]
    notes: tuple[Message, ...]

    def column(self, index: int) -> list[str]:
        return [self.grid[row][index] for row in self.rows]

    def kind(self, index: int) -> CellKind:
        return self._kinds[index]

    @cached_property
    def _kinds(self) -> list[CellKind]:
        return [_usual_kind(self.column(index)) for index in range(len(self.headings))]


def _usual_kind(cells: list[str]) -> CellKind:
    """What most of a column's cells hold, so that one bad cell does not change its role."""
    counts = Counter(map(kind_of, filter(None, cells)))
    kinds: tuple[CellKind, ...] = ("simplex", "point", "number", "text")
    usual = max(kinds, key=counts.__getitem__)
    return usual if counts[usual] else "blank"


def _filled(cells: tuple[str, ...]) -> list[str]:
    return [cell for cell in cells if cell and kind_of(cell) != "blank" and cell.strip("-:=+ ")]


def _header_row(
    grid: Grid, filled: dict[int, list[str]], numbers: dict[int, int], convention: Convention | None
) -> int | None:
    """The most header-like row that has numbers below it; else a row of words as wide as the data."""
    numeric = [row for row in filled if numbers[row] >= 2]
    above = [row for row in filled if row < numeric[-1] and numbers[row] < 2]
    scores = {row: header_score(grid[row], convention) for row in above}
    if any(scores.values()):
        best = max(scores, key=scores.__getitem__)
        first = next(row for row in numeric if row > best)
        # Of a header in two rows, the lower names the columns.
        lower = [row for row in above if best < row < first and scores[row] and not numbers[row]]
        typical = numbers[first]
        if sum(numbers[row] >= typical for row in numeric if row < best) <= len(numeric) // 2:
            return lower[-1] if lower else best
    before = [row for row in above if row < numeric[0]]
    wide = (
        before and not numbers[before[-1]] and len(filled[before[-1]]) >= max(2, len(filled[numeric[0]]) - 1)
    )
    return before[-1] if wide else None


def _headings(grid: Grid, header_row: int | None, convention: Convention | None) -> tuple[str, ...]:
    if header_row is None:
        return ("",) * len(grid[0])
    lower = grid[header_row]
    upper = grid[header_row - 1] if header_row else ()
    named = [fold(cell) for cell in lower if cell]
    if not header_score(upper, convention) or (len(set(named)) == len(named) and all(lower)):
        return lower
    headings, group = [], ""
    for top, bottom in zip(upper, lower, strict=True):
        group = top or group
        headings.append(f"{group} {bottom}" if named.count(fold(bottom)) > 1 else bottom or top)
    return tuple(headings)


def find_body(grid: Grid, convention: Convention | None) -> Body:
    filled = {row: cells for row, cells in enumerate(map(_filled, grid)) if cells}
    numbers = {row: count_numbers(cells) for row, cells in filled.items()}
    if not any(count >= 2 for count in numbers.values()):
        raise InputError(
            msg("No table of numbers was found. Give a row for each iteration, each vertex or each point.")
        )
    header_row = _header_row(grid, filled, numbers, convention)
    below = [row for row in filled if header_row is None or row > header_row]
    counts = sorted(numbers[row] for row in below if numbers[row] >= 2)
    typical = counts[len(counts) // 2]
    last_full = max(row for row in below if numbers[row] >= typical)
    rows: list[int] = []
    skipped: list[int] = []
    for row in below:
        cells = filled[row]
        opens_with_text = kind_of(cells[0]) == "text"
        may_close = rows and opens_with_text and (len(cells) == 1 or row >= last_full)
        if may_close and ends_the_table(cells[0]):
            skipped += [other for other in below if other >= row]
            break
        is_title = header_row is None and not rows and opens_with_text and 2 * numbers[row] <= typical
        if is_title or (header_row is not None and grid[row] == grid[header_row]):
            continue
        if opens_with_text and (len(cells) == 1 or (not numbers[row] and len(cells) == 2)):
            skipped += [row] if rows else []
        else:
            rows.append(row)
    notes = [_skipped(skipped, filled)] if skipped else []
    return Body(grid, header_row, _headings(grid, header_row, convention), tuple(rows), tuple(notes))


def _skipped(rows: list[int], filled: dict[int, list[str]]) -> Message:
    return msg(
        "Lines not read as part of the table: {lines}. The first says “{text}”.",
        lines=excerpt(", ".join(str(row + 1) for row in rows)),
        text=excerpt(" ".join(filled[rows[0]])),
    )
