"""A link's Nelder–Mead problem and its run. Both are kept: a class opens one link, and reruns are many."""

from functools import lru_cache

from nm_core.base import limits
from nm_core.conventions.options import CourseProblem, CourseSolution
from nm_core.problem import Parameters, expand_example, read_course_problem, solve


def problem_of(parameters: Parameters) -> CourseProblem:
    return _read(frozenset(expand_example(parameters).items()))


def solution_of(parameters: Parameters) -> CourseSolution:
    return _solve(frozenset(expand_example(parameters).items()))


@lru_cache(maxsize=32)
def _read(parameters: frozenset[tuple[str, str]]) -> CourseProblem:
    return read_course_problem(dict(sorted(parameters)), most_iterations=limits.PAGE_ITERATIONS)


@lru_cache(maxsize=16)
def _solve(parameters: frozenset[tuple[str, str]]) -> CourseSolution:
    return solve(_read(parameters))


def forget_runs() -> None:
    _solve.cache_clear()
