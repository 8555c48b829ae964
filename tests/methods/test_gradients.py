from fractions import Fraction
from itertools import pairwise

import numpy as np
import pytest
from scipy import optimize

from nm_core.engine.events import Directed, LineSearched
from nm_core.formula import parse_formula
from nm_core.problem.line_search import open_line
from tests.methods.runs import HIMMELBLAU, ROSENBROCK, events, path, run_of, solved

TILTED = "x^2 - 4x + y^2 - y - xy"
SMOOTH = "exp(x + 3y - 0.1) + exp(x - 3y - 0.1) + exp(-x - 0.1)"
GRADIENT_METHODS = ["steepest-descent", "conjugate-gradient", "newton"]


def test_newton_solves_a_quadratic_in_one_step_and_conjugate_gradients_in_two():
    assert path(run_of("newton", f=TILTED, start="(-1, 5)")) == [(-1, 5), (3, 2)]
    assert path(run_of("conjugate-gradient", f=TILTED, start="(-1, 5)"))[2:] == [(3, 2)]


@pytest.mark.parametrize("seed", range(8))
def test_conjugate_gradients_solve_ax_equals_b_in_two_steps_in_doubles(seed):
    random = np.random.default_rng(seed)
    root, b = random.integers(-9, 10, (2, 2)), random.integers(-9, 10, 2)
    a = root @ root.T + np.eye(2, dtype=int)
    f = f"{a[0, 0]}x^2/2 + ({a[0, 1]})x y + {a[1, 1]}y^2/2 - ({b[0]})x - ({b[1]})y"
    points = path(run_of("conjugate-gradient", f=f, start="(7, -3)", arithmetic="double"))
    assert len(points) == 3
    assert points[2] == pytest.approx(np.linalg.solve(a, b), abs=1e-7)


def test_conjugate_gradients_give_the_fractions_of_a_hand_calculation():
    # A = [[4, 1], [1, 3]], b = (1, 2): α₀ = rᵀr/rᵀAr = 73/331, and A⁻¹b = (1/11, 7/11).
    run = run_of("conjugate-gradient", f="2x^2 + xy + 3y^2/2 - x - 2y", start="(2, 1)")
    assert events(run, LineSearched)[0].alpha == Fraction(73, 331)
    assert events(run, Directed)[1].beta == Fraction(961, 331**2)
    assert run.best.x == (Fraction(1, 11), Fraction(7, 11))


@pytest.mark.parametrize("f", [TILTED, ROSENBROCK, HIMMELBLAU, SMOOTH])
@pytest.mark.parametrize("search", ["auto", "golden"])
def test_successive_steepest_descent_steps_are_orthogonal(f, search):
    run = run_of("steepest-descent", f=f, start="(-1.2, 1)", eps="1e-3", max_iter=12, set=f"search={search}")
    steps = np.diff(np.array(path(run), dtype=float), axis=0)
    assert len(steps) > 3
    for u, v in pairwise(steps):
        assert abs(u @ v) < 1e-3 * np.linalg.norm(u) * np.linalg.norm(v)


def test_conjugate_gradients_follow_fletcher_and_reeves_with_scipys_roots_as_steps():
    x = np.array([-1.2, 1])
    d = r = -optimize.rosen_der(x)
    for point in path(run_of("conjugate-gradient", f=ROSENBROCK, start="(-1.2, 1)", max_iter=8))[1:]:
        reach = 1e-6
        while optimize.rosen_der(x + reach * d) @ d < 0:
            reach *= 1.2
        x += d * optimize.brentq(lambda alpha, x, d: optimize.rosen_der(x + alpha * d) @ d, 0, reach, (x, d))
        assert point == pytest.approx(x, abs=1e-4)
        r, old = -optimize.rosen_der(x), r
        d = r + (r @ r) / (old @ old) * d


def test_newtons_steps_are_those_of_scipys_derivatives():
    x = np.array([-1.2, 1])
    for point in path(run_of("newton", f=ROSENBROCK, start="(-1.2, 1)"))[1:]:
        x -= np.linalg.solve(optimize.rosen_hess(x), optimize.rosen_der(x))
        assert np.array(point, dtype=float) == pytest.approx(x, rel=1e-9)


@pytest.mark.parametrize("method", GRADIENT_METHODS)
@pytest.mark.parametrize("derivatives", ["symbolic", "differences"])
def test_each_method_finds_scipys_minimum_and_maximum(method, derivatives):
    expected = optimize.minimize(parse_formula(SMOOTH).double, [-1, 1], method="CG", tol=1e-8).x
    for goal in ({"f": SMOOTH}, {"f": f"-({SMOOTH})", "maximize": 1}):
        run = run_of(method, start="(-1, 1)", set=f"derivatives={derivatives}", **goal)
        assert (run.stop.reason, run.stop.cause) == ("tolerance", None)
        assert run.best.x == pytest.approx(expected, abs=1e-5)


def test_an_opened_line_search_is_the_one_variable_run_that_gave_the_step():
    whole = solved("steepest-descent", f=ROSENBROCK, start="(-1.2, 1)", set="search=golden", max_iter=1)
    opened = open_line(whole, "1")
    low, _, high = (step.x[0] for step in opened.problem.objective.bracketed.bracket)
    x, y = "(-1.2 + 215.6x)", "(1 + 88x)"
    typed = run_of(
        "golden", f=f"100({y} - {x}^2)^2 + (1 - {x})^2", interval=f"{low}; {high}", max_iter=20, eps=0
    )
    assert np.array(path(opened.run)[:21]) == pytest.approx(np.array(path(typed)))
    (alpha,) = opened.run.best.x
    assert whole.run.best.x == pytest.approx((-1.2 + 215.6 * alpha, 1 + 88 * alpha))
