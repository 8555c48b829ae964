"""Galántai's product reproduces the simplex."""

import random
from dataclasses import replace
from fractions import Fraction

import numpy as np
import pytest

from nm_core.activities.failures.matrices import largest_error, matrix_form
from nm_core.conventions import built_in_names
from nm_core.formula import parse_formula
from nm_core.methods.nelder_mead.flowchart import Question, Shrink
from nm_core.problem import solve
from tests.methods.nelder_mead.runs import Function, make_problem, points, solved, vertices


def array(columns):
    return np.array(columns, dtype=object).T


def rough_search(n, convention="lagarias"):
    """Values at random, so that every branch is taken."""
    draw = random.Random(n)
    start = points(*([draw.randint(-99, 99) for _ in range(n)] for _ in range(n + 1)))
    values = (Fraction(draw.randint(0, 99) - 6 * count) for count in range(999))
    return make_problem(Function(lambda _: next(values)), start, convention, iterations=18)


@pytest.mark.parametrize(("n", "convention"), [(3, "lagarias"), *((2, name) for name in built_in_names())])
def test_the_start_times_the_product_is_the_simplex_exactly(n, convention):
    problem = rough_search(n, convention)
    result = solve(problem).run
    simplex = array(vertices(result.iterations[0]))
    for factors, iteration in zip(
        matrix_form(problem.options.rule, result)[1:], result.iterations[1:], strict=True
    ):
        simplex = simplex @ array(factors.move) @ array(factors.sort)
        assert simplex.tolist() == array(vertices(iteration)).tolist() == array(factors.simplex).tolist()


def test_t_is_galantais_matrix():
    half, quarter = Fraction(1, 2), Fraction(1, 4)
    last_columns = {
        "reflect": [1, 1, -1],
        "expand": [3 * half, 3 * half, -2],
        "contract_outside": [3 * quarter, 3 * quarter, -half],
        "contract_inside": [quarter, quarter, half],
    }
    expected = {name: [[1, 0, a], [0, 1, b], [0, 0, c]] for name, (a, b, c) in last_columns.items()}
    expected["shrink"] = [[1, half, half], [0, half, 0], [0, 0, half]]
    found = {}
    for solution in (solved(example="bowl"), solved(f="1", max_iter=1)):
        form = matrix_form(solution.problem.options.rule, solution.run)
        for factors, iteration in zip(form[1:], solution.run.iterations[1:], strict=True):
            found[iteration.operation] = array(factors.move).tolist()
    assert found == expected


def test_a_shrink_that_first_takes_in_a_new_best_point_shrinks_towards_it():
    problem = make_problem(parse_formula("x"), points((0, 0), (1, 0), (2, 1)))
    flow = {"start": Question(("r", "best"), ("<",), Shrink("r"), Shrink())}
    problem = problem.with_options(rule=replace(problem.options.rule, flow=flow))
    result = solve(problem).run
    assert result.best.x == (-1, -1)
    assert largest_error(matrix_form(problem.options.rule, result), result) == 0


def test_a_restart_begins_a_new_product_and_doubles_agree_to_rounding():
    solution = solved(example="mckinnon", restart="kelley")
    form = matrix_form(solution.problem.options.rule, solution.run)
    assert sorted({factors.since for factors in form}) == [0, 20]
    assert 0 < largest_error(form, solution.run) < 1e-12
