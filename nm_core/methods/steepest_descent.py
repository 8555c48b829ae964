"""Steepest descent: search along the line against the gradient."""

from collections.abc import Iterator

from nm_core.engine.driver import IterationResult
from nm_core.engine.events import Directed
from nm_core.engine.problem import AnyProblem
from nm_core.methods.derivatives import DerivativeEvaluator
from nm_core.methods.gradient import opposite
from nm_core.methods.line_search import descend


def iterate(problem: AnyProblem, evaluator: DerivativeEvaluator) -> Iterator[IterationResult]:
    return descend(problem, evaluator, lambda gradient, _before: Directed(opposite(gradient)))
