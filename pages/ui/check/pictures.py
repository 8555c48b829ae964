"""Still pictures for the player's plot: recordings with a single step."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from typing import Any, Literal

from nm_core.checking.verdict import Finding
from nm_core.checking.work import Work
from nm_core.i18n import _, current_reader
from nm_core.narration.story import Mark, Role, Segment, Step
from nm_core.numbers import Point, is_finite
from nm_core.problem import Problem
from nm_core.reports.recording import Packer
from nm_core.symbols import Symbol, symbol

Triangle = Sequence[Point]
_NO_LABEL = Symbol("", "", "", "")
# As many as the plot draws behind the current triangle.
_TRAIL = 24


def written_triangles(work: Work) -> list[Triangle]:
    rows = ([(v.x.value, v.y.value) for v in row.vertices if v.x and v.y] for row in work.rows)
    return [points for points in rows if len(points) == 3 and all(is_finite(x) for p in points for x in p)]


def trail_picture(problem: Problem, triangles: Sequence[Triangle], name: str) -> dict[str, Any]:
    """The last triangle, with those before it fading behind."""
    *earlier, last = triangles[-_TRAIL:]
    marks: list[Mark] = [(point, "vertex", _NO_LABEL) for point in last]
    return _still(problem, Packer(), Step("", 0, (), last, marks), earlier, [("vertex", name)])


def comparison_picture(problem: Problem, finding: Finding, packer: Packer) -> dict[str, Any]:
    """The student's triangle and the right one, over the one that both came from."""
    before, right, written = finding.before, finding.right, finding.written
    ranks: tuple[Role, ...] = ("best", "second", "worst")
    notation = problem.convention.notation
    marks: list[Mark] = [(point, rank, notation.of(rank)) for point, rank in zip(before, ranks, strict=False)]
    # A wrong centroid or trial point may never become a vertex, so it is marked in its own right.
    is_point = finding.subject in ("centroid", "trial", "vertex")
    for shown, triangle, role, label in (
        (finding.expected, right, "kept", _("right")),
        (finding.found, written, "trial", _("yours")),
    ):
        named = [shown] if is_point and _is_point(shown) else []
        others = [point for point in triangle if point not in (*before, *named)]
        marks += [(point, role, replace(_NO_LABEL, label=label)) for point in named]  # type: ignore[misc]
        marks += [(point, role, _NO_LABEL) for point in others]  # type: ignore[misc]
    legend = [("move", _("the right triangle")), *([("line", _("your triangle"))] if written else [])]
    if before:
        legend += [("best", _("best")), ("second", _("second worst")), ("worst", _("worst"))]
    step = Step("", 0, (), before or right, marks, [*_edges(right, "move"), *_edges(written, "line")])
    return _still(problem, packer, step, (), legend)


def _is_point(shown: object) -> bool:
    return isinstance(shown, tuple) and len(shown) == 2 and not isinstance(shown[0], tuple)


def _edges(triangle: Triangle, role: Literal["line", "move"]) -> list[Segment]:
    return [(triangle[index - 1], point, role) for index, point in enumerate(triangle)]


def _still(
    problem: Problem, packer: Packer, step: Step, earlier: Sequence[Triangle], legend: list[tuple[str, str]]
) -> dict[str, Any]:
    packed = packer.step(step, len(earlier))
    shapes = [*map(packer.all, earlier), packed["shape"]]
    focus = sorted({*(mark[0] for mark in packed["marks"]), *(index for shape in shapes for index in shape)})
    picture = {
        "comma": current_reader().decimal_comma,
        "plot": {
            "tree": problem.formula.to_json(),
            "negate": problem.search.maximize,
            "axes": [symbol(name).label for name in problem.formula.variables],
        },
        "legend": legend,
        "steps": [packed],
        "rows": [{"shape": shape, "focus": focus} for shape in shapes],
        **packer.tables(),
    }
    return {"id": hashlib.sha256(ascii(picture).encode()).hexdigest()[:16], **picture}
