"""The other methods by name. To add one, write its turns and its words, and give it a line here."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from nm_core.engine.driver import IterationResult, collect, drive
from nm_core.engine.events import Run
from nm_core.methods import conjugate_gradient, golden, newton, parabolic, steepest_descent
from nm_core.methods.derivatives import DerivativeEvaluator
from nm_core.methods.starts import INTERVAL, NUMBER, POINT, THREE_POINTS, Start
from nm_core.methods.task import Task
from nm_core.narration.methods.conjugate_gradient import ConjugateGradientNarrator
from nm_core.narration.methods.golden import GoldenNarrator
from nm_core.narration.methods.newton import NewtonNarrator
from nm_core.narration.methods.parabolic import ParabolicNarrator
from nm_core.narration.methods.steepest_descent import SteepestDescentNarrator
from nm_core.narration.narrator import Narrator

NELDER_MEAD = "nelder-mead"


class Method(NamedTuple):
    """`starts` has what it begins with, for each number of variables that it takes.

    `order` is that of the highest derivative that it needs, and `cost` about its evaluations in a turn.
    """

    turns: Callable[[DerivativeEvaluator], Iterator[IterationResult]]
    narrator: type[Narrator]
    starts: dict[int, Start]
    order: int = 0
    cost: int = 2

    def run(self, task: Task) -> Run:
        evaluator = DerivativeEvaluator(task)
        return collect(drive(self.turns(evaluator), evaluator, task.max_iterations))


METHODS = {
    "golden": Method(golden.turns, GoldenNarrator, {1: INTERVAL}),
    "parabolic": Method(parabolic.turns, ParabolicNarrator, {1: THREE_POINTS}),
    "steepest-descent": Method(steepest_descent.turns, SteepestDescentNarrator, {2: POINT}, order=1, cost=40),
    "conjugate-gradient": Method(
        conjugate_gradient.turns, ConjugateGradientNarrator, {2: POINT}, order=1, cost=40
    ),
    "newton": Method(newton.turns, NewtonNarrator, {1: NUMBER, 2: POINT}, order=2, cost=10),
}


def methods_in(dimension: int) -> dict[str, Method]:
    return {name: method for name, method in METHODS.items() if dimension in method.starts}
