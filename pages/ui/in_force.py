"""The row under a problem: each setting that differs from the default, and the way back from an example."""

from collections.abc import Collection, Sequence

import streamlit as st

from nm_core.base import _, excerpt
from nm_core.links import Difference, Link, differences, edits
from nm_core.output import escape_markdown
from pages.ui.problem_fields import Edit


def show_problem_settings(link: Link, in_view: Collection[str] = ()) -> None:
    given = link.spelled_out
    found = differences(given, link.convention_or_default, given.keys() - set(in_view))
    show_in_force(link, found, link.edit_problem)


def show_in_force(link: Link, found: Sequence[Difference], edit: Edit) -> None:
    with st.container(key="in-force", horizontal=True, vertical_alignment="center", gap="xsmall"):
        if way_back := link.tab.way_back(link.page or "", link.parameters):
            st.button(
                escape_markdown(_("Back to your function: {formula}", formula=excerpt(way_back["f"], 32))),
                key="way-back",
                icon=":material/undo:",
                on_click=edits.go_back,
                args=(link, way_back),
                wrap=True,
            )
        for place, (text, undo) in enumerate(found):
            st.button(
                escape_markdown(text),
                key=f"in-force-{place}",
                icon=":material/close:",
                icon_position="right",
                help=_("Use the default"),
                on_click=edit,
                args=(undo,),
                wrap=True,
            )
