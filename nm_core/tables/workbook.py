"""The first sheet of an XLSX workbook that holds a table, as text."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterable
from contextlib import closing
from decimal import Decimal
from typing import Any

# openpyxl parses with defusedxml whenever that is installed.
from openpyxl import load_workbook

from nm_core import limits
from nm_core.errors import InputError
from nm_core.i18n import msg
from nm_core.tables.cells import count_numbers
from nm_core.tables.size import Grid, check_rows, squared


def read_workbook(data: bytes) -> Grid:
    if not data.startswith(b"PK"):
        raise InputError(
            msg(
                "This is an old Excel file (.xls), or one with a password. "
                "Save it as XLSX or CSV, with no password."
            )
        )
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _first_table(data)
    except InputError:
        raise
    except Exception:
        # A damaged archive can raise nearly anything from inside the zip, XML and workbook readers.
        raise InputError(
            msg("This file is damaged, or is not an XLSX workbook. Save it as XLSX or CSV.")
        ) from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        # The zip reader never unpacks more than a member's declared size.
        if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_UNPACKED_BYTES:
            raise InputError(
                msg(
                    "The workbook unpacks to more than {limit} MB.",
                    limit=limits.WORKBOOK_UNPACKED_BYTES // 2**20,
                )
            )
        if "content.xml" in archive.namelist():
            raise InputError(msg("This is an OpenDocument file (.ods). Save it as XLSX or CSV."))


def _first_table(data: bytes) -> Grid:
    with closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)) as book:
        best: tuple[int, int, list[list[str]]] = (0, 0, [])
        for index, sheet in enumerate(book.worksheets):
            rows = _rows(sheet) if sheet.sheet_state == "visible" else []
            # Three rows of numbers make a table; a cover sheet may have one or two.
            numeric = min(3, sum(count_numbers(row) >= 2 for row in rows))
            if numeric > best[0]:
                best = numeric, index, rows
            if numeric == 3:
                break
    if not best[0]:
        raise InputError(msg("No sheet of this workbook holds a table of numbers."))
    _check_formulas(data, *best[1:])
    return squared(best[2])


def _cells(sheet: Any) -> Iterable[Any]:  # noqa: ANN401
    # The size that a sheet declares may be wrong in either direction.
    sheet.reset_dimensions()
    rows: Iterable[Any] = sheet.iter_rows(max_col=limits.TABLE_COLUMNS + 1, max_row=4 * limits.TABLE_ROWS + 1)
    return rows


def _rows(sheet: Any) -> list[list[str]]:  # noqa: ANN401
    rows, filled = [], 0
    for cells in _cells(sheet):
        row = ["" if cell.value is None else _text(cell.value, cell.number_format) for cell in cells]
        while row and not row[-1]:
            row.pop()
        rows.append(row)
        if row:
            filled += 1
            check_rows(filled, len(rows))
    return rows


def _check_formulas(data: bytes, index: int, rows: list[list[str]]) -> None:
    """A formula that was never calculated would pass for a blank cell."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = (archive.read(name) for name in archive.namelist() if "worksheets/" in name)
        if not any(re.search(rb"</f>(?!<v>[^<])", sheet) for sheet in sheets):
            return
    with closing(load_workbook(io.BytesIO(data), read_only=True, keep_links=False)) as book:
        for row, cells in zip(rows, _cells(book.worksheets[index]), strict=False):
            for column, cell in enumerate(cells):
                if (
                    cell.data_type == "f"
                    and not any(row[column : column + 1])
                    and '""' not in str(cell.value)
                ):
                    raise InputError(
                        msg(
                            "Cell {cell} holds a formula with no saved result. Open the workbook in a "
                            "spreadsheet and save it again.",
                            cell=cell.coordinate,
                        )
                    )


def _text(value: object, number_format: str | None) -> str:
    if not isinstance(value, float):
        return str(value).removesuffix(" 00:00:00")
    # A spreadsheet shows 15 digits; those after them are noise from binary arithmetic.
    number = Decimal(f"{value:.15g}")
    if "E+" in (number_format or "").upper() or not -15 < number.adjusted() < 15:
        return f"{number:e}"
    return f"{number:f}"
