"""The report beside the work: the verdict, its findings, and what was not checked."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import streamlit as st

from nm_core.activities.check.reading import Review, Unchecked
from nm_core.activities.check.reading.outcome import Part
from nm_core.activities.check.report import headline, unchecked_in_words
from nm_core.base.errors import InputError, excerpt
from nm_core.base.i18n import _
from nm_core.judging.verdict import Finding
from nm_core.judging.work import Place, Work
from nm_core.output.recording import heading_html
from nm_core.problem import Problem
from pages.host import Container
from pages.ui.cells import kept, show_view
from pages.ui.check.findings import Locate, finding_groups, open_finding
from pages.ui.check.given import Given
from pages.ui.check.pictures import work_picture
from pages.ui.check.sheet_layout import iteration_title
from pages.ui.link import Link

VERDICT_MARKS = {
    "correct": "right",
    "mistakes": "wrong",
    "partly-checked": "partly",
    "unreadable": "unreadable",
}
_KEY = "check-findings"


def work_and_report() -> tuple[Container, Container]:
    form = st.container(key="check-desk", horizontal=True)
    return form.container(key="check-work"), form.container(key="check-report")


def show_waiting(given: Given, text: str, work: Work | None = None) -> None:
    """In place of a verdict. With `work`, the start that it will be judged from is drawn."""
    picture = work_picture(given.problem, work) if work else None
    show_view("findings", _KEY, _content(given.problem, "waiting", text) | {"picture": picture})


def show_refusal(given: Given, error: InputError) -> None:
    content = _content(given.problem, "unreadable", str(error))
    if error.field in ("simplex", "start"):
        content["notes"] = [_("The start and the convention are in the bar above.")]
    show_view("findings", _KEY, content)


def show_review(link: Link, given: Given, review: Review) -> None:
    """On pasted or uploaded work."""
    content = _report(link, given.problem, review, partial(_in_document, review))
    content["unchecked"] = [_unchecked(review, entry) for entry in review.unchecked]
    show_view("findings", _KEY, content)


def show_worksheet_review(link: Link, given: Given, review: Review) -> None:
    """The work is still under way, and each cell that cannot be judged yet says so itself."""

    def locate(_part: Part, finding: Finding) -> dict[str, Any]:
        return {"where": iteration_title(given.problem.convention, finding.iteration), "target": None}

    content = _report(link, given.problem, review, locate)
    content["notes"] += [str(entry.reason) for entry in review.unchecked]
    if not review.findings:
        content |= {"mark": "right", "headline": _("No mistake so far.")}
    show_view("findings", _KEY, content)


def _content(problem: Problem, mark: str, text: str) -> dict[str, Any]:
    return {
        "heading": heading_html(problem),
        "mark": mark,
        "headline": text,
        "notes": [],
        "groups": [],
        "unchecked": [],
        "working": None,
        "picture": None,
    }


def _report(link: Link, problem: Problem, review: Review, locate: Locate) -> dict[str, Any]:
    content = _content(problem, VERDICT_MARKS[review.standing], headline(review))
    content |= {"notes": list(map(str, review.notes)), "groups": finding_groups(review, locate)}
    opened = open_finding(link, problem, review, kept(_KEY))
    return content | (
        opened or {"picture": work_picture(problem, review.main.work, review.main.verdict.start)}
    )


def _in_document(review: Review, part: Part, finding: Finding) -> dict[str, Any]:
    where = iteration_title(review.task.convention, finding.from_the_start)
    if finding.places:
        where = _("{iteration}, line {line}", iteration=where, line=min(finding.places).row + 1)
    if len(review.pages) > 1:
        where = _("Sheet “{name}”: {text}", name=excerpt(part.sheet), text=where)
    return {"where": where, "target": _target(review, part.sheet, finding.places)}


def _unchecked(review: Review, entry: Unchecked) -> dict[str, Any]:
    places = entry.places or [Place(row, 0) for row in entry.rows]
    return {"text": unchecked_in_words(review, entry), "target": _target(review, entry.sheet, places)}


def _target(review: Review, sheet: str, places: Sequence[Place]) -> dict[str, int] | None:
    if not places:
        return None
    row, column, start, _end = min(places)
    index = [page.name for page in review.pages].index(sheet)
    return {"sheet": index, "row": row, "column": column, "start": start}
