"""Golden section, parabolas and Newton's method on a curve. Numbers are worked by hand."""

import pytest

from tests.narration.arithmetic import stated
from tests.narration.told import told

GOLDEN = "--method golden --interval 0,10 --max-iter 2"
# Through (0, 0), (1, −2) and (2, 2) goes 3x² − 5x, whose vertex is at 5/6.
PARABOLIC = "--method parabolic --f x^3-3x --start 0,1,2 --max-iter 1"
NEWTON = "--method newton --f x^4/4-2x --start 2 --max-iter 1"


def test_golden_section_places_its_points_at_the_golden_shares():
    step = told(f"{GOLDEN} --f x")[0]["Place two inner points"]
    assert [stated(step, name) for name in ("g", "x₁", "x₂")] == [0.618, 3.8197, 6.1803]


@pytest.mark.parametrize(
    ("f", "side", "cut", "reuse", "new"),
    [
        ("(x-1)^2", "right of x₂", "[a, x₂] = [0, 6.1803]", ("x₁", "x₂"), 2.3607),
        ("(x-9)^2", "left of x₁", "[x₁, b] = [3.8197, 10]", ("x₂", "x₁"), 7.6393),
    ],
)
def test_golden_section_cuts_off_the_higher_side_and_reuses_the_lower_point(f, side, cut, reuse, new):
    first = told(f"{GOLDEN} --f {f}")[1]
    assert f"cannot lie to the {side}." in first["Compare"].text
    assert first["Cut"].lines[0] == f"[a, b] ← {cut}"
    assert "The old {} already stands where the new {} belongs".format(*reuse) in first["Cut"].text
    assert stated(first["Place one new point"], reuse[0]) == new


def test_golden_section_keeps_the_left_part_on_a_tie():
    first = told(f"{GOLDEN} --f (x-5)^2")[1]
    assert "We keep the left one." in first["Compare"].text
    assert first["Cut"].lines[0].endswith("[0, 6.1803]")


def test_the_error_bound_of_golden_section_falls_by_g_with_each_iteration():
    run = told(f"{GOLDEN} --f (x-1)^2")
    assert [stated(chapter["Test"], "(b - a)/2") for chapter in run.chapters] == [5, 3.0902, 1.9098]
    assert "Iterations: 2. Evaluations of the function: 4." in run.result.lines


def test_a_maximisation_on_a_curve_works_with_capital_f_and_answers_with_f():
    run = told("--method newton --f 3-(x-1)^2 --maximize --start 0")
    assert "we minimise F = −f" in run[0].lines[0]
    assert run[0]["Find the slope"].lines[-2:] == ["For F = −f, change the sign.", "F′(x₀) = -2"]
    assert "F(x₁) = -3" in run[1].lines
    assert "x* = 1, f(x*) = 3" in run.result.lines


def test_a_parabola_is_fitted_and_its_vertex_found_by_the_lectures_formula():
    first = told(PARABOLIC)[1]
    assert "p(x) = 0 - 5 x + 3 x²" in first["Fit a parabola"].lines
    assert [stated(first["Go to its vertex"], name) for name in ("N", "D", "x₁")] == [-4, 12, 0.8333]
    assert "|x₁ - x₀| = |0.8333 - 2| = 1.1667" in first["Test"].lines


@pytest.mark.parametrize(("rule", "dropped", "left"), [("oldest", "r", [1, 2]), ("worst", "t", [0, 1])])
def test_the_point_said_to_be_dropped_is_gone(rule, dropped, left):
    step = told(f"{PARABOLIC} --set replace={rule}")[1]["Replace a point"]
    assert step.lines[0].startswith(f"Drop the {rule} point, {dropped},")
    assert [stated(step, name) for name in "rst"] == [*left, 0.8333]


