"""What sentences claim, besides their points. The run is on x² + 2y², worked by hand."""

import pytest

from nm_core.activities.check.report import check_as_text, headline
from tests.activities.check.judging.reviews import mistakes, reviewed, unchecked

PROBLEM = {"f": "x^2 + 2y^2", "simplex": "(2, 1) (3, 1) (2, 2)"}
STORY = """\
We start from f(2, 1) = 6, f(3, 1) = 11 and f(2, 2) = 12.
Iteration 1. The centroid is (2.5, 1), and R = 2*(2.5, 1) - (2, 2) = (3, 0), with f(R) = 9 + 0 = 9.
Since 6 < 9 < 11, we accept (3, 0).
Iteration 2. The centroid is (2.5, 0.5). The reflected point is (2, 0), with f = 4.
4 < 6, so expand
The expanded point is (1.5, -0.5), with f = 2.25 + 0.5 = 2.75.
2.75 < 4, so accept E
Iteration 3. The centroid is (1.75, 0.25). The reflected point is (0.5, 0.5), with f = 0.75.
The expanded point is (-0.75, 0.75), with f = 1.6875.
We replace the worst vertex by (0.5, 0.5).
So the best point is (0.5, 0.5).
"""
LAST_WORDS = "We replace the worst vertex by (0.5, 0.5).\nSo the best point is (0.5, 0.5).\n"


def checked(text):
    return reviewed(text, PROBLEM)


def test_the_right_story_is_right():
    result = checked(STORY)
    assert (mistakes(result), result.iterations_checked) == ([], 3)


@pytest.mark.parametrize(
    "words",
    ["We replace the worst vertex by", "Nos quedamos con", "Aceita-se", "Заменяем худшую вершину на"],
)
def test_a_point_that_is_wrongly_kept_in_the_last_iteration_is_found(words):
    result = checked(STORY.replace(LAST_WORDS, f"{words} (-0.75, 0.75).\n"))
    # Some courses do keep an expansion that only beats the best vertex.
    assert mistakes(result) == [(3, "other_convention")]
    assert {place.row + 1 for place in result.findings[0].places} == {10}


def test_a_point_that_is_said_not_to_be_kept_is_no_mistake():
    assert mistakes(checked(STORY.replace(LAST_WORDS, "We do not accept (-0.75, 0.75).\n"))) == []


@pytest.mark.parametrize(
    ("right", "wrong", "line", "reason"),
    [
        ("2*(2.5, 1)", "2*(4.5, 1)", 2, "“2*(4.5, 1) - (2, 2) = (3, 0)” does not hold"),
        ("2.25 + 0.5", "2.25 + 9.5", 6, "“2.25 + 9.5 = 2.75” does not hold"),
        ("2.75 < 4", "2.75 > 4", 7, "“2.75 > 4” does not hold"),
        ("accept E", "accept R", 7, "This conclusion"),
        ("so expand", "so shrink", 5, "This conclusion"),
        ("best point is (0.5, 0.5)", "best point is (2, 1)", 11, "could not be matched"),
        ("f = 1.6875", "f = #VALUE!", 9, "“#VALUE!” is not a number"),
    ],
)
def test_a_statement_that_does_not_hold_is_listed(right, wrong, line, reason):
    result = checked(STORY.replace(right, wrong))
    [(lines, _, said)] = unchecked(result)
    assert (result.standing, lines, reason in said) == ("partly-checked", [line], True), said


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("2.25 + 0.5 = 2.75", "2.3 + 0.5 = 2.75"),
        ("2.25 + 0.5", "1.5^2 + 2(-0.5)^2"),
        ("Since 6", "Is 9 < 6? No. Since 6"),
        ("We start", "The stationary points of other functions are (7, 1) and (7, -1).\n\nWe start"),
    ],
)
def test_rounded_sums_questions_and_a_preamble_are_no_mistakes(old, new):
    result = checked(STORY.replace(old, new))
    assert (result.findings, result.iterations_checked) == ((), 3)
    assert all(lines == [1] for lines, _, _ in unchecked(result))


def test_an_operation_that_a_story_misnames_is_found():
    story = """\
The start is (2, 1), (3, 1), (2, 2).
Reflecting gives (3, 0), with f = 9. So this step ends in reflection.
Reflecting gives (2, 0), with f = 4. Expanding gives (1.5, -0.5), with f = 2.75. So this step ends in expansion.
Reflecting gives (0.5, 0.5), with f = 0.75. Expanding gives (-0.75, 0.75), with f = 1.6875. So this step ends in {}.
"""  # noqa: E501
    assert mistakes(checked(story.format("reflection"))) == []
    assert mistakes(checked(story.format("shrink"))) == [(3, "wrong_label")]


def test_a_second_exercise_with_another_function_is_not_blamed():
    other = """
Exercise 2: f = x^2 + y^2
| k | Best | Good | Worst |
|--|--|--|--|
| 1 | f(2, 3) = 13 | f(3, 3) = 18 | f(2, 5) = 29 |
| 2 | f(3, 1) = 10 | f(2, 3) = 13 | f(3, 3) = 18 |
| 3 | f(1, -1) = 2 | f(3, 1) = 10 | f(2, 3) = 13 |
"""
    result = checked(STORY + other)
    assert (result.standing, result.iterations_checked) == ("partly-checked", 3)
    assert "another problem" in unchecked(result)[0][2]


def test_a_table_that_begins_in_mid_run_is_reported_by_the_runs_own_count():
    result = checked("k V1 V2 V3\n1 (2,1) (3,0) (3,1)\n2 (1.5,-0.5) (2,1) (3,0)\n3 (1.5,-0.5) (2,1) (7,9)\n")
    assert mistakes(result) == [(2, "unexplained")]
    assert "iteration 3" in headline(result)


def test_a_wrong_first_move_is_not_blamed_on_a_start_that_is_left_out():
    result = checked("k V1 V2 V3\n1 (2,1) (3,1) (3.25,-0.5)\n2 (2,1) (3,1) (1.75,2.5)\n")
    assert mistakes(result)[0] == (1, "wrong_coefficient")


def test_a_wrong_last_label_is_only_that():
    rows = ["1;(2, 1);(3, 1);(2, 2);reflection", "2;(2, 1);(3, 0);(3, 1);expansion"]
    result = checked("\n".join(["k;V1;V2;V3;move", *rows, "3;(1.5, -0.5);(2, 1);(3, 0);contraction"]))
    assert (mistakes(result), result.findings[0].expected) == ([(3, "wrong_label")], "reflect")


def test_a_finding_that_compares_values_of_a_maximisation_says_what_they_are():
    # F = x² + 2y². The reflection (2, 2) has 12 and is kept; this contracts to (2.5, 1.75) instead.
    problem = {"f": "-x^2 - 2y^2", "maximize": "1", "simplex": "(3,1) (4,1) (3,2)"}
    table = "k,x1,y1,F1,x2,y2,F2,x3,y3,F3\n0,3,1,11,3,2,17,4,1,18\n1,3,1,11,2.5,1.75,12.375,3,2,17"
    assert "whether F(x_r) < F(x₂) (F = −f). Here 12 < 17" in check_as_text(reviewed(table, problem))
