"""The bridge to the editor in assets/course/, which holds the text until it is a usable file."""

import json
from collections.abc import Mapping
from dataclasses import asdict

import streamlit as st

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import current_locale, using_locale
from nm_core.conventions import Convention, is_packed
from nm_core.conventions.writer import editable_copy
from nm_core.output.recording import record
from pages.ui import static
from pages.ui.course.editing import Reply, take_edit
from pages.ui.link import Link
from pages.ui.player import player_strings
from pages.ui.problem_bar import convention_of
from pages.ui.runs import solution_of

_LOADER = """
export default async function (component) {
  const data = JSON.parse(new TextDecoder().decode(component.data));
  const bridge = await import(new URL(`${data.assets}course/bridge.js`, document.baseURI));
  return bridge.render(component, data);
}
"""
_KEY, _REPLY = "course-editor", "course-reply"


def show_editor(link: Link) -> None:
    convention, locale = convention_of(link), current_locale()
    reply: Reply | None = st.session_state.get(_REPLY)
    data = {
        "key": convention.key,
        "text": convention.text if is_packed(convention.key) else editable_copy(convention),
        "reply": asdict(reply) if reply and reply.key == convention.key else None,
        "longest": limits.CONVENTION_CHARACTERS,
        "recording": _with_no_iterations(link, convention),
        "strings": player_strings(),
        "font": static.math_font_url(),
        "assets": static.assets_url(),
    }

    def answer() -> None:
        edit = st.session_state[_KEY].get("edit")
        if isinstance(edit, Mapping):
            file = edit.get("file")
            with using_locale(locale):
                st.session_state[_REPLY] = take_edit(
                    link, str(edit.get("id")), str(edit.get("text", "")), None if file is None else str(file)
                )

    mount = st.components.v2.component("nm_course_editor", js=_LOADER, isolate_styles=False)
    # Bytes, because a dict makes Streamlit import pandas and pyarrow.
    mount(key=_KEY, data=json.dumps(data).encode(), on_edit_change=answer)


def _with_no_iterations(link: Link, convention: Convention) -> Mapping[str, object]:
    """A recording that holds the flowchart, with the link's switches, even while the problem has an error."""
    plain = {"f": "x + y", "max-iter": "0", "convention": convention.key}
    try:
        return record(solution_of(plain | {"set": link.spelled_out.get("set", "")}))
    except InputError:
        return record(solution_of(plain))
