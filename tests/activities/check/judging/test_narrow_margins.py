"""Mistakes that rounding or an odd layout could hide, and right work that looks like them."""

import pytest

from tests.activities.check.judging.reviews import mistakes, reviewed


def found(header, rows, decimals=None, **parameters):
    return mistakes(reviewed("\n".join([header, *rows]), parameters, decimals=decimals))


def numbered(points):
    return [f"{n},{point}" for n, point in enumerate(points.split(), 1)]


@pytest.mark.parametrize(("last", "findings"), [("2.9,-0.7", []), ("2.3,1.9", [(2, "contractions_swapped")])])
def test_a_written_trial_point_settles_a_comparison(last, findings):
    # r = (1.9, 3.2) has 22.1 and the worst vertex (3.3, −2) has 12.0, so the contraction is inside.
    rows = numbered(f"4.0,1.0 6.2,-1.1 3.3,-2.0 1.2,0.1 -1.3,0.7 1.9,3.2 {last}")
    f = "exp(x/4) + (x-2)^2 + 2y^2"
    assert found("No.,x,y", rows, f=f, convention="reyes-figueroa") == findings


@pytest.mark.parametrize(("value", "findings"), [("9.7", []), ("7.7", [(1, "wrong_value")])])
def test_a_trial_value_is_held_to_the_point_written_beside_it(value, findings):
    # f(−0.9, −3) = 1.62 − 2.7 + 9 + 1.8 = 9.72.
    rows = ["0,,,,-0.1,0.1,0.2,-1,1.1,2", f"1,-0.9,-3,{value},0.6,0.8,-0.1,0.1,0.2,-1"]
    assert found("k,x_r,y_r,f_r,x1,y1,x2,y2,x3,y3", rows, f="2x^2 - x y + y^2 - 2x") == findings


@pytest.mark.parametrize(("last", "findings"), [("0.000", []), ("0.006", [(1, "wrong_measure")])])
def test_a_variance_rounds_to_zero_only_for_a_student_who_rounds_it(last, findings):
    # The variances are 0.00024 and 0.00003, with the roots 0.016 and 0.006.
    rows = [
        "0,0.031,0.625,-0.375,1.000,-0.500,0.500,",
        "1,0.156,1.126,0.031,0.625,-0.375,1.000,0.000",
        f"2,-0.141,0.938,0.156,1.126,0.031,0.625,{last}",
    ]
    assert found("k,x1,y1,x2,y2,x3,y3,Stop measure", rows, f="x^2/3 + (y-1)^2/7 - 3") == findings


@pytest.mark.parametrize("length", [17, 18])
def test_a_list_that_goes_round_in_circles_is_still_a_list(length):
    # The best vertex (−2.5, 1) is reflected to (7, 0), and not the worst, (3, 4).
    circle = " -7.25,1.5 -16.75,2.5 11.75,-0.5 21.25,-1.5"
    rows = numbered("3,4 -2.5,1 1.5,-3 7,0 11.75,-0.5" + circle * 4)[:length]
    assert found("No.,x,y", rows, f="abs(x*y) + y^2", convention="rocha")[0] == (1, "wrong_vertex")


def test_a_failed_expansion_may_give_the_iteration_its_name():
    # r = (1.2, 0.4) has 1.6, below the best 2, and e = (1.7, −0.6) has 3.25.
    rows = ["0,0.2,1.4,1.2,1.4,0.2,2.4,", "1,1.2,0.4,0.2,1.4,1.2,1.4,Expansion"]
    assert found("k,x1,y1,x2,y2,x3,y3,Operation", rows, f="x^2 + y^2") == []


@pytest.mark.parametrize(
    ("value", "decimals", "is_right"),
    [("15", None, True), ("15.3", None, False), ("15.00", None, False), ("15", 2, False)],
)
def test_a_few_cells_may_be_right_to_significant_digits(value, decimals, is_right):
    # The values are 1.23, 3.69 and 14.96, and the inside contraction (0.25, 0.5) has 4.816.
    rows = [f"0,0,0,1.23,1,0,3.69,0,1,{value}", "1,0,0,1.23,1,0,3.69,0.25,0.5,4.82"]
    problem = {"f": "1.23 + 2.46x^2 + 13.73y^2", "simplex": "(0, 0) (1, 0) (0, 1)"}
    findings = found("k,x1,y1,f1,x2,y2,f2,x3,y3,f3", rows, decimals, **problem)
    assert findings == ([] if is_right else [(0, "wrong_value")])


def test_values_that_are_not_written_are_not_taken_to_tie_in_three_digits():
    # r = (2, 2) has 1012 and e = (0, 0.5) has 1000.5, but r is kept.
    rows = ["0,5,2,3,5,6,5", "1,2,2,5,2,3,5", "2,2,2,4.00,-1,5,2"]
    assert found("k,x1,y1,x2,y2,x3,y3", rows, f="x^2 + 2y^2 + 1000") == [(1, "skipped_expansion")]


def test_a_log_may_follow_a_tie_that_doubles_do_not_see():
    # The reflection (−1.7, 1.1) has the value 2.7, as (3, 3.7) has, so Rocha contracts.
    problem = {
        "convention": "rocha",
        "f": "max(abs(x-1), abs(y-1))",
        "simplex": "(3.8, 1.8) (3, 3.7) (-0.9, -0.8)",
    }
    log = "[-0.325 1.275]\n[1.19375 1.96875]\n[1.19375 1.96875]\n[1.2859375 1.1046875]\n"
    assert mistakes(reviewed(log, problem)) == []


