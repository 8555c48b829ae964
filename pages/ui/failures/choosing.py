"""Which lesson the link names, and the row that picks another."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import streamlit as st

from nm_core.activities.failures.catalogue import DIMENSION, FIRST_LESSON, LESSONS, find_lesson
from nm_core.activities.failures.dimension import DIMENSION_DEFAULTS
from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.problem.parameters import NAMES
from pages.host.files import style_sheet
from pages.ui.fields import switch_field
from pages.ui.link import Link
from pages.ui.messages import error_html


@dataclass
class _Preview(Link):
    """The first lesson, shown in place of a problem from another page, which lasts until the reader acts."""

    real: Link = field(default_factory=Link)

    def set_problem(self, problem: Mapping[str, str]) -> None:
        self.real.parameters = self.parameters
        self.real.set_problem(problem)

    def update(self, changes: Mapping[str, str]) -> None:
        self.real.parameters = self.parameters
        self.real.update(changes)


def lesson_link(link: Link) -> Link:
    """The link with a known `lesson`, and with that lesson's run unless it has a formula of its own."""
    name = link.parameters.get("lesson", "")
    if name not in LESSONS:
        is_foreign = any(key in link.parameters for key in NAMES)
        dropped = (*NAMES, "edit", *(["at"] if is_foreign else []))
        others = {key: value for key, value in link.parameters.items() if key not in dropped}
        return _Preview({**others, "lesson": FIRST_LESSON, **LESSONS[FIRST_LESSON].parameters}, real=link)
    if not link.parameters.keys() & {"f", "example", "code"}:
        link.parameters = {**LESSONS[name].parameters, **link.parameters}
    return link


def open_lesson(link: Link, name: str) -> None:
    link.parameters = {**link.parameters, "lesson": name, **dict.fromkeys(DIMENSION_DEFAULTS, "")}
    link.parameters = {key: value for key, value in link.parameters.items() if value}
    link.set_problem(LESSONS[name].parameters)


def lesson_row(given: Link, link: Link) -> None:
    """`given` is the link as it came, and `link` what `lesson_link` made of it."""
    name = link.parameters["lesson"]
    st.html(style_sheet("failures.css"))
    st.session_state["lesson"] = name
    with st.container(key="lesson-row", horizontal=True, vertical_alignment="center"):
        titles = {key: str(lesson.title) for key, lesson in LESSONS.items()}
        st.pills(
            _("Lesson"),
            list(titles),
            format_func=titles.__getitem__,
            key="lesson",
            label_visibility="collapsed",
            # Pressing the open lesson clears the choice; that starts the lesson afresh.
            on_change=lambda: open_lesson(link, st.session_state["lesson"] or name),
        )
        if name != DIMENSION:
            switch_field(
                "edit",
                _("Edit the problem"),
                is_editing(link),
                lambda is_on: link.update({"edit": "1" if is_on else ""}),
            )
        try:
            find_lesson(given.parameters.get("lesson") or name)
        except InputError as error:
            st.html(error_html(error))


def is_editing(link: Link) -> bool:
    return link.parameters.get("edit") == "1"
