"""The sheets of an XLSX workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

# openpyxl parses with defusedxml whenever that is installed.
from openpyxl import load_workbook

from nm_core.activities.check.documents import refusals
from nm_core.activities.check.documents.archive import Archive
from nm_core.activities.check.documents.blocks import UNREAD_OBJECT
from nm_core.activities.check.documents.builder import SheetBuilder, has_digit
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.activities.check.documents.size import Budget, check_columns
from nm_core.activities.check.documents.spreadsheet import (
    UNREAD_TEXT_BOX,
    cell_text,
    hidden_sheet,
    no_saved_result,
)
from nm_core.base import Message

# openpyxl warns of styles and extensions that it would lose on saving.
warnings.filterwarnings("ignore", module="openpyxl")

_FORMULA_TAG = re.compile(rb"<(?:\w{1,9}:)?f[ >/]")
_STRICT_NAMESPACE = re.compile(rb"purl\.oclc\.org/ooxml/(\w+)")
# openpyxl has no public type for the sheets and cells of a read-only workbook.
_Worksheet = Any
_Cell = Any


def read_xlsx(archive: Archive) -> tuple[Sheet, ...]:
    file = _repacked(archive)
    # One reading gives the saved results, and another says which cells are formulas.
    book = load_workbook(file, read_only=True, data_only=True, keep_links=False)
    has_formulas = any(_FORMULA_TAG.search(data) for name, data in archive.members.items() if "sheet" in name)
    formulas = load_workbook(file, read_only=True, keep_links=False).worksheets if has_formulas else None
    to_be_calculated = b'fullCalcOnLoad="1"' in archive.members[archive.main_part()]
    drawn = _drawn_over_cells(archive)
    # openpyxl passes over a sheet whose part is missing.
    if drawn.keys() - book.sheetnames:
        raise refusals.damaged()
    sheets: list[Sheet] = []
    for index, sheet in enumerate(book.worksheets):
        if sheet.sheet_state != "visible":
            cells = (cell_text(cell.value) for cell in _cells(sheet, archive.budget))
            sheets += hidden_sheet(sheet.title, cells)
            continue
        rows = _saved_results(sheet, archive.budget)
        unsaved = _unsaved(formulas[index], rows, to_be_calculated, archive.budget) if formulas else set()
        builder = SheetBuilder(archive.budget, sheet.title)
        _add_rows(rows, unsaved, builder)
        for reason in drawn.get(sheet.title, ()):
            builder.add_unread_aside(reason)
        sheets.append(builder.build())
    return tuple(sheets)


def _repacked(archive: Archive) -> io.BytesIO:
    """With sizes that are known to be true. openpyxl finds no sheet under the names of "Strict Open XML"."""
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as repacked:
        for name, data in archive.members.items():
            repacked.writestr(name, _STRICT_NAMESPACE.sub(rb"schemas.openxmlformats.org/\1/2006", data))
    return file


def _drawn_over_cells(archive: Archive) -> dict[str, list[Message]]:
    """What is not read, for every sheet that the workbook names."""
    main = archive.main_part()
    parts = archive.related(main, "worksheet")
    drawn: dict[str, list[Message]] = {}
    for sheet in archive.xml(main).iterfind("sheets/sheet"):
        reasons = drawn[sheet.get("name", "")] = []
        part = parts.get(sheet.get("id", ""), "")
        if archive.related(part, "oleObject") or archive.related(part, "package"):
            reasons.append(UNREAD_OBJECT)
        for name in archive.related(part, "drawing").values():
            if archive.related(name, "image"):
                reasons.append(UNREAD_PICTURE)
            if name in archive.members and has_digit(t.text or "" for t in archive.xml(name).iter("t")):
                reasons.append(UNREAD_TEXT_BOX)
    return drawn


def _cells(sheet: _Worksheet, budget: Budget) -> Iterator[_Cell]:
    """The cells that hold something, if only a formula's empty text."""
    # The size that a sheet declares may be wrong in either direction.
    sheet.reset_dimensions()
    for row in sheet.iter_rows():
        # openpyxl fills every gap with blanks, however far it is to the next cell.
        budget.add_characters(1 + len(row))
        if row:
            budget.add_work(1)
            yield from [cell for cell in row if cell.value is not None or cell.data_type == "str"]


def _saved_results(sheet: _Worksheet, budget: Budget) -> dict[int, dict[int, str]]:
    rows: dict[int, dict[int, str]] = {}
    # The rows are counted as they come, so that a long sheet is refused before all of it is parsed.
    so_far = Budget(filled_rows=budget.filled_rows)
    last_filled = 0
    for cell in _cells(sheet, budget):
        text = cell_text(cell.value, cell.number_format if isinstance(cell.value, float) else None)
        rows.setdefault(cell.row - 1, {})[cell.column - 1] = text
        if text and cell.row != last_filled:
            last_filled = cell.row
            so_far.add_rows(1)
    return rows


def _unsaved(
    sheet: _Worksheet, rows: dict[int, dict[int, str]], to_be_calculated: bool, budget: Budget
) -> set[tuple[int, int]]:
    """The formulas that were never calculated, and would pass for blank cells."""
    results = {
        (cell.row - 1, cell.column - 1): rows.get(cell.row - 1, {}).get(cell.column - 1)
        for cell in _cells(sheet, budget)
        if cell.data_type == "f"
    }
    # XlsxWriter, which pandas uses, saves 0 for every formula and asks the spreadsheet to calculate them.
    if to_be_calculated and set(results.values()) == {"0"}:
        return set(results)
    return {place for place, result in results.items() if result is None}


def _add_rows(rows: dict[int, dict[int, str]], unsaved: set[tuple[int, int]], builder: SheetBuilder) -> None:
    for row, column in unsaved:
        rows.setdefault(row, {})[column] = ""
    for row, cells in sorted(rows.items()):
        builder.skip(row - builder.next_row)
        width = 1 + max((column for column, text in cells.items() if text.strip()), default=-1)
        check_columns(width, row + 1)
        for column in sorted(cells):
            if (row, column) in unsaved:
                builder.add_unread(no_saved_result(row, column))
        builder.add_cells(cells.get(column, "") for column in range(width))
