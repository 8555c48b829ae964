"""The player with the open question beside it. The link holds the progress, and the server nothing."""

import zlib
from collections.abc import Mapping
from functools import lru_cache, partial

import streamlit as st

from nm_core.activities.practice import card, summary
from nm_core.activities.practice.progress import read_progress, write_progress
from nm_core.activities.practice.session import Level, Session
from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import _
from nm_core.formula.values import is_on
from nm_core.problem import Problem, read_problem
from pages.ui.link import Link
from pages.ui.messages import show_error, show_notices
from pages.ui.player import Extension, show_player

OPENING_EXAMPLE = "pencil"
_NO_PROGRESS = {"progress": "", "attempt": ""}
# The student orders tied vertices, and there are no restarts to practise.
_IGNORED = ("ties", "restart", "max-restarts", "method")


@lru_cache(maxsize=32)
def _read(parameters: tuple[tuple[str, str], ...]) -> Problem:
    return read_problem(dict(parameters), most_iterations=limits.PAGE_ITERATIONS)


def _session(link: Link) -> Session:
    problem = _read(tuple(sorted(pair for pair in link.problem.items() if pair[0] not in _IGNORED)))
    level: Level = "type" if link.parameters.get("level") == "type" else "click"
    return Session(problem, level, read_progress(link.parameters, problem))


def show_tutor(link: Link) -> None:
    # One container holds whatever is said, so that the player keeps its place.
    with st.container(key="messages"):
        try:
            session = _session(link)
        except InputError as error:
            show_error(link, error, _("Practice goes on once this is mended."))
            return
        show_notices(link, session.problem.notes)
    recording, data = card.show(session)
    styles = ["shared/cells.css", "activities/practice/practice.css"]
    tutor = Extension("activities/practice/practice.js", data, styles, partial(_act, link), offline=False)
    show_player(
        recording,
        key="practice",
        fractions=is_on(link.parameters.get("fractions", "")),
        sync_url=False,
        on_params=link.update,
        extensions=[tutor],
        hide=["rule", "ask", "share"],
    )


def _act(link: Link, request: object) -> None:
    """`request` names an action, and the turn that it was meant for: a second click must not count twice."""
    if not isinstance(request, Mapping):
        return
    action, text, session = request.get("action"), str(request.get("text", "")), _session(link)
    if action == "level":
        link.update({"level": "type" if text == "type" else ""})
    elif action == "again":
        link.update(_NO_PROGRESS)
    elif action == "train":
        _train(link, session)
    elif request.get("turn") == len(session.results):
        if action == "answer":
            session.answer(text)
        elif action == "help":
            session.help()
        else:
            session.go_on()
        link.update(write_progress(session.progress, session.problem))


def _train(link: Link, session: Session) -> None:
    # The generator needs NumPy, which an ordinary page load does without.
    from nm_core.activities.exercises.training import training_exercise

    problem, (operations, decisions, stop, maximize) = session.problem, summary.needs(session)
    course = {name: problem.parameters[name] for name in ("convention", "set") if name in problem.parameters}
    exercise = training_exercise(
        problem.convention,
        course.get("set", ""),
        operations=operations,
        decisions=decisions,
        stop=stop,
        maximize=maximize,
        seed=zlib.crc32(write_progress(session.progress, problem)["progress"].encode()) % 10_000,
    )
    link.set_problem(course | exercise)
    link.update(_NO_PROGRESS)
