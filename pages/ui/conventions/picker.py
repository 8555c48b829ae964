"""The picker: the six main conventions first, and a link's own under its own name."""

from html import escape

import streamlit as st

from nm_core.base import _
from nm_core.conventions import MAIN, Convention, built_in, built_in_names, is_packed
from pages.host.files import style_sheet
from pages.host.popover import lead_focus
from pages.ui.conventions.entries import OnPick, convention_entry, shown_name
from pages.ui.conventions.which_is_mine import which_is_mine
from pages.ui.fields import opened_popover

_POPOVER, _OWN = "convention-list", "own-convention"


def convention_picker(current: Convention | None, on_pick: OnPick) -> None:
    """`current` is None where a link names a convention that cannot be used."""
    if current and is_packed(current.key):
        # It stays on offer while the reader tries the others.
        st.session_state[_OWN] = current
    st.html(style_sheet("picker.css"))
    with st.container(key="convention", gap=None):
        with st.container(key="convention-label", horizontal=True, vertical_alignment="center"):
            st.html(f"<span>{escape(_('Convention'))}</span>")
            which_is_mine(on_pick)
        label = shown_name(current) if current else _("Choose a convention")
        popover = opened_popover(label, _POPOVER, width="stretch", wrap=False)
    if popover:
        with popover, st.container(key="convention-choices"):
            _choices(current, on_pick)
            lead_focus("conventions")


def _choices(current: Convention | None, on_pick: OnPick) -> None:
    def entry(convention: Convention, key: str) -> None:
        is_current = current is not None and convention.key == current.key
        convention_entry(convention, key, _POPOVER, on_pick, is_current=is_current)

    with st.container(gap=None):
        st.caption(_("Main conventions"))
        for name in MAIN:
            entry(built_in(name), name)
    with st.container(gap=None):
        if _OWN in st.session_state:
            st.caption(_("Your own"))
            entry(st.session_state[_OWN], "own")
        st.caption(_("More conventions"))
        for name in built_in_names()[len(MAIN) :]:
            entry(built_in(name), name)
        st.page_link("pages/course.py", label=_("Write your own"), icon=":material/edit:")
