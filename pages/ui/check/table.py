"""One pasted or uploaded table: how it was read, and what is wrong in it."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from nm_core import limits
from nm_core.checking.judge import check
from nm_core.checking.verdict import Verdict
from nm_core.checking.work import Place
from nm_core.errors import InputError, excerpt
from nm_core.i18n import _
from nm_core.tables import ROLES, Table, read_grid, read_table
from nm_core.tables.size import Grid
from pages.ui.cells import kept, show_view
from pages.ui.check.given import Given
from pages.ui.check.report import show_refusal, show_report
from pages.ui.check.sheet_layout import iteration_title
from pages.ui.link import Link

_KEY = "check-columns"
_LATEST = "check-latest"
_CELL_CHARACTERS = 60


@dataclass
class _Checked:
    """As far as the check got: `error` says why it went no further."""

    given: Given
    grid: Grid = field(default_factory=tuple)
    table: Table | None = None
    verdict: Verdict | None = None
    error: InputError | None = None


def show_table(
    link: Link, given: Given, source: bytes | str, left: DeltaGenerator, right: DeltaGenerator
) -> None:
    identity = hashlib.sha256(source if isinstance(source, bytes) else ascii(source).encode()).hexdigest()[
        :16
    ]
    roles = _corrected_roles(identity)
    # Opening a finding reruns the page, and need not check the table again.
    request = (identity, roles, given.problem.parameters, given.decimals, link.reader)
    if st.session_state.get(_LATEST, (None,))[0] != request:
        st.session_state[_LATEST] = request, _check(given, source, roles)
    checked: _Checked = st.session_state[_LATEST][1]

    def where(iteration: int, places: Sequence[Place]) -> str:
        title = iteration_title(given.problem.convention, iteration)
        return _("{iteration}, row {row}", iteration=title, row=min(places).row + 1) if places else title

    if checked.grid:
        with left:
            show_view("grid", _KEY, _grid(checked, identity, roles), stored=True)
    with right:
        if checked.table and checked.verdict:
            work = checked.table.readings[checked.verdict.reading]
            show_report(link, checked.given, checked.verdict, work, where)
        else:
            show_refusal(given, str(checked.error))


def _corrected_roles(identity: str) -> list[str] | None:
    value = kept(_KEY)
    roles = value.get("roles") if isinstance(value, Mapping) and value.get("source") == identity else None
    return list(map(str, roles)) if isinstance(roles, list) else None


def _check(given: Given, source: bytes | str, roles: list[str] | None) -> _Checked:
    checked = _Checked(given)
    try:
        try:
            table = checked.table = read_table(source, convention=given.problem.convention, roles=roles)
        except InputError:
            checked.grid = read_grid(source)
            raise
        checked.grid, checked.given = table.grid, given.for_table(table.readings[0])
        checked.verdict = check(
            table.readings, checked.given.problem, decimals=given.decimals, all_fits=False
        )
        checked.table = table.as_judged(checked.verdict.reading)
    except InputError as error:
        checked.error = error.with_traceback(None)
    return checked


def _grid(checked: _Checked, identity: str, roles: list[str] | None) -> dict[str, Any]:
    table, width = checked.table, len(checked.grid[0])
    marks = checked.verdict.marks if checked.verdict else {}
    wrong = {place.row for place, mark in marks.items() if mark == "wrong"}
    filled = [index for index, cells in enumerate(checked.grid) if any(cells)]
    later = [index for index in filled[limits.SHOWN_ROWS :] if index in wrong]
    shown = [*filled[: limits.SHOWN_ROWS], *later[: limits.SHOWN_ROWS]]
    notes = list(map(str, table.notes)) if table else []
    if len(shown) < len(filled):
        notes.append(_("Rows left out of this view: {count}.", count=len(filled) - len(shown)))
    data = set(table.data_rows if table else filled)
    header = table.header_row if table else None
    return {
        "source": identity,
        "title": _("How it was read: {layout}", layout=table.layout_name)
        if table
        else _("Use the menus to say what each column holds."),
        "notes": notes,
        "roles": [*(roles or (table.roles if table else ())), *[""] * width][:width],
        "choices": [(role, str(label)) for role, label in ROLES.items()],
        "corrected": roles is not None,
        "rows": [
            {
                "number": index + 1,
                "kind": "data" if index in data else "header" if index == header else "skipped",
                "cells": [excerpt(text, _CELL_CHARACTERS) for text in checked.grid[index]],
                "marks": [marks.get(Place(index, column), "") for column in range(width)],
            }
            for index in shown
        ],
    }
