"""Several methods from one start, and which of them gets down first."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, combinations

from nm_core.activities.basins.failures import runs_away
from nm_core.activities.basins.minima import End, minimum_near, same_minimum, slack
from nm_core.activities.basins.problem import Plane, read_method
from nm_core.base.errors import InputError
from nm_core.base.i18n import msg
from nm_core.output.trace import PLANE_METHODS, Cost, Trace
from nm_core.problem import Problem
from nm_core.problem.examples import EXAMPLES

# A gradient is two numbers, and a Hessian three different ones.
GRADIENT_COST, HESSIAN_COST = 2, 3
# The methods' stop tests measure different things, so all are timed over one line instead.
_SHARE_LEFT = 1e-4
GRIEWANK = EXAMPLES["griewank"].parameters["f"]
# None names a convention, so the reader's own stays.
PRESETS = (
    (msg("A kinked function"), {"f": EXAMPLES["kinked-valley"].parameters["f"], "start": "(-1, 2)"}),
    (msg("A narrow valley"), {"example": "rosenbrock"}),
    (msg("Griewank's function"), {"f": GRIEWANK, "start": "(40, 30)", "size": "25"}),
)


def total(cost: Cost) -> int:
    return cost.f + GRADIENT_COST * cost.gradients + HESSIAN_COST * cost.hessians


@dataclass(frozen=True)
class Racer:
    """`best` is the lowest value so far at each iteration. `finish` is its cost on crossing the line."""

    method: str
    trace: Trace
    best: Sequence[float]
    finish: int | None
    minimum: End | None


@dataclass(frozen=True)
class Race:
    """`line` is None where no method improves on the start, or one of them runs away downhill."""

    plane: Plane
    racers: Sequence[Racer]
    line: float | None
    is_unbounded: bool

    @property
    def problem(self) -> Problem:
        return self.plane.problem

    @property
    def lowest(self) -> float:
        return min(racer.best[-1] for racer in self.racers)

    @property
    def ranking(self) -> list[int]:
        """The racers' places: by cost at the line, and those that never reach it by their best value."""
        order = [(racer.finish or math.inf, racer.best[-1]) for racer in self.racers]
        return sorted(range(len(order)), key=order.__getitem__)

    @property
    def ends_in_several_minima(self) -> bool:
        ends = [racer.minimum for racer in self.racers if racer.minimum]
        return not all(same_minimum(self.plane, a, b) for a, b in combinations(ends, 2))


def read_methods(text: str) -> list[str]:
    names = [read_method(name, "methods") for name in text.split(",") if name.strip()]
    return list(dict.fromkeys(names)) or list(PLANE_METHODS)


def race(plane: Plane, methods: Sequence[str]) -> Race:
    first = plane.value(plane.start)
    if not math.isfinite(first):
        raise InputError(
            msg("The function is undefined or too large at the start. Move the start, or check the formula."),
            field="start",
        )
    traces = [plane.run(method, plane.start) for method in methods]
    bests = [list(accumulate(trace.values, min)) for trace in traces]
    lowest = min(best[-1] for best in bests)
    is_unbounded = any(map(runs_away, traces))
    line = None
    if lowest < first and not is_unbounded:
        # From a high start, a share of the way alone would be met anywhere on a valley's floor.
        line = lowest + min((first - lowest) * _SHARE_LEFT, slack(plane, lowest))
    racers = [
        Racer(method, replace(trace, run=None), best, _finish(trace, line), minimum_near(plane, trace))
        for method, trace, best in zip(methods, traces, bests, strict=True)
    ]
    return Race(plane, racers, line, is_unbounded)


def _finish(trace: Trace, line: float | None) -> int | None:
    pairs = zip(trace.values, trace.costs, strict=True)
    return next((total(cost) for value, cost in pairs if line is not None and value <= line), None)
