"""The row of inputs that describes a problem."""

from contextlib import suppress

import streamlit as st

from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.conventions import DEFAULT, Convention, built_in, resolve_convention
from nm_core.formula.values import is_on, split_points
from nm_core.problem.parameters import DEFAULTS
from nm_core.problem.switching import own_start, switch_convention
from pages.ui.conventions.picker import convention_picker
from pages.ui.fields import choice_field, text_field
from pages.ui.gallery import gallery
from pages.ui.link import Link
from pages.ui.settings import settings


def convention_of(link: Link) -> Convention:
    """The link's convention, or the default if the link names none that exists."""
    return _usable_convention(link) or built_in(DEFAULT)


def _usable_convention(link: Link) -> Convention | None:
    with suppress(InputError):
        return resolve_convention(link.spelled_out.get("convention", DEFAULT))
    return None


def problem_bar(link: Link) -> None:
    given = link.spelled_out
    with st.container(key="problem-bar", horizontal=True, vertical_alignment="bottom"):
        function_fields(link)
        text_field(
            "start",
            _("Start: one point or three"),
            given.get("simplex") or given.get("start", DEFAULTS["start"]),
            lambda text: _edit_start(link, text),
            placeholder="(0, 0) (1, 0) (0, 1)",
        )
        convention_picker(_usable_convention(link), lambda new: _edit_convention(link, new))
        settings(link, convention_of(link))
        gallery(link)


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


def _edit_start(link: Link, text: str) -> None:
    try:
        is_simplex = len(split_points(text)) > 1
    except InputError:
        is_simplex = text.count("(") > 1
    if is_simplex:
        link.edit_problem({"simplex": text, "start": "", "size": "", "shape": "", "seed": ""})
    else:
        link.edit_problem({"start": text, "simplex": ""})


def _edit_convention(link: Link, new: Convention) -> None:
    before = link.spelled_out
    parameters, notices = switch_convention(before, convention_of(link), new)
    link.set_problem(parameters)
    link.notices, link.own_start = notices, own_start(before, new, parameters)
