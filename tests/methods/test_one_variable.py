import math
from fractions import Fraction

import numpy as np
import pytest
from scipy import optimize

from nm_core.base.errors import InputError
from nm_core.engine.events import Constructed, Fitted
from tests.methods.runs import events, path, run_of

G = (5**0.5 - 1) / 2
DIP = "x^2/10 - 2sin(x)"


def dip(x):
    return x * x / 10 - 2 * math.sin(x)


def brackets(run):
    ends = [event.x[0] for event in events(run, Constructed)]
    return list(zip(ends[::2], ends[1::2], strict=True))


def test_the_bracket_is_g_to_the_k_of_the_interval_and_costs_one_evaluation_an_iteration():
    run = run_of("golden", f=DIP, interval="-1, 4")
    for k, ((a, b), iteration) in enumerate(zip(brackets(run), run.iterations, strict=True)):
        assert b - a == pytest.approx(5 * G**k, rel=1e-8)
        assert iteration.measure == pytest.approx(5 * G**k / 2, rel=1e-8)
        assert iteration.simplex[0].x == ((a + b) / 2,)
        assert iteration.evaluations == (1 if k else 2)
    assert len(run.iterations) - 1 == math.ceil(math.log(2e-6 / 5, G))


def test_the_error_bound_holds_at_every_iteration():
    for iteration in run_of("golden", f="|x - 1/3|", interval="0, 2").iterations:
        assert abs(iteration.simplex[0].x[0] - 1 / 3) <= iteration.measure


def test_a_tie_keeps_the_left_part():
    assert brackets(run_of("golden", f="x^2", interval="-1, 1"))[1] == pytest.approx((-1, 2 * G - 1))


@pytest.mark.parametrize(
    ("method", "start"),
    [("golden", {"interval": "0, 4"}), ("parabolic", {"start": "0, 1, 3"}), ("newton", {"start": "1"})],
)
def test_each_method_finds_scipys_minimum_and_maximum(method, start):
    expected = optimize.minimize_scalar(dip, (0, 1, 4), method="golden", tol=1e-10).x
    for goal in ({"f": DIP}, {"f": f"-({DIP})", "maximize": 1}):
        run = run_of(method, **goal, **start)
        assert (run.stop.reason, run.stop.cause) == ("tolerance", None)
        assert run.best.x[0] == pytest.approx(expected, abs=1e-6)


@pytest.mark.parametrize(
    ("method", "start"), [("parabolic", "-1, 0, 2"), ("parabolic", "0, 2/3, 5"), ("newton", "7")]
)
def test_one_step_solves_a_quadratic_exactly(method, start):
    run = run_of(method, f="3x^2 - 4x + 2", start=start)
    assert path(run)[1] == path(run)[-1] == (Fraction(2, 3),)
    assert run.stop.reason == "tolerance"


@pytest.mark.parametrize("replace", ["oldest", "worst"])
def test_parabolas_follow_numpys_fit(replace):
    run, points = run_of("parabolic", f=DIP, start="1, 4, 0", set=f"replace={replace}", max_iter=4), [1, 4, 0]
    for (x,), parabola in zip(path(run)[1:], events(run, Fitted), strict=True):
        a, b, c = np.polyfit(points, list(map(dip, points)), 2)
        assert x == pytest.approx(-b / (2 * a))
        assert np.polyval(parabola.coefficients[::-1], 9 - parabola.origin) == pytest.approx(
            81 * a + 9 * b + c
        )
        points.remove(points[0] if replace == "oldest" else max(points, key=dip))
        points.append(x)


def test_newton_gives_the_fractions_of_a_hand_calculation():
    # f' = x² − 2, so these are Heron's steps to √2.
    run = run_of("newton", f="x^3/3 - 2x", start="1", max_iter=3)
    assert path(run) == [(1,), (Fraction(3, 2),), (Fraction(17, 12),), (Fraction(577, 408),)]


def test_central_differences_match_a_hand_calculation_and_count_as_evaluations():
    # For x³ with h = 1/10 they give 3x² + h² and 6x.
    run = run_of("newton", f="x^3", start="1", set="h=0.1", max_iter=1)
    assert path(run)[1] == (1 - Fraction(301, 600),)
    assert run.evaluations == 3 + 5


@pytest.mark.parametrize(
    "f", ["-x1 e^(-x1)", "f(t) = -te^{-t}", "-α exp(-α)", "-t/exp(t) + 0tan(t/9) + 0sint"]
)
def test_the_variable_may_have_any_name(f):
    assert run_of("golden", f=f, interval="-1,3").best.x[0] == pytest.approx(1, abs=1e-6)


@pytest.mark.parametrize("f", ["a x^2", "ax + a", "t^2 + s", "x + y", "x1 + x2"])
def test_a_second_letter_is_never_taken_for_the_variable(f):
    with pytest.raises(InputError) as refusal:
        run_of("golden", f=f, interval="-1,3")
    assert refusal.value.field == "f"
