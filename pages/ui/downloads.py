"""The run as files."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from nm_core.base.i18n import _, using_locale
from nm_core.output.formats import FORMATS
from nm_core.solve import Solution
from pages.ui.link import Link
from pages.ui.runs import digits_of


def show_downloads(link: Link, solution: Solution) -> None:
    digits = digits_of(link, solution)
    download_buttons(link, lambda name: FORMATS[name](solution, digits))


def download_buttons(link: Link, report: Callable[[str], str], stem: str = "nelder-mead") -> None:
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
