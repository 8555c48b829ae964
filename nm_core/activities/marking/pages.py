"""A student's feedback and the view of the class, each as one HTML file that asks for nothing else."""

from collections.abc import Iterable, Iterator
from functools import cache
from html import escape
from pathlib import Path

from nm_core.activities.marking.assignment import Task
from nm_core.activities.marking.breakdown import Breakdown, breakdown, how_scores_arise
from nm_core.activities.marking.results import (
    STATUSES,
    Marking,
    Result,
    file_title,
    mistake_title,
    percent,
    where,
)
from nm_core.activities.marking.submissions import OWN_PAGE
from nm_core.activities.marking.troubles import troubles
from nm_core.base import _, excerpt, using_locale
from nm_core.base.numbers import write_point
from nm_core.judging import explain
from nm_core.links import VERSIONED, write_query
from nm_core.narration.render import Digits
from nm_core.output.html_lines import html_page, line_html

_MOST_FURTHER = 12
_DIGITS = Digits(4)


def feedback_page(marking: Marking, result: Result) -> str:
    with using_locale(marking.assignment.locale_of(result.task)):
        title = f"{_heading(marking)}: {result.task.label}"
        return _page(title, _feedback(marking, result))


def _feedback(marking: Marking, result: Result) -> Iterator[str]:
    task = result.task
    yield _tag("h1", _heading(marking)) + _tag("p", task.label, "student")
    yield _tag("p", _statement(task), "quiet")
    is_own_score = result.score is not None and result.override is None
    if is_own_score:
        yield _verdict(result.status, STATUSES[result.status], percent(result.score))
    elif result.score is None:
        yield _verdict("", _("Your instructor will decide the score."), "")
    else:
        yield _verdict("", _("Your instructor set this score."), percent(result.score))
    if not is_own_score and result.files:
        yield _tag(
            "p", _("What follows is from the automatic check, which may have misread your work."), "quiet"
        )
    yield from (_tag("p", reason) for reason in result.reasons(for_student=True))
    if result.findings:
        first, *further = result.findings
        yield _tag("h2", _("The first mistake"))
        yield _tag("p", f"{where(task, first)}: {mistake_title(first)}", "mistake")
        yield _tag("p", explain.message(first, task.problem))
        yield _working(result.step_of(first))
        if further:
            said = (f"{where(task, each)}: {explain.message(each, task.problem)}" for each in further)
            items = [_tag("li", text) for text, _place in zip(said, range(_MOST_FURTHER), strict=False)]
            yield f"{_tag('h2', _('Further mistakes'))}<ul>{''.join(items)}</ul>"
    if is_own_score and (table := breakdown(result, marking.choices.weights)):
        yield _tag("h2", _("How the score arose")) + _table(table) + _tag("p", how_scores_arise(), "quiet")
    if result.marked:
        yield _tag("p", _("File: {name}", name=file_title(result.marked)), "quiet")


def _verdict(kind: str, words: object, score: str) -> str:
    return f'<p class="verdict {kind}">{_tag("b", words)} {_tag("span", score)}</p>'


def class_page(marking: Marking, address: str) -> str:
    """It names nobody, so it can be projected. `address` is where the app runs, if it has one."""
    found = troubles(marking)
    body = [_tag("h1", _heading(marking)), _tag("p", _("What went wrong most, by the number of students"))]
    for trouble in found:
        link = escape(f"{address}/?{write_query(trouble.step | VERSIONED)}")
        body += [
            _tag("h2", f"{trouble.students} · {trouble.title}") + _tag("p", trouble.where, "quiet"),
            _tag("p", trouble.example),
            f'<p><a href="{link}">{escape(_("Open the step"))}</a></p>' if address else "",
            _working(trouble.step),
        ]
    return _page(_heading(marking), body + [_tag("p", _("No mistake was found."))] * (not found))


def _heading(marking: Marking) -> str:
    return marking.assignment.title or _("The Nelder–Mead method")


def _statement(task: Task) -> str:
    problem = task.problem
    formula = excerpt(problem.formula.written(), 300)
    parts = (
        _("Variant {number}", number=task.number),
        _("Maximise {formula}", formula=formula) if problem.maximize else f"f = {formula}",
        excerpt(" ".join(map(write_point, problem.start)), 300),
        str(problem.options.convention.name),
    )
    return " · ".join(parts)


def _working(step: dict[str, str]) -> str:
    lines = [
        f'<p class="{line.template.kind}">{line_html(line, _DIGITS)}</p>'
        for line in explain.right_working(step)
    ]
    return f"<section>{_tag('h3', _('The right working'))}{''.join(lines)}</section>" if lines else ""


def _table(table: Breakdown) -> str:
    head = "".join(_tag("th", part) for part in table.parts)
    rows = "".join(
        f"<tr>{_tag('th', title)}"
        + "".join(
            f'<td class="{cell.state}">{escape(cell.share)}{_tag("small", cell.why)}</td>' for cell in cells
        )
        + "</tr>"
        for title, cells in table.rows
    )
    return f"<table><thead><tr><td></td>{head}</tr></thead><tbody>{rows}</tbody></table>"


def _tag(name: str, text: object, kind: str = "") -> str:
    attribute = f' class="{kind}"' if kind else ""
    return f"<{name}{attribute}>{escape(str(text))}</{name}>"


def _page(title: str, body: Iterable[str]) -> str:
    return html_page(title, _style(), ["<main>", *body, "</main>"], head=OWN_PAGE)


@cache
def _style() -> str:
    return Path(__file__).with_name("pages.css").read_text(encoding="utf-8")
