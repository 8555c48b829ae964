"""Tables worked by hand, most for x² + 2y²: each kind of mistake, and each duty of a fair judge."""

import pytest

from nm_core.judging import explain
from nm_core.problem import read_course_problem
from tests.activities.check.judging.reviews import mistakes, reviewed

# An expansion past r = (2, 2), a reflection, and an inside contraction after r = (−3, −4).
S0 = "(5, 2) | (3, 5) | (6, 5)"
S1 = "(0, 0.5) | (5, 2) | (3, 5)"
S2 = "(0, 0.5) | (2, -2.5) | (5, 2)"
S3 = "(0, 0.5) | (3, 0.5) | (2, -2.5)"
RIGHT = [S0, S1, S2, S3]
# r = (½, ½) has ¾ and e = (−1, ½) has 1½: it beats the best vertex, but not r.
ROCHA_EXPANDS = ["(2, 0) | (2, 1) | (3.5, 0.5)", "(-1, 0.5) | (2, 0) | (2, 1)"]
WITH_VALUES = "V1 | f1 | V2 | f2 | V3 | f3"
WITH_MEASURE = "V1 | V2 | V3 | stop measure"
VALUED = [
    "(5, 2) | 33 | (3, 5) | 59 | (6, 5) | 86",
    "(0, 0.5) | 0.5 | (5, 2) | 33 | (3, 5) | 59",
    "(0, 0.5) | 0.5 | (2, -2.5) | 16.5 | (5, 2) | 33",
    "(0, 0.5) | 0.5 | (3, 0.5) | 9.5 | (2, -2.5) | 16.5",
]


def table(rows, header="V1 | V2 | V3"):
    return "\n".join([f"| k | {header} |", *(f"| {k} | {row} |" for k, row in enumerate(rows))])


def judged(rows, **parameters):
    result = reviewed(table(rows), {"f": "x^2 + 2y^2"} | parameters)
    return result.main.verdict, result.problem


def found(rows, header="V1 | V2 | V3", decimals=None, **parameters):
    return mistakes(reviewed(table(rows, header), {"f": "x^2 + 2y^2"} | parameters, decimals=decimals))


def edited(rows, index, old, new):
    assert old in rows[index]
    return [*rows[:index], rows[index].replace(old, new), *rows[index + 1 :]]


MISTAKES = {
    # (5, 2) through (1½, 2¾).
    "wrong_vertex": (2, [S0, S1, "(0, 0.5) | (-2, 3.5) | (3, 5)"], {}),
    # (5, 2) through (7/3, 0).
    "centroid_of_all": (3, edited(RIGHT, 3, "(3, 0.5)", "(-0.33, -2)"), {}),
    "contractions_swapped": (3, edited(RIGHT, 3, "(3, 0.5)", "(-1, -2.5)"), {}),
    "skipped_expansion": (1, [S0, "(2, 2) | (5, 2) | (3, 5)"], {}),
    # r = (2, −2.5) has 16½, below the second vertex's 33, but the outside contraction is taken.
    "wrong_branch": (2, [S0, S1, "(0, 0.5) | (2.25, -0.625) | (5, 2)"], {}),
    "wrong_label": (
        2,
        [f"{S0} | ", f"{S1} | expansion", f"{S2} | shrink", f"{S3} | inside contraction"],
        {"header": "V1 | V2 | V3 | operation"},
    ),
    "other_convention": (1, ROCHA_EXPANDS, {}),
    # χ = 3.
    "wrong_coefficient": (1, [S0, "(-2, -1) | (5, 2) | (3, 5)"], {}),
    # The contraction (¼, 1) does not beat the second vertex, so Rocha shrinks: towards (0, 0), not (1, 0).
    "shrink_wrong_centre": (
        1,
        ["(0, 0) | (1, 0) | (0, 2)", "(0.5, 0) | (1, 0) | (0.5, 1)"],
        {"convention": "rocha"},
    ),
    "forgot_to_negate": (1, [S0, S1], {"maximize": "1"}),
    "truncated_to_integers": (1, [S0, "(0, 0) | (5, 2) | (3, 5)"], {}),
    "sign_slip": (2, [S0, S1, "(0, 0.5) | (-2, -2.5) | (5, 2)"], {}),
    "wrong_value": (3, edited(VALUED, 3, "9.5", "9.25"), {"header": WITH_VALUES}),
    # The standard deviations are 23.93, 13.27 and 6.55.
    "wrong_measure": (2, [f"{S0} | ", f"{S1} | 23.93", f"{S2} | 12.27"], {"header": WITH_MEASURE}),
    "stopped_early": (3, RIGHT, {"eps": "1"}),
    "stopped_late": (2, RIGHT, {"eps": "20"}),
    "repeated_row": (2, [S0, S1, S1, S2], {}),
    "unexplained": (1, [S0, "(7, -9) | (5, 2) | (3, 5)"], {}),
}


