"""Columns that only spaces set apart, as a terminal prints them."""

import re
from itertools import pairwise
from typing import NamedTuple

from nm_core import limits
from nm_core.tables.cells import count_numbers, kind_of
from nm_core.tables.headings import header_score
from nm_core.tables.size import check_columns
from nm_core.tables.words import ends_the_table, stop_answer

_IN_BRACKETS = r"[(\[](?:[^()\[\]]++|[(\[][^()\[\]]*+[)\]]){0,12}+[)\]]"
_CALL = r"f ?\([^()]{1,80}\) ?= ?[^ ]++"
_TOKEN = re.compile(rf'{_CALL}|(?:[^ (\["]++|{_IN_BRACKETS}|"[^"]{{0,200}}"|[^ ])++')
_RULE = re.compile(r"[-=+_─━═ ]*")


class Token(NamedTuple):
    start: int
    end: int
    text: str


def tokens(line: str) -> list[Token]:
    """Words, with whatever is in brackets or quotes kept together."""
    return [Token(*match.span(), match[0].strip('"')) for match in _TOKEN.finditer(line)]


def _is_word(text: str) -> bool:
    return text.isalpha() and kind_of(text) == "text" and len(text) > 1 and stop_answer(text) is None


def _phrases(line: list[Token], *, only_words: bool) -> list[Token]:
    """Join the tokens that one space separates, as in "contract inside"."""
    if only_words and not any(token.text.isalpha() for token in line):
        return line
    joined: list[Token] = []
    for before, token in zip([None, *line], line, strict=False):
        # Any word goes on with a phrase that has begun, as in "contração para o interior".
        in_phrase = before and (_is_word(before.text) or joined[-1] is not before)
        if (
            before
            and token.start - before.end == 1
            and (not only_words or (in_phrase and token.text.isalpha()))
        ):
            joined[-1] = Token(joined[-1].start, token.end, f"{joined[-1].text} {token.text}")
        else:
            joined.append(token)
    return joined


def _texts(line: list[Token]) -> list[str]:
    return [token.text for token in line]


def _spans(rows: list[list[Token]]) -> list[tuple[int, int]]:
    """The stretches of the page that gutters, blank in every row, set apart."""
    spans: list[tuple[int, int]] = []
    for start, end in sorted({(token.start, token.end) for row in rows for token in row}):
        if spans and start < spans[-1][1]:
            spans[-1] = spans[-1][0], max(end, spans[-1][1])
        else:
            spans.append((start, end))
    return spans


def _nearest(token: Token, spans: list[tuple[int, int]]) -> int:
    overlaps = [min(token.end, end) - max(token.start, start) for start, end in spans]
    return overlaps.index(max(overlaps))


def _by_position(rows: list[list[Token]], width: int) -> tuple[list[list[str]], list[tuple[int, int]]] | None:
    spans = _spans(rows)
    if not width <= len(spans) <= min(width + 12, limits.TABLE_COLUMNS):
        return None
    column_at = {place: column for column, span in enumerate(spans) for place in range(*span)}
    placed = [{column_at[token.start]: token.text for token in row} for row in rows]
    if any(len(cells) < len(row) for cells, row in zip(placed, rows, strict=True)):
        return None
    return [[cells.get(column, "") for column in range(len(spans))] for cells in placed], spans


def _by_order(rows: list[list[Token]], full: list[Token]) -> list[list[str]]:
    """A short row lacks its last cells, unless it fits better without its first, the iteration."""
    kinds = [kind_of(token.text) for token in full]
    numbered_once = all((len(row) == len(full)) == (index % 3 == 0) for index, row in enumerate(rows))
    result = []
    for row in rows:
        own = [kind_of(token.text) for token in row] if len(row) < len(full) else []
        fits_left, fits_right = own == kinds[: len(own)], own == kinds[1 : len(own) + 1]
        shifted = len(row) < len(full) and fits_right and (numbered_once or not fits_left)
        result.append([""] * shifted + _texts(row))
    return result


def _header(line: list[Token], spans: list[tuple[int, int]]) -> list[str]:
    phrases = _phrases(line, only_words=False)
    for cells in (phrases, line):
        if len(cells) == len(spans):
            return _texts(cells)
    if len(phrases) == 1:
        return _texts(line)
    header = [""] * len(spans)
    for token in phrases if len(phrases) > len(spans) else line:
        column = _nearest(token, spans)
        overlaps = min(token.end, spans[column][1]) > max(token.start, spans[column][0])
        if len(phrases) < len(spans) or overlaps:
            header[column] = f"{header[column]} {token.text}".strip()
    return header


def split_aligned(lines: list[str]) -> list[list[str]]:
    """Lines outside the table stay whole, in the first column."""
    split = [[] if _RULE.fullmatch(line) else tokens(line.expandtabs()) for line in lines]
    for number, line in enumerate(split, 1):
        # Words are not columns, so prose above the table may be as long as it likes.
        if len(line) > limits.TABLE_COLUMNS:
            check_columns(sum(not token.text.isalpha() for token in line), number)
    grid = [[line.strip()] for line in lines]
    numeric = [count_numbers(_texts(line)) >= 2 for line in split]
    filled = [index for index, line in enumerate(split) if line]
    scores = {
        index: header_score(_texts(split[index]))
        for index, following in pairwise(filled)
        if numeric[following] and not numeric[index] and "=" not in _texts(split[index])
    }
    head = max(scores, key=scores.__getitem__) if any(scores.values()) else -1
    body: list[int] = []
    for index in (index for index in filled if index > head):
        if body and kind_of(split[index][0].text) == "text" and ends_the_table(lines[index]):
            break
        if numeric[index] or (body and kind_of(split[index][0].text) == "number"):
            body.append(index)
    if not body:
        return grid
    rows = [_phrases(split[index], only_words=True) for index in body]
    full = max(rows, key=len)
    ragged = any(len(row) < len(full) for row in rows)
    placed = _by_position(rows, len(full)) if ragged else None
    cells, spans = placed or (_by_order(rows, full), [(token.start, token.end) for token in full])
    for index, row in zip(body, cells, strict=True):
        grid[index] = row
    if head >= 0 and len(spans) <= limits.TABLE_COLUMNS:
        grid[head] = _header(split[head][: 4 * limits.TABLE_COLUMNS], spans)
    return grid
