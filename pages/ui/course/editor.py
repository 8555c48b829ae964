"""The editor of a convention file, which holds the text until it is a usable file."""

from collections.abc import Mapping

import streamlit as st

from nm_core.activities.course import Reply, record_rule, take_edit, text_to_edit
from nm_core.base import limits
from nm_core.links import Link
from pages.host.navigation import remember_choice
from pages.host.views import mount
from pages.ui.conventions.picker import keep_current_file

_KEY, _REPLY = "course-editor", "course-reply"


def show_editor(link: Link) -> None:
    convention = link.convention_or_default
    reply: Reply | None = st.session_state.get(_REPLY)
    data = {
        "key": convention.key,
        "text": text_to_edit(convention),
        "reply": reply if reply and reply.key == convention.key else None,
        "longest": limits.CONVENTION_CHARACTERS,
        "recording": record_rule(link),
    }

    def answer(edit: object) -> None:
        if isinstance(edit, Mapping):
            file = edit.get("file")
            if file is not None:
                keep_current_file()
            taken = st.session_state[_REPLY] = take_edit(
                link, str(edit.get("id")), str(edit.get("text", "")), None if file is None else str(file)
            )
            if not taken.refused:
                remember_choice(link.convention_or_default)

    mount("activities/course/view.js", _KEY, data, edit=answer)
