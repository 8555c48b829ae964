"""Text that stays text in Markdown, LaTeX and spreadsheets."""

import re
import unicodedata

from nm_core.base import excerpt
from nm_core.base.symbols import LETTER_NAMES

_LATEX = {
    **{character: "\\" + character for character in "#$%&_{}"},
    **{letter: rf"\ensuremath{{\{name}}}" for letter, name in LETTER_NAMES.items()},
    **{"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"},
    **{"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}", "[": "{[}", "]": "{]}"},
    **{
        "−": r"\ensuremath{-}",
        "≤": r"\ensuremath{\le}",
        "≥": r"\ensuremath{\ge}",
        "·": r"\ensuremath{\cdot}",
    },
    **{"∞": r"\ensuremath{\infty}", "→": r"\ensuremath{\to}", "…": r"\dots{}", "×": r"\ensuremath{\times}"},
    **{"“": "``", "”": "''", "‘": "`", "’": "'", "–": "--", "—": "---", "\u00a0": "~"},
}
# What pdfLaTeX can set with the T1 and T2A encodings.
_SETTABLE = re.compile("[ -~¡¿ªº«»À-ÖØ-öø-ÿЁёА-я]")


def escape_markdown(text: str) -> str:
    escaped = re.sub(
        r"[\\`*_{}\[\]<>#|$~&!]|(?<=\S)[:@](?=\S)|(?<=www)\.", r"\\\g<0>", " ".join(text.split("\n"))
    )
    return re.sub(r"^(\s*\d*)([-+]|(?<=\d)[.)])(?=\s\S)", r"\1\\\2", escaped)


def escape_cell(text: str) -> str:
    """A spreadsheet would run a cell that opens like a formula."""
    text = excerpt(text, 1_000)
    return f"'{text}" if text.lstrip().startswith(tuple("=+-@＝＋－＠")) else text


def escape_latex(text: str) -> str:
    return "".join(_latex_character(character) for character in unicodedata.normalize("NFC", text))


def _latex_character(character: str) -> str:
    if character in _LATEX:
        return _LATEX[character]
    if _SETTABLE.match(character):
        return character
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return " " if character.isspace() else plain if plain.isalnum() else "?"


def latex_document(body: str, preamble: str) -> str:
    """Compiles with pdfLaTeX, XeLaTeX and LuaLaTeX. Cyrillic fonts are asked for only when needed."""
    cyrillic = re.search("[А-я]", body)
    encoding = "T1,T2A" if cyrillic else "T1"
    fonts = r"\usepackage{fontspec}\setmainfont{CMU Serif}" if cyrillic else r"\usepackage{fontspec}"
    lines = [
        r"\documentclass[a4paper,11pt]{article}",
        r"\usepackage{iftex}",
        rf"\ifPDFTeX\usepackage[{encoding}]{{fontenc}}\else{fonts}\fi",
        r"\usepackage[margin=2cm]{geometry}",
        r"\usepackage{amsmath,longtable}",
        r"\setlength{\parindent}{0pt}",
        r"\setlength{\parskip}{4pt}",
        preamble,
        r"\begin{document}",
        body,
        r"\end{document}",
    ]
    return "\n".join(filter(None, lines)) + "\n"
