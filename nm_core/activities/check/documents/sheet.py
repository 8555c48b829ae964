"""What every format is read into."""

from dataclasses import dataclass

from nm_core.base import Message, msg

# A line of text, or the cells of a table's row.
Row = str | tuple[str, ...]

# A screenshot of the work cannot be told from a plot or a logo, so each is listed.
UNREAD_PICTURE = msg("A picture was not read. If it holds work, type or paste that as text.")


@dataclass(frozen=True, slots=True)
class Sheet:
    # A workbook's sheet name; "" for anything else.
    name: str
    # Row n is line n + 1 of a text, or row n + 1 of a sheet. Blank rows are kept.
    rows: tuple[Row, ...]
    # Rows at which a notebook's cell, or a table in a document, begins or has just ended.
    breaks: frozenset[int] = frozenset()
    # What may hold work but could not be turned into text, with its row.
    unread: tuple[tuple[int | None, Message], ...] = ()
