"""What every view in assets/activities/check/ shares.

A view's state lives in the browser. Python reads its copy with `kept`, judges it, and sends back marks.
"""

import uuid
from collections.abc import Callable, Mapping
from typing import Any

import streamlit as st

from pages.host.views import mount, saved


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
