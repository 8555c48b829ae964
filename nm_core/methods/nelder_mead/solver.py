"""Nelder–Mead's turns for the driver: the start, the stop test, restarts, and a collapsed simplex."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.base.i18n import msg
from nm_core.base.numbers import Number, Point, magnitude
from nm_core.engine.driver import ResultFields, collect, drive
from nm_core.engine.evaluator import Evaluator, Objective
from nm_core.engine.events import Evaluated, Event, Iteration, Measured, Operation, Run, Simplex, Stopped
from nm_core.engine.geometry import is_flat
from nm_core.methods.nelder_mead.flowchart import Rule
from nm_core.methods.nelder_mead.interpreter import Walk
from nm_core.methods.nelder_mead.restarts import Call, RestartRule, Restarts
from nm_core.methods.nelder_mead.stops import Progress, StopTest, centre

# For the simplex after k iterations, the order that its tied vertices take, as ranks from 0.
TieOrders = Mapping[int, tuple[int, ...]]


@dataclass(frozen=True, slots=True)
class Search:
    """Everything that decides a run."""

    objective: Objective
    rule: Rule
    start: tuple[Point, ...]
    stop: StopTest
    eps: Number
    max_iterations: int
    maximize: bool = False
    exact: bool = True
    ties: TieOrders = field(default_factory=dict)
    restart: RestartRule | None = None
    # By the count of an iteration, the rule as a student reads it there, where an equality is open.
    readings: Mapping[int, Rule] = field(default_factory=dict)

    def evaluator(self) -> Evaluator:
        return Evaluator(self.objective, maximize=self.maximize, exact=self.exact)


def run(search: Search) -> Run:
    return collect(iterate(search))


def iterate(search: Search) -> Iterator[Iteration]:
    """Yield the start and then each iteration. The last event of the last one is `Stopped`."""
    evaluator = search.evaluator()
    return drive(_turns(search, evaluator), evaluator, search.max_iterations)


def _turns(search: Search, evaluator: Evaluator) -> Iterator[ResultFields]:
    operation: Operation = "start"
    simplex, events = _evaluate_start(search.start, evaluator)
    before: Simplex = ()
    eps = search.eps if search.exact else float(search.eps)
    restarts = Restarts(search.restart, search.start, evaluator) if search.restart else None
    call: Call | None = None

    def review(stop: Stopped | None, told: list[Event]) -> Stopped | None:
        nonlocal call
        if restarts and (call := restarts.review(before, simplex, stop, told)):
            return restarts.refusal(is_last=done == search.max_iterations)
        return stop

    for done in range(search.max_iterations + 1):
        has_walked = done > 0 and call is None
        if has_walked:
            walk = Walk(search.readings.get(done, search.rule), simplex, evaluator)
            operation = walk.finish()
            before, simplex, events = simplex, walk.simplex, walk.events
        elif restarts and call:
            operation, (simplex, events), call = "restart", restarts.restart(call), None
        if done in search.ties:
            simplex = _reorder(simplex, search.ties[done], done, evaluator)
        test = stop = None
        if has_walked:
            measure = search.stop.measure(Progress(simplex, before, evaluator.value))
            test = Measured(search.stop.name, measure, search.stop.is_met(measure, eps))
            if test.met:
                stop = Stopped("tolerance", _lower_centre(search, simplex, evaluator))
            elif _has_collapsed(simplex, before):
                stop = Stopped("collapsed")
        yield operation, simplex, events, test, stop, review if restarts and has_walked else None


def _evaluate_start(start: Sequence[Point], evaluator: Evaluator) -> tuple[Simplex, list[Event]]:
    if not all(magnitude(x) <= limits.DIVERGED for point in start for x in point):
        raise InputError(msg("A start coordinate is beyond 1e100 in size."), field="simplex")
    evaluator.admit(x for point in start for x in point)
    if is_flat(start) or (not evaluator.exact and is_flat([tuple(map(float, p)) for p in start])):
        raise InputError(
            msg("The start vertices lie on one line, so they make no triangle. Move one of them."),
            field="simplex",
        )
    vertices = [evaluator.vertex(point) for point in start]
    if not any(magnitude(vertex.f) < math.inf for vertex in vertices):
        raise InputError(
            msg(
                "The function has no finite value at any start vertex: it is undefined or too large there. "
                "Move the start, or check the formula."
            )
        )
    return evaluator.sort(vertices), [Evaluated("start", vertex, None) for vertex in vertices]


def _reorder(simplex: Simplex, order: tuple[int, ...], done: int, evaluator: Evaluator) -> Simplex:
    group_of = {rank: group for group in evaluator.ties(simplex) for rank in group}
    if sorted(order) != list(range(len(simplex))) or any(
        rank not in group_of.get(place, (place,)) for place, rank in enumerate(order)
    ):
        raise InputError(
            msg("The vertices to be swapped in simplex {number} do not tie.", number=done), field="ties"
        )
    return tuple(simplex[rank] for rank in order)


def _has_collapsed(simplex: Simplex, before: Simplex) -> bool:
    """In doubles a move can be too small to change any point. Fractions always move."""
    if not isinstance(simplex[0].x[0], float):
        return False
    if simplex[0].x != simplex[-1].x and simplex[-1].f < before[-1].f:
        return False  # The usual case, decided without sorting: the worst value has fallen.
    # Not sets: where rounding has merged two vertices, (a, b, b) to (a, a, b) is still a move.
    points = sorted([vertex.x for vertex in simplex])
    return points[0] == points[-1] or points == sorted([vertex.x for vertex in before])


def _lower_centre(search: Search, simplex: Simplex, evaluator: Evaluator) -> tuple[Point, Number] | None:
    """Three vertices on one contour have no spread of values, however far they are from a minimum."""
    if not search.stop.on_spread:
        return None
    middle = centre(simplex)
    value, spread = evaluator.value(middle), simplex[-1].f - simplex[0].f
    return (middle, value) if simplex[0].f - value > max(spread, search.eps) else None
