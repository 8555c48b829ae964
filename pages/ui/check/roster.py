"""The instructor's table: a row for each file."""

from collections.abc import Sequence

import streamlit as st
from streamlit.runtime.uploaded_file_manager import UploadedFile

from nm_core.checking.explain import kind_title
from nm_core.checking.worksheet import is_saved, read_saved, read_worksheet
from nm_core.errors import InputError
from nm_core.i18n import _, current_reader
from nm_core.reports.check_report import check_table, iteration_name
from nm_core.reports.class_report import OUTCOME_NAMES, ClassReport, FileRow, class_csv
from nm_core.tables import Table, read_table
from pages.ui.cells import kept, show_view
from pages.ui.check.given import Given

_KEY = "check-class"
_ROWS = "check-class-rows"
_MARKS = {"correct": "right", "mistakes": "wrong", "unreadable": "unreadable"}


def show_roster(given: Given, files: Sequence[UploadedFile]) -> UploadedFile | None:
    """The file that the reader has opened, if any."""
    # Each file is checked once, however many reruns follow.
    request = (given.problem.parameters, given.decimals, current_reader())
    earlier, known = st.session_state.get(_ROWS, (None, {}))
    known = known if earlier == request else {}
    rows = {file.file_id: known.get(file.file_id) or _check(given, file) for file in files}
    st.session_state[_ROWS] = request, rows
    report = ClassReport(tuple(rows.values()))
    opened = next((file for file in files if file.file_id == kept(_KEY)), None)
    content = {
        "files": [{"id": identity, **_cells(row)} for identity, row in rows.items()],
        "commonest": [(str(kind_title(kind)), count) for kind, count in report.commonest],
        "opened": opened.file_id if opened else None,
        "file": {"name": "nelder-mead-class.csv", "text": class_csv(report)},
    }
    show_view("roster", _KEY, content)
    return opened


def _check(given: Given, file: UploadedFile) -> FileRow:
    data = file.getvalue()
    try:
        if is_saved(data):
            table = _worksheet_as_table(data)
            given = given.for_worksheet(table.readings[0])
        else:
            table = read_table(data, convention=given.problem.convention)
            given = given.for_table(table.readings[0])
        return FileRow(file.name, check_table(table, given.problem, given.decimals))
    except InputError as error:
        return FileRow(file.name, error=error.message)


def _worksheet_as_table(data: bytes) -> Table:
    work, errors = read_worksheet(read_saved(data).cells)
    if errors:
        raise errors[min(errors)]
    return Table((), None, (), "iterations", (), (), (work,), ((),))


def _cells(row: FileRow) -> dict[str, str]:
    first, detail = "", row.message
    if row.checked and row.kind:
        first = iteration_name(row.findings[0].iteration, row.checked.problem)
        detail = str(kind_title(row.kind))
    elif row.checked:
        detail = _("None. Iterations checked: {count}.", count=row.checked.verdict.iterations_checked)
    verdict = str(OUTCOME_NAMES[row.verdict])
    return {
        "name": row.file,
        "mark": _MARKS[row.verdict],
        "verdict": verdict,
        "first": first,
        "detail": detail,
    }
