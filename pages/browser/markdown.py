"""The Markdown of the pages' labels: bold, code, mathematics, icons, line breaks and one table."""

import re
from functools import lru_cache
from html import escape

from nm_core.output import mathml

_INLINE = re.compile(
    r"\\(?P<escaped>[!-/:-@\[-`{-~])|`(?P<code>[^`]+)`|\$(?P<math>[^$]+)\$"
    r"|\*\*(?P<bold>(?:\\.|[^\\])+?)\*\*|:material/(?P<icon>\w+):|(?P<line>  \n)|(?P<markup>[&<>])",
    re.DOTALL,
)


@lru_cache(maxsize=1024)
def markdown_html(text: str) -> str:
    """Anything else stays text."""
    if not text.startswith("| "):
        return f"<p>{_inline(text)}</p>"
    head, _rule, *rows = (line[2:-2].split(" | ") for line in text.split("\n"))
    return f"<table>{_row(head, 'th')}{''.join(_row(row, 'td') for row in rows)}</table>"


def _row(cells: list[str], tag: str) -> str:
    return f"<tr>{''.join(f'<{tag}>{_inline(cell)}</{tag}>' for cell in cells)}</tr>"


def _inline(text: str) -> str:
    return _INLINE.sub(_html, text)


def _html(found: re.Match[str]) -> str:
    inside = found[found.lastgroup or 0]
    match found.lastgroup:
        case "code":
            return f"<code>{escape(inside)}</code>"
        case "math":
            return f"<math>{mathml(inside)}</math>"
        case "bold":
            return f"<strong>{_inline(inside)}</strong>"
        case "icon":
            return f'<span data-icon="{inside}"></span>'
        case "line":
            return "<br>"
    return escape(inside)
