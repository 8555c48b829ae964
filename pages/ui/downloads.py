"""The run as files."""

from functools import partial

import streamlit as st

from nm_core.i18n import _, speaking_to
from nm_core.reports.formats import FORMATS
from nm_core.solve import Solution
from pages.ui.link import Link
from pages.ui.runs import digits_of


def show_downloads(link: Link, solution: Solution) -> None:
    reader, digits = link.reader, digits_of(link, solution)

    def write(name: str) -> bytes:
        # Called on a click, in another thread. Excel needs the byte-order mark to see UTF-8.
        with speaking_to(reader):
            return FORMATS[name](solution, digits).encode("utf-8-sig" if name == "csv" else "utf-8")

    with st.container(horizontal=True):
        for name, label, suffix, mime in (
            ("csv", _("Table (CSV)"), "csv", "text/csv"),
            ("markdown", _("Worked solution (Markdown)"), "md", "text/markdown"),
            ("latex", _("Worked solution (LaTeX)"), "tex", "application/x-tex"),
        ):
            st.download_button(
                label,
                partial(write, name),
                file_name=f"nelder-mead.{suffix}",
                mime=mime,
                on_click="ignore",
                icon=":material/download:",
            )
