"""Typeset mathematics written on one line, the same way whichever format it came from."""

import unicodedata
from collections.abc import Iterable
from itertools import groupby

# A piece of text after its mark: "^" if it is raised, "_" if lowered, and "" if neither.
Run = tuple[str, str]

_PLAIN = (
    {code: unicodedata.normalize("NFKC", chr(code)) for code in (0x210E, *range(0x1D400, 0x1D800))}
    | {code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB05)}
    | dict.fromkeys((0x200B, *range(0x2061, 0x2065), *range(0xFE00, 0xFE10)), "")
    | {ord("−"): "-"}
)
# Word keeps a character of the Symbol font at U+F000 plus its code in that font.
_SYMBOL_FONT = {0xF000 + code: chr(code) for code in b" !%()+,-./0123456789:;<=>[]{|}"} | {
    0xF000 + code: character
    for code, character in zip(
        b"abcdeglmrstD*\xa2\xa3\xa5\xae\xb1\xb3\xb4\xb9\xbb\xd6\xd7\xde",
        "αβχδεγλμρστΔ*′≤∞→±≥×≠≈√·⇒",
        strict=True,
    )
}


def plain(text: str) -> str:
    """Ordinary letters and signs in place of those that only typesetting uses."""
    return text.translate(_PLAIN)


def from_symbol_font(text: str) -> str:
    return text.translate(_SYMBOL_FONT)


def script(mark: str, text: str) -> str:
    if not mark or not text.strip():
        return text
    return f"{mark}{{{text.strip()}}}{text[len(text.rstrip()) :]}"


def join_runs(runs: Iterable[Run]) -> str:
    """An editor may cut one exponent into several runs."""
    groups = groupby((run for run in runs if run[1]), key=lambda run: run[0])
    return "".join(script(mark, "".join(text for _, text in group)) for mark, group in groups)


def fraction(numerator: str, denominator: str) -> str:
    return f"({numerator.strip()})/({denominator.strip()})"


def root(radicand: str, degree: str = "") -> str:
    return f"({radicand})^{{1/({degree})}}" if degree.strip() else f"sqrt({radicand})"


def matrix(rows: Iterable[Iterable[str]]) -> str:
    """A column vector is (a; b), and a matrix (a, b; c, d)."""
    return "(" + "; ".join(", ".join(entry.strip() for entry in row) for row in rows) + ")"
