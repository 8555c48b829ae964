"""The table in a course's own form. The lectures' numbers are as they print them."""

import csv
import re
import shlex

import pytest

from nm_core.activities.check.reading import review
from nm_core.base.i18n import LANGUAGES, Locale, using_locale
from nm_core.cli import main
from nm_core.output import Digits, course_tables, record, write_course_table
from nm_core.problem import read_course_problem, solve


@pytest.fixture
def printed(capsys):
    def run(flags):
        assert main(["run", *shlex.split(flags)]) == 0
        return capsys.readouterr().out.splitlines()

    return run


def cells(lines):
    return ["|".join(re.split(" {2,}", line)) for line in lines[2:]]


def test_the_numbered_vertices_are_pavianis_lectures(printed):
    # The lecture misprints point 5 as (1,539; −0,054).
    assert cells(printed("--example paviani --table vertices --comma")) == [
        "Vertex no.|Point|f|k|Operation|Outcome|σ",
        "0|(0; 0)|0|Start",
        "1|(0,259; 0,966)|2,357|Start",
        "2|(0,966; 0,259)|-0,082|Start",
        "3|(0,707; -0,707)|1,793|0|Reflection|superseded",
        "4|(0,573; -0,205)|-0,001|0|Outside contraction|kept|0,234",
        "5|(1,539; 0,054)|0,755|1|Reflection|rejected",
        "6|(0,483; 0,129)|-0,262|1|Shrink",
        "7|(0,769; 0,027)|-0,196|1|Shrink|0,094",
    ]


def test_the_simplices_are_rochas(printed):
    assert cells(printed("--example rocha --table simplices")) == [
        "Simplex|X₁|F(X₁)|X₂|F(X₂)|X₃|F(X₃)|Operation|Stop measure",
        "S₁|(1, 0)|0|(-1, 1)|2|(-1, -1)|2|Start",
        "S₂|(1, 0)|0|(-0.5, -0.25)|0.1875|(-1, 1)|2|Inside contraction|2.2361",
        "S₃|(1, 0)|0|(0.25, -0.125)|0.0469|(0, 0.5)|0.25|Shrink|1.118",
    ]


def test_a_spreadsheet_has_a_column_for_each_number_with_every_digit(printed):
    *_, last = csv.DictReader(printed("--example rocha --table simplices --format csv"))
    assert [last[name] for name in ("Simplex", "x2", "y2", "neg_f2")] == ["S₃", "0.25", "-0.125", "0.046875"]
    assert float(last["Stop measure"]) == pytest.approx(1.25**0.5, abs=1e-15)


def test_a_users_file_has_each_form_that_it_has_a_symbol_for(printed, tmp_path):
    file = tmp_path / "course.toml"
    own = "format = 1\nextends = 'lagarias'\nname = 'Mine'\nfirst_iteration = 0\n[symbols]\n"
    file.write_text(own + "simplex = 'T_#'\nnumbered = 'P_#'\n")
    flags = f"--f -2x-y --simplex '(0,0) (1,0) (0,1)' --max-iter 1 --stop none --convention '{file}' --table"
    assert [row[:2] for row in cells(printed(f"{flags} simplices"))[1:]] == ["T₀", "T₁"]
    assert cells(printed(f"{flags} vertices"))[4:] == [
        "3|(1, 1)|-3|0|Reflection|superseded",
        "4|(1.5, 1.5)|-4.5|0|Expansion|kept",
    ]


@pytest.mark.parametrize(
    ("flags", "complaint"),
    [("--table vertices", "“numbered”, such as paviani"), ("--table simplices --format json", "JSON")],
)
def test_a_table_that_cannot_be_written_is_refused(flags, complaint, capsys):
    assert main(["run", "--example", "rocha", *flags.split()]) == 2
    assert complaint in capsys.readouterr().err


AWKWARD_RUNS = [
    {"f": "x^2 + y^2", "start": "1,1", "restart": "oneill", "eps": "0.5"},
    {"example": "mckinnon", "restart": "kelley", "max-iter": "30"},
    {"f": "x^2 + y^2", "simplex": "(1,0) (0,1) (-1,0)", "stop": "range", "eps": "2"},
    {"example": "paviani", "max-evals": "7"},
    {"example": "paviani", "max-iter": "0"},
]


@pytest.mark.parametrize("convention", ["paviani", "rocha"])
@pytest.mark.parametrize("parameters", AWKWARD_RUNS)
def test_each_row_begins_at_a_step_that_draws_its_point(convention, parameters):
    solution = solve(read_course_problem(parameters | {"convention": convention}))
    recording = record(solution)
    [table], steps, values = recording["tables"], recording["steps"], recording["values"]
    for row in table["rows"]:
        assert values[row["cells"][1][1]] in [values[mark[0]] for mark in steps[row["first"]]["marks"]]
    for edge in ("first", "last"):
        assert [row[edge] for row in table["rows"]] == sorted(row[edge] for row in table["rows"])
    if convention == "paviani":
        numbers = [int(values[row["cells"][0][1]]["text"]) for row in table["rows"]]
        assert numbers == list(range(solution.run.evaluations))


def test_a_convention_with_no_form_of_its_own_sends_none():
    assert "tables" not in record(solve(read_course_problem({"example": "rocha", "convention": "lagarias"})))


@pytest.mark.parametrize("form", ["csv", "text", "markdown", "latex"])
@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("example", ["rocha", "paviani"])
def test_the_checker_calls_it_correct(example, language, form):
    solution = solve(read_course_problem({"example": example}))
    with using_locale(Locale(language, decimal_comma=language != "en")):
        [table] = course_tables(solution).values()
        result = review(write_course_table(solution, table, form, Digits(3)), solution.problem)
    assert (result.standing, result.iterations_checked) == ("correct", 2)
