"""A sheet's rows for the browser, each cell cut into plain text and marked numbers."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from nm_core.activities.check.reading import Unchecked
from nm_core.activities.check.reading.grid import is_numeric
from nm_core.activities.check.reading.outcome import Page
from nm_core.base import limits
from nm_core.judging.verdict import CellMark, Finding
from nm_core.judging.work import Place

Mark = CellMark | Literal["unchecked"]
# Where two marks cover the same characters, the earlier one here is shown.
_PRECEDENCE: tuple[Mark, ...] = ("wrong", "unchecked", "unneeded", "right")
# How much of each unchecked entry is shown beyond the limits.
_UNCHECKED_SHOWN = 5
# A program may print its whole run on one line.
_MARKS_IN_CELL = 400
# The longest stretch with no mark that is shown whole.
_CELL_CHARACTERS = 120
_LINE_CHARACTERS = 2_000


class _Span(NamedTuple):
    start: int
    end: int
    mark: Mark


def marked_rows(
    page: Page, findings: Sequence[Finding], unchecked: Sequence[Unchecked]
) -> list[dict[str, Any]]:
    """The rows that hold something, and a `gap` with their count wherever some are left out."""
    marks: dict[Place, Mark] = {**page.marks}
    marks |= {p: "unchecked" for entry in unchecked for p in entry.places if marks.get(p) != "wrong"}
    in_cell: dict[tuple[int, int], dict[Place, Mark]] = defaultdict(dict)
    for place, mark in marks.items():
        in_cell[place.row, place.column][place] = mark
    # A picture has a row, but no text to carry its mark.
    unread = {row for entry in unchecked if not entry.places for row in entry.rows}
    filled = sorted({index for index, cells in enumerate(page.grid) if _says_something(cells)} | unread)
    shown = {
        *filled[: limits.SHOWN_ROWS],
        *(place.row for place, mark in marks.items() if mark == "wrong"),
        *(place.row for finding in findings for place in finding.places),
        *(row for entry in unchecked for row in entry.rows[:_UNCHECKED_SHOWN]),
    }
    rows: list[dict[str, Any]] = []
    for index in filled:
        if index in shown:
            texts = page.grid[index] if index < len(page.grid) else ()
            cells = [(text, in_cell.get((index, column), {})) for column, text in enumerate(texts)]
            rows.append(_row(index, cells or [("", {})]) | {"isUnread": index in unread})
        elif "gap" in rows[-1]:
            rows[-1]["gap"] += 1
        else:
            rows.append({"gap": 1})
    return rows


def _says_something(cells: Sequence[str]) -> bool:
    """A rule, such as Markdown's under its header, does not."""
    return any(cell.strip("-:=+─ ") for cell in cells)


def _row(index: int, cells: Sequence[tuple[str, Mapping[Place, Mark]]]) -> dict[str, Any]:
    is_words = not any(marks or is_numeric(text) for text, marks in cells)
    kind = "line" if len(cells) == 1 else "header" if is_words else "data"
    longest = _LINE_CHARACTERS if kind == "line" else _CELL_CHARACTERS
    return {"index": index, "kind": kind, "cells": [_pieces(text, marks, longest) for text, marks in cells]}


def _pieces(text: str, marks: Mapping[Place, Mark], longest: int) -> list[str | tuple[str, Mark, int]]:
    """A marked piece has its text, its mark and where it starts."""
    pieces: list[str | tuple[str, Mark, int]] = []
    position = 0
    for start, end, mark in _worth_showing(_spans(text, marks)):
        pieces += [_shortened(text[position:start], longest), (text[start:end], mark, start)]
        position = end
    return list(filter(None, [*pieces, _shortened(text[position:], longest)]))


def _spans(text: str, marks: Mapping[Place, Mark]) -> list[_Span]:
    """In order, and with no overlap."""
    spans = [_Span(place.start, place.end or len(text), mark) for place, mark in marks.items()]
    taken, chosen = bytearray(len(text)), []
    for span in sorted(spans, key=lambda span: (_PRECEDENCE.index(span.mark), span.end - span.start)):
        if not any(taken[span.start : span.end]):
            taken[span.start : span.end] = b"\1" * (span.end - span.start)
            chosen.append(span)
    return sorted(chosen)


def _worth_showing(spans: Sequence[_Span]) -> Iterable[_Span]:
    later = spans[_MARKS_IN_CELL:]
    unchecked = [span for span in later if span.mark == "unchecked"][:_UNCHECKED_SHOWN]
    return sorted([*spans[:_MARKS_IN_CELL], *unchecked, *(span for span in later if span.mark == "wrong")])


def _shortened(text: str, longest: int) -> str:
    return text if len(text) <= longest else f"{text[: longest // 2]} […] {text[-longest // 2 :]}"
