"""Solve the link's problem and show it in the player. Bad input leaves the last good run in place."""

from collections.abc import Callable, Mapping, Sequence
from functools import lru_cache
from typing import Protocol, TypeVar

import orjson
import streamlit as st

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import Locale, _, using_locale
from nm_core.narration.render import Digits
from nm_core.output.recording import record
from nm_core.problem import Parameters, expand_example, read_problem
from nm_core.problem.display import read_digits, read_locale
from nm_core.solve import Solution, solve
from pages.host.views import as_json
from pages.ui.link import OPENING_EXAMPLE, Link
from pages.ui.messages import show_error, show_notices
from pages.ui.player import show_player
from pages.ui.start import movable_start


class _Noted(Protocol):
    @property
    def notes(self) -> Sequence[object]: ...


class _Solved(Protocol):
    @property
    def problem(self) -> _Noted: ...


S = TypeVar("S", bound=_Solved)


def solution_of(parameters: Mapping[str, str]) -> Solution:
    return _solve(_frozen(parameters))


def _frozen(parameters: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    return tuple(sorted(expand_example(parameters).items()))


@lru_cache(maxsize=16)
def _solve(parameters: tuple[tuple[str, str], ...]) -> Solution:
    return solve(read_problem(dict(parameters), most_iterations=limits.PAGE_ITERATIONS))


@lru_cache(maxsize=16)
def _recording(parameters: tuple[tuple[str, str], ...], locale: Locale) -> orjson.Fragment:
    """A class opens one link, and most reruns show the same run again."""
    with using_locale(locale):
        return orjson.Fragment(as_json(record(_solve(parameters))))


def forget_runs() -> None:
    _solve.cache_clear()
    _recording.cache_clear()


def digits_of(link: Link, solution: Solution) -> Digits:
    return digits_or_default(link, solution.problem.convention.decimals)


def digits_or_default(link: Link, decimals: int) -> Digits:
    try:
        return read_digits(link.parameters, decimals)
    except InputError:
        return Digits(decimals)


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
        aside = (
            _("The plot shows the last run that worked.") if last_good else _("The plot shows an example.")
        )
        show_error(link, error, "" if solution else aside)
    else:
        show_notices(link, solution.problem.notes)
    return solution or solver(last_good or example), solution is not None


def play_problem(link: Link) -> Solution:
    with st.container(key="messages"):
        solution, is_accepted = solve_or_fall_back(
            link, lambda: link.problem, solution_of, {"example": OPENING_EXAMPLE}, "last_good"
        )
    digits = digits_of(link, solution)
    show_player(
        _recording(_frozen(solution.problem.parameters), link.locale),
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=is_accepted,
        on_params=link.update,
        extensions=[movable_start(solution.problem.parameters)],
    )
    return solution
