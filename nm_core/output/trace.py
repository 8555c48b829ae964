"""A run of any method of two variables, Nelder–Mead too, as bare numbers: for a race, or for many starts."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import accumulate
from typing import NamedTuple

from nm_core.base.errors import InputError
from nm_core.base.i18n import Message, msg
from nm_core.base.numbers import Number, format_in_full
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Iteration, Reason, Run
from nm_core.formula import Formula
from nm_core.methods import survey
from nm_core.methods.derivatives import symbolic_count
from nm_core.methods.nelder_mead import solver as search
from nm_core.methods.nelder_mead.starts import build_start
from nm_core.methods.registry import METHODS, NELDER_MEAD, methods_in
from nm_core.methods.task import Task
from nm_core.narration.causes import why_stopped
from nm_core.narration.methods.nelder_mead.narrator import STOP_REASONS
from nm_core.problem import Problem, read_problem

PLANE_METHODS = {NELDER_MEAD: msg("Nelder–Mead")} | {
    name: m.narrator.title for name, m in methods_in(2).items()
}
_POLISH_SIZE, _POLISH_ITERATIONS = 1e-3, 60


class Cost(NamedTuple):
    """Evaluations of the function, line searches and finite differences included, and of its derivatives."""

    f: int
    gradients: int
    hessians: int


@dataclass(frozen=True, slots=True)
class Trace:
    """`path`, `values` and `costs` have an entry for the start and for each iteration; `costs` add up.

    `values` are those of the minimised function. `settled` says that the run came to rest, and that
    nothing shows the place to be no minimum. `parameters` describe the same run for a link.
    """

    path: list[tuple[float, ...]]
    values: list[float]
    costs: list[Cost]
    cost: Cost
    reason: Reason
    cause: str | None
    message: Message
    settled: bool
    parameters: dict[str, str]
    run: Run | None


def trace(
    method: str,
    formula: Formula,
    start: Sequence[Number],
    *,
    maximize: bool = False,
    eps: Number = 1e-6,
    max_iterations: int = 200,
    differences: bool = False,
    size: Number = 1.0,
    rules: Problem | None = None,
) -> Trace:
    """In doubles. Nelder–Mead has a start simplex of this `size`, and the convention of `rules`."""
    rules = rules or _standard()
    x = tuple(map(float, start))
    settings = {"derivatives": "differences"} if differences and method != NELDER_MEAD else {}
    task = Task(formula, x, float(eps), max_iterations, maximize, exact=False, settings=settings)
    parameters = _parameters(method, task, float(size), rules)
    try:
        run = _nelder_mead(task, float(size), rules) if method == NELDER_MEAD else METHODS[method].run(task)
    except InputError as error:
        cost = Cost(1, 0, 0)
        return Trace(
            [x], [math.inf], [cost], cost, "breakdown", "undefined", error.message, False, parameters, None
        )
    stop = run.stop
    message = (
        STOP_REASONS[stop.reason]
        if method == NELDER_MEAD
        else why_stopped(stop, "−f" if maximize else "f")[-1]
    )
    is_at_rest = stop.reason in ("tolerance", "collapsed") or stop.cause == "kink"
    # The other methods have judged a stop on their tolerance already.
    is_judged = method != NELDER_MEAD and stop.reason == "tolerance"
    doubt = stop.cause if is_judged or not is_at_rest else _doubt(task, run)
    costs = list(accumulate(map(_cost, run.begun), _add))
    return Trace(
        [tuple(map(float, iteration.simplex[0].x)) for iteration in run.iterations],
        [float(iteration.simplex[0].f) for iteration in run.iterations],
        costs[: len(run.iterations)],
        costs[-1],
        stop.reason,
        stop.cause or doubt,
        message,
        is_at_rest and not doubt,
        parameters,
        run,
    )


def _doubt(task: Task, run: Run) -> str | None:
    """What shows that a run has come to rest at no minimum."""
    value = Evaluator(task.formula, maximize=task.maximize, exact=False).value
    cause = survey.judge_stop(value, run.best.x).cause
    if cause or run.stop.cause != "kink":
        return cause
    # The way down may lead along the kink, in a direction that no probe takes. A small simplex finds it.
    size = _POLISH_SIZE * max(1.0, math.hypot(*run.best.x))
    nearby = replace(task, start=run.best.x, eps=0.0, max_iterations=_POLISH_ITERATIONS)
    polished = _nelder_mead(nearby, size, _standard())
    return "false-stop" if math.dist(polished.best.x, run.best.x) > size else None


def _cost(iteration: Iteration) -> Cost:
    return Cost(iteration.evaluations, symbolic_count(iteration, 1), symbolic_count(iteration, 2))


def _add(before: Cost, more: Cost) -> Cost:
    return Cost(before.f + more.f, before.gradients + more.gradients, before.hessians + more.hessians)


def _nelder_mead(task: Task, size: float, rules: Problem) -> Run:
    convention = rules.convention
    start = build_start(
        convention.shape, task.start, (size,), seed=0, short_step_first=convention.short_step_first
    )
    return search.run(
        search.Search(
            task.formula,
            rules.search.rule,
            start,
            rules.search.stop,
            task.eps,
            task.max_iterations,
            task.maximize,
            exact=False,
        )
    )


@lru_cache(maxsize=1)
def _standard() -> Problem:
    return read_problem({"f": "x", "arithmetic": "double"})


def _parameters(method: str, task: Task, size: float, rules: Problem) -> dict[str, str]:
    course = {name: rules.parameters[name] for name in ("convention", "set") if name in rules.parameters}
    own = {**course, "size": repr(size)} if method == NELDER_MEAD else {"method": method}
    return {
        **own,
        "f": task.formula.text,
        **({"maximize": "1"} if task.maximize else {}),
        "start": "({!r}, {!r})".format(*task.start),
        **({"set": "derivatives=differences"} if task.settings else {}),
        "eps": format_in_full(task.eps),
        "max-iter": str(task.max_iterations),
        "arithmetic": "double",
    }