def test_a_measure_may_be_worked_out_from_values_as_they_were_rounded():
    # f(−2.172, −0.26575) is 25.252; the variance of 25.25, 29.125 and 36 is 19.76042.
    table = """k;V1;f1;V2;f2;V3;f3;Stop measure
3;(-1.688, -0.563);29.125;(-4, 1.5);36;(-1.5, -1);38.25;
4;(-2.172, -0.26575);25.25;(-1.688, -0.563);29.125;(-4, 1.5);36;19.76042
"""
    assert mistakes(reviewed(table, {"f": "max((x-2)^2, x^2 + 4(y-2)^2)", "stop": "variance"})) == []


def test_a_wrong_first_procedure_is_not_read_as_that_of_the_row_above():
    log = """Iteration   Func-count     min f(x)         Procedure
     0            1            15.17
     1            3            15.17         initial simplex
     2            5          12.5208         shrink
     3            7          11.1648         expand
     4            9          6.39406         expand
"""
    assert mistakes(reviewed(log, {"f": "abs(x*y) + y^2", "start": "(0.4, -3.7)"})) == [(1, "wrong_label")]


def test_headed_columns_are_not_taken_for_values_by_chance():
    table = "k;x1;y1;x2;y2;x3;y3\n1;2;4;3;0;3;3\n2;2;4;3;0;2;1\n3;2;4;2;1;1.5;3.75\n"
    problem = {"convention": "celes", "f": "max(abs(x+2), abs(y-1))", "simplex": "(2, 4) (3, 0) (3, 3)"}
    assert mistakes(reviewed(table, problem)) == []


@pytest.mark.parametrize(
    "header", ["passo;abcissa 1;ordenada 1;abcissa 2;ordenada 2;abcissa 3;ordenada 3", ""]
)
@pytest.mark.parametrize(("last", "wrong"), [("0,7;0,6", []), ("0,7;-0,6", [6])])
def test_bare_columns_are_not_taken_for_values_by_chance(header, last, wrong):
    # Within rounding, a coordinate of one vertex is f at another in most rows.
    rows = [
        "30;2,0;3,0;1,5;0,5;-0,1;1,4",
        "31;2,0;3,0;-0,1;1,4;1,3;1,4",
        "32;2,0;3,0;1,3;1,4;0,8;1,8",
        "33;1,3;1,4;0,8;1,8;0,2;0,2",
        "34;1,3;1,4;0,2;0,2;0,8;-0,2",
        "35;1,3;1,4;0,2;0,2;0,8;0,3",
        f"36;1,3;1,4;0,8;0,3;{last}",
    ]
    findings = found(header, rows, convention="rocha", f="(y - x^2)^2 + (1 - x)^2", stop="centre-sigma")
    assert [iteration for iteration, _ in findings] == wrong


def test_values_that_fit_closely_are_no_third_vertex():
    rows = [
        "0,1.00,-1.00,-2.00,2.00,400.00,409.00",
        "1,1.00,2.00,1.00,-1.00,100.00,400.00",
        "2,1.00,2.00,-0.50,1.25,100.00,102.25",
    ]
    start = {"start": "(-2, -1)", "size": "3", "shape": "axes"}
    assert found("", rows, convention="reyes-figueroa", f="100(y - x^2)^2 + (1 - x)^2", **start) == []


def test_a_matlab_log_is_not_excused_by_rounding():
    values = [49, 49, 43.56, 43.56, 33.64, 33.64, 17.64, 17.64, 7.35, 11.05]
    counts = [1, 3, 5, 6, 8, 9, 11, 12, 14, 15]
    rows = [f"{k} {count} {value}" for k, (count, value) in enumerate(zip(counts, values, strict=True))]
    log = "\n".join(["Iteration Func-count min f(x)", *rows])
    problem = {"f": "max((x+3)^2, x^2 + 4(y+3)^2)", "start": "(4, -3)"}
    assert mistakes(reviewed(log, problem)) == [(7, "wrong_value")]


@pytest.mark.parametrize("word", ["e", "y", "и", "с"])
@pytest.mark.parametrize(("value", "findings"), [("31,2", []), ("21,2", [(3, "wrong_value")])])
def test_a_word_of_one_letter_is_no_part_of_the_symbol_after_it(word, value, findings):
    # The third reflection is (2.510, 3.328), where f = 1.51 + 10 · 2.970 = 31.2.
    text = f"""O simplex inicial tem f(0,0; 4,0) = 41,0; f(1,9; 4,5) = 8,8; f(0,5; 5,9) = 57,1.
Iteração 1:
A reflexão dá (1,4; 2,6), com f = 6,3 < 8,8.
Tentamos a expansão (1,9; 0,9), com f = 26,4 > 8,8.
Iteração 2:
A reflexão dá (3,3; 3,1), com f = 83,3 > 6,3.
Contraindo para o interior vem (0,8; 3,8), f = 30,9 < 41,0.
Ficamos com (0,8; 3,8).
Iteração 3:
O pior vértice é (0,8; 3,8).
O centróide dos restantes é (1,7; 3,6).
O ponto refletido é (2,5; 3,3), {word} f = {value} > 6,3.
Contraindo para o interior vem (1,3; 3,7), f = 21,1 < 30,9.
Iteração 4:
O ponto refletido é (2,1; 3,4), {word} f = 10,4 > 6,3.
A contração externa é (1,9; 3,5), com f = 1,4 < 10,4.
"""
    problem = {"f": "abs(x - 1) + 10*abs(y - x^2)", "start": "(0, 4)", "size": "2", "shape": "regular"}
    assert mistakes(reviewed(text, {**problem, "convention": "reyes-figueroa"})) == findings
