"""The worksheet: cells that are marked as they are entered."""

import base64
from collections.abc import Mapping

import streamlit as st

from nm_core.activities.check.worksheet import (
    FIELDS,
    Cells,
    Saved,
    cell_id,
    cells_from,
    read_saved,
    read_worksheet,
    write_saved,
)
from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.formula.values import is_on
from nm_core.judging.verdict import Verdict
from nm_core.judging.work import Place
from pages.ui.cells import Judged, replace_kept, show_cells, typed_cells
from pages.ui.check.given import Given
from pages.ui.check.report import show_waiting, show_worksheet_review, work_and_report
from pages.ui.check.sheet_layout import worksheet_blocks
from pages.ui.check.sheet_review import review_worksheet
from pages.ui.check.ways import choose_way
from pages.ui.link import Link
from pages.ui.messages import error_html
from pages.ui.problem_bar import convention_of

_KEY = "check-worksheet"
_REFUSAL = "check-refusal"


def show_worksheet(link: Link, given: Given | None, decimals: int | None) -> None:
    cells = cells_from(typed_cells(_KEY))
    work, errors = read_worksheet(cells)
    given, review = given and given.for_worksheet(work), None
    waiting = _("Fill in the cells that you worked out. Each is marked as you enter it.")
    try:
        review = review_worksheet(given, work) if given and cells else None
    except InputError as error:
        waiting = (
            _("Your start is not the one in the bar. Fill in all three vertices, and it is used instead.")
            if error.field == "start"
            else str(error)
        )
    verdict = review.main.verdict if review else None
    convention, parameters = convention_of(link), link.spelled_out
    saved = Saved(parameters, "" if decimals is None else str(decimals), cells)
    left, right = work_and_report()
    with left:
        with st.container(key="check-refusal-box"):
            if refusal := st.session_state.pop(_REFUSAL, None):
                st.html(error_html(refusal))
        show_cells(
            _KEY,
            worksheet_blocks(convention, is_on(parameters.get("maximize", "")), cells),
            {cell_id(place): _judged(place, cells, errors, verdict, parameters) for place in cells},
            help_text=_("Type points like (1, 2) or (0,5; 1/3). Any cell may stay blank."),
            stored=True,
            file=("nelder-mead-worksheet.csv", write_saved(saved)),
            on_open=lambda encoded: open_worksheet(link, base64.b64decode(encoded)),
        )
    with right:
        if given and review:
            show_worksheet_review(link, given, review)
        elif given:
            show_waiting(given, waiting, work)


def open_worksheet(link: Link, data: bytes) -> None:
    """Take the cells, the problem and the rounding from a downloaded worksheet."""
    try:
        saved = read_saved(data)
    except InputError as error:
        st.session_state[_REFUSAL] = error
        return
    link.set_problem(saved.parameters)
    choose_way("worksheet", saved.rounding)
    replace_kept(_KEY, {cell_id(place): text for place, text in saved.cells.items()} or None)


def _judged(
    place: Place,
    cells: Cells,
    errors: Mapping[Place, InputError],
    verdict: Verdict | None,
    parameters: Mapping[str, str],
) -> Judged:
    text = cells[place]
    if place in errors:
        return Judged("unreadable", text, str(errors[place]))
    if verdict and place in verdict.marks:
        return Judged(verdict.marks[place], text)
    if FIELDS[place.column] == "stop" and "eps" not in parameters:
        return Judged(
            "waiting", text, _("To have stopping judged, give your tolerance ε under Stop and settings.")
        )
    return Judged("waiting", text)
