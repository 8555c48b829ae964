"""One pasted text or uploaded file: the student's own words with their marks, and the report beside them."""

import hashlib
from collections.abc import Mapping

import streamlit as st

from nm_core.activities.check import Checked, Given, check_document, document_report, refusal_report
from nm_core.base import InputError
from nm_core.links import Link
from pages.host import Container
from pages.ui.cells import kept, show_view
from pages.ui.check.report import opened_finding, show_report

_KEY = "check-columns"
_LATEST = "check-latest"


def show_document(link: Link, given: Given, source: bytes | str, left: Container, right: Container) -> None:
    identity = hashlib.sha256(source if isinstance(source, bytes) else ascii(source).encode()).hexdigest()
    given, roles = given.for_table(), _chosen_roles(identity)
    # Opening a finding reruns the page, and need not check the work again.
    request = (identity, roles, given.problem.parameters, given.decimals, link.locale)
    if st.session_state.get(_LATEST, (None,))[0] != request:
        st.session_state[_LATEST] = request, check_document(given, source, roles)
    checked: Checked = st.session_state[_LATEST][1]
    if checked.content:
        with left:
            show_view("marked_work", _KEY, checked.content | {"source": identity}, stored=True)
    with right:
        if isinstance(checked.outcome, InputError):
            show_report(refusal_report(given, checked.outcome))
        else:
            show_report(document_report(link, given, checked.outcome, opened_finding()))


def _chosen_roles(identity: str) -> list[str] | None:
    value = kept(_KEY)
    roles = value.get("roles") if isinstance(value, Mapping) and value.get("source") == identity else None
    return list(map(str, roles)) if isinstance(roles, list) else None
