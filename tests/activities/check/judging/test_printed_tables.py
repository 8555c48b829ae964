"""The verdicts on three tables that lectures print, with the right moves worked by hand."""

from pathlib import Path

import pytest

from nm_core.activities.check.report import check_as_text, headline
from nm_core.base.errors import InputError
from nm_core.judging import explain
from tests.activities.check.judging.reviews import mistakes, reviewed, unchecked

HANDED_IN = Path(__file__).parent / "handed_in"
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
QUADRATIC_TABLE = "k;V1;V2;V3;best value\n" + "\n".join(f"{k};{row}" for k, row in enumerate(QUADRATIC))


def as_printed(name):
    return pytest.param((HANDED_IN / name).read_bytes(), id=name)


@pytest.mark.parametrize("source", [pytest.param(ROCHA_TABLE, id="by iteration"), as_printed("rocha.csv")])
def test_rochas_table_is_right_in_her_course_and_not_in_celess(source):
    result = reviewed(source, ROCHA | {"convention": "rocha"})
    assert (mistakes(result), result.iterations_checked) == ([], 2)
    result = reviewed(source, ROCHA | {"convention": "celes"})
    assert mistakes(result) == [(2, "other_convention")]
    assert "rocha" in result.fits


@pytest.mark.parametrize("source", [pytest.param(PAVIANI_LIST, id="spaces"), as_printed("paviani.csv")])
def test_the_beta_gamma_lecture_has_one_sign_slip_named_by_its_own_index(source):
    result = reviewed(source, {"convention": "paviani", "f": "x^2 - x y + 3y^2 - x"})
    assert (mistakes(result), unchecked(result)) == ([(2, "sign_slip")], [])
    assert result.findings[0].expected == pytest.approx((1.539, 0.054), abs=1e-3)
    assert {place.row for place in result.findings[0].places} == {6}
    assert "iteration k = 1." in headline(result)


@pytest.mark.parametrize(
    "source", [pytest.param(QUADRATIC_TABLE, id="no measure"), as_printed("quadratic.tsv")]
)
def test_two_bugs_are_two_causes_and_the_right_moves_use_the_true_values(source):
    result = reviewed(source, {"f": "x^2 + y^2 + 5"})
    verdict = result.main.verdict
    assert (verdict.iterations_checked, unchecked(result)) == (16, [])
    assert len(check_as_text(result).splitlines()) < 12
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
    try:
        result = reviewed(text, {"f": "x^2 + 2y^2"})
    except InputError as refusal:
        said = str(refusal)
    else:
        assert result.standing == "partly-checked"
        said = check_as_text(result)
    assert place in said
