"""The editor of a convention file, which holds the text until it is a usable file."""

from collections.abc import Mapping

import streamlit as st

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.conventions import Convention, is_packed
from nm_core.conventions.writer import editable_copy
from nm_core.output.recording import record
from pages.host.views import mount
from pages.ui.course.editing import Reply, take_edit
from pages.ui.link import Link
from pages.ui.problem_bar import convention_of
from pages.ui.runs import solution_of

_KEY, _REPLY = "course-editor", "course-reply"


def show_editor(link: Link) -> None:
    convention = convention_of(link)
    reply: Reply | None = st.session_state.get(_REPLY)
    data = {
        "key": convention.key,
        "text": convention.text if is_packed(convention.key) else editable_copy(convention),
        "reply": reply if reply and reply.key == convention.key else None,
        "longest": limits.CONVENTION_CHARACTERS,
        "recording": _with_no_iterations(link, convention),
    }

    def answer(edit: object) -> None:
        if isinstance(edit, Mapping):
            file = edit.get("file")
            st.session_state[_REPLY] = take_edit(
                link, str(edit.get("id")), str(edit.get("text", "")), None if file is None else str(file)
            )

    mount("activities/course/view.js", _KEY, data, edit=answer)


def _with_no_iterations(link: Link, convention: Convention) -> Mapping[str, object]:
    """A recording that holds the flowchart, with the link's switches, even while the problem has an error."""
    plain = {"f": "x + y", "max-iter": "0", "convention": convention.key}
    try:
        return record(solution_of(plain | {"set": link.spelled_out.get("set", "")}))
    except InputError:
        return record(solution_of(plain))
