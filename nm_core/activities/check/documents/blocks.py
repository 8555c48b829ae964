"""The paragraphs and tables of a text document, and how they become rows."""

from collections.abc import Iterable
from dataclasses import dataclass

from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.base import Message, msg

UNREAD_EQUATION = msg(
    "An equation here was made with an old equation editor, and could not be read. "
    "Type it again as text, or as a new equation."
)
UNREAD_OBJECT = msg("An object from another program is embedded here, and could not be read.")


@dataclass(frozen=True, slots=True)
class Paragraph:
    text: str
    unread: tuple[Message, ...] = ()


@dataclass(frozen=True, slots=True)
class Table:
    # Each cell is a list of blocks. A cell that is merged into another is an empty one.
    rows: Iterable[list[list["Block"]]]


Block = Paragraph | Table


def add_blocks(blocks: Iterable[Block], builder: SheetBuilder) -> None:
    for block in blocks:
        if isinstance(block, Paragraph):
            for reason in block.unread:
                builder.add_unread(reason)
            builder.add_text(block.text)
        else:
            with builder.table():
                for cells in block.rows:
                    _add_row(cells, builder)


def _add_row(cells: list[list[Block]], builder: SheetBuilder) -> None:
    blocks = [block for cell in cells for block in cell]
    paragraphs = [block for block in blocks if isinstance(block, Paragraph)]
    # A row of one cell is a frame round some text, and one that holds tables only lays out the page.
    if len(cells) == 1 or len(paragraphs) < len(blocks):
        add_blocks(blocks, builder)
        return
    for paragraph in paragraphs:
        for reason in paragraph.unread:
            builder.add_unread(reason)
    builder.add_cells("\n".join(b.text for b in cell if isinstance(b, Paragraph)) for cell in cells)
