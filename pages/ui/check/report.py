"""The verdict and its findings. Only the finding that is open has its working told."""

import hashlib
from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nm_core.checking import explain
from nm_core.checking.verdict import Finding, Verdict
from nm_core.checking.work import Place, Work
from nm_core.errors import InputError
from nm_core.i18n import _
from nm_core.narration.lines import Line
from nm_core.narration.tell import tell
from nm_core.problem import Problem, read_problem
from nm_core.problem.display import DISPLAY_NAMES
from nm_core.problem.query import write_query
from nm_core.reports.recording import Packer, heading_html
from nm_core.solve import solve
from pages.ui.cells import kept, show_view
from pages.ui.check.given import Given
from pages.ui.check.pictures import comparison_picture, trail_picture, written_triangles
from pages.ui.link import Link

_KEY = "check-findings"
_PLACES_NAMED = 4

# The name of a finding's place, from its iteration and its cells.
Where = Callable[[int, Sequence[Place]], str]


def work_and_report() -> tuple[DeltaGenerator, DeltaGenerator]:
    desk = st.container(key="check-desk", horizontal=True)
    return desk.container(key="check-work"), desk.container(key="check-report")


def show_waiting(given: Given, text: str, work: Work | None = None) -> None:
    """In place of a verdict. With `work`, the start that it will be judged from is drawn."""
    show_view("findings", _KEY, _content(given.problem, "waiting", text, work))


def show_refusal(given: Given, reason: str) -> None:
    show_view("findings", _KEY, _content(given.problem, "unreadable", reason, None))


def show_report(link: Link, given: Given, verdict: Verdict, work: Work, where: Where) -> None:
    problem = given.problem
    is_under_way = verdict.is_correct and work.unfinished
    headline = _("No mistake so far.") if is_under_way else explain.headline(verdict, problem)
    content = _content(problem, "right" if verdict.is_correct else "wrong", headline, work)
    content["notes"] = list(map(str, verdict.notes))
    content["groups"] = [_group(findings, problem, where) for findings in explain.groups(verdict)]
    opened = kept(_KEY)
    if finding := next((each for each in verdict.findings if _identity(each) == opened), None):
        content |= _working(link, problem, verdict, finding)
    show_view("findings", _KEY, content)


def _content(problem: Problem, mark: str, headline: str, work: Work | None) -> dict[str, Any]:
    picture = None
    if work and (triangles := written_triangles(work)):
        picture = trail_picture(problem, triangles, _("your latest triangle"))
    elif work and work.unfinished and problem.parameters.keys() & {"start", "simplex"}:
        picture = trail_picture(problem, [problem.search.start], _("the start simplex"))
    return {
        "heading": heading_html(problem),
        "mark": mark,
        "headline": headline,
        "notes": [],
        "groups": [],
        "working": None,
        "picture": picture,
    }


def _identity(finding: Finding) -> str:
    """A new mistake in the same cell starts again from the first stage."""
    described = (finding.iteration, finding.cause, finding.subject, finding.places, finding.found)
    return hashlib.sha256(ascii(described).encode()).hexdigest()[:12]


def _group(findings: Sequence[Finding], problem: Problem, where: Where) -> dict[str, Any]:
    each = [{"id": _identity(f), "where": where(f.iteration, f.places)} for f in findings]
    places = list(dict.fromkeys(item["where"] for item in each))
    listed = " · ".join(places[:_PLACES_NAMED])
    if len(places) > _PLACES_NAMED:
        listed = _("{places} and {count} more", places=listed, count=len(places) - _PLACES_NAMED)
    return {
        "id": each[0]["id"],
        "where": listed,
        "hint": str(explain.hint(findings[0], problem)),
        "findings": each,
    }


def _working(link: Link, problem: Problem, verdict: Verdict, finding: Finding) -> dict[str, Any]:
    parameters = explain.step_link(finding, verdict, problem)
    lines, packer = _lines(parameters), Packer()
    display = {name: value for name, value in link.parameters.items() if name in DISPLAY_NAMES}
    working = {
        "id": _identity(finding),
        "title": str(explain.kind_title(finding.cause.kind)),
        "message": explain.message(finding, problem),
        "query": write_query(display | parameters) if lines else "",
        "lines": list(map(packer.line, lines)),
    }
    decimals = max(problem.convention.decimals, verdict.decimals or 0)
    return {
        "working": working,
        "picture": comparison_picture(problem, finding, packer) | {"decimals": decimals},
    }


def _lines(parameters: dict[str, str]) -> list[Line]:
    """The iteration that a link opens. A flattened simplex cannot start a run, and then there is none."""
    count = int(parameters.get("at", "0").partition(".")[0])
    problem = {name: value for name, value in parameters.items() if name != "at"}
    try:
        chapters = tell(solve(read_problem(problem | {"max-iter": str(count + 1)}))).chapters
    except InputError:
        return []
    steps = chapters[min(count, len(chapters) - 1)].steps
    return [line for step in steps if not step.at.endswith(".result") for line in step.lines]
