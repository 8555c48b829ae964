"""Which lesson a link names, and what the reader's choices in it do to the link."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from nm_core.activities.failures.catalogue import DIMENSION, FIRST_LESSON, LESSONS, Lesson, Trial
from nm_core.activities.failures.dimension import DIMENSION_DEFAULTS
from nm_core.links import Link
from nm_core.problem.parameters import NAMES


@dataclass
class _Preview(Link):
    """The first lesson, shown in place of a problem from another page, which lasts until the reader acts."""

    real: Link = field(default_factory=Link)

    def set_problem(self, problem: Mapping[str, str]) -> None:
        self.real.parameters = self.parameters
        self.real.set_problem(problem)

    def update(self, changes: Mapping[str, str]) -> None:
        self.real.parameters = self.parameters
        self.real.update(changes)


def lesson_link(link: Link) -> Link:
    """The link with a known `lesson`, and with that lesson's run unless it has a formula of its own."""
    name = link.parameters.get("lesson", "")
    if name not in LESSONS:
        is_foreign = any(key in link.parameters for key in NAMES)
        dropped = (*NAMES, "edit", *(["at"] if is_foreign else []))
        others = {key: value for key, value in link.parameters.items() if key not in dropped}
        return _Preview({**others, "lesson": FIRST_LESSON, **LESSONS[FIRST_LESSON].parameters}, real=link)
    if not link.parameters.keys() & {"f", "example", "code"}:
        link.parameters = {**LESSONS[name].parameters, **link.parameters}
    return link


def open_lesson(link: Link, name: str) -> None:
    link.parameters = {**link.parameters, "lesson": name, **dict.fromkeys(DIMENSION_DEFAULTS, "")}
    link.parameters = {key: value for key, value in link.parameters.items() if value}
    link.set_problem(LESSONS[name].parameters)


def _chosen_trial(lesson: Lesson, changes: dict[str, str]) -> Trial | None:
    """The guide asks for a thing to try by its place."""
    return {str(place): trial for place, trial in enumerate(lesson.choices)}.get(changes.get("trial", ""))


def hear_guide(link: Link, changes: dict[str, str]) -> None:
    """A thing to try from the lesson's guide, or any other change from the player."""
    name = link.parameters["lesson"]
    if not (trial := _chosen_trial(LESSONS[name], changes)):
        link.update(changes)
    elif name == DIMENSION:
        link.update({**dict.fromkeys([*DIMENSION_DEFAULTS, "at"], ""), **trial.changes})
    else:
        link.set_problem({**LESSONS[name].parameters, **trial.changes})
