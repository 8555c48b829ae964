"""A lesson on one run: the player, with the lesson's guide beside it."""

from contextlib import suppress
from functools import lru_cache

import streamlit as st

from nm_core.errors import InputError
from nm_core.lessons.catalogue import LESSONS, Lesson, Trial, examine
from nm_core.lessons.claim import Claim
from nm_core.lessons.guide import pack_guide, pack_matrices, pack_theorems
from nm_core.problem import expand_example
from nm_core.solve import Solution
from pages.ui.failures.choosing import is_editing
from pages.ui.link import Link
from pages.ui.player import Extension
from pages.ui.problem_bar import problem_bar
from pages.ui.runs import play_problem, solution_of
from pages.ui.start import movable_start

STYLES = ("failures/guide.css",)


def chosen_trial(lesson: Lesson, changes: dict[str, str]) -> Trial | None:
    """The guide asks for a thing to try by its place."""
    return {str(place): trial for place, trial in enumerate(lesson.choices)}.get(changes.get("trial", ""))


@lru_cache(maxsize=32)
def _claims(name: str, parameters: tuple[tuple[str, str], ...]) -> list[Claim]:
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

    def guide(solution: Solution) -> list[Extension]:
        given = solution.problem.parameters
        runs = [expand_example({**lesson.parameters, **choice.changes}) for choice in lesson.choices]
        claims = _claims(name, tuple(sorted(given.items())))
        data = {
            "guide": pack_guide(lesson, claims, runs.index(dict(given)) if given in runs else None),
            "theorems": pack_theorems() if name == "proofs" else None,
            "matrices": pack_matrices(solution) if name == "matrices" else None,
        }
        return [Extension("failures/lesson.js", data, STYLES), movable_start(given)]

    def on_params(changes: dict[str, str]) -> None:
        if trial := chosen_trial(lesson, changes):
            link.set_problem({**lesson.parameters, **trial.changes})
        else:
            link.update(changes)

    play_problem(link, extensions=guide, on_params=on_params)