@pytest.mark.parametrize("kind", MISTAKES)
def test_each_kind_is_found_once_and_named(kind):
    iteration, rows, options = MISTAKES[kind]
    assert found(rows, **options) == [(iteration, kind)]


def test_the_right_tables_behind_them_are_right():
    assert found(RIGHT) == found(RIGHT, eps="7") == found(VALUED, header=WITH_VALUES) == []


@pytest.mark.parametrize(
    ("kind", "named"), [("wrong_coefficient", "χ = 3, where χ = 2"), ("other_convention", "Rocha")]
)
def test_the_factor_or_the_course_is_named(kind, named):
    verdict, problem = judged(MISTAKES[kind][1])
    assert named in explain.message(verdict.findings[0], problem)


# An outside contraction to (−½, −¾), then an inside one to (−1/12, −7/24).
THIRDS = "(0, 1/3) (2/3, 0) (2, 2)"


@pytest.mark.parametrize(
    ("second", "outside", "inside", "findings"),
    [
        pytest.param("0.67", "-0.5, -0.75", "-0.08, -0.29", [], id="at the end, with a zero dropped"),
        pytest.param("0.67", "-0.49, -0.75", "-0.08, -0.29", [], id="at every step"),
        pytest.param("0.66", "-0.5, -0.75", "-0.08, -0.29", [], id="cut off"),
        pytest.param("0.67", "-0.5, -0.75", "-0.1, -0.3", [], id="fewer decimals than the rest"),
        pytest.param("0.67", "-0.5, -0.75", "-0.1, -0.4", [2], id="a short number that is wrong"),
    ],
)
def test_rounding_is_accepted_at_each_numbers_own_precision(second, outside, inside, findings):
    rows = [f"(0, 0.33) | ({second}, 0) | ({point})" for point in ("2, 2", outside, inside)]
    assert [iteration for iteration, _kind in found(rows, simplex=THIRDS)] == findings


def test_whole_numbers_are_exact_unless_the_student_says_otherwise():
    rows = [S0, "(0, 1) | (5, 2) | (3, 5)"]
    assert (len(found(rows)), found(rows, decimals=0)) == (1, [])


@pytest.mark.parametrize("row", ["(0, 0) | (0.25, 0.5) | (1, 0)", "(0, 0) | (0.5, 0.25) | (0, 1)"])
def test_tied_vertices_go_in_either_order(row):
    assert found(["(0, 0) | (1, 0) | (0, 1)", row], f="x^2 + y^2") == []


@pytest.mark.parametrize(("y", "half", "count"), [("0.71", "0.18", 0), ("0.81", "0.2", 1)])
def test_a_comparison_that_rounding_could_tip_goes_either_way(y, half, count):
    # (1, 0) is taken for the worst. Its 1 is within rounding of 2·0.71², but not of 2·0.81².
    assert len(found([f"(0, 0) | (1, 0) | (0, {y})", f"(0, 0) | (0.5, {half}) | (0, {y})"])) == count


