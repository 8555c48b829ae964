"""The words and working of Nelder–Mead's moves. Numbers are from the lectures, or worked by hand."""

import pytest

from tests.narration.told import told

ROCHA, PAVIANI = "--example rocha", "--example paviani"
# Best (1, 0), second (0, 1) and worst (0, 0) give c = (0.5, 0.5), r = (1, 1) and e = (1.5, 1.5).
CORNER = "--simplex '(0,0) (1,0) (0,1)' --max-iter 1"
# At those three vertices, then at r and at the point tried next:
EXPANDS = f"{CORNER} --f -2x-y"  # −2, −1, 0; −3; e −4.5
OVERSHOOTS = f"{CORNER} --f (x-1.25)^2+(y-1)^2"  # 1.0625, 1.5625, 2.5625; 0.0625; e 0.3125
REFLECTS = f"{CORNER} --f -4x-2y+3xy"  # −4, −2, 0; −3
OUTSIDE = f"{CORNER} --f -4x-2y+5xy"  # −4, −2, 0; −1; oc (0.75, 0.75) −1.6875
INSIDE = f"{CORNER} --f -4x-2y+8xy"  # −4, −2, 0; 2; ic (0.25, 0.25) −1, oc 0


def test_rochas_first_iteration_is_worked_as_in_the_lecture():
    first = told(ROCHA)[1]
    assert first["Order"].lines[0] == "The simplex S₁, from best to worst:"
    assert "x̄ = (X₁ + X₂)/2 = ((1, 0) + (-1, 1))/2 = (0, 0.5)" in first["Find the centroid"].lines
    assert "x̄ - X₃ = (0, 0.5) - (-1, -1) = (1, 1.5)" in first["Draw the search line"].lines
    assert "x_r = (1 + α)x̄ - αX₃ = (1 + 1)·(0, 0.5) - 1·(-1, -1) = (1, 2)" in first["Reflect"].lines
    assert "F(x_c) = F(-0.5, -0.25) = 0.1875" in first["Contract inside"].lines
    assert first["Keep"].lines[0].startswith("x_c replaces the worst vertex, (-1, -1).")


def test_rocha_shrinks_when_the_contraction_does_not_beat_the_second_worst():
    second = told(ROCHA)[2]
    question = second["Compare x_c with the second worst vertex"]
    assert question.lines == ["F(x_c) < F(X₂) ?", "0.3555 > 0.1875", "No. Shrink the simplex."]
    assert "towards the best, X₁." in second["Shrink"].text
    assert "X₃′ = (X₃ + X₁)/2 = ((-1, 1) + (1, 0))/2 = (0, 0.5)" in second["Shrink"].lines


def test_a_maximisation_shows_minus_f_in_its_steps_and_f_in_its_answer():
    run = told("--f 5-x^2-y^2 --maximize --simplex '(1,0) (2,0) (1,2)' --max-iter 0")
    assert run.heading[0].startswith("Maximise")
    assert "downhill on F = −f" in run[0].lines[0]
    assert "A = (1, 0), F(A) = -4" in run[0].lines
    assert run.result.lines[1:3] == ["x* = (1, 0), f(x*) = 4", "This is f itself; the steps showed F = −f."]


def test_a_minimisation_never_speaks_of_minus_f():
    assert "−f" not in told(EXPANDS).text


@pytest.mark.parametrize(
    ("convention", "problem", "step", "working"),
    [
        ("lagarias", REFLECTS, "Reflect", "x_r = c + ρ(c - x₃) = "),
        ("lagarias", EXPANDS, "Expand", "x_e = c + χ(x_r - c) = "),
        ("lagarias", OUTSIDE, "Contract outside", "x_oc = c + γ(x_r - c) = "),
        ("lagarias", INSIDE, "Contract inside", "x_ic = c - γ(c - x₃) = "),
        ("rocha", EXPANDS, "Expand", "x_e = γx_r + (1 - γ)x̄ = "),
        ("rocha", OUTSIDE, "Contract outside", "x̂_c = βx_r + (1 - β)x̄ = "),
        ("rocha", INSIDE, "Contract inside", "x_c = βX₃ + (1 - β)x̄ = "),
        ("celes", REFLECTS, "Reflect", "x_r = 2x̄ - x₂ = "),
        ("celes", EXPANDS, "Expand", "x_e = 3x̄ - 2x₂ = "),
        ("celes", INSIDE, "Contract outside", "x_ec = 1.5x̄ - 0.5x₂ = "),
        ("reyes-figueroa", EXPANDS, "Expand", "x_e = x_r + γ(x_r - x_a) = "),
        ("reyes-figueroa", OUTSIDE, "Contract outside", "x_o = x_a + β(x_a - x_w) = "),
        ("reyes-figueroa", INSIDE, "Contract inside", "x_c = x_a - β(x_a - x_w) = "),
        ("nelder-mead", EXPANDS, "Expand", "x⁽⁴⁾ = x_c + β(x⁽³⁾ - x_c) = "),
    ],
)
def test_a_trial_point_is_built_by_the_courses_own_formula(convention, problem, step, working):
    t, idea = {
        "Reflect": (1, "Mirror the worst vertex"),
        "Expand": (1.5, "go further"),
        "Contract outside": (0.75, "between the centroid and the reflected point"),
        "Contract inside": (0.25, "between the centroid and the worst vertex"),
    }[step]
    words, formula, _value = told(f"{problem} --convention {convention}")[1][step].lines
    assert idea in words
    assert formula.startswith(working)
    assert formula.endswith(f" = ({t}, {t})")


