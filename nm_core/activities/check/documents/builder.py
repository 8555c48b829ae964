"""A sheet, put together row by row within the file's limits."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from nm_core.activities.check.documents import refusals
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Row, Sheet
from nm_core.activities.check.documents.size import Budget, check_columns
from nm_core.base import Message


class SheetBuilder:
    def __init__(self, budget: Budget, name: str = "") -> None:
        self._budget = budget
        self._name = name
        self._rows: list[Row] = []
        self._breaks: set[int] = set()
        self._unread: list[tuple[int | None, Message]] = []
        # Blank rows wait until something follows them: a spreadsheet may end in a million.
        self._blanks = 0
        self._blank: Row = ()

    @property
    def next_row(self) -> int:
        return len(self._rows) + self._blanks

    def add_text(self, text: str) -> None:
        for line in text.split("\n"):
            if line.strip():
                self._add(line, len(line))
            else:
                self.skip(1, "")

    def add_cells(self, cells: Iterable[str]) -> None:
        row = [cell.strip() for cell in cells]
        while row and not row[-1]:
            row.pop()
        check_columns(len(row), self.next_row + 1)
        if row:
            self._add(tuple(row), sum(map(len, row)))
        else:
            self.skip(1)

    def skip(self, count: int, blank: Row = ()) -> None:
        self._blanks += count
        self._blank = blank

    def add_break(self) -> None:
        self._breaks.add(self.next_row)

    @contextmanager
    def table(self) -> Iterator[None]:
        self.add_break()
        yield
        self.add_break()

    def add_unread(self, reason: Message) -> None:
        """Something in the row that is added next could not be read."""
        self._budget.add_work(1)
        self._unread.append((self.next_row, reason))

    def add_unread_aside(self, reason: Message) -> None:
        """Something that is in no row could not be read."""
        self._unread.append((None, reason))

    def build(self) -> Sheet:
        last_unread = max((row for row, _ in self._unread if row is not None), default=-1)
        self._keep_blanks(max(0, last_unread + 1 - len(self._rows)))
        breaks = frozenset(row for row in self._breaks if row < len(self._rows))
        return Sheet(self._name, tuple(self._rows), breaks, tuple(dict.fromkeys(self._unread)))

    def _add(self, row: Row, characters: int) -> None:
        self._keep_blanks(self._blanks)
        self._budget.add_rows(1)
        self._budget.add_characters(characters)
        self._rows.append(row)

    def _keep_blanks(self, count: int) -> None:
        self._budget.add_rows(0, count)
        self._rows += [self._blank] * count
        self._blanks = 0


def has_digit(texts: Iterable[str]) -> bool:
    return any(re.search("[0-9]", text) for text in texts)


def refuse_if_only_pictures(sheets: Sequence[Sheet]) -> None:
    """With no number in the text, the work must be in the pictures."""
    pictures = [reason is UNREAD_PICTURE for sheet in sheets for _, reason in sheet.unread]
    if pictures and all(pictures) and not any(has_digit(map("".join, sheet.rows)) for sheet in sheets):
        raise refusals.photo()
