"""A function of one variable may name it t, α or any other letter, which is then read as x."""

import re

from nm_core.base import msg
from nm_core.formula.lexer import WORD, split_word
from nm_core.formula.source import Source

_LETTER = re.compile(r"[a-df-wyzα-ορ-ω]")


def rename_sole_variable(source: Source) -> None:
    words = list(WORD.finditer(source.plain))
    letters = [word for word in words if _LETTER.fullmatch(word[0])]
    if not letters:
        return
    letter = letters[0][0]
    has_x = any("x" in split_word(word[0].lower()) for word in words)
    if has_x or any(word[0] != letter for word in letters):
        if letter not in "yz":
            message = msg(
                "“{name}” is not a variable of this function. Use only {names}.", name=letter, names="x"
            )
            raise source.error(message, source.token("word", letter, *letters[0].span()))
        return

    def renamed(word: re.Match[str]) -> str:
        """As in “te” and “sint”, but not in “tan”."""
        typed, new = word[0], word[0].replace(letter, "x")
        return new if "x" not in typed and "x" in split_word(new) and len(split_word(typed)) != 1 else typed

    # Letter for letter, so that each keeps its place in the typed text.
    source.plain = WORD.sub(lambda word: "x" if word[0] == letter else renamed(word), source.plain)
    source.note(msg("The variable {name} is written as x here.", name=letter))
