"""The verdict on one table, as text or as data. docs/tables.md describes the fields."""

from dataclasses import dataclass
from typing import Any

from nm_core.checking import explain
from nm_core.checking.judge import check
from nm_core.checking.verdict import Finding, Verdict
from nm_core.i18n import _
from nm_core.problem import Problem
from nm_core.reports.json_report import FORMAT, plain
from nm_core.tables import Table
from nm_core.tables.roles import roles_in_words

_RUN_WORTH_A_DASH = 3


@dataclass(frozen=True, slots=True)
class CheckedTable:
    table: Table
    verdict: Verdict
    problem: Problem

    @property
    def notes(self) -> list[str]:
        return [str(note) for note in (*self.table.notes, *self.verdict.notes)]


def check_table(table: Table, problem: Problem, decimals: int | None = None) -> CheckedTable:
    verdict = check(table.readings, problem, decimals=decimals)
    return CheckedTable(table.as_judged(verdict.reading), verdict, problem)


def iteration_name(count: int, problem: Problem) -> str:
    """The course's own number for an iteration."""
    return str(problem.convention.iteration_number(count)) if count else _("start")


def _iterations(findings: list[Finding], problem: Problem) -> str:
    """As in "start, 1, 4–9"."""
    runs: list[list[int]] = []
    for count in sorted({finding.iteration for finding in findings}):
        if runs and runs[-1][-1] == count - 1 > 0:
            runs[-1].append(count)
        else:
            runs.append([count])
    names = [[iteration_name(count, problem) for count in run] for run in runs]
    if first := runs[0][0]:
        names[0][0] = explain.own_number(first, problem)
    return ", ".join(
        f"{run[0]}–{run[-1]}" if len(run) >= _RUN_WORTH_A_DASH else ", ".join(run) for run in names
    )


def _cause_lines(findings: list[Finding], problem: Problem) -> list[str]:
    first = findings[0]
    title, said = explain.kind_title(first.cause.kind), explain.message(first, problem)
    if len({finding.iteration for finding in findings}) > 1:
        heading = _("{mistake} (iterations {numbers})", mistake=title, numbers=_iterations(findings, problem))
    elif first.iteration:
        heading = _("{mistake} (iteration {number})", mistake=title, number=_iterations(findings, problem))
    else:
        heading = _("{mistake} (in the start)", mistake=title)
    if first.places:
        said = _("Line {line}: {mistake}", line=min(first.places).row + 1, mistake=said)
    return [heading, f"  {said}"]


def check_as_text(checked: CheckedTable) -> str:
    table, verdict, problem = checked.table, checked.verdict, checked.problem
    lines = [explain.headline(verdict, problem)]
    for group in explain.groups(verdict):
        lines += _cause_lines(group, problem)
    how = _("Layout: {layout}. Columns: {roles}", layout=table.layout_name, roles=roles_in_words(table.roles))
    return "\n".join([*lines, "", how, *checked.notes]) + "\n"


def _finding_as_data(finding: Finding, problem: Problem) -> dict[str, Any]:
    cause = finding.cause
    data = {
        "iteration": finding.iteration,
        "kind": cause.kind,
        "expected": plain(finding.expected),
        "found": plain(finding.found),
        "message": explain.message(finding, problem),
        "subject": finding.subject,
        "cells": [{"line": row + 1, "column": column + 1} for row, column in sorted(set(finding.places))],
    }
    if cause.kind == "other_convention":
        data["convention"] = cause.name
    elif cause.kind == "wrong_coefficient":
        data["coefficient"] = {"point": cause.name, "factor": plain(cause.value)}
    elif cause.name:
        data["stop" if cause.kind == "wrong_measure" else "vertex"] = cause.name
    return data


def check_as_data(checked: CheckedTable) -> dict[str, Any]:
    verdict = checked.verdict
    return {
        "format": FORMAT,
        "verdict": "correct" if verdict.is_correct else "mistakes",
        "iterations_checked": verdict.iterations_checked,
        "findings": [_finding_as_data(finding, checked.problem) for finding in verdict.findings],
        "fits": list(verdict.fits),
        "layout": checked.table.layout,
        "columns": list(checked.table.roles),
        "notes": checked.notes,
    }