@pytest.mark.parametrize(
    ("convention", "kept", "count"),
    [("rocha", "2, -2", 0), ("rocha", "1.5, -1", 0), ("lagarias", "1.5, -1", 0), ("lagarias", "2, -2", 1)],
)
def test_only_an_open_equality_goes_either_way(convention, kept, count):
    # The values are 0, 2 and 4, and r = (2, −2) ties with the second.
    f = "|y| + (x if y = 0 else 0) + (2 if y > 1 else 0)"
    rows = ["(0, 0) | (2, 0) | (0, 2)", f"(0, 0) | (2, 0) | ({kept})"]
    assert len(found(rows, f=f, convention=convention, simplex="(0, 0) (2, 0) (0, 2)")) == count


def test_a_maximisation_may_show_f_or_its_negative():
    negated = [row.replace(") | ", ") | -") for row in VALUED]
    for rows in (VALUED, negated):
        assert found(rows, header=WITH_VALUES, f="-x^2 - 2y^2", maximize="1") == []


def test_one_slip_is_one_finding_when_the_work_follows_from_it():
    # From (2, 2), (5, 2), (3, 5): r = (4, −1) has 18, and is kept.
    assert found([S0, "(2, 2) | (5, 2) | (3, 5)", "(2, 2) | (4, -1) | (5, 2)"]) == [(1, "skipped_expansion")]


def test_a_misprint_that_is_not_carried_on_is_one_finding():
    assert found(edited(VALUED, 2, "(2, -2.5)", "(2, -5.2)"), header=WITH_VALUES) == [(2, "unexplained")]
    assert found(edited(RIGHT, 1, "(3, 5)", "(3, -5)")) == [(1, "sign_slip")]


def test_repeats_of_one_cause_are_grouped():
    # The start has 67, 97 and 136. r = (2, 2) has 34 and e has 8½; later r = (1, −1) has 9 and e has 5½.
    rows = [S0, "(2, 2) | (5, 2) | (3, 5)", "(2, 2) | (4, -1) | (5, 2)", "(1, -1) | (2, 2) | (4, -1)"]
    verdict, _task = judged(rows, f="(x + 2)^2 + 2(y + 1)^2")
    assert [[finding.iteration for finding in group] for group in explain.groups(verdict)] == [[1, 3]]


def test_a_table_that_is_right_in_another_course_says_so_first():
    verdict, problem = judged(ROCHA_EXPANDS)
    assert {"rocha", "reyes-figueroa"} <= {*verdict.fits} - {"lagarias"}
    assert explain.headline(verdict, problem).startswith("The whole table is right under")


def test_the_answer_is_revealed_only_at_the_last_stage():
    verdict, problem = judged(MISTAKES["contractions_swapped"][1])
    (finding,) = verdict.findings
    assert explain.headline(verdict, problem).endswith("The first mistake is in iteration 3.")
    assert not any(map(str.isdigit, str(explain.hint(finding, problem))))
    assert "(3, 0.5), not (−1, −2.5)" in explain.message(finding, problem)
    assert ((3, 0.5) in finding.right, (-1, -2.5) in finding.written) == (True, True)
    problem = read_course_problem({"f": "x^2 + 2y^2"})
    assert explain.step_link(finding, verdict, problem)["at"] == "3.order"


def listed(points, **parameters):
    text = "\n".join(["n;x;y;f", *(f"{n};{point}" for n, point in enumerate(points))])
    return mistakes(reviewed(text, parameters))


def test_a_wrong_expansion_in_a_list_is_not_taken_for_the_next_reflection():
    # After r = (1.8, 1.2), e should be (1.7, 0.05). It fails, and the next iteration is right.
    points = ["2.0;3.5;52.0", "1.0;2.3;19.0", "2.8;2.4;39.1", "1.8;1.2;10.6", "3.2;0.0;31.8", "0.0;1.0;4.0"]
    found = listed([*points, "-1.4;0.3;12.4"], f="4x^2 - x y + 4y^2 - 3x", convention="rocha")
    assert found == [(1, "unexplained")]


def test_other_courses_may_be_left_untried_only_on_right_work():
    def fits(rows):
        text = "\n".join(["| V1 | V2 | V3 |", *(f"| {row} |" for row in rows)])
        return reviewed(text, {"f": "x^2 + 2y^2"}, all_fits=False).fits

    assert fits(RIGHT) == ("lagarias",)
    assert "rocha" in fits(ROCHA_EXPANDS)
