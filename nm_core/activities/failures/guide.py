"""A lesson's guide as the player's extension reads it. assets/failures/guide.js describes the fields."""

import math
from collections.abc import Iterable

from nm_core.activities.failures.catalogue import Lesson
from nm_core.activities.failures.claim import Claim
from nm_core.activities.failures.matrices import Matrix, matrix_form
from nm_core.activities.failures.terrain import place
from nm_core.activities.failures.theorems import THEOREMS
from nm_core.conventions import DEFAULT, built_in
from nm_core.methods.nelder_mead.restarts import extents
from nm_core.output.recording import Json, Packer, record
from nm_core.solve import Solution

# The start is shown with the lower point only if it would still be a triangle, and not a dot.
_FARTHEST_FROM_START = 10


def record_lesson(solution: Solution, claims: Iterable[Claim]) -> Json:
    """Where the run has missed a lower point, its first and last views hold that point too."""
    recording, start = record(solution), solution.problem.search.start
    if solution.problem.convention is built_in(DEFAULT):
        recording["caption"] = ""  # The guide is enough to read; only another rule needs a word.
    lower = next((each.lower for each in claims if each.lower), None)
    if lower is None:
        return recording
    recording["values"].append(list(lower))
    first, *_, last = recording["steps"]
    is_near = math.dist(lower, place(start[0])) < _FARTHEST_FROM_START * max(extents(start))
    for step in (first, last) if is_near else (last,):
        step["focus"] = [*step["shape"], len(recording["values"]) - 1]
    return recording


def pack_guide(lesson: Lesson, claims: Iterable[Claim], chosen: int | None) -> Json:
    """`chosen` is the place, among the lesson's choices, of the one that the run is."""
    packer = Packer()
    packed = [each._asdict() | {"line": packer.line(each.line)} for each in claims]
    return {
        "title": str(lesson.title),
        "idea": str(lesson.idea),
        "claims": packed,
        "choices": [str(choice.label) for choice in lesson.choices],
        "chosen": chosen,
        **packer.tables(),
    }


def pack_theorems() -> list[list[str]]:
    return [[str(authors), str(statement)] for authors, statement in THEOREMS]


def pack_matrices(solution: Solution) -> Json:
    """For each iteration, its matrices by rows. Entries are indices into `values`."""
    packer = Packer()

    def rows(matrix: Matrix | None) -> list[list[int]] | None:
        return [packer.all(row) for row in zip(*matrix, strict=True)] if matrix else None

    iterations = [
        {
            "move": rows(factors.move),
            "sort": rows(factors.sort),
            "product": rows(factors.product),
            "simplex": rows(factors.simplex),
            "since": factors.since,
        }
        for factors in matrix_form(solution.problem.search.rule, solution.run)
    ]
    return {"iterations": iterations, "values": packer.tables()["values"]}
