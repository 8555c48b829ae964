"""The instructor's table: a row for each file."""

from collections.abc import Sequence

import streamlit as st

from nm_core.activities.check import Given, check_handed_in, roster_content
from nm_core.base import current_locale
from pages.ui.cells import kept, show_view

_KEY = "check-class"
_ROWS = "check-class-rows"


def show_roster(given: Given, files: Sequence[st.typing.UploadedFile]) -> st.typing.UploadedFile | None:
    """The file that the reader has opened, if any."""
    # Each file is checked once, however many reruns follow.
    request = (given.problem.parameters, given.decimals, current_locale())
    earlier, known = st.session_state.get(_ROWS, (None, {}))
    known = known if earlier == request else {}
    rows = {
        file.file_id: known.get(file.file_id) or check_handed_in(given, file.name, file.getvalue())
        for file in files
    }
    st.session_state[_ROWS] = request, rows
    opened = next((file for file in files if file.file_id == kept(_KEY)), None)
    show_view("roster", _KEY, roster_content(rows, opened.file_id if opened else None))
    return opened
