"""A link's Nelder–Mead problem and its run, within a page's limits."""

from nm_core.base import limits
from nm_core.base.caching import cached
from nm_core.conventions.options import CourseProblem, CourseSolution
from nm_core.problem import Parameters, expand_example, read_course_problem, solve

_read = cached(lambda given: read_course_problem(given, most_iterations=limits.PAGE_ITERATIONS))
_solve = cached(lambda given: solve(_read(given)))


def problem_of(parameters: Parameters) -> CourseProblem:
    return _read(expand_example(parameters))


def solution_of(parameters: Parameters) -> CourseSolution:
    return _solve(expand_example(parameters))
