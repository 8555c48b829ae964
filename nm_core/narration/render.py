"""Fill in a line for a terminal, Markdown or LaTeX, or turn its template into HTML for the player."""

import html
import re
from collections.abc import Callable
from dataclasses import dataclass

from nm_core.base import translate
from nm_core.base.numbers import (
    coordinate_separator,
    decimals_to_tell_apart,
    format_number,
    with_decimal_mark,
)
from nm_core.base.symbols import Symbol
from nm_core.narration.lines import Line, Template, Value
from nm_core.narration.typeset import SLOT, chunks, mathml, needs_brackets, number_latex, plain_text


@dataclass(frozen=True, slots=True)
class Digits:
    """How numbers are shown."""

    decimals: int = 4
    fractions: bool = False


def _value(value: Value, digits: Digits, latex: bool, bracketed: bool = False) -> str:
    if isinstance(value, Symbol):
        return value.latex if latex else value.text
    if isinstance(value, tuple):
        inside = f"{coordinate_separator()} ".join(_value(number, digits, latex) for number in value)
        return rf"\left({inside}\right)" if latex else f"({inside})"
    number = format_number(value, digits.decimals, digits.fractions)
    text = number_latex(number) if latex else with_decimal_mark(number).replace("inf", "∞")
    if bracketed and needs_brackets(number):
        return rf"\left({text}\right)" if latex else f"({text})"
    return text


def digits_for(line: Line, digits: Digits) -> Digits:
    """A comparison gets decimals enough to tell its numbers apart."""
    if line.template.kind != "comparison":
        return digits
    numbers = [value for value in line.values if not isinstance(value, Symbol | tuple)]
    return Digits(decimals_to_tell_apart(numbers, digits.decimals), digits.fractions)


def _fill(source: str, line: Line, digits: Digits, latex: bool) -> str:
    digits = digits_for(line, digits)
    return SLOT.sub(lambda slot: _value(line.values[int(slot[2])], digits, latex, bool(slot[1])), source)


def _sentences(template: Template, escape: Callable[[str], str], slot: Callable[[int], str]) -> str:
    text = " ".join(translate(sentence) for sentence in template.sentences)
    if not template.names:
        return escape(text)
    pieces = re.split(rf"\{{({'|'.join(template.names)})\}}", text)
    return "".join(
        slot(template.names.index(piece)) if place % 2 else escape(piece)
        for place, piece in enumerate(pieces)
    )


def as_text(line: Line, digits: Digits) -> str:
    if line.template.latex:
        return _fill(plain_text(" ".join(chunks(line.template.latex))), line, digits, latex=False)
    return _sentences(line.template, str, lambda index: _value(line.values[index], digits, latex=False))


def latex_chunks(line: Line, digits: Digits) -> list[str]:
    return [_fill(chunk, line, digits, latex=True) for chunk in chunks(line.template.latex)]


def as_markup(line: Line, digits: Digits, escape: Callable[[str], str]) -> str:
    """Escaped text with mathematics between dollar signs, as both Markdown and LaTeX have it."""
    if line.template.latex:
        return f"${' '.join(latex_chunks(line, digits))}$"
    return _sentences(line.template, escape, lambda i: f"${_value(line.values[i], digits, latex=True)}$")


def escape_html(text: str) -> str:
    """Braces too, since the player reads them as slots."""
    return html.escape(text).replace("{", "&#123;").replace("}", "&#125;")


def template_html(template: Template) -> str:
    if not template.latex:
        return _sentences(template, escape_html, lambda index: f"<math>{{{index}}}</math>")
    style = "" if template.kind == "cell" else ' displaystyle="true"'
    # The empty group keeps the space after a leading "=".
    pieces = ["{}" + chunk if chunk.startswith("=") else chunk for chunk in chunks(template.latex)]
    return "".join(f"<math{style}>{mathml(piece)}</math>" for piece in pieces)