@pytest.mark.parametrize(
    ("convention", "problem", "question", "numbers", "kept"),
    [
        ("lagarias", OVERSHOOTS, "f(x_e) < f(x_r) ?", "0.3125 > 0.0625", "reflected point"),
        ("rocha", OVERSHOOTS, "f(x_e) < f(X₁) ?", "0.3125 < 1.0625", "expanded point"),
        ("lagarias", REFLECTS, "f(x_r) < f(x₂) ?", "-3 < -2", "reflected point"),
        ("lagarias", OUTSIDE, "f(x_oc) ≤ f(x_r) ?", "-1.6875 < -1", "outside contraction"),
        ("reyes-figueroa", OUTSIDE, "f(x_o) < f(x_r) ?", "-1.6875 < -1", "outside contraction"),
        ("rocha", OUTSIDE, "f(x̂_c) < f(X₂) ?", "-1.6875 > -2", "shrunk simplex"),
        ("lagarias", INSIDE, "f(x_ic) < f(x₃) ?", "-1 < 0", "inside contraction"),
    ],
)
def test_the_deciding_question_is_the_courses_own(convention, problem, question, numbers, kept):
    first = told(f"{problem} --convention {convention}")[1]
    assert first["Compare"].lines[:2] == [question, numbers]
    assert first["Keep"].title == f"Keep the {kept}"


@pytest.mark.parametrize(
    ("problem", "case"), [(REFLECTS, "Case 1"), (EXPANDS, "Case 2"), (OUTSIDE, "Case 3"), (INSIDE, "Case 4")]
)
def test_rochas_cases_have_the_lectures_numbers(problem, case):
    lines = told(f"{problem} --convention rocha")[1].lines
    assert [line[:6] for line in lines if line.startswith("Case")] == [case]


def test_celes_tries_both_contractions_and_picks_the_lowest_of_three():
    values, outcome = told(f"{INSIDE} --convention celes")[1]["Pick the lowest"].lines
    assert values == "f(x_r) = 2, f(x_ic) = -1, f(x_ec) = 0"
    assert outcome == "The lowest is x_ic."


def test_a_shared_lowest_value_goes_to_the_first_point():
    # At ic −1.5 + 6/16, at oc −4.5 + 54/16: both −1.125.
    step = told(f"{CORNER} --f -4x-2y+6xy --convention celes")[1]["Pick the lowest"]
    assert step.lines[1] == "The lowest is x_ic."
    assert "shared" in step.lines[2]


def test_the_beta_gamma_lecture_numbers_its_points_and_counts_iterations_from_zero():
    run = told(PAVIANI)
    assert [chapter.title for chapter in run.chapters] == ["Start", "Iteration 0", "Iteration 1"]
    assert "x⁽¹⁾ = (0.259, 0.966), f(x⁽¹⁾) = 2.357" in run[0].lines
    for count, number, working in (
        (1, "³", "(0.707, -0.707) = 1.793"),
        (1, "⁴", "(0.573, -0.205) = -0.001"),
        (2, "⁵", "(1.539, 0.054) = 0.755"),
        (2, "⁶", "(0.483, 0.129) = -0.262"),
        (2, "⁷", "(0.769, 0.027) = -0.196"),
    ):
        assert f"f(x⁽{number}⁾) = f{working}" in run[count].lines
    assert run[1]["See where x⁽³⁾ falls"].lines[:2] == ["f_s < f(x⁽³⁾) < f_h ?", "0 < 1.793 < 2.357"]


def test_the_beta_gamma_rule_shrinks_after_a_good_reflection_and_says_that_most_books_do_not():
    first = told(f"{REFLECTS} --convention nelder-mead")[1]
    assert "No. Take x⁽³⁾ in, then shrink the simplex." in first.lines
    assert "Most books keep the reflection" in first.text
    assert first.titles[-4:-1] == [
        "Keep the reflected point",
        "Shrink the simplex",
        "Keep the shrunk simplex",
    ]


