"""How far a student has got, as the URL parameters `progress` and `attempt`."""

import hashlib
from collections.abc import Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple, cast, get_args

from nm_core.base import limits
from nm_core.conventions import DEFAULT
from nm_core.conventions.options import CourseProblem
from nm_core.judging.verdict import Kind

RIGHT, MENDED, SHOWN, NOT_ASKED = "r", "m", "w", "s"


class Stage(IntEnum):
    """How much help the open question has had."""

    NONE = 0
    DIAGNOSIS = 1
    HINT = 2
    WORKING = 3


class Result(NamedTuple):
    """A closed question. `kind` is its first mistake, and `answer` is kept only if the run depends on it."""

    mark: str
    kind: Kind | None = None
    answer: str = ""

    @property
    def is_missed(self) -> bool:
        return self.mark in (MENDED, SHOWN)


class Attempt(NamedTuple):
    """The open question: its first mistake, and the last wrong answer."""

    stage: Stage = Stage.NONE
    kind: Kind | None = None
    answer: str = ""


@dataclass(frozen=True, slots=True)
class Progress:
    results: tuple[Result, ...] = ()
    attempt: Attempt = Attempt()  # noqa: RUF009


def fingerprint(problem: CourseProblem) -> str:
    """Progress belongs to one problem."""
    return _digest(problem.parameters)


def _digest(parameters: Mapping[str, str]) -> str:
    return hashlib.sha256(ascii(sorted(parameters.items())).encode()).hexdigest()[:6]


def write_progress(progress: Progress, problem: CourseProblem) -> dict[str, str]:
    def joined(first: object, kind: str | None, answer: str) -> str:
        return f"{first}:{kind or ''}:{answer}" if answer else f"{first}:{kind}" if kind else str(first)

    stage, kind, answer = progress.attempt
    return {
        "progress": "~".join([fingerprint(problem), *[joined(*result) for result in progress.results]]),
        "attempt": joined(int(stage), kind, answer) if stage else "",
    }


def read_progress(parameters: Mapping[str, str], problem: CourseProblem) -> Progress:
    """Another problem's progress counts as none, and a damaged one as far as it can be read."""
    owner, *entries = parameters.get("progress", "").split("~")
    # The progress may come from a link that left the standard rule unnamed.
    unnamed = dict(problem.parameters.items() - {("convention", DEFAULT)})
    if owner not in (fingerprint(problem), _digest(unnamed)):
        return Progress()
    results: list[Result] = []
    for entry in entries:
        result = Result(*_fields(entry))
        if result.mark not in (RIGHT, MENDED, SHOWN, NOT_ASKED):
            return Progress(tuple(results))
        results.append(result)
    stage, kind, answer = _fields(parameters.get("attempt", ""))
    attempt = Attempt(Stage(int(stage)), kind, answer) if stage in ("1", "2", "3") else Attempt()
    return Progress(tuple(results), attempt)


def _fields(entry: str) -> tuple[str, Kind | None, str]:
    first, kind, answer, *_ = *entry.split(":", 2), "", ""
    known = cast(Kind, kind) if kind in get_args(Kind) else None
    return first, known, answer[: limits.WORKSHEET_CELL_CHARACTERS]
