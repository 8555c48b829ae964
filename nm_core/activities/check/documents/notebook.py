"""What a Jupyter notebook shows, apart from its code."""

import json
import re
from itertools import groupby
from typing import Any

from nm_core.activities.check.documents.builder import SheetBuilder
from nm_core.activities.check.documents.html_output import add_html
from nm_core.activities.check.documents.plain_text import without_colours
from nm_core.activities.check.documents.sheet import UNREAD_PICTURE, Sheet
from nm_core.activities.check.documents.size import Budget
from nm_core.base import InputError, msg

# What Python prints for an object that has no text, such as <Figure size 640x480 with 1 Axes>.
_PLACEHOLDER = re.compile(r"\[?<[A-Za-z_][^\n]*>(?:,\n <[^\n]*>)*\]?")
_PICTURE = re.compile(r"!\[[^\[\]]*\]\((?:[^()]|\([^()]*\))*+\)|<img\b[^<>]*>")
_Json = dict[str, Any]


def read_notebook(text: str) -> Sheet:
    notebook = json.loads(text.lstrip("\ufeff"), strict=False)
    builder = SheetBuilder(Budget())
    # Before version 4, the cells were in a worksheet.
    for cell in notebook.get("worksheets", [notebook])[0]["cells"]:
        builder.add_break()
        if cell["cell_type"] == "code":
            _add_outputs(cell.get("outputs", []), builder)
        else:
            source, pictures = _PICTURE.subn("", _joined(cell, "source"))
            if pictures:
                builder.add_unread(UNREAD_PICTURE)
            _add_text(source, builder)
    sheet = builder.build()
    if not sheet.rows:
        raise InputError(
            msg("This notebook has no text outputs. Print the steps, run its cells, and save it again.")
        )
    return sheet


def _add_outputs(outputs: list[_Json], builder: SheetBuilder) -> None:
    for (kind, _), group in groupby(outputs, lambda output: (output["output_type"], output.get("name"))):
        if kind == "stream":
            # A stream is saved in pieces, which may end in the middle of a number.
            _add_text("".join(_joined(output, "text") for output in group), builder)
            continue
        for output in group:
            if kind in ("error", "pyerr"):
                # The traceback would quote the code.
                _add_text(f"{output.get('ename', '')}: {output.get('evalue', '')}", builder)
            else:
                _add_display(output.get("data", output), builder)


def _add_display(forms: _Json, builder: SheetBuilder) -> None:
    """One of the forms in which a result was saved."""
    html, text = _joined(forms, "text/html", "html"), _joined(forms, "text/plain", "text")
    is_picture = any(name.startswith(("image/", "application/vnd.jupyter.widget")) for name in forms)
    if "<table" in html.lower():
        add_html(html, builder)
    elif text and not is_picture and not _PLACEHOLDER.fullmatch(text.strip()):
        _add_text(text, builder)
    elif markup := _joined(forms, "text/markdown", "text/latex", "latex"):
        _add_text(markup, builder)
    elif not is_picture:
        add_html(html, builder)
    elif text.startswith(("<IPython.core.display.Image", "<PIL.")):
        # Any other picture is a plot that the code drew.
        builder.add_unread(UNREAD_PICTURE)


def _joined(holder: _Json, *names: str) -> str:
    """The first of these texts that is there. It may be saved whole, or as a list of lines."""
    return next(("".join(holder[name]) for name in names if holder.get(name)), "")


def _add_text(text: str, builder: SheetBuilder) -> None:
    # JSON can spell half of a surrogate pair, which no page could then show.
    text = without_colours(text).encode(errors="replace").decode().rstrip()
    for line in text.split("\n") if text else ():
        # After a carriage return, a progress report writes over itself.
        builder.add_text(line.rstrip("\r").rpartition("\r")[2])
