"""One short run on x² + 2y², worked by hand, in every layout."""

from fractions import Fraction as F

import pytest

from nm_core.conventions import built_in
from nm_core.errors import InputError
from nm_core.tables import read_table

SIMPLICES = [
    {(2, 1, 6), (3, 1, 11), (2, 2, 12)},
    {(2, 1, 6), (3, 0, 9), (3, 1, 11)},
    {(1.5, -0.5, 2.75), (2, 1, 6), (3, 0, 9)},
]
COLUMNS = "0,2,1,6,3,1,11,2,2,12\n1,2,1,6,3,0,9,3,1,11\n2,1.5,-0.5,2.75,2,1,6,3,0,9\n"
VALUES_LAST = "0,2,1,3,1,2,2,6,11,12\n1,2,1,3,0,3,1,6,9,11\n2,1.5,-0.5,2,1,3,0,2.75,6,9\n"
CELLS = (
    "0;(2, 1);6;(3, 1);11;(2, 2);12\n1;(2, 1);6;(3, 0);9;(3, 1);11\n2;(1.5, -0.5);2.75;(2, 1);6;(3, 0);9\n"
)
VERTICES = ["2,1,6", "3,1,11", "2,2,12", "2,1,6", "3,0,9", "3,1,11", "1.5,-0.5,2.75", "2,1,6", "3,0,9"]


def by_vertex(prefix):
    return "".join(f"{prefix(index)}{line}\n" for index, line in enumerate(VERTICES))


def numbers(point):
    return tuple(entry and entry.value for entry in (point.x, point.y, point.f))


def simplices(work):
    return [set(map(numbers, row.vertices)) for row in work.rows if row.vertices]


BY_ITERATION = {
    "columns": "k,x1,y1,f1,x2,y2,f2,x3,y3,f3\n" + COLUMNS,
    "no header": COLUMNS,
    "values last": "k,x1,y1,x2,y2,x3,y3,f1,f2,f3\n" + VALUES_LAST,
    "values last, no header": VALUES_LAST,
    "double indices": "k,x11,x12,f1,x21,x22,f2,x31,x32,f3\n" + COLUMNS,
    "repeated headings": "k,x,y,f,x,y,f,x,y,f\n" + COLUMNS,
    "repeated x1, x2": "k,x1,x2,f,x1,x2,f,x1,x2,f\n" + COLUMNS,
    "two header rows": ",Best,,,Good,,,Worst,,\nk,x,y,f,x,y,f,x,y,f\n" + COLUMNS,
    "ranks in words": "iter,best_x,best_y,best_f,mid_x,mid_y,mid_f,worst_x,worst_y,worst_f\n" + COLUMNS,
    "unknown headings": "qq,aa,bb,dd,ff1q,gg,hh,ii,jj,ll\n" + COLUMNS,
    "cells": "Iteração;X₁;f(X₁);X₂;f(X₂);X₃;f(X₃)\n" + CELLS,
    "counted from zero": "k;x0;f0;x1;f1;x2;f2\n" + CELLS,
    "russian": "Итерация;Лучшая;f;Средняя;f;Худшая;f\n" + CELLS,
    "letters": "k;A;f(A);B;f(B);C;f(C)\n" + CELLS,
    "cells, no header": CELLS,
    "unquoted points": CELLS.replace(";", ","),
    "decimal commas": CELLS.replace(",", ";").replace(".", ","),
    "tabs": CELLS.replace(";", "\t"),
    "single spaces": "k V1 f1 V2 f2 V3 f3\n" + CELLS.replace(";", " "),
    "markdown": "| k | B | f | G | f | W | f |\n|--:|---|---|---|---|---|---|\n" + CELLS.replace(";", " | "),
    "title and answer": "Homework 3\nAna,2026\n\nk,x1,y1,f1,x2,y2,f2,x3,y3,f3\n\n"
    + COLUMNS
    + "Answer,1.5,-0.5\n",
    "simplex in a cell": "k\tSimplex\n0\t(2, 1) 6; (3, 1) 11; (2, 2) 12\n1\t(2, 1) 6; (3, 0) 9; (3, 1) 11\n"
    "2\t(1.5, -0.5) 2.75; (2, 1) 6; (3, 0) 9",
    "terminal": """\
 iter  step type         best          f     good       f   worst     f   std
 ----  ----------------  -----------  -----  -------  ---  -------  ---  ----
    0                    [2. 1.]       6     [3. 1.]   11  [2. 2.]   12
    1  reflect           [2. 1.]       6     [3. 0.]    9  [3. 1.]   11  2.05
    2  expand the step   [ 1.5 -0.5]   2.75  [2. 1.]    6  [3. 0.]    9  2.55
""",
}
BY_VERTEX = {
    "numbered": "iteración,x1,x2,f\n" + by_vertex(lambda i: f"{i // 3 + 7},"),
    "numbered, no header": by_vertex(lambda i: f"{i // 3},"),
    "numbered once": by_vertex(lambda i: "," if i % 3 else f"{i // 3},"),
    "numbered once, spaces": by_vertex(lambda i: "" if i % 3 else f"{i // 3},").replace(",", " "),
    "bare": by_vertex(lambda i: ""),
    "consecutive index": by_vertex(lambda i: f"{i},"),
    "vertex numbers": by_vertex(lambda i: f"{i // 3},{i % 3 + 1},"),
    "names": "Вершина,х,у,Значение\n" + by_vertex(lambda i: f"{'BGW'[i % 3]},"),
    "sections": "x,y,f\n" + by_vertex(lambda i: "" if i % 3 else f"\nIteration {i // 3}\n"),
}


