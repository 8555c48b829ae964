"""The paragraphs, tables and equations of a Word document, in order."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.archive import Archive, attribute
from nm_core.activities.check.documents.blocks import (
    UNREAD_EQUATION,
    UNREAD_OBJECT,
    Block,
    Paragraph,
    Table,
    add_blocks,
)
from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.activities.check.documents.linear_math import Run, from_symbol_font, join_runs
from nm_core.activities.check.documents.omml import omml_text
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.base import Message, limits

# Tracked deletions, formatting that is no longer in force, and the second copy of a text box for old readers.
_NOT_SHOWN = ("del", "moveFrom", "pPr", "Fallback")
_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_MARKS = {"superscript": "^", "subscript": "_"}


def read_docx(archive: Archive) -> Sheet:
    builder = SheetBuilder(archive.budget)
    main = archive.main_part()
    add_blocks(_blocks(archive.xml(main)), builder)
    for kind in ("footnotes", "endnotes"):
        for part in archive.related(main, kind).values():
            builder.add_break()
            add_blocks(_blocks(archive.xml(part)), builder)
    return builder.build()


def _find(element: Element, *tags: str) -> Iterator[Element]:
    """The outermost of these elements, through links, content controls and whatever else wraps them."""
    for child in element:
        if child.tag in tags:
            yield child
        elif child.tag not in _NOT_SHOWN:
            yield from _find(child, *tags)


def _blocks(container: Element) -> Iterator[Block]:
    for element in _find(container, "p", "tbl", "altChunk", "oMathPara", "oMath"):
        match element.tag:
            case "p":
                yield Paragraph(join_runs(_runs(element)), tuple(_embedded(element)))
                for text_box in _find(element, "txbxContent"):
                    yield from _blocks(text_box)
            case "tbl":
                yield Table(_cells(row) for row in _find(element, "tr") if row.find("trPr/del") is None)
            case "altChunk":
                yield Paragraph("", (UNREAD_OBJECT,))
            case _:
                yield Paragraph(omml_text(element))


def _cells(row: Element) -> list[list[Block]]:
    def blanks(count: int) -> list[list[Block]]:
        return [[] for _ in range(min(count, limits.TABLE_COLUMNS - len(cells)))]

    cells: list[list[Block]] = []
    cells += blanks(int(attribute(row, "trPr/gridBefore") or 0))
    for cell in _find(row, "tc"):
        cells.append(list(_blocks(cell)))
        cells += blanks(int(attribute(cell, "tcPr/gridSpan") or 1) - 1)
    return cells


def _runs(paragraph: Element) -> Iterator[Run]:
    for element in _find(paragraph, "r", "oMathPara", "oMath"):
        if element.tag != "r":
            yield "", omml_text(element)
        elif attribute(element, "rPr/vanish") in (None, "0", "false", "off"):
            mark = _MARKS.get(attribute(element, "rPr/vertAlign") or "", "")
            for child in element:
                if child.tag == "t":
                    yield mark, from_symbol_font(child.text or "").replace("\n", " ")
                elif child.tag == "sym":
                    yield mark, _symbol(child)
                elif child.tag in _CHARACTERS:
                    yield mark if child.tag == "noBreakHyphen" else "", _CHARACTERS[child.tag]


def _symbol(element: Element) -> str:
    code = int(element.get("char", "20"), 16)
    return from_symbol_font(chr(0xF000 | code)) if element.get("font") == "Symbol" else chr(code)


def _embedded(paragraph: Element) -> Iterator[Message]:
    # An object comes with a picture of itself, and a text box is read on its own.
    for element in _find(paragraph, "object", "txbxContent", "blip", "imagedata", "contentPart"):
        program = attribute(element, "OLEObject", "ProgID") or attribute(element, "objectEmbed", "progId")
        if program and not program.startswith(("PBrush", "Paint", "StaticMetafile")):
            yield UNREAD_EQUATION if program.startswith("Equation") else UNREAD_OBJECT
        elif element.tag != "txbxContent":
            yield UNREAD_PICTURE
