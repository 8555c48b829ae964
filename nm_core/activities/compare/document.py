"""A report made of headings, narration lines and tables, written as text, Markdown or LaTeX."""

import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from nm_core.narration.lines import Line
from nm_core.narration.render import Digits, as_markup, as_text
from nm_core.output.escaping import escape_latex, escape_markdown, latex_document
from nm_core.output.worked import LATEX_WORKING

_COLUMNS_ABREAST = 3
_LATEX_ROWS = 35


class Words(NamedTuple):
    """Plain text, already translated. Levels 1 and 2 are headings."""

    text: str
    level: int = 0


class Table(NamedTuple):
    """The first row and column are headings. Unless `whole`, a wide table is cut into several."""

    rows: Sequence[Sequence[Line | str | None]]
    whole: bool = False


Block = Words | Line | Table


def _level(block: Words | Line) -> int:
    return block.level if isinstance(block, Words) else int(block.template.kind == "title")


def _parts(table: Table, write: Callable[[Line | str], str]) -> Iterator[list[list[str]]]:
    rows = [[write(cell) if cell else "" for cell in row] for row in table.rows]
    abreast = len(rows[0]) if table.whole else _COLUMNS_ABREAST
    for first in range(1, len(rows[0]), abreast):
        part = [[row[0], *row[first : first + abreast]] for row in rows]
        yield [row for row in part if any(row[1:])]


def _width(text: str) -> int:
    return sum(not unicodedata.combining(character) for character in text)


def as_plain_text(blocks: Iterable[Block], digits: Digits) -> str:
    def write(item: Line | str) -> str:
        return item if isinstance(item, str) else as_text(item, digits)

    lines: list[str] = []
    depth = 0
    for block in blocks:
        if isinstance(block, Table):
            for rows in _parts(block, write):
                widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
                padded = (
                    [c + " " * (w - _width(c)) for c, w in zip(row, widths, strict=True)] for row in rows
                )
                lines += [*("  " + "   ".join(row).rstrip() for row in padded), ""]
            continue
        level = _level(block)
        lines += [""] if level == 1 and lines[-1] else []
        lines.append(
            "  " * (level - 1 if level else depth) + write(block.text if isinstance(block, Words) else block)
        )
        depth = level or depth
    return "\n".join(lines).rstrip() + "\n"


def _marked_up(digits: Digits, escape: Callable[[str], str]) -> Callable[[Words | Line | str], str]:
    def write(item: Words | Line | str) -> str:
        if isinstance(item, Line):
            return as_markup(item, digits, escape)
        return escape(item if isinstance(item, str) else item.text)

    return write


def as_markdown(blocks: Iterable[Block], digits: Digits) -> str:
    write = _marked_up(digits, escape_markdown)
    parts = []
    for block in blocks:
        if isinstance(block, Table):
            for header, *rows in _parts(block, write):
                parts.append(
                    "\n".join(f"| {' | '.join(r)} |" for r in (header, ["---"] * len(header), *rows))
                )
        else:
            parts.append(("", "## ", "### ")[_level(block)] + write(block))
    return "\n\n".join(parts) + "\n"


def as_latex(blocks: Iterable[Block], digits: Digits) -> str:
    write = _marked_up(digits, escape_latex)
    parts: list[str] = []
    for block in blocks:
        if isinstance(block, Table):
            parts += (tabular for rows in _parts(block, write) for tabular in _tabulars(rows))
        elif isinstance(block, Line) and block.template.latex:
            parts.append(rf"\working{{\fit{{{write(block)}}}}}")
        else:
            parts.append(("%s", r"\subsection*{%s}", r"\subsubsection*{%s}")[_level(block)] % write(block))
    return latex_document("\n\n".join(parts), LATEX_WORKING)


def _tabulars(rows: list[list[str]]) -> Iterator[str]:
    """Each under a page long, since a table that breaks across pages cannot be scaled to fit."""
    header, *body = ("{}" + " & ".join(row) + r" \\" for row in rows)
    for first in range(0, len(body), _LATEX_ROWS):
        lines = "\n".join([header + r" \hline", *body[first : first + _LATEX_ROWS]])
        yield f"\\fit{{\\small\\begin{{tabular}}{{{'l' * len(rows[0])}}}\n{lines}\n\\end{{tabular}}}}"
