"""What every page shares: navigation, the look, the reader's language and the link."""

from contextvars import ContextVar
from copy import copy
from functools import cache

import streamlit as st

from nm_core.base import _, using_locale
from nm_core.links import FRAMED, FRONT, Link
from pages.host.files import asset_text, style_sheet
from pages.host.navigation import lead_links
from pages.host.reconnect import rerun_on_reconnect
from pages.ui.error_places import fresh_error_places
from pages.ui.language import language_menu
from pages.ui.link import publish, session_link

_link: ContextVar[Link | None] = ContextVar("link", default=None)


@cache
def _page(name: str, title: str, *, is_default: bool = False, is_hidden: bool = False) -> st.Page:
    """Kept, since declaring a page looks its file up."""
    return st.Page(
        f"pages/{name}.py",
        title=title,
        url_path="main" if is_default else None,
        default=is_default,
        visibility="hidden" if is_hidden else "visible",
    )


def _sections() -> dict[str, dict[str, str]]:
    return {
        "": {"start_here": _("Start here"), "check": _("Check my work"), "practice": _("Practice")},
        _("Go deeper"): {
            "compare": _("Compare conventions"),
            "failures": _("When it fails"),
            "experiments": _("Experiments"),
        },
        _("Teach"): {"exercises": _("Exercise sheets"), "marking": _("Marking"), "course": _("Your course")},
        _("Other methods"): {
            "one_variable": _("One variable"),
            "gradients": _("With gradients"),
            "many_starts": _("Many starts"),
            "race": _("Race"),
        },
    }


def _navigation() -> st.Page:
    pages = {
        section: [_page(name, title) for name, title in titles.items()]
        for section, titles in _sections().items()
    }
    pages[""] = [
        _page(FRONT, _("Step through"), is_default=True),
        *pages[""],
        # The default page answers only at /, but a cold server also offers it under its file's name.
        _page(FRONT, _("Step through"), is_hidden=True),
    ]
    # Copies, since Streamlit marks the page that a session may run.
    copies = {section: list(map(copy, listed)) for section, listed in pages.items()}
    return st.navigation(copies, position="top")


def run_app() -> None:
    st.set_page_config(page_title="Nelder–Mead Lab", page_icon=asset_text("icon.svg"), layout="wide")
    st.logo(asset_text("logo.svg"), size="large")
    st.html(style_sheet("app.css"))
    link = session_link()
    if link.parameters.get(FRAMED) == "1":
        st.html(style_sheet("framed.css"))
    token = _link.set(link)
    try:
        with using_locale(link.locale), fresh_error_places():
            page = _navigation()
            publish(link, page.url_path or FRONT)
            lead_links(link, [FRONT, *(name for titles in _sections().values() for name in titles)])
            language_menu(link)
            page.run()
            rerun_on_reconnect()
    finally:
        _link.reset(token)


def enter_page() -> Link:
    """Every page starts here."""
    link = _link.get()
    if link is None:
        # On a cold deep link Streamlit runs the page without app.py, until navigation has been declared.
        _navigation()
        st.rerun()
    return link
