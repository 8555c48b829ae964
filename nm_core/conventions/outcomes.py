"""What a flowchart does for every order of the values, found by walking it with the real interpreter."""

from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import permutations

from nm_core.conventions import Convention
from nm_core.conventions.behaviour import TabulatedFunction
from nm_core.conventions.settings import Settings, make_rule, read_settings
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Changed, Evaluated, Operation
from nm_core.methods.nelder_mead.flowchart import OPERATIONS
from nm_core.methods.nelder_mead.interpreter import Walk

TRIALS = tuple(OPERATIONS)
MOVES: tuple[Operation, ...] = (*OPERATIONS.values(), "shrink")
# The three vertices and the four trial points.
PLACES = 3 + len(TRIALS)
# Their centroid is the origin, so a trial point lies at (t, 0).
_VERTICES = ((0.0, 1.0), (0.0, -1.0), (-1.0, 0.0))
_T = {name: float(place) for place, name in enumerate(TRIALS, 1)}


@dataclass(frozen=True, slots=True)
class Outcome:
    """`kept` takes the worst vertex's place; in a shrink it does so first, or is None."""

    operation: Operation
    tried: frozenset[str]
    kept: str | None


@lru_cache(maxsize=32)
def outcomes(convention: Convention, switches: frozenset[str]) -> dict[tuple[int, ...], Outcome]:
    """By the ranks that r, e, oc and ic have among all seven values, none of which tie."""
    settings = Settings(read_settings(convention).coefficients, switches)
    rule = replace(make_rule(convention, settings, exact=False), t=_T)
    points = (*_VERTICES, *((t, 0.0) for t in _T.values()))
    found = {}
    for trial_ranks in permutations(range(PLACES), len(TRIALS)):
        ranks = (*(rank for rank in range(PLACES) if rank not in trial_ranks), *trial_ranks)
        evaluator = Evaluator(TabulatedFunction(dict(zip(points, ranks, strict=True)), 0), exact=False)
        walk = Walk(rule, tuple(map(evaluator.vertex, _VERTICES)), evaluator)
        operation = walk.finish()
        tried = frozenset(e.name for e in walk.events if isinstance(e, Evaluated) and e.name in TRIALS)
        kept = next(event.kept for event in walk.events if isinstance(event, Changed))
        found[trial_ranks] = Outcome(operation, tried, kept)
    return found


def possible_operations(convention: Convention, switches: frozenset[str]) -> tuple[Operation, ...]:
    reached = {outcome.operation for outcome in outcomes(convention, switches).values()}
    return tuple(move for move in MOVES if move in reached)
