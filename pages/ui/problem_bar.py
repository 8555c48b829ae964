"""The row of inputs that describes a problem."""

from contextlib import suppress

import streamlit as st

from nm_core.conventions import DEFAULT, Convention, built_in, built_in_names, resolve_convention
from nm_core.errors import InputError
from nm_core.i18n import _
from nm_core.problem.parameters import DEFAULTS
from nm_core.problem.switching import switch_convention
from nm_core.values import is_on, split_points
from pages.ui.fields import choice_field, text_field
from pages.ui.gallery import gallery
from pages.ui.link import Link
from pages.ui.settings import settings


def convention_of(link: Link) -> Convention:
    """The link's convention, or the default if the link names none that exists."""
    with suppress(InputError):
        return resolve_convention(link.spelled_out.get("convention", DEFAULT))
    return built_in(DEFAULT)


def problem_bar(link: Link) -> None:
    given = link.spelled_out
    with st.container(key="problem-bar", horizontal=True, vertical_alignment="bottom"):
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
        text_field(
            "start",
            _("Start: one point or three"),
            given.get("simplex") or given.get("start", DEFAULTS["start"]),
            lambda text: _edit_start(link, text),
            placeholder="(0, 0) (1, 0) (0, 1)",
        )
        choice_field(
            "convention",
            _("Your course's convention"),
            {name: built_in(name).name for name in built_in_names()},
            given.get("convention", DEFAULT),
            lambda name: _edit_convention(link, name or DEFAULT),
        )
        settings(link, convention_of(link))
        gallery(link)


def _edit_start(link: Link, text: str) -> None:
    try:
        is_simplex = len(split_points(text)) > 1
    except InputError:
        is_simplex = text.count("(") > 1
    if is_simplex:
        link.edit_problem({"simplex": text, "start": "", "size": "", "shape": "", "seed": ""})
    else:
        link.edit_problem({"start": text, "simplex": ""})


def _edit_convention(link: Link, name: str) -> None:
    parameters, notices = switch_convention(link.spelled_out, convention_of(link), built_in(name))
    link.set_problem(parameters)
    link.notices = notices
