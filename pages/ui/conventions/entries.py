"""A convention as a button: its name, and what sets it apart."""

from collections.abc import Callable

import streamlit as st

from nm_core.base import current_locale, excerpt, using_locale
from nm_core.conventions import Convention
from nm_core.output import escape_markdown
from pages.host.navigation import remember_choice

OnPick = Callable[[Convention], None]


def shown_name(convention: Convention) -> str:
    """As Markdown. A file may give any text as its name."""
    return escape_markdown(excerpt(str(convention.name).strip(), 60))


def convention_entry(
    convention: Convention,
    key: str,
    popover: str,
    on_pick: OnPick,
    *,
    is_current: bool = False,
    hint: object = None,
) -> None:
    """A press also closes the popover whose key is `popover`. A `hint` stands in for the summary."""
    locale = current_locale()

    def pick() -> None:
        st.session_state[popover] = False
        remember_choice(convention)
        if not is_current:
            with using_locale(locale):
                on_pick(convention)

    words = escape_markdown(excerpt(str(hint or convention.summary).strip(), 200))
    separator = " · " if hint else "  \n"
    st.button(
        f"**{shown_name(convention)}**{' :material/check:' if is_current else ''}{separator}{words}",
        key=f"pick-convention-{key}",
        on_click=pick,
        type="secondary" if is_current else "tertiary",
        width="stretch",
        wrap=True,
    )
