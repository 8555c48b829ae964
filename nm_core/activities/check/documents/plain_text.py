"""Plain text as lines. Splitting them into cells is left to whoever reads the numbers."""

import re

from nm_core.activities.check.documents.sheet import Sheet
from nm_core.activities.check.documents.size import Budget

_ANSI_CODE = re.compile(r"\x1b\[[0-9;?]{0,40}[A-Za-z]")
# Control characters that no log prints, and bytes that could not be decoded.
_NOT_TEXT = re.compile(r"[\x00-\x06\x0e-\x19\x1c-\x1f\ufffd]")
_PADDING = "\x1a\x00 \t\r\n"


def read_text(text: str) -> Sheet:
    text = without_colours(text).lstrip("\ufeff").rstrip(_PADDING)
    # A text that was twice converted for Windows ends its lines with \r\r\n.
    lines = re.split(r"\r{0,2}\n|\r", text) if text else []
    filled = sum(1 for line in lines if line.strip())
    Budget().add_rows(filled, len(lines) - filled)
    return Sheet("", tuple(lines))


def without_colours(text: str) -> str:
    return _ANSI_CODE.sub("", text)


def is_binary(text: str) -> bool:
    sample = text.rstrip(_PADDING)[:4096]
    return len(_NOT_TEXT.findall(sample)) > 1 + len(sample) / 50
