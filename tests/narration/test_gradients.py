"""The methods that use a gradient in the plane, and their line searches. Numbers are worked by hand."""

import re

import pytest

from tests.narration.arithmetic import stated
from tests.narration.told import told

# ∇f = (4, 4) at the start, and φ(α) = 6 − 32α + 48α² is least at 1/3, which leads to (2/3, −1/3).
VALLEY = "--f x^2+2y^2 --start 2,1 --max-iter 2"
DESCENT, CONJUGATE = (f"{VALLEY} --method {name}" for name in ("steepest-descent", "conjugate-gradient"))


def test_the_gradient_is_given_as_formulas_then_as_numbers_then_measured():
    start = told(DESCENT)[0]
    assert start["Find the gradient"].lines[1:] == ["∂f/∂x = 2x", "∂f/∂y = 4y", "∇f(x₀) = (4, 4)"]
    assert start["Test"].lines[0] == "‖∇f(x₀)‖ = √(4² + 4²) = 5.6569"


def test_steepest_descent_subtracts_the_best_multiple_of_the_gradient():
    first = told(DESCENT)[1]
    assert "v₀ = ∇f(x₀) = (4, 4)" in first["Choose the direction"].lines
    assert "φ(α) = f(x₀ - αv₀) = f((2, 1) - α(4, 4))" in first["Search"].lines
    assert first["Move"].lines[0] == "x₁ = x₀ - α₀v₀ = (2, 1) - 0.3333·(4, 4) = (0.6667, -0.3333)"


def test_the_zigzag_is_explained_once_there_is_a_right_angle():
    assert ["right angle" in chapter.text for chapter in told(DESCENT).chapters] == [False, False, True]


def test_no_right_angle_is_claimed_where_coarse_differences_spoil_it():
    run = told("--method steepest-descent --f x^4+y^2 --start 1,2 --set h=1 --max-iter 2")
    assert "right angle" not in run[2].text


def test_conjugate_gradients_blend_in_the_last_direction_and_finish_a_quadratic_in_two_steps():
    run = told(CONJUGATE)
    assert "d₀ = r₀ = (-4, -4)" in run[1]["Choose the direction"].lines
    # r₁ = (−4/3, 4/3), so β = (32/9)/32 and d₁ = (−16/9, 8/9).
    step = run[2]["Choose the direction"]
    assert "β₀ = (‖r₁‖²)/(‖r₀‖²) = 3.5556/32 = 0.1111" in step.lines
    assert tuple(stated(step, "d₁")) == (-1.7778, 0.8889)
    assert stated(run[2]["Search"], "α₁") == 0.375
    assert "x* = (0, 0), f(x*) = 0" in run.result.lines


def test_a_reset_is_announced_after_every_two_iterations():
    run = told("--example conjugate-rosenbrock --set reset=periodic --max-iter 5")
    assert [count for count, chapter in enumerate(run.chapters) if "Reset:" in chapter.text] == [3, 5]


def test_newton_solves_for_its_step_with_the_hessian():
    first = told("--method newton --f x^2+xy+2y^2-7x --start 0,0")[1]
    assert first["Find the Hessian"].lines[-3:-1] == ["H(x₀) = [2, 1; 1, 4]", "det(H) = 2·4 - 1² = 7"]
    assert "positive definite" in first["Find the Hessian"].lines[-1]
    assert "[2, 1; 1, 4]v = [7; 0]" in first["Solve"].lines
    assert [stated(first["Solve"], name) for name in ("v₁", "v₂")] == [4, -1]


def test_estimates_take_upper_indices_where_lower_ones_name_the_variables():
    run = told("--method newton --f x1^2+x2^2 --start 1,2")
    assert run[0].lines[0] == "x⁽⁰⁾ = (1, 2), f(x⁽⁰⁾) = 5"


@pytest.mark.parametrize(
    ("f", "model", "point"),
    [("x^2-y^2", "is indefinite", "This is a saddle"), ("-x^2-y^2", "curves downwards", "This is a maximum")],
)
def test_newton_says_what_it_heads_for_when_that_is_no_minimum(f, model, point):
    run = told(f"--method newton --f {f} --start 2,1")
    assert model in run[1]["Find the Hessian"].text
    assert "positive definite" not in run.text
    assert point in run.result.lines[0]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        ("newton --f x^4-4x+y^2 --start 0,1", "The Hessian is singular"),
        ("steepest-descent --f abs(x)+y^2 --start 0,1", "has a kink"),
        ("steepest-descent --f x+y --start 0,0", "finds no minimum"),
        ("conjugate-gradient --f x+y --start 0,0", "finds no minimum"),
        ("steepest-descent --f x^2-y^2 --start 1,0", "This is a saddle"),
        ("conjugate-gradient --example conjugate-jam", "has jammed"),
    ],
)
def test_a_run_that_goes_wrong_in_the_plane_ends_with_its_cause(flags, cause):
    assert cause in told(f"--method {flags}").result.lines[0]


def trials(step):
    return [
        tuple(map(float, pair)) for pair in re.findall(r"^φ\(([-\d.e]+)\) = (\S+)$", step.text, re.MULTILINE)
    ]


def test_a_search_that_finds_no_minimum_shows_the_values_falling():
    tried = trials(told("--method steepest-descent --f x+y --start 0,0 --decimals 12")[1]["Search"])
    assert len(tried) > 2
    assert [value for _, value in tried] == pytest.approx([-2 * alpha for alpha, _ in tried], rel=1e-3)


@pytest.mark.parametrize(
    ("search", "named", "start"),
    [
        ("auto", "parabolic interpolation", "The three start points"),
        ("golden", "golden-section", "The start bracket"),
    ],
)
def test_an_opened_line_search_uses_the_method_named_and_finds_the_step_taken(search, named, start):
    assert named in told(f"{DESCENT} --set search={search}")[1]["Search"].text
    opened = told(f"{DESCENT} --set search={search} --line-search 1")
    assert opened.heading[1].startswith("The line search of iteration 1.")
    assert opened[0].titles[:2] == ["Bracket a minimum", start]
    assert "α* = 0.3333, φ(α*) = 0.6667" in opened.result.lines


def test_bracketing_doubles_the_step_until_the_value_rises():
    step = told(f"{DESCENT} --line-search 1 --decimals 12")[0]["Bracket"]
    alphas, values = zip(*trials(step), strict=True)
    assert step.lines[0].startswith("Double the step")
    assert alphas[1:] == tuple(2 * alpha for alpha in alphas[:-1])
    assert values == pytest.approx([6 - 32 * alpha + 48 * alpha**2 for alpha in alphas])
    low, middle, high = alphas[-3:]
    assert low < 1 / 3 < high
    assert step.lines[-1].endswith(f"lower than {middle:g}, so a minimum lies between {low:g} and {high:g}.")


def test_bracketing_halves_a_first_step_that_is_too_long():
    flags = "--method steepest-descent --f (x-100)^2+y^2 --start 100.001,0 --line-search 1 --decimals 12"
    step = told(flags)[0]["Bracket"]
    (zero, at_zero), *_, (_, before), (_, last) = trials(step)
    assert "halve it" in step.lines[0]
    assert zero == 0
    assert last < at_zero <= before
