"""What ODS and ODT share: the text of a paragraph, and the rows of a table."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from nm_core.activities.check.documents.archive import attribute
from nm_core.activities.check.documents.linear_math import Run, join_runs

CELLS = ("table-cell", "covered-table-cell")
_ROW_GROUPS = ("table-header-rows", "table-rows", "table-row-group")
# Comments, footnotes, drawings and their captions are not part of the sentence that they are anchored in.
_ASIDES = ("annotation", "note", "frame", "custom-shape", "g", "binary-data")
_MOST_SPACES = 200


def table_rows(table: Element) -> Iterator[Element]:
    for child in table:
        if child.tag == "table-row":
            yield child
        elif child.tag in _ROW_GROUPS:
            yield from table_rows(child)


def repeats(element: Element, name: str) -> int:
    return max(1, int(element.get(name, "1")))


def script_styles(root: Element) -> dict[str, str]:
    """The mark, "^" or "_", of each style that raises or lowers text."""
    marks = {}
    for style in root.iter("style"):
        position = (attribute(style, "text-properties", "text-position") or "0").split()[0]
        if position.strip("0.%"):
            marks[style.get("name", "")] = "_" if position.startswith(("sub", "-")) else "^"
    return marks


def paragraph_text(paragraph: Element, scripts: dict[str, str]) -> str:
    return join_runs(_runs(paragraph, scripts, ""))


def _runs(element: Element, scripts: dict[str, str], mark: str) -> Iterator[Run]:
    yield mark, (element.text or "").replace("\n", " ")
    for child in element:
        if child.tag == "s":
            yield mark, " " * min(repeats(child, "c"), _MOST_SPACES)
        elif child.tag in ("tab", "line-break"):
            yield "", "\t" if child.tag == "tab" else "\n"
        elif child.tag not in _ASIDES:
            yield from _runs(child, scripts, scripts.get(child.get("style-name", ""), mark))
        yield mark, (child.tail or "").replace("\n", " ")
