"""The picker: Standard and the courses in a line each, the reader's own files, and the rest folded away."""

from html import escape

import streamlit as st

from nm_core.base import _, msg
from nm_core.conventions import MAIN, Convention, built_in, built_in_names, is_packed, resolve_convention
from nm_core.links import default_values
from pages.host.files import style_sheet
from pages.host.popover import lead_focus
from pages.ui.conventions.entries import OnPick, convention_entry, shown_name
from pages.ui.conventions.which_is_mine import which_is_mine
from pages.ui.fields import fold, opened_popover

_POPOVER, _OWN, _LAST = "convention-list", "own-conventions", "last-convention"
_MOST_OWN = 5
# A student knows their course by its place or its numbers, and not yet by its decisions.
_HINTS = {
    "lagarias": msg("as in most books"),
    "rocha": msg("University of Minho"),
    "celes": "PUC-Rio",
    "reyes-figueroa": "Métodos Numéricos II",
}


def convention_picker(current: Convention | None, on_pick: OnPick) -> None:
    """`current` is None where a link names a convention that cannot be used."""
    if is_packed(choice := st.session_state["link"].choice):
        st.session_state.setdefault(_OWN, [resolve_convention(choice)])
    if current:
        _remember(current)
    st.html(style_sheet("picker.css"))
    with st.container(key="convention", gap=None):
        with st.container(key="convention-label", horizontal=True, vertical_alignment="center"):
            st.html(f"<span>{escape(_('Convention'))}</span>")
            which_is_mine(on_pick)
        label = shown_name(current) if current else _("Choose a convention")
        popover = opened_popover(label, _POPOVER, width="stretch", wrap=False)
    if popover:
        with popover, st.container(key="convention-choices", gap=None):
            _choices(current, on_pick)
            lead_focus("conventions")


def keep_current_file() -> None:
    """What comes next is another file, and no edit of this one."""
    st.session_state.pop(_LAST, None)


def _remember(current: Convention) -> None:
    """The reader's files stay on offer while they try others. An edit replaces its file."""
    own: list[Convention] = st.session_state.get(_OWN, [])
    if is_packed(current.key) and all(each.key != current.key for each in own):
        others = [each for each in own if each.key != st.session_state.get(_LAST)]
        st.session_state[_OWN] = [current, *others][:_MOST_OWN]
    st.session_state[_LAST] = current.key


def _choices(current: Convention | None, on_pick: OnPick) -> None:
    def entry(convention: Convention, key: str, hint: object = None) -> None:
        is_current = current is not None and convention.key == current.key
        convention_entry(convention, key, _POPOVER, on_pick, is_current=is_current, hint=hint)

    for name in MAIN:
        entry(built_in(name), name, _HINTS.get(name) or default_values(built_in(name)))
    if _OWN in st.session_state:
        st.caption(_("Your own"))
        for place, own in enumerate(st.session_state[_OWN]):
            entry(own, f"own-{place}")
    others = built_in_names()[len(MAIN) :]
    with fold(_("More conventions"), "more-conventions", is_in_use=bool(current and current.key in others)):
        for name in others:
            entry(built_in(name), name)
    st.page_link("pages/course.py", label=_("Write your own"), icon=":material/edit:")
