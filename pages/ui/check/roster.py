"""The instructor's table: a row for each file."""

from collections import Counter
from collections.abc import Sequence

import streamlit as st

from nm_core.activities.check.class_report import OUTCOME_NAMES, ClassReport, FileRow, check_file, class_csv
from nm_core.activities.check.report import iteration_name
from nm_core.activities.check.worksheet import is_saved, read_saved, read_worksheet
from nm_core.base.errors import InputError
from nm_core.base.i18n import _, current_locale
from nm_core.judging.explain import kind_title
from pages.ui.cells import kept, show_view
from pages.ui.check.given import Given
from pages.ui.check.report import VERDICT_MARKS
from pages.ui.check.sheet_review import review_worksheet

_KEY = "check-class"
_ROWS = "check-class-rows"


def show_roster(given: Given, files: Sequence[st.typing.UploadedFile]) -> st.typing.UploadedFile | None:
    """The file that the reader has opened, if any."""
    # Each file is checked once, however many reruns follow.
    request = (given.problem.parameters, given.decimals, current_locale())
    earlier, known = st.session_state.get(_ROWS, (None, {}))
    known = known if earlier == request else {}
    rows = {file.file_id: known.get(file.file_id) or _check(given, file) for file in files}
    st.session_state[_ROWS] = request, rows
    report = ClassReport(tuple(rows.values()))
    opened = next((file for file in files if file.file_id == kept(_KEY)), None)
    counts = Counter(row.verdict for row in report.rows)
    content = {
        "counts": [
            (VERDICT_MARKS[verdict], str(name), counts[verdict])
            for verdict, name in OUTCOME_NAMES.items()
            if counts[verdict]
        ],
        "files": [{"id": identity, **_cells(row)} for identity, row in rows.items()],
        "commonest": [(str(kind_title(kind)), count) for kind, count in report.commonest],
        "opened": opened.file_id if opened else None,
        "file": {"name": "nelder-mead-class.csv", "text": class_csv(report)},
    }
    show_view("roster", _KEY, content)
    return opened


def _check(given: Given, file: st.typing.UploadedFile) -> FileRow:
    data = file.getvalue()
    if not is_saved(data):
        return check_file(file.name, data, given.for_table().problem, given.decimals)
    try:
        work, errors = read_worksheet(read_saved(data).cells)
        if errors:
            raise errors[min(errors)]
        return FileRow(file.name, review_worksheet(given.for_worksheet(work), work))
    except InputError as error:
        return FileRow(file.name, error=error.message)


def _cells(row: FileRow) -> dict[str, str]:
    first, detail = "", row.message
    if row.checked and row.kind:
        first = iteration_name(row.findings[0].from_the_start, row.checked.task)
        detail = str(kind_title(row.kind))
    elif row.checked and row.verdict == "correct" and not detail:
        detail = _("None. Iterations checked: {count}.", count=row.checked.iterations_checked)
    verdict = str(OUTCOME_NAMES[row.verdict])
    return {
        "name": row.file,
        "mark": VERDICT_MARKS[row.verdict],
        "verdict": verdict,
        "first": first,
        "detail": detail,
    }
