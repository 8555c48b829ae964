"""The run as files."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from nm_core.base.i18n import _, using_locale
from nm_core.links import Link
from nm_core.output import Digits, write_report
from nm_core.problem import AnySolution


def show_downloads(link: Link, solution: AnySolution, digits: Digits) -> None:
    download_buttons(link, lambda form: write_report(solution, form, digits), solution.problem.method)


def download_buttons(link: Link, report: Callable[[str], str], stem: str) -> None:
    """`report` writes a format, given its name."""
    locale = link.locale

    def write(name: str) -> bytes:
        # Called on a click, in another thread. Excel needs the byte-order mark to see UTF-8.
        with using_locale(locale):
            return report(name).encode("utf-8-sig" if name == "csv" else "utf-8")

    with st.container(horizontal=True):
        for name, label, suffix, mime in (
            ("csv", _("Table (CSV)"), "csv", "text/csv"),
            ("markdown", _("Worked solution (Markdown)"), "md", "text/markdown"),
            ("latex", _("Worked solution (LaTeX)"), "tex", "application/x-tex"),
        ):
            st.download_button(
                label,
                partial(write, name),
                file_name=f"{stem}.{suffix}",
                mime=mime,
                on_click="ignore",
                icon=":material/download:",
            )