@pytest.mark.parametrize(
    ("layout", "text"),
    [pytest.param("iterations", text, id=name) for name, text in BY_ITERATION.items()]
    + [pytest.param("vertices", text, id=f"vertices: {name}") for name, text in BY_VERTEX.items()],
)
def test_every_layout_gives_the_same_simplices(layout, text):
    table = read_table(text)
    assert (table.layout, simplices(table.readings[0])) == (layout, SIMPLICES)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "cp1251"])
def test_the_encoding_changes_nothing(encoding):
    table = read_table(BY_ITERATION["russian"].replace("\n", "\r\n").encode(encoding))
    assert (table.grid[0][0], simplices(table.readings[0])) == ("Итерация", SIMPLICES)


def test_places_are_lines_and_columns_of_the_source():
    table = read_table(BY_ITERATION["title and answer"])
    assert (table.header_row, table.data_rows) == (3, (5, 6, 7))
    assert table.readings[0].rows[2].vertices[0].y.place == (7, 2)
    assert "Answer" in str(table.notes[0])


@pytest.mark.parametrize("header", ["", "No.,x,y,f\n", "k,x,y,f\n"])
def test_points_that_never_repeat_are_a_running_list(header):
    table = read_table(header + "0,2,1,6\n1,3,1,11\n2,2,2,12\n3,3,0,9\n4,2,0,4\n5,1.5,-0.5,2.75")
    assert table.layout == "points"
    assert [point.f.value for point in table.readings[0].points] == [6, 11, 12, 9, 4, 2.75]


def test_values_that_never_rise_are_the_best_vertices():
    work = read_table("iteration,x,y,f\n0,2,1,6\n1,2,1,6\n2,1.5,-0.5,2.75\n3,0.5,0.5,0.75").readings[0]
    assert work.ranked
    assert [numbers(row.vertices[0])[2] for row in work.rows] == [6, 6, 2.75, 0.75]


WORKING = "k;X1;X2;X3;centroid;x_r;f;operation;measure\n"
FIRST, SECOND = "(2.5, 1);(3, 0);9;reflection;2.05", "(2.5, 0.5);(2, 0);4;expansion;2.55"
STATES = "0;(2, 1);(3, 1);(2, 2);{}\n1;(2, 1);(3, 0);(3, 1);{}\n2;(1.5, -0.5);(2, 1);(3, 0);{}\n"


@pytest.mark.parametrize("working", [("", FIRST, SECOND), (FIRST, SECOND, "")])
def test_working_goes_with_the_simplex_that_it_leads_to(working):
    start, *rows = read_table(WORKING + STATES.format(*working)).readings[0].rows
    assert (start.centroid, start.trials, start.operation, start.measure) == (None, (), None, None)
    assert [numbers(row.trials[0]) for row in rows] == [(3, 0, 9), (2, 0, 4)]
    assert [row.operation.meanings for row in rows] == [("reflect",), ("expand",)]
    assert [row.measure.value for row in rows] == [F("2.05"), F("2.55")]


def test_working_in_every_row_has_both_readings():
    readings = read_table(WORKING + STATES.format(FIRST, SECOND, FIRST)).readings
    assert len(readings) <= 4
    assert {work.rows[1].trials[0].f.value for work in readings} == {9, 4}


def test_named_rows_between_the_vertices_are_the_working():
    lines = [
        "k,point,x,y,f",
        *(f"0,X{i + 1},{VERTICES[i]}" for i in range(3)),
        "0,centroid,2.5,1,",
        "0,x_r,3,0,9",
    ]
    lines += [f"1,X{i - 2},{VERTICES[i]}" for i in range(3, 6)]
    work = read_table("\n".join(lines)).readings[0]
    assert simplices(work) == SIMPLICES[:2]
    assert (numbers(work.rows[1].centroid), work.rows[1].trials[0].names) == ((2.5, 1, None), ("r",))


