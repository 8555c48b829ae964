"""The page: the two uploads, then the marked class, its downloads, and the opened student's work."""

from collections.abc import Mapping
from functools import partial
from html import escape

import streamlit as st

from nm_core.activities import marking
from nm_core.activities.check import marked_work
from nm_core.activities.marking import Assignment, Marking, Result
from nm_core.base import InputError, _, excerpt
from nm_core.links import Link
from pages.host import edition
from pages.host.files import style_sheet
from pages.host.views import mount, saved
from pages.ui.cells import show_view
from pages.ui.downloads import download_button
from pages.ui.marking.inputs import ask_for_assignment, ask_for_work, examined_files
from pages.ui.messages import error_html, show_notes

_VIEW = "marking-class"
_MOST_SHOWN = 6


def show_marking(link: Link) -> None:
    st.html(style_sheet("marking.css"))
    title, purpose = (
        _("Marking"),
        _("From what a class handed in to grades and feedback. The server stores nothing.")
        if edition.current.has_server
        else _("From what a class handed in to grades and feedback. No file leaves this computer."),
    )
    st.html(f'<div class="nm-marking-title"><h1>{escape(title)}</h1><p>{escape(purpose)}</p></div>')
    with st.container(key="marking-inputs"):
        left, right = st.container(key="marking-assignment"), st.container(key="marking-work")
    with left:
        assignment = ask_for_assignment()
    with right:
        handed_in = ask_for_work()
    # One container holds whatever is said, so that the view below keeps its place.
    messages = st.container(key="messages")
    if assignment is None or handed_in is None:
        return
    state = _state(assignment)
    choices = marking.read_choices(state["choices"]) if "choices" in state else assignment.choices
    with messages:
        files = examined_files(assignment, handed_in, choices)
        marked = marking.mark_class(assignment, files, choices, handed_in.worksheet)
        show_notes([*marked.notes, *marking.worksheet_notes(marked)])
    _downloads(link, marked)
    opened = next((result for result in marked.results if result.task.number == state.get("opened")), None)
    content = marking.class_content(marked, opened, link.display) | {"hasCopy": bool(state)}
    mount("activities/marking/view.js", _VIEW, content, state=lambda _state: None)
    if opened:
        _show_work(opened)


def _state(assignment: Assignment) -> Mapping[str, object]:
    state = saved(_VIEW, "state")
    return state if isinstance(state, Mapping) and state.get("key") == assignment.key else {}


def _downloads(link: Link, marked: Marking) -> None:
    address = (st.context.url or "").rpartition("/")[0]
    with st.container(key="marking-downloads", horizontal=True, vertical_alignment="center"):
        grades = partial(marking.REPORTS["csv"], marked)
        download_button(link, _("Grades (CSV)"), "grades.csv", grades, type="primary")
        if marked.worksheet:
            try:
                filled = marking.filled_worksheet(marked)
            except InputError as error:
                st.html(error_html(error))
            else:
                label = _("Worksheet for Moodle")
                download_button(link, label, "moodle-worksheet.csv", lambda: filled, type="primary")
        download_button(
            link,
            _("Feedback pages (ZIP)"),
            "feedback.zip",
            lambda: marking.as_zip(marking.feedback_files(marked)),
        )
        download_button(
            link, _("View of the class"), "class.html", partial(marking.class_page, marked, address)
        )
        if marked.choices != marked.assignment.choices:
            again = partial(marking.assignment_with_choices, marked)
            download_button(link, _("Assignment with your changes"), "assignment.json", again)


def _show_work(result: Result) -> None:
    """The file that counts with its marks, and the text of any other."""
    for place, file in enumerate(result.files[:_MOST_SHOWN]):
        content = marked_work(file.review) if file is result.marked and file.review else None
        if not (content or (text := marking.text_of(file))):
            continue
        st.html(f'<h2 class="nm-marking-work">{escape(excerpt(file.submission.path, 160))}</h2>')
        if content:
            show_view(
                "marked_work", "marking-work-shown", content | {"source": f"{result.task.number}.{place}"}
            )
        else:
            st.html(f'<pre class="nm-marking-text" tabindex="0">{escape(text)}</pre>')
