"""Right work is right however it is set out. The numbers are Rocha's worked example."""

import pytest

from nm_core.activities.check.report import check_as_text
from nm_core.base.errors import InputError
from nm_core.base.i18n import Locale, using_locale
from tests.activities.check.judging.reviews import mistakes, reviewed

ROCHA = {"convention": "rocha", "f": "-abs(x1*x2) - x2^2", "maximize": "1"}
S1, S2, S3 = "(1,0) (-1,1) (-1,-1)", "(1,0) (-1/2,-1/4) (-1,1)", "(1,0) (1/4,-1/8) (0,1/2)"
UNSORTED_S2 = "(1,0) (-1,1) (-1/2,-1/4)"
CALLS = """k\tBest point\tGood point\tWorst point
1\tf(1, 0) = 0\tf(-1, 1) = 2\tf(-1, -1) = 2
2\tf(1, 0) = 0\tf(-0.5, -0.25) = 0.1875\tf(-1, 1) = 2
3\tf(1, 0) = 0\tf(0.25, -0.125) = 0.0469\tf(0, 0.5) = 0.25
"""


def checked(text, parameters=ROCHA):
    return reviewed(text, parameters)


def numbered(*rows):
    return "k V1 V2 V3\n" + "".join(f"{label} {simplex}\n" for label, simplex in rows)


def by_vertex(*rows):
    return "k point\n" + "".join(f"{label} {point}\n" for label, simplex in rows for point in simplex.split())


@pytest.mark.parametrize(
    "text",
    [
        numbered((1, S1), (3, S3)),
        numbered((1, S1), ("...", "... ... ..."), (3, S3)),
        numbered((1, S1), (2, S2), (4, S3)),
        numbered((3, S3), (2, S2), (1, S1)),
        numbered((1, S1), (2, UNSORTED_S2), (2, S2), (3, S3)),
        by_vertex((1, S1), (2, UNSORTED_S2), (2, S2), (3, S3)),
        numbered((1, S1), (2, S2), (3, S3), ("Final", S3)),
        "".join(f"S{k} = <{s.replace(' ', ', ')}>\n" for k, s in enumerate((S1, S2, S3), 1)),
        numbered(*enumerate(s.replace(")", "])").replace("(", "array([") for s in (S1, S2, S3))),
        CALLS,
        CALLS.replace("\t", "    "),
        "k\tV1\tV2\tV3\tf3\n"
        + "".join(
            f"{k}\t{s.replace(' ', chr(9))}\tf({s.split()[2][1:]} = {f}\n"
            for k, (s, f) in enumerate([(S1, 2), (S2, 2), (S3, 0.25)])
        ),
    ],
    ids=[
        "gap",
        "dots",
        "misnumbered",
        "upside down",
        "sorted again",
        "sorted again, by vertex",
        "final",
        "angle brackets",
        "arrays",
        "calls",
        "calls, spaces",
        "call as a value",
    ],
)
def test_right_work_is_not_accused(text):
    result = checked(text)
    assert (mistakes(result), result.iterations_checked) == ([], 2)


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        (numbered((1, S1), (3, S3.replace("-1/8", "1/8"))), "sign_slip"),
        (numbered((1, S1), (2, S2), (2, S2)), "repeated_row"),
        (CALLS.replace("= 0.25", "= 0.75"), "wrong_value"),
    ],
)
def test_a_mistake_is_still_found(text, kind):
    assert [finding.cause.kind for finding in checked(text).findings] == [kind]


def test_a_column_for_each_iteration_is_read():
    result = checked("k,1,2\nX1,(1; 0),(1; 0)\nX2,(-1; 1),(-1/2; -1/4)\nX3,(-1; -1),(-1; 1)\n")
    assert (mistakes(result), result.iterations_checked) == ([], 1)


def test_a_gap_too_long_to_follow_is_refused():
    with pytest.raises(InputError, match="leaves out"):
        checked(numbered((1, S1), (900_000_000, S3)))


def test_shrinks_do_not_hide_that_the_values_come_last():
    # |x| + |y| under Paviani's rule, cut to one decimal, with no header.
    rows = ["0 .5 0 1.2 2 0 .5 1.2 2", "0 .5 0 .8 1 .2 .5 .8 1.2", "0 .5 0 .6 .5 .3 .5 .6 .8"]
    rows += ["0 .5 0 .5 .2 .4 .5 .5 .6", "0 .5 0 .5 .1 .4 .5 .5 .5", *["0 .5 0 .5 0 .4 .5 .5 .5"] * 4]
    result = checked("\n".join(rows), {"convention": "paviani", "f": "abs(x) + abs(y)"})
    assert mistakes(result) == []
    assert result.page.roles[-3:] == ("f1", "f2", "f3")


