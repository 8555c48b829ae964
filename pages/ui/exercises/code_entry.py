"""Open the problem of a printed sheet by its code."""

import streamlit as st

from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.problem.codes.code import code_parameters, read_code
from pages.host.popover import lead_focus
from pages.ui.fields import text_field
from pages.ui.link import Link
from pages.ui.messages import error_html

_KEY, _TYPED = "code-entry", "code-typed"


def code_entry(link: Link) -> None:
    popover = st.popover(_("Exercise code"), key=_KEY, on_change="rerun")
    if not popover.open:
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
        if typed and (error := _fault(link, typed)):
            st.html(error_html(InputError(error.message)))
        lead_focus("code")


def _fault(link: Link, text: str) -> InputError | None:
    try:
        code_parameters(text, link.parameters.get("convention", ""))
    except InputError as error:
        return error
    return None


def _open(link: Link, text: str) -> None:
    if _fault(link, text):
        st.session_state[_TYPED] = text.strip()
        return
    own = {} if read_code(text).convention else {"convention": link.parameters["convention"]}
    link.set_problem({"code": text.strip().upper(), **own})
    st.session_state[_TYPED], st.session_state[_KEY] = "", False
