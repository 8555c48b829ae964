"""Roots, fractions, scripts and column vectors on a PDF's page, each joined into one word of linear text.

Distances are shares of a font's size. A formula's parts are drawn one after another, so only words that
are next to each other in that order are compared.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from nm_core.activities.check.documents.linear_math import Run, fraction, join_runs, matrix, root
from nm_core.activities.check.documents.pdf_content import WORD_GAP, Rule, Word

# A fraction's bar and a vector's middle are this far above the baseline.
_AXIS = 0.25
_MOST_PARTS = 60
_CLOSING = {"(": ")", "[": "]"}


def join_formulas(words: list[Word], rules: list[Rule], body_size: float) -> list[Word]:
    rules = sorted(set(rules), key=lambda rule: rule.height)
    words = _join_fractions(_join_roots(words, rules), rules, body_size)
    return _level_brackets(_join_vectors(_join_scripts(words)))


def lines_of(words: Sequence[Word]) -> list[list[Word]]:
    """From the top down, and each from the left."""
    lines: list[list[Word]] = []
    for word in sorted(words, key=lambda word: -word.baseline):
        if lines and lines[-1][0].baseline - word.baseline < 0.4 * min(word.size, lines[-1][0].size):
            lines[-1].append(word)
        else:
            lines.append([word])
    return [sorted(line, key=lambda word: word.left) for line in lines]


def _phrase(words: Sequence[Word], column_gap: str = " ") -> str:
    text = words[0].text
    for before, word in pairwise(words):
        gap = (word.left - before.right) / word.size
        text += ("" if gap < WORD_GAP else " " if gap < 0.7 else column_gap) + word.text
    return text


def _rules_between(rules: list[Rule], low: float, high: float) -> list[Rule]:
    start, end = (bisect_left(rules, height, key=lambda rule: rule.height) for height in (low, high))
    return rules[start : min(end, start + _MOST_PARTS)]


def _join_roots(words: list[Word], rules: list[Rule]) -> list[Word]:
    joined: list[Word] = []
    index = 0
    while index < len(words):
        sign = words[index]
        index += 1
        low, high = sign.baseline - 1, sign.baseline + 2 * sign.size
        for bar in _rules_between(rules, low, high) if sign.text == "√" else ():
            under = _part(bar, words[index : index + _MOST_PARTS], -1)
            if under and abs(bar.left - sign.right) < 0.3 * sign.size:
                inside = _join_scripts(_join_fractions(under, rules, sign.size))
                sign = replace(inside[0], text=root(_phrase(inside)), left=sign.left, right=bar.right)
                index += len(under)
                break
        joined.append(sign)
    return joined


def _join_fractions(words: list[Word], rules: list[Rule], body_size: float) -> list[Word]:
    joined: list[Word] = []
    index = 0
    while index < len(words):
        word = words[index]
        # A denominator begins where the next word is well below the last one, with a bar between them.
        above = joined[-1] if joined else word
        is_close = 0 < above.baseline - word.baseline < 2.2 * word.size
        for bar in _rules_between(rules, word.baseline, above.baseline) if is_close else ():
            if not _spans(bar, word):
                continue
            top = _part(bar, joined[: -_MOST_PARTS - 1 : -1], 1)[::-1]
            bottom = _part(bar, words[index : index + _MOST_PARTS], -1)
            if _is_fraction(top, bar, bottom):
                text = fraction(_phrase(_join_scripts(top)), _phrase(_join_scripts(bottom)))
                baseline = bar.height - _AXIS * max(body_size, word.size)
                joined[-len(top) :] = [Word(text, bar.left, bar.right, baseline, max(body_size, word.size))]
                index += len(bottom)
                break
        else:
            joined.append(word)
            index += 1
    return joined


def _spans(bar: Rule, word: Word) -> bool:
    return bar.left - 0.1 * word.size < word.left and word.right < bar.right + 0.1 * word.size


def _part(bar: Rule, words: list[Word], side: int) -> list[Word]:
    """The first of these words, as long as they are just above (1) or just below (-1) the bar."""
    for count, word in enumerate(words):
        if not (_spans(bar, word) and 0 < side * (word.baseline - bar.height) < 1.6 * word.size):
            return words[:count]
    return words


def _is_fraction(top: list[Word], bar: Rule, bottom: list[Word]) -> bool:
    """A table's rule is longer than its text, and an underline is closer to it."""
    if not top or not bottom:
        return False
    margins = [(part[0].left - bar.left, bar.right - part[-1].right) for part in (top, bottom)]
    size = top[0].size
    return (
        all(abs(left - right) < 0.3 * size for left, right in margins)
        and min(map(sum, margins)) < 0.35 * size
        and top[0].baseline - bar.height > 0.17 * size
    )


def _join_scripts(words: list[Word]) -> list[Word]:
    bases: list[tuple[Word, list[Run]]] = []
    for word in words:
        if bases and (mark := _script_mark(bases[-1][0], word)):
            base, runs = bases[-1]
            runs.append((mark, word.text))
            base.right = max(base.right, word.right)
        else:
            bases.append((replace(word), []))
    for base, runs in bases:
        # An index comes before a power, whichever was drawn first.
        base.text += join_runs(sorted(runs, key=lambda run: run[0] == "^")) if runs else ""
    return [base for base, _ in bases]


def _script_mark(base: Word, word: Word) -> str:
    rise = (word.baseline - base.baseline) / base.size
    is_beside = base.left < word.left < base.right + 0.25 * base.size
    if is_beside and base.text not in _CLOSING and word.size < 0.9 * base.size and 0.06 < abs(rise) < 0.65:
        return "^" if rise > 0 else "_"
    return ""


def _join_vectors(words: list[Word]) -> list[Word]:
    joined: list[Word] = []
    openings: list[int] = []
    for word in words:
        if openings and word.text.startswith(_CLOSING[joined[openings[-1]].text]):
            start = openings.pop()
            if len(joined) - start < _MOST_PARTS and (
                vector := _vector(joined[start], joined[start + 1 :], word)
            ):
                joined[start:] = [vector]
                continue
        if word.text in _CLOSING:
            openings.append(len(joined))
        joined.append(word)
    return joined


def _vector(opening: Word, inside: list[Word], closing: Word) -> Word | None:
    rows = lines_of(inside)
    is_between = all(opening.left < word.left < closing.left for word in inside)
    if len(rows) < 2 or not is_between or abs(opening.baseline - closing.baseline) > 0.1 * opening.size:
        return None
    text = matrix([_phrase(row, ", ")] for row in rows) + closing.text[1:]
    baseline = (rows[0][0].baseline + rows[-1][0].baseline) / 2
    return Word(text, opening.left, closing.right, baseline, rows[0][0].size)


def _level_brackets(words: list[Word]) -> list[Word]:
    """TeX hangs a tall bracket from its top, which would put it on a line of its own."""
    for before, word in pairwise(words):
        if word.text[0] in ")]" and _is_hung_beside(word, before):
            word.baseline = before.baseline
    for after, word in pairwise(reversed(words)):
        if word.text in _CLOSING and _is_hung_beside(word, after):
            word.baseline = after.baseline
    return words


def _is_hung_beside(bracket: Word, word: Word) -> bool:
    gap = max(bracket.left - word.right, word.left - bracket.right)
    return gap < bracket.size and 0 < bracket.baseline - word.baseline < 2.5 * bracket.size
