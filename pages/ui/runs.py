"""Solve the link's problem and show it in the player. Bad input leaves the last good run in place."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol, TypeVar

import orjson
import streamlit as st

from nm_core.base import InputError, Locale, _, using_locale
from nm_core.base.caching import cached
from nm_core.conventions import DEFAULT
from nm_core.links import OPENING_EXAMPLE, Link, has_first_tolerance, solution_of
from nm_core.output import Digits, Recording, record
from nm_core.problem import AnyProblem, CourseSolution, Parameters, read_digits, read_locale
from pages.host.views import as_json
from pages.ui.messages import show_error, show_notices
from pages.ui.player import Extension, movable_start, preview_run, show_player

# In iterations. A longer run takes a noticeable time to tell, so after an edit its first picture goes ahead.
_SHORT_RUN = 20


class _Solved(Protocol):
    @property
    def problem(self) -> AnyProblem: ...


S = TypeVar("S", bound=_Solved)


@cached
def _recording(parameters: Parameters, locale: Locale) -> orjson.Fragment:
    with using_locale(locale):
        recording = record(solution_of(parameters))
        # The rule's summary uses words that a newcomer has yet to meet.
        if has_first_tolerance(parameters) and parameters.get("convention", DEFAULT) == DEFAULT:
            recording["caption"] = _("An example. Step through it, or type your own function above.")
        return orjson.Fragment(as_json(recording))


def solve_or_fall_back(
    link: Link,
    wanted: Callable[[], Parameters],
    solver: Callable[[Parameters], S],
    example: Parameters,
    memory: str,
) -> tuple[S, bool]:
    """The wanted run, and True; or else the last that worked, which the session keeps under `memory`.

    It shows the error or the notes. One container must hold them, so that the player below keeps its
    place and is never mounted anew.
    """
    last_good = st.session_state.get(memory)
    solution = None
    try:
        solution = solver(parameters := wanted())
        st.session_state[memory] = parameters
        read_locale(link.parameters)
        read_digits(link.parameters, 0)
    except InputError as error:
        # First, since a lab that lacks a library cannot draw the example either.
        shown = solution or solver(last_good or example)
        aside = (
            _("The plot shows the last run that worked.") if last_good else _("The plot shows an example.")
        )
        show_error(link, error, "" if solution else aside, lambda changes: solver({**wanted(), **changes}))
        return shown, solution is not None
    show_notices(link, solution.problem.notes)
    return solution, True


def play(
    link: Link,
    recording: Recording | orjson.Fragment,
    decimals: int,
    *,
    is_accepted: bool,
    **options: Any,  # noqa: ANN401
) -> Digits:
    """The player, where the link says and with its digits. `options` are those of `show_player`."""
    digits = link.digits(decimals)
    options = {"at": link.parameters.get("at"), "on_params": link.update} | options
    options |= {"focus": is_accepted, "is_stand_in": not is_accepted}
    show_player(recording, decimals=digits.decimals, fractions=digits.fractions, **options)
    return digits


def play_runs(
    link: Link, recording: Recording, *, is_accepted: bool, extensions: Sequence[Extension] = ()
) -> Digits:
    runs = Extension("activities/compare/runs.js", styles=["activities/compare/runs.css"])
    return play(
        link, recording, recording["decimals"], is_accepted=is_accepted, extensions=[runs, *extensions]
    )


def play_problem(link: Link, *extensions: Extension) -> tuple[CourseSolution | None, Digits]:
    """No solution while the plot shows another run in its place."""
    before = st.session_state.get("last_good")
    with st.container(key="messages"):
        solution, is_accepted = solve_or_fall_back(
            link, lambda: link.problem, solution_of, {"example": OPENING_EXAMPLE}, "last_good"
        )
    with st.container(key="preview"):
        is_new = is_accepted and link.was_amended and link.problem != before
        if is_new and "at" not in link.parameters and len(solution.run.begun) > _SHORT_RUN:
            preview_run(record(solution, is_preview=True))
    given, decimals = solution.problem.parameters, solution.problem.options.convention.decimals
    recording = _recording(given, link.locale)
    extended = [movable_start(given), *extensions]
    digits = play(link, recording, decimals, is_accepted=is_accepted, extensions=extended)
    return solution if is_accepted else None, digits
