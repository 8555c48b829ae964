"""A problem for one of the other methods together with its run, or with one line search of that run."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from nm_core.base import limits
from nm_core.base.errors import InputError, reading
from nm_core.base.i18n import msg
from nm_core.engine.evaluator import Evaluator
from nm_core.engine.events import Bracketed, Directed, LineSearched, Run
from nm_core.formula.values import read_whole
from nm_core.methods.line_search import Ray
from nm_core.methods.problem import MethodProblem
from nm_core.methods.registry import METHODS, Method
from nm_core.narration.methods.line_search import OPENED, with_bracketing
from nm_core.narration.narrator import Narrator, found
from nm_core.narration.story import Story

DECIMALS = 4


class OpenedLine(NamedTuple):
    iteration: int
    ray: Ray
    bracketed: Bracketed
    searched: LineSearched


@dataclass(frozen=True)
class MethodSolution:
    """With `line`, the `run` is that of a line search, just as the problem's own run made it."""

    problem: MethodProblem
    run: Run
    line: OpenedLine | None = None

    @property
    def name(self) -> str:
        return self.line.searched.method if self.line else self.problem.name

    @property
    def method(self) -> Method:
        return METHODS[self.name]

    @property
    def is_maximum(self) -> bool:
        return self.problem.task.maximize and not self.line

    def evaluations(self, count: int) -> int:
        """Those of an iteration. The last takes in those of an unfinished one, so that they add up."""
        is_last = count == len(self.run.iterations) - 1
        return sum(iteration.evaluations for iteration in self.run.begun[count : count + 1 + is_last])

    def narrator(self) -> Narrator:
        task, line = self.problem.task, self.line
        if line:
            task = replace(task, eps=line.searched.eps, settings={"replace": "worst"})
        value = Evaluator(line.ray if line else task.formula, maximize=task.maximize, exact=False).value
        return self.method.narrator(task, self.run, value, on_line=line is not None)

    def story(self) -> Story:
        story = self.narrator().tell()
        return with_bracketing(story, self.line.bracketed, self.line.searched) if self.line else story

    def open_line(self, typed: str) -> "MethodSolution":
        """The line search of the iteration with this number."""
        with reading(OPENED):
            count = read_whole(typed, limits.ITERATIONS)
            iteration = self.run.iterations[min(count, len(self.run.iterations) - 1)]
            if count >= len(self.run.iterations) or not found(iteration, LineSearched):
                raise InputError(msg("This run has no line search in iteration {number}.", number=count))
        (directed,), (bracketed,) = found(iteration, Directed), found(iteration, Bracketed)
        (searched,), start = found(iteration, LineSearched), self.run.iterations[count - 1].simplex[0]
        line = OpenedLine(count, Ray(self.problem.formula, start.x, directed.direction), bracketed, searched)
        return MethodSolution(self.problem, searched.run, line)


def solve_method(problem: MethodProblem) -> MethodSolution:
    return MethodSolution(problem, problem.method.run(problem.task))