def test_wrong_values_in_the_start_or_throughout_cast_doubt_on_the_formula():
    with pytest.raises(InputError, match=r"another problem.*Check the formula"):
        checked(CALLS, {"f": "x^2 + y^2 + 3"})
    result = checked(CALLS.replace("f(-1, 1) = 2\tf(-1, -1) = 2", "f(-1, 1) = 3\tf(-1, -1) = 3"))
    assert "Check the formula" in str(result.notes[-1])
    assert not checked(CALLS.replace("(-1, -1) = 2", "(-1, -1) = 3")).notes


def test_the_text_report_opens_with_the_verdict_and_names_columns_in_words():
    result = checked("k,x1,y1,f1,x2,y2,f2,x3,y3,f3\n1,1,0,0,-1,1,2,-1,-1,2\n2,1,0,0,-.5,-.25,.1875,-1,1,2\n")
    lines = check_as_text(result).splitlines()
    assert lines[0].startswith("All correct")
    assert lines[-1].endswith("Iteration; Vertex 1: x, y, f; Vertex 2: x, y, f; Vertex 3: x, y, f")
    with using_locale(Locale("ru")):
        assert "Вершина 1: x, y, f" in check_as_text(result)


@pytest.mark.parametrize("sign", [1, -1])
def test_a_wrong_value_is_corrected_in_the_sign_that_the_table_uses(sign):
    rows = [(1, 0, 0), (-1, 1, 2), (-1, -1, 2), (1, 0, 0), (-0.5, -0.25, -0.5), (-1, 1, 2)]
    text = "k,x,y,f\n" + "".join(f"{i // 3},{x},{y},{sign * f}\n" for i, (x, y, f) in enumerate(rows))
    (finding,) = checked(text).findings
    assert finding.expected == sign * 0.1875


def test_an_expansion_built_on_a_truncated_reflection_is_named():
    # c = (5.5, 5), r = (3.75, 3.75) is stored as (3, 3), and e = 2r − c = (0.5, 1) as (0, 1).
    text = numbered((0, "(5,5) (6,5) (7.25,6.25)"), (1, "(0,1) (5,5) (6,5)"))
    (finding,) = checked(text, {"f": "x^2 + y^2"}).findings
    assert finding.cause.kind == "truncated_to_integers"


def test_a_list_whose_points_come_twice_is_still_a_list():
    # Celes tries both contractions, and here the outside one is the next reflection.
    points = [(-3, -3), (-1, 0), (1, 0)]
    points += [(size * t, size * t) for size in (3, 1.5, 0.75) for t in (1, -0.5, 0.5)]
    text = "No.,x,y\n" + "".join(f"{n},{x},{y}\n" for n, (x, y) in enumerate(points))
    assert mistakes(checked(text, {"convention": "celes", "f": "abs(x*y) + y^2"})) == []


def test_three_significant_digits_may_end_in_zeros():
    # The values are 1.25, 12.5 and 12345; the inside contraction (0.25, 0.5) has 3087.89.
    rows = ["0,0,0,1.25", "0,1,0,12.5", "0,0,1,12300", "1,0,0,1.25", "1,1,0,12.5", "1,0.25,0.5,3090"]
    text, parameters = "\n".join(["k,x,y,f", *rows]), {"f": "1.25 + 11.25x^2 + 12343.75y^2"}
    assert mistakes(checked(text, parameters)) == []
    assert checked(text.replace("3090", "3190"), parameters).standing == "mistakes"


def test_a_list_that_comes_back_to_its_worst_vertex_is_still_a_list():
    # r = (−3, 8) is kept, and is then the worst: its reflection is (4, −3) again.
    points = ["4,-3", "1,2", "0,3", "-3,8", "4,-3", "-1.25,5.25"]
    text = "No.,x,y\n" + "".join(f"{n},{point}\n" for n, point in enumerate(points))
    result = checked(text, {"convention": "rocha", "f": "3(x + 2)^2 + (y - 3)^2"})
    assert (mistakes(result), result.main.layout) == ([], "points")
