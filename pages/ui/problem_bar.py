"""The row of inputs that describes a problem."""

from functools import partial

import streamlit as st

from nm_core.base.i18n import _
from nm_core.links import Link, edits
from nm_core.problem import DEFAULTS, EXAMPLES, is_on
from pages.ui.conventions.picker import convention_picker
from pages.ui.fields import choice_field, text_field
from pages.ui.gallery import show_gallery
from pages.ui.settings import settings


def problem_bar(link: Link) -> None:
    given = link.spelled_out
    with st.container(key="problem-bar", horizontal=True, vertical_alignment="bottom"):
        function_fields(link)
        text_field(
            "start",
            _("Start: one point or three"),
            given.get("simplex") or given.get("start", DEFAULTS["start"]),
            lambda text: edits.set_start(link, text),
            placeholder="(0, 0) (1, 0) (0, 1)",
        )
        convention_picker(link.convention, lambda new: edits.set_convention(link, new))
        settings(link, link.convention_or_default)
        show_gallery(EXAMPLES, partial(edits.open_example, link))


def function_fields(link: Link) -> None:
    given = link.spelled_out
    choice_field(
        "maximize",
        _("Goal"),
        {"0": _("Minimise"), "1": _("Maximise")},
        "1" if is_on(given.get("maximize", "")) else "0",
        lambda goal: link.edit_problem({"maximize": "1" if goal == "1" else ""}),
    )
    text_field(
        "f",
        _("Function of x and y"),
        given.get("f", ""),
        lambda text: link.edit_problem({"f": text}),
        placeholder="x^2 + 2y^2",
    )