@pytest.mark.parametrize(
    ("convention", "headings", "roles"),
    [
        ("rocha", "x̄;x_r;x̂_c;x_c", "c r oc ic"),
        ("rocha", r"$\bar{x}$;x_r;x_e;x_c", "c r e k"),
        ("paviani", "x_c;Отражение;Растяжение;Сжатие", "c r e k"),
        ("reyes-figueroa", "x_a;x_r;x_o;x_c", "c r oc ic"),
        ("celes", "x̄;xr;x_ec;x_ic", "c r oc ic"),
        ("lagarias", "c;x_ref;x_expan;x_con-i", "c r e ic"),
        ("lagarias", "M;R;E;C", "c r e k"),
    ],
)
def test_headings_are_read_in_the_courses_symbols(convention, headings, roles):
    text = f"k;V1;V2;V3;{headings}\n" + STATES.format(*["(1, 2);(3, 4);(5, 6);(7, 8)"] * 3)
    found = read_table(text, convention=built_in(convention)).roles[4:]
    assert found == tuple(f"point_{owner}" for owner in roles.split())


def test_a_lone_unnamed_column_is_the_best_value_or_the_measure():
    rows = [work.rows[1] for work in read_table(STATES.format(6, 6, 2.75)).readings]
    assert [(bool(row.best_value), bool(row.measure)) for row in rows] == [(True, False), (False, True)]


def test_an_unknown_column_is_ignored_with_a_note():
    table = read_table("k;V1;V2;V3;seconds\n" + STATES.format(0.1, 0.2, 0.4))
    assert (table.roles[4], str(table.notes[0])) == ("", "Columns not checked: 5 (seconds).")


def test_chosen_roles_replace_the_guess():
    table = read_table(by_vertex(lambda i: ""), roles=["y", "x", "-"])
    assert numbers(table.readings[0].rows[0].vertices[0]) == (1, 2, None)


LOG = """
 Iteration   Func-count     min f(x)         Procedure
     0            1             24.2
     1            3            20.05         initial simplex
     2            5           5.1618         expand
     3            7           4.4978         reflect
     4            9           4.4978         contract outside
     5           11          4.38136         contract inside

Optimization terminated:
 the current x satisfies the termination criteria using OPTIONS.TolX of 1.000000e-04

x =
    1.0000    1.0000
"""


@pytest.mark.parametrize("text", [LOG, LOG.split("\n", 2)[2], LOG.replace("min f(x)", "    f(x)")])
def test_a_matlab_log_starts_at_its_initial_simplex(text):
    table = read_table(text)
    (work,) = table.readings
    assert (table.layout, work.shape, work.origin_value.value) == ("log", "relative", F("24.2"))
    assert [row.evaluations.value for row in work.rows] == [3, 5, 7, 9, 11]
    assert (work.rows[4].best_value.value, work.rows[4].operation.meanings) == (
        F("4.38136"),
        ("contract_inside",),
    )


@pytest.mark.parametrize(
    ("text", "roles", "cause"),
    [
        (COLUMNS.replace("2.75", "2.7o"), None, "Line 3, column 4: “2.7o” is not a number"),
        (COLUMNS.replace("2.75", "01-Mar"), None, "Line 3, column 4: “01-Mar” is a date"),
        (CELLS.replace(";12", ";1,200"), None, "Line 1, column 7: “1,200” could be 1200 or 1.200"),
        (BY_ITERATION["columns"].replace(".", ","), None, "Line 4 has more cells than the header"),
        (BY_VERTEX["numbered"].replace("8,3,0,9\n", ""), None, "Line 5: a simplex needs three vertices"),
        (BY_VERTEX["numbered"].replace("9,3,0,9", "9,a,b,c"), None, "Line 10, column 2"),
        ("n,x,y,f\n0,2,1,6\n1,3,1,11\n2,2,2,12\n4,2,0,4", None, "point 4 follows point 2"),
        (WORKING + STATES.format("", FIRST.replace("reflection", "jump"), SECOND), None, "“jump” is not an"),
        ("1.5,2,3,4,5\n0.5,1,7,2,3", None, "could not be recognised"),
        ("x,y,f", None, "No table of numbers"),
        (" \n", None, "empty"),
        (COLUMNS, ["x", "x"], "More than one column"),
        (COLUMNS, ["x1"], "needs either one column"),
        (COLUMNS, ["iteratoin"], "Did you mean “iteration”"),
        (COLUMNS, ["iteration"], "No column is marked"),
        pytest.param("1,2,3\n" * 5001, None, "more than 5000 rows", id="rows"),
        pytest.param("é" * (2**19 + 1), None, "larger than 1 MB", id="bytes"),
        pytest.param("1," * 101, None, "more than 100 columns", id="columns"),
    ],
)
def test_an_error_names_its_cause(text, roles, cause):
    with pytest.raises(InputError, match=cause):
        read_table(text, roles=roles)
