"""One line search of a run, opened as a run of its own."""

from dataclasses import replace

from nm_core.base import InputError, limits, msg, reading
from nm_core.engine.events import Bracketed, Directed, LineSearched
from nm_core.engine.problem import AnySolution, Options, Solution
from nm_core.formula.values import read_whole
from nm_core.methods.line_search import OpenedLine
from nm_core.narration.narrator import found
from nm_core.narration.opened_line import OPENED


def open_line(solution: AnySolution, typed: str) -> AnySolution:
    """That of the iteration with this number, just as the run made it."""
    problem, iterations = solution.problem, solution.run.iterations
    with reading(OPENED):
        count = read_whole(typed, limits.ITERATIONS)
        if count >= len(iterations) or not found(iterations[count], LineSearched):
            raise InputError(msg("This run has no line search in iteration {number}.", number=count))
    iteration, origin = iterations[count], iterations[count - 1].simplex[0].x
    (directed,), (bracketed,) = found(iteration, Directed), found(iteration, Bracketed)
    (searched,) = found(iteration, LineSearched)
    along = replace(
        problem,
        method=searched.method,
        objective=OpenedLine(problem.formula, origin, directed.direction, count, bracketed, searched),
        start=tuple(vertex.x for vertex in bracketed.bracket),
        options=Options(choices={"replace": "worst"}),
        eps=searched.eps,
        parameters={**problem.parameters, OPENED: str(count)},
    )
    return Solution(along, searched.run)