def test_a_quadratics_second_parabola_has_its_vertex_at_the_newest_point():
    run = told("--method parabolic --f (x-3)^2 --start -1,0,1")
    assert "p(x) = 16 - 8 (x + 1) + 1 (x + 1)²" in run[1].lines
    assert run[2]["Replace"].lines[0].startswith("The vertex is t itself")


def test_newton_steps_to_the_vertex_of_the_local_quadratic():
    run = told(NEWTON)
    assert run[0]["Find the slope"].lines[-2:] == ["f′(x) = x³ - 2", "f′(x₀) = 6"]
    assert "q(x) = 0 + 6 (x - 2) + 6 (x - 2)²" in run[1]["Fit"].lines
    assert run[1]["Find its vertex"].text.endswith("= -6/12 = -0.5")
    assert stated(run[1]["Move"], "x₁") == 1.5
    assert "Evaluations of first derivatives: 2; of second derivatives: 1." in run.result.text


def test_finite_differences_are_named_with_their_step_and_formula():
    # f(1), f(2) and f(3) are −1.75, 0 and 14.25.
    run = told(f"{NEWTON} --set h=1")
    slope = run[0]["Find the slope"]
    assert "central differences, with h = 1:" in slope.text
    assert "f(x + h) - f(x - h)" in slope.text
    assert [stated(slope, "f′(x₀)"), stated(run[1]["Fit"], "f″(x₀)")] == [8, 12.5]
    assert "first derivatives" not in run.result.text


@pytest.mark.parametrize(
    ("flags", "count", "warning"),
    [
        ("golden --f x^4-4x^2+x --interval -2,2.5", 0, "f is not unimodal"),
        ("golden --f x-ln(x) --interval -1,4", 0, "in a part of this interval"),
        ("parabolic --f -x^2 --start 1,2,3", 1, "opens downwards"),
        # f″(0.3) = 1.08 − 4.
        ("newton --f x^4-2x^2 --start 0.3", 1, "f curves downwards here"),
        # The step takes x to −x³.
        ("newton --f sqrt(1+x^2) --start 2", 1, "This step went uphill."),
    ],
)
def test_a_warning_stands_in_the_iteration_that_earns_it(flags, count, warning):
    assert warning in told(f"--max-iter 1 --method {flags}")[count].text


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("golden --f x --interval 0,1 --eps 0.01", "run into an end of the interval"),
        ("golden --f (x-1)^2 --interval 0,3 --eps 0", "can no longer tell these points"),
        ("golden --f sqrt(1-x) --interval 0,10", "at both inner points"),
        ("parabolic --f x^3-3x --start -2,0,2", "lie on one straight line"),
        ("newton --f x^3+x --start 0", "The second derivative is zero"),
        ("newton --f -x^2 --start 1", "This is a maximum of f, not a minimum"),
        ("newton --f x^2 --maximize --start 1", "This is a maximum of F, not a minimum"),
        # From 1 the step goes to 0, and from 0 back to 1.
        ("newton --f x^4/4-x^2+2x --start 1", "go round for ever"),
        # The step takes x to 2x − x², which is negative.
        ("newton --f x-ln(x) --start 3", "undefined or too large at the new point"),
        ("newton --f abs(x)+x^2 --start 0", "has a kink"),
        ("newton --f sqrt(x) --start 0", "derivative is infinite or undefined"),
        # The step doubles x.
        ("newton --f ln(x) --start 1e99 --eps 0", "runs away"),
    ],
)
def test_a_run_that_goes_wrong_on_a_curve_ends_with_its_cause(flags, cause):
    assert cause in told(f"--method {flags}").result.lines[0]


@pytest.mark.parametrize("flags", ["golden --interval 0,3", "parabolic --start 0,2,3", "newton --start 3"])
def test_a_plain_valley_earns_no_warning(flags):
    run = told(f"--f (x-1)^2 --eps 0.01 --method {flags}")
    assert run.result.lines[:2] == ["The stop test is met.", "The last estimate:"]
    assert not any(word in run.text for word in ("unimodal", "downwards", "uphill"))
