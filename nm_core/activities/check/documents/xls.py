"""The sheets of an old Excel workbook, told apart from the other files that share its container."""

import io

import xlrd
from xlrd.compdoc import CompDoc

from nm_core.activities.check.documents import refusals
from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.activities.check.documents.size import Budget
from nm_core.activities.check.documents.spreadsheet import cell_text, hidden_sheet


def read_xls(data: bytes) -> tuple[Sheet, ...]:
    _check_container(data)
    try:
        book = xlrd.open_workbook(
            file_contents=data, logfile=io.StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except xlrd.XLRDError as error:
        raise (refusals.password() if "encrypted" in str(error) else refusals.damaged()) from error
    budget = Budget()
    has_picture = b"\x89PNG\r\n" in data or b"JFIF\0" in data
    sheets: list[Sheet] = []
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        budget.add_work(sum(1 + sheet.row_len(row) for row in range(sheet.nrows)))
        rows = ([_text(cell, book) for cell in sheet.row(row)] for row in range(sheet.nrows))
        if sheet.visibility:
            sheets += hidden_sheet(sheet.name, (cell for row in rows for cell in row))
        else:
            builder = SheetBuilder(budget, sheet.name)
            for row in rows:
                builder.add_cells(row)
            # xlrd skips drawings, so the sheet that a picture is on is not known.
            if has_picture:
                builder.add_unread_aside(UNREAD_PICTURE)
                has_picture = False
            sheets.append(builder.build())
        book.unload_sheet(index)
    return tuple(sheets)


def _check_container(data: bytes) -> None:
    container = CompDoc(data, logfile=io.StringIO())
    streams = {container.dirlist[child].name.lower() for child in container.dirlist[0].children}
    if "encryptedpackage" in streams:
        raise refusals.password()
    if "worddocument" in streams:
        raise refusals.old_word()
    if not streams & {"workbook", "book"}:
        raise refusals.other_format()
    # xlrd would follow a loop of short sectors for ever.
    for entry in container.dirlist:
        if entry.name.lower() in ("workbook", "book") and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while sector >= 0:
                if sector in seen:
                    raise refusals.damaged()
                seen.add(sector)
                sector = container.SSAT[sector]


def _text(cell: xlrd.sheet.Cell, book: xlrd.Book) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return cell_text(cell.value, number_format and number_format.format_str)
        case xlrd.XL_CELL_DATE:
            try:
                moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            except (OverflowError, ValueError):
                return "#VALUE!"
            return cell_text(moment.time() if 0 <= cell.value < 1 else moment)
        case xlrd.XL_CELL_BOOLEAN:
            return cell_text(bool(cell.value))
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#VALUE!"))
    return cell_text(cell.value)
