"""The report beside the work: the verdict, its findings, and what was not checked."""

import streamlit as st

from pages.host import Container
from pages.ui.cells import kept, show_view

_KEY = "check-findings"


def work_and_report() -> tuple[Container, Container]:
    form = st.container(key="check-desk", horizontal=True)
    return form.container(key="check-work"), form.container(key="check-report")


def opened_finding() -> object:
    return kept(_KEY)


def show_report(content: object) -> None:
    show_view("findings", _KEY, content)
