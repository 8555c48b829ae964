"""The core in doubles, events included, against SciPy on the same Rosenbrock run."""

from scipy.optimize import minimize

from nm_core.problem import read_course_problem, solve
from tests.benchmarks.figures import Figure, cpu_medians

SCIPY_DEFAULTS = {"arithmetic": "double", "shape": "relative", "stop": "x-and-f", "eps": "1e-4"}


def rosenbrock(point):
    # Plain arithmetic: scipy.optimize.rosen is several times slower, which would flatter us.
    x, y = point
    return 100 * (y - x**2) ** 2 + (1 - x) ** 2


def measure(_options):
    problem = read_course_problem({"example": "rosenbrock", **SCIPY_DEFAULTS})

    def with_scipy():
        return minimize(rosenbrock, [-1.2, 1], method="Nelder-Mead")

    result, reference = solve(problem).run, with_scipy()
    assert (result.best.x, result.evaluations) == (tuple(reference.x), reference.nfev), "The runs differ"
    ours, theirs = cpu_medians([lambda: solve(problem).run, with_scipy], rounds=200)
    detail = f"{ours:.2f} ms against {theirs:.2f} ms, {reference.nfev} evaluations"
    yield Figure("Time of a run, as a share of SciPy's", ours / theirs, detail, at_most=1)
