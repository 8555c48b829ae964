"""The loop that runs every method: it counts the evaluations and applies the limits that all share."""

from collections.abc import Callable, Iterable, Iterator
from math import hypot
from typing import NamedTuple

from nm_core.base import Number, magnitude
from nm_core.base.limits import DIVERGED
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Event, Iteration, LeftExact, Measured, Operation, Run, Simplex, Stopped

Review = Callable[[Stopped | None, list[Event]], Stopped | None]
# An IterationResult's fields. Nelder–Mead yields them as a bare tuple, since its iterations are so quick.
ResultFields = tuple[Operation, Simplex, list[Event], Measured | None, Stopped | None, Review | None]


class IterationResult(NamedTuple):
    """What a method yields for its start, and then for each iteration.

    `points` are those that it now holds, its estimate first; none if it could not finish the iteration.
    `stop` is its own reason to end. `review` has the last word on stopping, and may add events.
    """

    operation: Operation
    points: Simplex
    events: list[Event]
    test: Measured | None = None
    stop: Stopped | None = None
    review: Review | None = None


def drive(results: Iterable[ResultFields], evaluator: Evaluator, max_iterations: int) -> Iterator[Iteration]:
    """Yield the start and then each iteration. The last event of the last one is `Stopped`."""
    was_exact, counted = evaluator.exact, 0
    for done, (operation, points, events, test, stop, review) in enumerate(results):
        if was_exact and evaluator.left_exact:
            was_exact = False
            events.append(LeftExact(evaluator.left_exact))
        if test:
            events.append(test)
        if points and _has_diverged(points):
            stop = Stopped("diverged")
        elif done == max_iterations and not stop:
            stop = Stopped("max-iter")
        if review:
            stop = review(stop, events)
        if stop:
            events.append(stop)
        measure = test.measure if test else None
        yield Iteration(operation, points, evaluator.evaluations - counted, measure, tuple(events))
        if stop:
            return
        counted = evaluator.evaluations


def measured(test: str, measure: Number, eps: Number) -> Measured:
    """A measure of zero passes even a tolerance of zero, since no method could move on from it."""
    return Measured(
        test, measure, measure < (float(eps) if isinstance(measure, float) else eps) or not measure
    )


def collect(iterations: Iterable[Iteration]) -> Run:
    *earlier, last = iterations
    stop = last.events[-1]
    assert isinstance(stop, Stopped)
    return Run((*earlier, last), stop) if last.simplex else Run(tuple(earlier), stop, last)


def _has_diverged(points: Simplex) -> bool:
    if float(points[0].f) < -DIVERGED:
        return True
    for vertex in points:  # noqa: SIM110 (any() is slower, and this runs at every iteration)
        # The length is quick to find, and no coordinate exceeds it.
        if hypot(*vertex.x) > DIVERGED and max(map(magnitude, vertex.x)) > DIVERGED:
            return True
    return False
