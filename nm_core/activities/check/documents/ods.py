"""The sheets of an OpenDocument workbook."""

import re
from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.archive import Archive, attribute
from nm_core.activities.check.documents.builder import SheetBuilder, has_digit
from nm_core.activities.check.documents.opendocument import (
    CELLS,
    paragraph_text,
    repeats,
    script_styles,
    table_rows,
)
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.activities.check.documents.size import check_columns
from nm_core.activities.check.documents.spreadsheet import (
    UNREAD_TEXT_BOX,
    cell_text,
    hidden_sheet,
    no_saved_result,
)


def read_ods(archive: Archive) -> tuple[Sheet, ...]:
    root = archive.xml("content.xml")
    scripts = script_styles(root)
    hidden = {
        style.get("name")
        for style in root.iter("style")
        if attribute(style, "table-properties", "display") == "false"
    }
    sheets: list[Sheet] = []
    for table in root.iterfind("body/spreadsheet/table"):
        name = table.get("name", "")
        if table.get("style-name") in hidden:
            sheets += hidden_sheet(name, (_text(cell, scripts) or "" for cell in table.iter("table-cell")))
            continue
        builder = SheetBuilder(archive.budget, name)
        for row in table_rows(table):
            _add_row(row, scripts, builder)
        # A chart is an object that comes with a picture of itself.
        if any(frame.find("object") is None for frame in table.iterfind(".//frame[image]")):
            builder.add_unread_aside(UNREAD_PICTURE)
        boxes = (box for tag in ("text-box", "custom-shape") for box in table.iter(tag))
        if has_digit(text for box in boxes for text in box.itertext()):
            builder.add_unread_aside(UNREAD_TEXT_BOX)
        sheets.append(builder.build())
    return tuple(sheets)


def _add_row(row: Element, scripts: dict[str, str], builder: SheetBuilder) -> None:
    """Blank cells and rows are repeated to the sheet's edge, so they are only counted."""
    cells: list[str | None] = []
    width = 0
    for cell in row:
        if cell.tag in CELLS:
            text, count = _text(cell, scripts), repeats(cell, "number-columns-repeated")
            if text is None or text.strip():
                check_columns(width + count, builder.next_row + 1)
                cells += [""] * (width - len(cells)) + [text] * count
            width += count
    count = repeats(row, "number-rows-repeated")
    if not cells:
        builder.skip(count)
        return
    for _ in range(count):
        for column, text in enumerate(cells):
            if text is None:
                builder.add_unread(no_saved_result(builder.next_row, column))
        builder.add_cells(text or "" for text in cells)


def _text(cell: Element, scripts: dict[str, str]) -> str | None:
    """None stands for a formula with no saved result."""
    paragraphs = [paragraph_text(paragraph, scripts) for paragraph in cell.iterfind("p")]
    shown = "\n".join(paragraphs)
    # A formula that failed has the value 0, and shows its error.
    if "value" in cell.attrib and cell.get("value-type") not in ("error", "string"):
        return cell_text(float(cell.attrib["value"]), "E+" if re.search(r"\d[Ee][-+]\d", shown) else None)
    if "date-value" in cell.attrib:
        return cell_text(cell.attrib["date-value"].replace("T", " "))
    if "boolean-value" in cell.attrib:
        return cell_text(cell.attrib["boolean-value"] == "true")
    if "formula" in cell.attrib and not paragraphs and "string-value" not in cell.attrib:
        return None
    return shown or cell.get("string-value", "")
