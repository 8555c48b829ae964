"""The settings that most students never touch, folded away."""

import re
from collections.abc import Callable
from functools import partial

import streamlit as st

from nm_core.base import _
from nm_core.base.numbers import with_decimal_mark, write_number
from nm_core.conventions import RESTART_TESTS, SHAPES, STOP_TESTS, Convention
from nm_core.links import Link, edits
from nm_core.output import escape_markdown
from nm_core.problem import DEFAULTS, is_on
from pages.host.popover import lead_focus
from pages.ui.fields import choice_field, opened_popover, switch_field, text_field
from pages.ui.problem_fields import arithmetic_field


def settings(link: Link, convention: Convention) -> None:
    if not (popover := opened_popover(_("Stop and settings"), "settings")):
        return
    with popover:
        stop, start, coefficients = st.columns(3, gap="medium")
        with stop:
            _stop(link, convention)
        with start:
            _start(link, convention)
        with coefficients:
            _coefficients(link, convention)
        _restart(link)
        lead_focus("settings")


def _parameter(link: Link, name: str, label: str) -> None:
    value = link.spelled_out.get(name, DEFAULTS[name])
    # A size of 1,5 could be two sizes.
    if name != "size" and re.fullmatch(r"[0-9]+\.[0-9]+", value):
        value = with_decimal_mark(value)
    text_field(name, label, value, lambda text: link.edit_problem({name: text}))


def _stop(link: Link, convention: Convention) -> None:
    choice_field(
        "stop",
        _("Stop test"),
        {name: test.label for name, test in STOP_TESTS.items()},
        link.spelled_out.get("stop", convention.stop),
        lambda name: link.edit_problem({"stop": name}),
    )
    _parameter(link, "eps", _("Tolerance ε"))
    _parameter(link, "max-iter", _("Limit on iterations"))


def _restart(link: Link) -> None:
    test = link.spelled_out.get("restart", DEFAULTS["restart"]).strip().lower()
    choice, limit, delta = st.columns(3, gap="medium")
    with choice:
        choice_field(
            "restart", _("Restart"), RESTART_TESTS, test, lambda name: link.edit_problem({"restart": name})
        )
    if test != "none":
        with limit:
            _parameter(link, "max-restarts", _("Limit on restarts"))
    if test == "oneill":
        with delta:
            _parameter(link, "restart-delta", _("Probe distance δ"))


def _start(link: Link, convention: Convention) -> None:
    given = link.spelled_out
    if "simplex" in given:
        st.caption(_("You gave all three vertices. Start from one point to choose a shape and a size."))
    else:
        shape = given.get("shape", convention.shape)
        choice_field("shape", _("Start shape"), SHAPES, shape, lambda name: edits.set_shape(link, name))
        if shape != "relative":
            _parameter(link, "size", _("Size") if shape == "regular" else _("Size, or one for each axis"))
        if shape == "random":
            _parameter(link, "seed", _("Seed"))
    arithmetic_field(given, link.edit_problem)


def _coefficients(link: Link, convention: Convention) -> None:
    coefficient_fields(
        convention, link.spelled_out.get("set", ""), lambda text: link.edit_problem({"set": text})
    )
    if source := str(convention.source):
        st.caption(escape_markdown(_("Source: {source}", source=source)))


def coefficient_fields(
    convention: Convention, assignments: str, on_edit: Callable[[str], None], key: str = "set"
) -> None:
    """`assignments`, and what `on_edit` is given, are written as a `set` parameter is."""
    typed = edits.typed_settings(assignments, convention)

    def edit(name: str, value: str) -> None:
        on_edit(edits.with_setting(typed, name, value))

    with st.container(horizontal=True):
        for name, coefficient in convention.coefficients.items():
            default = write_number(coefficient.default)
            text_field(
                f"{key}-{name}",
                _coefficient_label(convention, name),
                typed.get(name, default),
                partial(edit, name),
                placeholder=default,
                width=115,
            )
    if not convention.coefficients:
        st.caption(_("This convention has fixed coefficients."))
    for name, switch in convention.switches.items():
        switch_field(
            f"{key}-{name}",
            str(switch.label),
            is_on(typed.get(name, "")),
            lambda on, name=name: edit(name, "true" if on else ""),  # type: ignore[misc]
        )


def _coefficient_label(convention: Convention, name: str) -> str:
    letter = convention.coefficients[name].symbol.text
    role = next((point for point, formula in convention.points.items() if name in formula.names), None)
    return {
        "r": _("{letter} reflects", letter=letter),
        "e": _("{letter} expands", letter=letter),
        "oc": _("{letter} contracts", letter=letter),
        "ic": _("{letter} contracts", letter=letter),
        "shrink": _("{letter} shrinks", letter=letter),
        None: letter,
    }[role]
