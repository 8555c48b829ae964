"""Solve the link's problem and show it in the player. Bad input leaves the last good run in place."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache

import streamlit as st

from nm_core import limits
from nm_core.errors import InputError
from nm_core.i18n import _
from nm_core.narration.render import Digits
from nm_core.problem import read_problem
from nm_core.problem.display import read_digits, read_reader
from nm_core.reports.recording import record
from nm_core.solve import Solution, solve
from pages.ui.link import OPENING_EXAMPLE, Link
from pages.ui.messages import show_error, show_notes
from pages.ui.player import Extension, show_player
from pages.ui.start import movable_start


def solution_of(parameters: Mapping[str, str]) -> Solution:
    return _solve(tuple(sorted(parameters.items())))


@lru_cache(maxsize=16)
def _solve(parameters: tuple[tuple[str, str], ...]) -> Solution:
    return solve(read_problem(dict(parameters), most_iterations=limits.PAGE_ITERATIONS))


def digits_of(link: Link, solution: Solution) -> Digits:
    decimals = solution.problem.convention.decimals
    try:
        return read_digits(link.parameters, decimals)
    except InputError:
        return Digits(decimals)


def play_problem(
    link: Link,
    *,
    extensions: Callable[[Solution], Sequence[Extension]] | None = None,
    on_params: Callable[[dict[str, str]], None] | None = None,
) -> Solution:
    """`extensions` gives a page's own for the run that is shown. `on_params` replaces `link.update`."""
    last_good = st.session_state.get("last_good")
    solution = None
    # One container holds whatever is said, so that the player keeps its place and is never mounted anew.
    with st.container(key="messages"):
        try:
            solution = solution_of(link.problem)
            st.session_state["last_good"] = link.problem
            read_reader(link.parameters)
            read_digits(link.parameters, 0)
        except InputError as error:
            aside = (
                _("The plot shows the last run that worked.")
                if last_good
                else _("The plot shows an example.")
            )
            show_error(link, error, "" if solution else aside)
        else:
            show_notes([*link.notices, *solution.problem.notes])
    is_accepted = solution is not None
    solution = solution or solution_of(last_good or {"example": OPENING_EXAMPLE})
    digits = digits_of(link, solution)
    show_player(
        record(solution),
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=is_accepted,
        on_params=on_params or link.update,
        extensions=[
            movable_start(solution.problem.parameters),
            *(extensions(solution) if extensions else ()),
        ],
    )
    return solution
