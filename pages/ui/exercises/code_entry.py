"""Open the problem of a printed sheet by its code."""

import streamlit as st

from nm_core.base import InputError, _
from nm_core.links import Link, edits
from pages.host.popover import lead_focus
from pages.ui.fields import opened_popover, text_field
from pages.ui.messages import error_html

_KEY, _TYPED = "code-entry", "code-typed"


def code_entry(link: Link) -> None:
    if not (popover := opened_popover(_("Exercise code"), _KEY)):
        return
    # A mistyped code stays in the field, and out of the link: the problem on show is not lost to it.
    typed = st.session_state.get(_TYPED, "")
    with popover:
        text_field(
            "code",
            _("The code on your sheet, then Enter"),
            typed or link.parameters.get("code", ""),
            lambda text: _open(link, text),
            placeholder="XXXX-XXXX-XXXX",
        )
        if typed and (error := edits.code_fault(link, typed)):
            st.html(error_html(InputError(error.message)))
        lead_focus("code")


def _open(link: Link, text: str) -> None:
    if edits.code_fault(link, text):
        st.session_state[_TYPED] = text.strip()
        return
    edits.open_code(link, text)
    st.session_state[_TYPED], st.session_state[_KEY] = "", False
