"""From a file or pasted text to rows of cells."""

import csv
import re

from nm_core import limits
from nm_core.errors import InputError
from nm_core.i18n import msg
from nm_core.tables.aligned import split_aligned, tokens
from nm_core.tables.cells import count_numbers, kind_of
from nm_core.tables.size import Grid, check_rows, squared
from nm_core.text_files import decode

_SEPARATORS = ("|", "\t", ";", ",", " ")
_MARKDOWN_RULE = re.compile(r"[ |]*+:?-{2,}+:? *+\|[-:| ]*+")
# NumPy's array([1., 2.]), and the angle brackets in S = <(1, 2), …>.
_WRAPPERS = re.compile(r"array\((\[[^\[\]]{1,200}\])\)|[<⟨](\([^<>⟨⟩]{1,400}\))[>⟩]")
_SAMPLE_LINES = 24
_LONGEST_LINE = 10_000


def read_grid(source: bytes | str) -> Grid:
    """Rows of equal length. Row n is line n + 1 of a text, or row n + 1 of a sheet."""
    size = len(
        source if isinstance(source, bytes) else source[: limits.TABLE_BYTES + 1].encode(errors="replace")
    )
    if size > limits.TABLE_BYTES:
        raise InputError(msg("The table is larger than {limit} MB.", limit=limits.TABLE_BYTES // 2**20))
    if isinstance(source, bytes):
        if source.startswith((b"PK\x03\x04", b"PK\x05\x06", b"\xd0\xcf\x11\xe0")):
            # Only those who open a workbook wait for its library to load.
            from nm_core.tables.workbook import read_workbook

            return read_workbook(source)
        if source.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff")):
            raise InputError(msg("This is a PDF or a picture. Give the table as text, CSV, TSV or XLSX."))
        source = decode(source)
    lines = re.split(r"\r*\n|\r", source.lstrip("\ufeff").rstrip("\x1a\x00 \r\n"))
    check_rows(sum(1 for line in lines if line.strip()), len(lines))
    for number, line in enumerate(lines, 1):
        if len(line) > _LONGEST_LINE:
            raise InputError(
                msg("Line {line} is longer than {limit} characters.", line=number, limit=_LONGEST_LINE)
            )
    lines = [_WRAPPERS.sub(lambda found: (found[1] or found[2]).rjust(len(found[0])), line) for line in lines]
    separator = _separator(lines)
    if separator == " ":
        return squared(split_aligned([line.replace("\u00a0", " ") for line in lines]))
    return squared(_split_all(lines, separator))


def _separator(lines: list[str]) -> str:
    """The first separator that splits about as many lines into numbers as any does."""
    if any(_MARKDOWN_RULE.fullmatch(line) for line in lines):
        return "|"
    numeric = [line for line in lines if re.search("[0-9]", line)]
    sample = numeric[:: len(numeric) // _SAMPLE_LINES + 1]
    scores = {}
    for separator in _SEPARATORS:
        rows = [_split(line, separator) for line in sample if separator in line]
        scores[separator] = sum(_cleanliness(row, separator) for row in rows)
        if scores[separator] == len(sample):
            break
    return next(separator for separator, score in scores.items() if score >= 0.7 * max(scores.values()))


def _cleanliness(cells: list[str], separator: str) -> float:
    if len(cells) < 2 or count_numbers(cells) < 2:
        return 0
    for cell in cells:
        is_debris = kind_of(cell) == "text" and re.fullmatch(r"[-+0-9.,; |\t]+", cell)
        if is_debris or (separator in ", " and ";" in cell and not re.search(r"[(\[]", cell)):
            return 0.25
    return 1


def _split(line: str, separator: str) -> list[str]:
    if separator == " ":
        return [token.text for token in tokens(line.expandtabs())]
    if separator == "|":
        return re.split(r"(?<!\\)\|", line.strip().removeprefix("|").removesuffix("|"))
    if '"' in line:
        cells = next(csv.reader([line.replace("\0", "")], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator)
    return _rejoin_points(cells, separator) if separator != "\t" and re.search(r"[(\[]", line) else cells


def _rejoin_points(cells: list[str], separator: str) -> list[str]:
    """Undo the cuts inside an unquoted (1, 2). A bracket that never closes joins nothing."""
    joined: list[str] = []
    pending: list[str] = []
    depth = 0
    for cell in cells:
        pending.append(cell)
        depth += cell.count("(") + cell.count("[") - cell.count(")") - cell.count("]")
        if depth <= 0:
            joined.append(separator.join(pending))
            pending, depth = [], 0
    return joined + pending


def _split_all(lines: list[str], separator: str) -> list[list[str]]:
    lines = list(lines)
    # A quoted cell may hold a line break. Its row goes on the last of its lines, so numbering is kept.
    for index in range(len(lines) - 1):
        if lines[index].count('"') % 2 and lines[index + 1].count('"') % 2:
            lines[index : index + 2] = "", f"{lines[index]} {lines[index + 1]}"
    return [_split(line, separator) for line in lines]
