"""The tables and text of a web page, or of a notebook's HTML output."""

import re
from html.parser import HTMLParser

from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.activities.check.documents.size import Budget
from nm_core.base import limits

_NOT_SHOWN = ("title", "script", "style", "svg", "button")
_LINE_ENDS = ("br", "p", "div", "li", "pre", "caption", "h1", "h2", "h3", "h4", "h5", "h6")
_SCRIPTS = {"sup": "^{", "sub": "_{"}
_COUNT = re.compile(r"[1-9][0-9]{0,3}")
_PANDAS_SIZE = re.compile(r"\d+ rows × \d+ columns")


def read_html(html: str) -> Sheet:
    builder = SheetBuilder(Budget())
    add_html(html, builder)
    return builder.build()


def add_html(html: str, builder: SheetBuilder) -> None:
    parser = _Parser(builder)
    parser.feed(html)
    # close() would take quadratic time over tags that never end.
    parser.handle_data(parser.rawdata)
    parser.end_row()
    parser.end_text()


class _Parser(HTMLParser):
    """End tags of cells and rows are optional, so each also ends where the next begins."""

    def __init__(self, builder: SheetBuilder) -> None:
        super().__init__()
        self._builder = builder
        self._text: list[str] = []
        self._hidden_by = ""
        self._cells: list[str] = []
        # The columns and rows that the open cell spans, if one is open.
        self._span: tuple[int, int] | None = None
        # For each column, how many rows from this one on are covered by a merged cell.
        self._covered: dict[int, int] = {}

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _NOT_SHOWN:
            self._hidden_by = self._hidden_by or tag
        elif tag in ("td", "th"):
            self._end_cell()
            self.end_text()
            given = {key: int(value or 1) for key, value in attrs if _COUNT.fullmatch(value or "")}
            self._span = min(given.get("colspan", 1), limits.TABLE_COLUMNS), given.get("rowspan", 1)
        elif tag == "img":
            self._builder.add_unread_aside(UNREAD_PICTURE)
        elif tag in _SCRIPTS:
            self.handle_data(_SCRIPTS[tag])
        else:
            self._boundary(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._hidden_by:
            self._hidden_by = ""
        elif tag in ("td", "th"):
            self._end_cell()
        elif tag in _SCRIPTS:
            self.handle_data("}")
        else:
            self._boundary(tag)

    def handle_data(self, data: str) -> None:
        if not self._hidden_by:
            self._text.append(data)

    def _boundary(self, tag: str) -> None:
        if tag in _LINE_ENDS:
            self._text.append("\n")
        elif tag == "tr":
            self.end_row()
        elif tag == "table":
            self.end_row()
            self.end_text()
            self._builder.add_break()
            self._covered = {}

    def _end_cell(self) -> None:
        if self._span is None:
            return
        while self._covered.get(len(self._cells)):
            self._cells.append("")
        columns, rows = self._span
        for text in ["".join(self._text), *[""] * min(columns - 1, limits.TABLE_COLUMNS - len(self._cells))]:
            self._covered[len(self._cells)] = rows
            self._cells.append(text)
        self._span, self._text = None, []

    def end_row(self) -> None:
        self._end_cell()
        if self._cells:
            self._builder.add_cells(self._cells)
            self._cells = []
            self._covered = {
                column: rows - 1
                for column, rows in self._covered.items()
                if rows > 1 and column <= limits.TABLE_COLUMNS
            }

    def end_text(self) -> None:
        for line in "".join(self._text).split("\n"):
            if line.strip() and not _PANDAS_SIZE.fullmatch(line.strip()):
                self._builder.add_text(line)
        self._text = []
