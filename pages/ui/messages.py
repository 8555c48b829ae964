"""Errors and notes. They hold typed text, so they go out as escaped HTML and never as Markdown."""

from collections.abc import Iterable
from html import escape

import streamlit as st

from nm_core.base import InputError, _, msg
from nm_core.links import Link

_FIELD_LABELS = {
    "versus": msg("Compare with"),
    "methods": msg("Methods"),
    "region": msg("Region"),
    "grid": msg("Starts along each side"),
    "f": msg("Function"),
    "simplex": msg("Start simplex"),
    "start": msg("Start point"),
    "interval": msg("Interval"),
    "code": msg("Exercise code"),
    "size": msg("Size"),
    "seed": msg("Seed"),
    "set": msg("Coefficients"),
    "eps": msg("Tolerance ε"),
    "max-iter": msg("Limit on iterations"),
    "max-restarts": msg("Limit on restarts"),
    "restart-delta": msg("Probe distance δ"),
}
# Their own fields are in plain view, and there is no default worth going back to.
_MENDED_BY_TYPING = ("f", "simplex", "start", "interval")


def show_notes(notes: Iterable[object]) -> None:
    if text := " ".join(map(str, notes)):
        st.html(f'<p class="nm-notice" role="status">{escape(text)}</p>')


def show_notices(link: Link, notes: Iterable[object]) -> None:
    """What the last edit changed, and the problem's own notes."""
    if not (link.notices and link.own_start):
        show_notes([*link.notices, *notes])
        return
    text, offer = st.columns((5, 1), vertical_alignment="center")
    with text:
        show_notes([*link.notices, *notes, _("This course builds another triangle from the start point.")])
    offer.button(
        _("Use the course's triangle"),
        on_click=link.edit_problem,
        args=(link.own_start,),
        width="stretch",
        wrap=True,
    )


def error_html(error: InputError, aside: str = "") -> str:
    place = ""
    if error.field:
        label = _FIELD_LABELS.get(error.field) or _("“{name}” in the link", name=error.field)
        place = f"<strong>{escape(str(label))}:</strong> "
    pointer = ""
    if error.text and error.span:
        before, faulty, after = map(escape, error.around(30))
        pointer = f" <code>{before}<mark>{faulty or '&nbsp;'}</mark>{after}</code>"
    aside = f" <small>{escape(aside)}</small>" if aside else ""
    return f'<p class="nm-error" role="alert">{place}{escape(str(error))}{pointer}{aside}</p>'


def show_error(link: Link, error: InputError, aside: str = "") -> None:
    """The cause, the place, and a button where one press mends it."""
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(error_html(error, aside))
        if error.fix and error.field == "f":
            st.button(_("Fix it"), on_click=link.edit_problem, args=({"f": error.fix},), type="primary")
        elif error.field in link.parameters and error.field not in _MENDED_BY_TYPING:
            st.button(_("Use the default"), on_click=link.update, args=({error.field: ""},))
