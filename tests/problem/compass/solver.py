"""Compass search: try a step each way along each axis, and halve the step when none is lower."""

from collections.abc import Iterator

from nm_core.engine.driver import IterationResult, measured
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Evaluated, Stopped
from nm_core.engine.geometry import moved
from nm_core.engine.problem import AnyProblem


def iterate(problem: AnyProblem, evaluator: Evaluator) -> Iterator[IterationResult]:
    best, step = evaluator.start_at(problem.start[0]), problem.options.numbers["step"]
    yield IterationResult("start", (best,), [Evaluated("x", best, None)])
    while True:
        probes = [
            evaluator.vertex(moved(best.x, axis, best.x[axis] + way * step))
            for axis in range(problem.dimension)
            for way in (1, -1)
        ]
        lowest = min(probes, key=lambda probe: probe.f)
        best, step = (lowest, step) if lowest.f < best.f else (best, step / 2)
        test = measured("step", step, problem.eps)
        events = [Evaluated("probe", probe, None) for probe in probes]
        yield IterationResult("step", (best,), events, test, Stopped("tolerance") if test.met else None)
