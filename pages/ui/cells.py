"""Marked cells, and what every view in assets/activities/check/ shares.

A view's state lives in the browser. Python reads its copy with `kept`, judges it, and sends back marks.
"""

import uuid
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import streamlit as st

from nm_core.base import limits
from pages.host.views import mount, saved

Mark = Literal["right", "wrong", "unreadable", "waiting", "unneeded"]


@dataclass(frozen=True)
class Cell:
    """`label` is trusted HTML, and `name` says the same in plain words. With `choices` it is a menu."""

    id: str
    label: str
    name: str
    placeholder: str = ""
    choices: Sequence[tuple[str, str]] = ()


@dataclass(frozen=True)
class Group:
    """A line holds one cell or two."""

    title: str
    lines: Sequence[Sequence[Cell]]


@dataclass(frozen=True)
class Block:
    title: str
    groups: Sequence[Group]


@dataclass(frozen=True)
class Judged:
    """The mark shows only while the cell still holds `text`. `note` goes under the block."""

    mark: Mark
    text: str
    note: str = ""


def typed_cells(key: str) -> dict[str, str]:
    """The text of each cell that is not blank, by its id."""
    value = kept(key)
    cells = value.items() if isinstance(value, Mapping) else ()
    return {name: text for name, text in cells if isinstance(text, str) and text.strip()}


def show_cells(
    key: str,
    blocks: Sequence[Block],
    marks: Mapping[str, Judged],
    *,
    help_text: str = "",
    stored: bool = False,
    file: tuple[str, str] | None = None,
    on_open: Callable[[str], None] | None = None,
) -> None:
    """`file` is the name and text of a CSV download, and `on_open` gets an opened file in base 64."""
    content = {
        "blocks": blocks,
        "marks": marks,
        "help": help_text,
        "longest": limits.WORKSHEET_CELL_CHARACTERS,
        "file": file and {"name": file[0], "text": file[1], "largest": limits.WORKSHEET_BYTES},
    }
    show_view("cells", key, content, stored=stored, on_action=on_open)


def kept(key: str) -> object:
    """The state of a view: whatever JSON the browser sent, so check its shape."""
    pending = st.session_state.get(f"{key}-replacement")
    return pending["value"] if pending else _message(key).get("value")


def replace_kept(key: str, value: object) -> None:
    """Put `value` in place of a view's state. The reader can undo it."""
    st.session_state[f"{key}-replacement"] = {"id": uuid.uuid4().hex, "value": value}


def show_view(
    view: str,
    key: str,
    content: object,
    *,
    stored: bool = False,
    on_action: Callable[[str], None] | None = None,
) -> None:
    """`view` names a module. A `stored` view keeps its state in the browser, under `key`."""
    pending = f"{key}-replacement"
    receipt = {"revision": _message(key).get("revision"), "replacement": st.session_state.get(pending)}

    def forget_applied_replacement(_message_sent: object) -> None:
        if pending in st.session_state and st.session_state[pending]["id"] == _message(key).get("applied"):
            del st.session_state[pending]

    def pass_on_action(action: object) -> None:
        if on_action is not None and isinstance(action, str):
            on_action(action)

    data = {"content": content, "receipt": receipt, "stored": stored}
    mount(f"activities/check/{view}.js", key, data, kept=forget_applied_replacement, action=pass_on_action)


def _message(key: str) -> Mapping[str, Any]:
    message = saved(key, "kept")
    return message if isinstance(message, Mapping) else {}
