"""The verdicts on three tables that lectures print, with the right moves worked by hand."""

import pytest

from nm_core.checking import explain
from nm_core.checking.judge import check
from nm_core.errors import InputError
from nm_core.problem import read_problem
from nm_core.tables import read_table

ROCHA = {"f": "-|x y| - y^2", "maximize": "1"}
ROCHA_TABLE = """k;V1;f1;V2;f2;V3;f3
1;(1, 0);0;(-1, 1);2;(-1, -1);2
2;(1, 0);0;(-0.5, -0.25);0.1875;(-1, 1);2
3;(1, 0);0;(0.25, -0.125);0.0469;(0, 0.5);0.25"""
PAVIANI_LIST = """n x y f
0 0 0 0
1 0.259 0.966 2.357
2 0.966 0.259 -0.082
3 0.707 -0.707 1.793
4 0.573 -0.205 -0.001
5 1.539 -0.054 0.755
6 0.483 0.129 -0.262
7 0.769 0.027 -0.196"""
# Rodríguez and Castellanos's program swaps the contractions and stores integers. Then it only shrinks.
HALVINGS = [2.0**-k for k in (*range(11), 10)]
QUADRATIC = [
    "(-2, 2);(2, 2);(-2, 6);13",
    "(-2, 2);(2, 2);(-1, 4);13",
    "(1, 0);(-2, 2);(2, 2);6",
    "(1, 0);(-1, 0);(-2, 2);6",
    "(1, 0);(-1, 0);(1, -1);6",
    *(f"(0, 0);({h}, 0);({-h}, 0);5" for h in HALVINGS),
]


def judged(text, **parameters):
    problem = read_problem(parameters)
    return check(read_table(text, convention=problem.convention).readings, problem), problem


def found(verdict):
    return [(finding.iteration, finding.cause.kind) for finding in verdict.findings]


def test_rochas_table_is_right_in_her_course_and_not_in_celess():
    assert judged(ROCHA_TABLE, convention="rocha", **ROCHA)[0].is_correct
    verdict, _problem = judged(ROCHA_TABLE, convention="celes", **ROCHA)
    assert found(verdict) == [(2, "other_convention")]
    assert "rocha" in verdict.fits


def test_the_beta_gamma_lecture_has_one_sign_slip_named_by_its_own_index():
    verdict, problem = judged(PAVIANI_LIST, convention="paviani", f="x^2 - x y + 3y^2 - x")
    assert found(verdict) == [(2, "sign_slip")]
    assert verdict.findings[0].expected == pytest.approx((1.539, 0.054), abs=1e-3)
    assert "iteration k = 1." in explain.headline(verdict, problem)


def test_two_bugs_are_two_causes_and_the_right_moves_use_the_true_values():
    rows = [f"{k};{row}" for k, row in enumerate(QUADRATIC)]
    verdict, _problem = judged("\n".join(["k;V1;V2;V3;best value", *rows]), f="x^2 + y^2 + 5")
    assert {group[0].cause.kind: [f.iteration for f in group] for group in explain.groups(verdict)} == {
        "contractions_swapped": [1, 3, 4, *range(6, 16)],
        "truncated_to_integers": [3, 5],
        "repeated_row": [16],
    }
    # Each is an inside contraction: from (0, 0) and (±h, 0), that is (−h/4, 0).
    due = {1: (1, 0), 3: (0.75, 1.5), 4: (-1, 1), 5: (0.5, -0.5)}
    due |= {k: (-h / 4, 0) for k, h in enumerate(HALVINGS[:-1], 6)}
    assert {finding.iteration: finding.expected for finding in verdict.findings} == due


@pytest.mark.parametrize(
    ("text", "place"),
    [
        ("k,x1,y1,x2,y2,x3,y3\n0,5,2,3,,6,5\n1,0,0.5,5,2,3,5", "Line 2, column 5"),
        ("k;V1;V2;V3\n0;(5, 2);N/A;(6, 5)\n1;(0, 0.5);(5, 2);(3, 5)", "Line 2, column 3"),
        ("n,x,y,f\n1,5,2,33\n2,,5,59\n3,6,5,86\n4,2,2,12\n5,0,0.5,0.5", "Line 3, column 2"),
    ],
)
def test_a_blank_in_the_first_simplex_is_placed(text, place):
    with pytest.raises(InputError, match=place):
        judged(text, f="x^2 + 2y^2")
