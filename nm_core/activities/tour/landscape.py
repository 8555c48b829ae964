"""The tour's one function, and a whole run on it that is short enough to press through."""

from nm_core.base import Point
from nm_core.conventions.options import CourseProblem, CourseSolution
from nm_core.problem import Parameters, read_course_problem, solve

# A bowl with a hill on its side. The standard rule never shrinks on a bowl alone.
FORMULA = "x^2 + 2y^2 + 30 exp(-(x + 3)^2 - (y - 2)^2)"
# To four decimals: the hill hardly reaches it.
LOWEST: Point = (0.0, 0.0)
CORNERS: tuple[Point, ...] = ((-5.0, -3.0), (5.0, 3.0))
START = "(3, 1.5) (4, 0) (5, 2.5)"
MOST_ITERATIONS = 8
_TOLERANCES = ("0.01", "0.02", "0.05", "0.1", "0.2", "0.3", "0.5", "0.7", "1", "1.5", "2", "3", "5")


def landscape_problem(rule: Parameters) -> CourseProblem:
    """`rule` has a link's `convention` and `set`."""
    return read_course_problem({**rule, "f": FORMULA, "simplex": START})


def whole_run(rule: Parameters) -> CourseSolution:
    """With the finest round tolerance that the convention's own stop test meets in time, if there is one."""
    problem = landscape_problem(rule)
    limit = problem.options.convention.counted(MOST_ITERATIONS)
    for eps in _TOLERANCES:
        solution = solve(read_course_problem({**problem.parameters, "eps": eps, "max-iter": str(limit)}))
        if solution.run.stop.reason == "tolerance":
            break
    return solution
