"""A PDF's page as lines of text, with spaces that keep its columns in line."""

from statistics import median

from nm_core.activities.check.documents.pdf_content import WORD_GAP, PageContent, Rule, Word
from nm_core.activities.check.documents.pdf_formulas import join_formulas, lines_of

# As a share of the font's size: more than any one space, even a typewriter's.
_COLUMN_GAP = 0.7
_LAST_COLUMN = 1_000


def page_lines(content: PageContent) -> list[str]:
    """Text that runs in another direction, such as a table turned on its side, comes after the rest."""
    lines: list[str] = []
    for turns in range(4):
        if words := [word for word in content.words if word.quarter_turns == turns]:
            lines += _lines(words, [] if turns else content.rules)
    return lines


def _lines(words: list[Word], rules: list[Rule]) -> list[str]:
    margin = min(word.left for word in words)
    pitch = median((word.right - word.left) / len(word.text) for word in words)
    lines: list[str] = []
    last_baseline = None
    for line in lines_of(join_formulas(words, rules, median(word.size for word in words))):
        if last_baseline is not None and last_baseline - line[0].baseline > 2.2 * line[0].size:
            lines.append("")
        lines.append(_spaced(line, margin, max(pitch, 0.1)))
        last_baseline = line[0].baseline
    return lines


def _spaced(line: list[Word], margin: float, pitch: float) -> str:
    text = ""
    before = None
    for word in line:
        column = min(round((word.left - margin) / pitch), _LAST_COLUMN)
        if before is None:
            spaces = column
        elif word.text == before.text and word.left - before.left < 0.1 * word.size:
            # Some programs make bold by drawing a word twice.
            continue
        elif (gap := (word.left - before.right) / word.size) > _COLUMN_GAP:
            spaces = max(2, column - len(text))
        else:
            # Words that overlap are not one word: a long cell may run into the next.
            spaces = int(gap >= WORD_GAP or (gap < -WORD_GAP and word.text[0] in "-0123456789"))
        text += " " * spaces + word.text
        before = word
    return text
