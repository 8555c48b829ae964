"""A lesson on one run: the player, with the lesson's guide beside it."""

from contextlib import suppress
from functools import lru_cache

import streamlit as st

from nm_core.activities.failures.catalogue import LESSONS, Lesson, Trial, examine
from nm_core.activities.failures.claim import Claim
from nm_core.activities.failures.guide import pack_guide, pack_matrices, pack_theorems, record_lesson
from nm_core.base.errors import InputError
from nm_core.base.i18n import current_locale
from nm_core.problem import expand_example
from pages.ui.failures.choosing import is_editing
from pages.ui.link import Link
from pages.ui.player import Extension, show_player
from pages.ui.problem_bar import problem_bar
from pages.ui.runs import digits_of, solution_of, solve_or_fall_back
from pages.ui.start import movable_start

STYLES = ("activities/failures/guide.css",)


def chosen_trial(lesson: Lesson, changes: dict[str, str]) -> Trial | None:
    """The guide asks for a thing to try by its place."""
    return {str(place): trial for place, trial in enumerate(lesson.choices)}.get(changes.get("trial", ""))


@lru_cache(maxsize=32)
def _claims(name: str, parameters: tuple[tuple[str, str], ...], _decimal_comma: bool) -> list[Claim]:
    """A coefficient in a claim is already written with the reader's decimal mark."""
    return examine(LESSONS[name], solution_of(dict(parameters)))


def _is_usable(link: Link) -> bool:
    with suppress(InputError):
        return bool(solution_of(link.problem))
    return False


def show_lesson(link: Link) -> None:
    name = link.parameters["lesson"]
    lesson = LESSONS[name]
    with st.container(key="lesson-fields"):
        if is_editing(link) or not _is_usable(link):
            problem_bar(link)

    with st.container(key="messages"):
        solution, is_accepted = solve_or_fall_back(
            link, lambda: link.problem, solution_of, lesson.parameters, f"last_good_{name}"
        )
    given = solution.problem.parameters
    claims = _claims(name, tuple(sorted(given.items())), current_locale().decimal_comma)
    runs = [expand_example({**lesson.parameters, **choice.changes}) for choice in lesson.choices]
    data = {
        "guide": pack_guide(lesson, claims, runs.index(dict(given)) if given in runs else None),
        "theorems": pack_theorems() if name == "proofs" else None,
        "matrices": pack_matrices(solution) if name == "matrices" else None,
    }

    def on_params(changes: dict[str, str]) -> None:
        if trial := chosen_trial(lesson, changes):
            link.set_problem({**lesson.parameters, **trial.changes})
        else:
            link.update(changes)

    digits = digits_of(link, solution)
    show_player(
        record_lesson(solution, claims),
        at=link.parameters.get("at"),
        decimals=digits.decimals,
        fractions=digits.fractions,
        focus=is_accepted,
        on_params=on_params,
        extensions=[Extension("activities/failures/lesson.js", data, STYLES), movable_start(given)],
    )
