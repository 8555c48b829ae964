"""The standard convention in doubles is SciPy's method, to the last bit."""

import random
from dataclasses import replace

import pytest
from scipy.optimize import minimize

from nm_core.engine.events import Evaluated
from nm_core.formula import parse_formula
from nm_core.methods.nelder_mead.starts import build_start
from nm_core.methods.nelder_mead.stops import STOP_TESTS
from nm_core.problem import solve
from tests.methods.nelder_mead.runs import events, make_problem, vertices

FUNCTIONS = [
    ("100(y - x^2)^2 + (1 - x)^2", 2),
    ("(x^2 + y - 11)^2 + (x + y^2 - 7)^2", 2),
    ("sin(9x) cos(7y) + (x^2 + y^2)/10", 2),
    ("100(x2 - x1^2)^2 + (1 - x1)^2 + 100(x3 - x2^2)^2 + (1 - x2)^2", 3),
    ("(x1 + 10x2)^2 + 5(x3 - x4)^2 + (x2 - 2x3)^4 + 10(x1 - x4)^4 + |x5 - x1|", 5),
]


def scipy_run(formula, origin, **options):
    tried = []

    def f(x):
        tried.append(tuple(map(float, x)))
        return formula.double(tried[-1])

    return minimize(f, origin, method="Nelder-Mead", options={"maxfev": 10**6, **options}), tried


def tried_points(ours):
    return [event.vertex.x for iteration in ours.iterations for event in events(iteration, Evaluated)]


@pytest.mark.parametrize(("text", "dimension"), FUNCTIONS)
@pytest.mark.parametrize("seed", range(4))
def test_every_evaluated_point_is_scipys(text, dimension, seed):
    draw = random.Random(seed)
    start = tuple(tuple(draw.uniform(-2, 2) for _ in range(dimension)) for _ in range(dimension + 1))
    formula = parse_formula(text, dimension)
    ours = solve(make_problem(formula, start, iterations=45, exact=False)).run
    # SciPy counts the start as an iteration.
    theirs, tried = scipy_run(formula, start[0], initial_simplex=start, maxiter=46, xatol=0, fatol=0)
    assert tried_points(ours) == tried
    assert vertices(ours.iterations[-1]) == [tuple(row) for row in theirs.final_simplex[0]]


@pytest.mark.parametrize("origin", [(-1.2, 1.0), (0.0, 0.7)])
def test_the_relative_start_and_the_x_and_f_stop_are_scipys_defaults(origin):
    formula = parse_formula(FUNCTIONS[0][0])
    problem = make_problem(formula, build_start("relative", origin, [1.0]), iterations=400, exact=False)
    ours = solve(replace(problem.with_options(stop=STOP_TESTS["x-and-f"]), eps=1e-4)).run
    theirs, tried = scipy_run(formula, origin)
    assert tried_points(ours) == tried
    assert (ours.best.x, ours.best.f, ours.evaluations) == (tuple(theirs.x), theirs.fun, theirs.nfev)
