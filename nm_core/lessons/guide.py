"""A lesson's guide as the player's extension reads it. assets/failures/guide.js describes the fields."""

from collections.abc import Iterable

from nm_core.lessons.catalogue import Lesson
from nm_core.lessons.claim import Claim
from nm_core.lessons.matrices import Matrix, matrix_form
from nm_core.lessons.theorems import THEOREMS
from nm_core.reports.recording import Json, Packer
from nm_core.solve import Solution


def pack_guide(lesson: Lesson, claims: Iterable[Claim], chosen: int | None) -> Json:
    """`chosen` is the place, among the lesson's choices, of the one that the run is."""
    packer = Packer()
    packed = [{"name": c.name, "tone": c.tone, "line": packer.line(c.line), "at": c.at} for c in claims]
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
