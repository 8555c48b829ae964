"""A convention as a button: its name, and one line on what sets it apart."""

from collections.abc import Callable

import streamlit as st

from nm_core.base import current_locale, excerpt, using_locale
from nm_core.conventions import Convention
from nm_core.output import escape_markdown

OnPick = Callable[[Convention], None]


def shown_name(convention: Convention) -> str:
    """As Markdown. A file may give any text as its name."""
    return escape_markdown(excerpt(str(convention.name).strip(), 60))


def convention_entry(
    convention: Convention, key: str, popover: str, on_pick: OnPick, *, is_current: bool = False
) -> None:
    """A press also closes the popover whose key is `popover`."""
    locale = current_locale()

    def pick() -> None:
        st.session_state[popover] = False
        if not is_current:
            with using_locale(locale):
                on_pick(convention)

    summary = escape_markdown(excerpt(str(convention.summary).strip(), 200))
    st.button(
        f"**{shown_name(convention)}**{' :material/check:' if is_current else ''}  \n{summary}",
        key=f"pick-convention-{key}",
        on_click=pick,
        type="secondary" if is_current else "tertiary",
        width="stretch",
        wrap=True,
    )
