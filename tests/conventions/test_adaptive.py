"""Gao and Han's coefficients, against SciPy's `adaptive`."""

import random

import pytest

from nm_core.conventions import built_in
from nm_core.conventions.settings import make_rule, read_settings
from nm_core.formula import parse_formula
from nm_core.problem import solve
from tests.methods.nelder_mead.runs import make_problem, solved
from tests.methods.nelder_mead.test_scipy import FUNCTIONS, scipy_run, tried_points


@pytest.mark.parametrize(("text", "dimension"), [*FUNCTIONS, ("sin(90x1) cos(70x2) + sin(80x3 x4)", 4)])
def test_every_evaluated_point_is_scipys(text, dimension):
    draw, standard = random.Random(1), built_in("lagarias")
    start = tuple(tuple(draw.uniform(-2, 2) for _ in range(dimension)) for _ in range(dimension + 1))
    formula = parse_formula(text, dimension)
    settings = read_settings(standard, ["adaptive=true"], dimension=dimension, exact=False)
    problem = make_problem(formula, start, iterations=45, exact=False)
    ours = solve(problem.with_options(rule=make_rule(standard, settings, exact=False))).run
    options = {"initial_simplex": start, "maxiter": 46, "xatol": 0, "fatol": 0, "adaptive": True}
    assert tried_points(ours) == scipy_run(formula, start[0], **options)[1]
    assert (tried_points(ours) == tried_points(solve(problem).run)) == (dimension == 2)


def test_in_two_dimensions_the_switch_gives_the_usual_run():
    assert solved(example="rosenbrock", set="adaptive=true").run == solved(example="rosenbrock").run
