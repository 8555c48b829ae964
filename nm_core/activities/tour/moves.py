"""Which moves a rule has, and a triangle on the landscape for each. The real interpreter decides both."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise
from random import Random

from nm_core.base import Point, magnitude
from nm_core.conventions.options import CourseProblem
from nm_core.conventions.outcomes import Outcome, outcomes
from nm_core.engine.events import Changed, Compared, Evaluated, Event, Operation, Simplex, Vertex
from nm_core.engine.geometry import determinant, distance, edges_from_first
from nm_core.methods.nelder_mead.flowchart import OPERATIONS
from nm_core.methods.nelder_mead.interpreter import Walk

# A move is known by the name of its formula in a convention file.
SHRINK = "shrink"
Triangle = Sequence[Point]

# These make clear pictures under most rules, so they are tried first.
_FAVOURITES: tuple[Triangle, ...] = (
    ((-5.0, -2.0), (-2.0, -3.5), (-2.0, -0.5)),
    ((5.5, -2.5), (3.5, -3.0), (4.0, -1.0)),
    ((1.0, -2.5), (0.5, 1.5), (5.0, 0.0)),
    ((-0.5, 3.0), (0.0, -1.0), (4.0, 1.5)),
    ((-5.0, 0.0), (-1.5, 3.5), (-2.0, -0.5)),
)
_MOST_DRAWN = 5000
_LEAST_HEIGHT = 1.0
# Values that a reason compares differ by this much, so that no example hangs on a near tie.
_CLEAR_GAP = 0.2


@dataclass(frozen=True, slots=True)
class Attempt:
    """One iteration from `triangle`. `before` and `after` are sorted."""

    triangle: Triangle
    before: Simplex
    centre: Point
    events: Sequence[Event]
    operation: Operation
    after: Simplex

    @property
    def tried(self) -> dict[str, Vertex]:
        return {e.name: e.vertex for e in self.events if isinstance(e, Evaluated) and e.name in OPERATIONS}

    @property
    def kept(self) -> str | None:
        """The trial point that took the worst vertex's place, even if a shrink followed."""
        return next(event.kept for event in self.events if isinstance(event, Changed))

    @property
    def is_clear(self) -> bool:
        compared = [self.before, *(e.vertices for e in self.events if isinstance(e, Compared))]
        pairs = [(a, b) for vertices in compared for a, b in pairwise(vertices) if a.id != b.id]
        return all(magnitude(a.f - b.f) >= _CLEAR_GAP for a, b in pairs)


def attempt(problem: CourseProblem, triangle: Triangle) -> Attempt:
    evaluator = problem.evaluator()
    before = evaluator.sort([evaluator.vertex(point) for point in triangle])
    walk = Walk(problem.options.rule, before, evaluator)
    operation = walk.finish()
    return Attempt(triangle, before, walk.centre, walk.events, operation, walk.simplex)


def _outcomes(problem: CourseProblem) -> set[Outcome]:
    return set(outcomes(problem.options.convention, problem.options.settings.switches).values())


def moves_of(problem: CourseProblem) -> list[str]:
    """The trial points that the rule may try, and the shrink if it has one."""
    found = _outcomes(problem)
    tried = [name for name in OPERATIONS if any(name in outcome.tried for outcome in found)]
    return tried + [SHRINK] * any(outcome.operation == SHRINK for outcome in found)


def tries_both_contractions(problem: CourseProblem) -> bool:
    return any({"oc", "ic"} <= outcome.tried for outcome in _outcomes(problem))


def examples(problem: CourseProblem) -> dict[str, Attempt]:
    """For each move, the triangle that shows it most plainly. A move that none leads to is left out."""
    plainest: dict[str, tuple[bool, int]] = {}
    for outcome in sorted(_outcomes(problem), key=_clutter):
        plainest.setdefault(outcome.kept or SHRINK, _clutter(outcome))
    found: dict[str, Attempt] = {}
    for triangle in _triangles():
        made = attempt(problem, triangle)
        move = made.kept or SHRINK
        if made.is_clear and (move not in found or _clutter(made) < _clutter(found[move])):
            found[move] = made
            if {name: _clutter(each) for name, each in found.items()} == plainest:
                break
    return {move: found[move] for move in moves_of(problem) if move in found}


def _clutter(outcome: Outcome | Attempt) -> tuple[bool, int]:
    """A move is plainest with no shrink after it, and after the fewest other trials."""
    return bool(outcome.kept) and outcome.operation == SHRINK, len(outcome.tried)


def _triangles() -> Iterator[Triangle]:
    """The same ones each time, and none too thin to read."""
    yield from _FAVOURITES
    draw = Random(0).randint
    for _ in range(_MOST_DRAWN):
        triangle = [(draw(-11, 11) / 2, draw(-8, 8) / 2) for _ in range(3)]
        longest = max(distance(a, b) for a, b in combinations(triangle, 2))
        if magnitude(determinant(edges_from_first(triangle))) > longest * max(_LEAST_HEIGHT, longest / 3):
            yield triangle
