"""A problem, as flags and URL parameters describe it."""

from nm_core.problem.examples import EXAMPLES
from nm_core.problem.parameters import Parameters, expand_example
from nm_core.problem.problem import Problem, read_problem

__all__ = ["EXAMPLES", "Parameters", "Problem", "expand_example", "read_problem"]
