"""A problem together with its run."""

from dataclasses import dataclass

from nm_core.base import limits
from nm_core.base.numbers import Number
from nm_core.engine.events import Run
from nm_core.methods.nelder_mead.solver import run
from nm_core.methods.nelder_mead.stops import largest_offset
from nm_core.problem import Problem


@dataclass(frozen=True)
class Solution:
    problem: Problem
    run: Run

    @property
    def best_value(self) -> Number:
        """The typed function at the best vertex: f again, where the run minimised −f."""
        return 0 - self.run.best.f if self.problem.search.maximize else self.run.best.f

    @property
    def is_running_away(self) -> bool:
        """Most unbounded functions reach the usual limit on iterations before they count as diverged."""
        first, last = (largest_offset(self.run.iterations[k].simplex) for k in (0, -1))
        return self.run.stop.reason == "max-iter" and last > limits.RUNAWAY_GROWTH * max(first, 1)


def solve(problem: Problem) -> Solution:
    return Solution(problem, run(problem.search))
