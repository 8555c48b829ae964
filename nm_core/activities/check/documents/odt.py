"""The paragraphs, tables and formulas of an OpenDocument text, in order."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.archive import Archive
from nm_core.activities.check.documents.blocks import UNREAD_OBJECT, Block, Paragraph, Table, add_blocks
from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.activities.check.documents.mathml import mathml_text
from nm_core.activities.check.documents.opendocument import (
    CELLS,
    paragraph_text,
    repeats,
    script_styles,
    table_rows,
)
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.base import limits

_NOT_SHOWN = ("tracked-changes", "annotation", "note")


def read_odt(archive: Archive) -> Sheet:
    root = archive.xml("content.xml")
    builder = SheetBuilder(archive.budget)
    reader = _BlockReader(archive, script_styles(root))
    for body in (*root.iterfind("body"), *root.iter("note-body")):
        add_blocks(reader.blocks(body), builder)
    return builder.build()


class _BlockReader:
    def __init__(self, archive: Archive, scripts: dict[str, str]) -> None:
        self._archive = archive
        self._scripts = scripts

    def blocks(self, container: Element) -> Iterator[Block]:
        for element in container:
            if element.tag == "table":
                yield Table(self._rows(element))
            elif element.tag in ("object", "object-ole"):
                yield Paragraph("", (UNREAD_OBJECT,))
                # The rest of its frame is a picture of it.
                return
            elif element.tag == "image":
                yield Paragraph("", (UNREAD_PICTURE,))
            elif element.tag not in _NOT_SHOWN:
                if element.tag in ("p", "h"):
                    self._write_out_formulas(element)
                    yield Paragraph(paragraph_text(element, self._scripts))
                # A paragraph may have text boxes and objects anchored in it.
                yield from self.blocks(element)

    def _rows(self, table: Element) -> Iterator[list[list[Block]]]:
        for row in table_rows(table):
            cells: list[list[Block]] = []
            for cell in row:
                if cell.tag in CELLS:
                    count = min(repeats(cell, "number-columns-repeated"), limits.TABLE_COLUMNS + 1)
                    cells += [list(self.blocks(cell))] * count
            for _ in range(repeats(row, "number-rows-repeated")):
                self._archive.budget.add_work(1 + sum(1 + len(cell) for cell in cells))
                yield cells

    def _write_out_formulas(self, paragraph: Element) -> None:
        """A formula is a file of its own in a frame. Make the frame a span of text, and drop a chart's."""
        for frame in paragraph.findall(".//frame[object]"):
            name = frame.findall("object")[0].get("href", "").removeprefix("./").rstrip("/") + "/content.xml"
            if name not in self._archive.members:
                continue
            self._archive.budget.add_characters(len(self._archive.members[name]))
            content = self._archive.xml(name)
            if content.tag == "math" or content.find("body/chart") is not None:
                frame.tag, frame.attrib, frame[:] = "span", {}, []
                frame.text = mathml_text(content) if content.tag == "math" else ""
