"""One pasted text or uploaded file: the student's own words with their marks, and the report beside them."""

import hashlib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import streamlit as st

from nm_core.activities.check.reading import ROLES, Review, review
from nm_core.activities.check.reading.outcome import Page
from nm_core.activities.check.reading.reading import LAYOUTS
from nm_core.activities.check.reading.reviewer import unjudged_pages
from nm_core.base.errors import InputError, excerpt
from nm_core.base.i18n import _
from pages.host import Container
from pages.ui.cells import kept, show_view
from pages.ui.check.given import Given
from pages.ui.check.marked_rows import marked_rows
from pages.ui.check.report import show_refusal, show_review
from pages.ui.link import Link

_KEY = "check-columns"
_LATEST = "check-latest"


@dataclass(frozen=True)
class _Checked:
    """`content` is for the view, and None where the file gave no text."""

    outcome: Review | InputError
    content: dict[str, Any] | None


def show_document(link: Link, given: Given, source: bytes | str, left: Container, right: Container) -> None:
    identity = hashlib.sha256(source if isinstance(source, bytes) else ascii(source).encode()).hexdigest()
    given, roles = given.for_table(), _chosen_roles(identity)
    # Opening a finding reruns the page, and need not check the work again.
    request = (identity, roles, given.problem.parameters, given.decimals, link.locale)
    if st.session_state.get(_LATEST, (None,))[0] != request:
        st.session_state[_LATEST] = request, _check(given, source, roles)
    checked: _Checked = st.session_state[_LATEST][1]
    if checked.content:
        with left:
            show_view("marked_work", _KEY, checked.content | {"source": identity}, stored=True)
    with right:
        if isinstance(checked.outcome, Review):
            show_review(link, given, checked.outcome)
        else:
            show_refusal(given, checked.outcome)


def _chosen_roles(identity: str) -> list[str] | None:
    value = kept(_KEY)
    roles = value.get("roles") if isinstance(value, Mapping) and value.get("source") == identity else None
    return list(map(str, roles)) if isinstance(roles, list) else None


def _check(given: Given, source: bytes | str, roles: list[str] | None) -> _Checked:
    try:
        reviewed = review(source, given.problem, decimals=given.decimals, roles=roles, all_fits=False)
    except InputError as error:
        return _Checked(error.with_traceback(None), _refused_content(source, error))
    return _Checked(reviewed, _content(reviewed.pages, reviewed))


def _refused_content(source: bytes | str, error: InputError) -> dict[str, Any] | None:
    try:
        pages = unjudged_pages(source)
    except InputError:
        return None
    return _content(pages, None) | {"needsColumns": error.field == "columns"}


def _content(pages: Sequence[Page], reviewed: Review | None) -> dict[str, Any]:
    return {
        "sheets": [_sheet(page, reviewed) for page in pages],
        "opening": _opening(pages, reviewed),
        "choices": [(role, str(label)) for role, label in ROLES.items()],
        "needsColumns": False,
    }


def _opening(pages: Sequence[Page], reviewed: Review | None) -> int:
    """The sheet with the first mistake, or else the first that has something unchecked."""
    if reviewed is None:
        return next((index for index, page in enumerate(pages) if any(map(any, page.grid))), 0)
    name = reviewed.unchecked[0].sheet if reviewed.standing == "partly-checked" else reviewed.main.sheet
    return [page.name for page in pages].index(name)


def _sheet(page: Page, reviewed: Review | None) -> dict[str, Any]:
    parts = [part for part in reviewed.parts if part.sheet == page.name] if reviewed else []
    unchecked = [entry for entry in reviewed.unchecked if entry.sheet == page.name] if reviewed else []
    findings = [finding for part in parts for finding in part.verdict.findings]
    layouts = dict.fromkeys(str(LAYOUTS[part.layout]) for part in parts)
    width = max(map(len, page.grid), default=0)
    return {
        "name": excerpt(page.name),
        "mark": "wrong" if findings else "partly" if unchecked else "right" if parts else None,
        "title": _("How it was read: {layout}", layout=" · ".join(layouts))
        if parts
        else _("Nothing here was checked."),
        "roles": [*page.roles, *[""] * width][:width],
        "rows": marked_rows(page, findings, unchecked),
    }