def test_the_start_states_the_coefficients_and_switches_in_use():
    run = told(f"{REFLECTS} --convention paviani --set beta=3 --set keep_good_reflection=true --eps 0.02")
    assert "The settings: β = 3 expands, γ = 0.4 contracts, ε = 0.02 says when to stop." in run[0].lines
    assert "Keep a good reflection" in run[0].text
    assert "Shrink the simplex" not in run[1].titles


def test_start_vertices_avoid_letters_that_the_course_uses():
    assert "V₁ = (0, 0), f(V₁) = 0" in told(f"{REFLECTS} --convention mathews-fink")[0].lines


@pytest.mark.parametrize(
    ("flags", "count", "fact", "reason"),
    [
        (ROCHA, 1, "X₂ and X₃ tie.", "the order in which they were given"),
        (f"{ROCHA} --ties 0:132", 1, "X₂ and X₃ tie.", "the order that you chose"),
        (f"{CORNER} --f xy", 1, "All three vertices tie.", "the order in which they were given"),
        # r = (1, 1) is kept with the best vertex's value, −4.
        (f"{CORNER} --f -4x-2y+2xy --max-iter 2", 2, "x₁ and x₂ tie.", "a new vertex goes after its equals"),
    ],
)
def test_a_tie_is_announced_with_the_reason_for_its_order(flags, count, fact, reason):
    note = told(flags)[count]["Order"].lines[-1]
    assert note.startswith(fact)
    assert reason in note


def test_a_chosen_order_of_tied_vertices_changes_the_worst():
    assert "X₃ = (-1, 1), F(X₃) = 2" in told(f"{ROCHA} --ties 0:132")[1]["Order"].lines


def test_the_result_mentions_a_tie_only_if_it_is_for_the_best_vertex():
    assert "x₁ and x₂ tie." in told(f"{CORNER} --f -x-y --max-iter 0").result.text
    assert " tie." not in told(f"{CORNER} --f x+y --max-iter 0").result.text


@pytest.mark.parametrize(
    ("convention", "remark"),
    [
        ("lagarias", "whether the rule says < or ≤"),
        ("rocha", "We take case 3"),
        ("celes", "leaves this case open"),
    ],
)
def test_equal_values_in_a_comparison_get_the_courses_remark(convention, remark):
    # r has the second worst vertex's value.
    step = told(f"{CORNER} --f -4x-2y+4xy --convention {convention}")[1]["Compare x_r with the second worst"]
    assert step.lines[1] == "-2 = -2"
    assert remark in step.lines[-1]


def test_an_undefined_value_is_said_to_count_as_infinity():
    first = told(f"{CORNER} --f -2x-y+0sqrt(1-x-y)")[1]
    assert "f(x_r) = f(1, 1) = ∞" in first["Reflect"].lines
    assert "counts as +∞" in first["Reflect"].text
    assert "counts as +∞" not in first["Contract inside"].text
    assert "counts as +∞" in told(f"{CORNER} --f 1/(x+y)")[0].text


def test_leaving_exact_arithmetic_is_announced_once_where_it_happens():
    # The root is 0, 1 and 1 at the vertices, and √2 at r.
    run = told(f"{CORNER} --f -sqrt(x+y) --max-iter 3")
    assert ["irrational" in chapter.text for chapter in run.chapters] == [False, True, False, False]


def test_fractions_that_grow_too_long_are_given_as_the_reason_for_floating_point():
    assert told("--f x^40+y^40 --start 1/3,1/7 --stop none --max-iter 12").text.count("grown too long") == 1


def test_a_run_in_doubles_has_no_exact_arithmetic_to_leave():
    assert "floating-point" not in told(f"{PAVIANI} --arithmetic double").text


def test_fractions_are_shown_on_request_and_halves_round_away_from_zero():
    assert "F(x_c) = F(-1/2, -1/4) = 3/16" in told(f"{ROCHA} --fractions")[1].lines
    assert told(f"{ROCHA} --decimals 2")[2]["Find the centroid"].text.endswith("= (0.25, -0.13)")


def test_a_question_in_a_file_of_ones_own_is_asked_as_it_is_written(tmp_path):
    file = tmp_path / "own.toml"
    file.write_text(
        'extends = "rocha"\nname = "Own"\n[flow]\n'
        'start = { if = "r >= worst", yes = "shrink", no = "keep r" }'
    )
    step = told(f"{INSIDE} --convention '{file}'")[1]["Compare x_r with the worst vertex"]
    assert step.lines == ["f(x_r) ≥ f(X₃) ?", "2 > 0", "Yes. Shrink the simplex."]
