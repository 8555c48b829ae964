"""A table that is wrong throughout is followed only so far."""

from nm_core import limits
from nm_core.checking.judge import check
from nm_core.problem import read_problem
from nm_core.tables import read_table
from tests.students.cases import long_table


def test_right_moves_with_wrong_values_count_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MISTAKEN_TABLE_REPLAYS", 100)
    case = long_table(60)
    right, wrong = (read_problem(case.parameters | change) for change in ({}, {"f": "x^2 + xy + 3y^2"}))
    readings = read_table(case.text, convention=right.convention).readings
    assert check(readings, right).iterations_checked == 59
    verdict = check(readings, wrong)
    assert verdict.iterations_checked < 45
    assert any("the rest of the table was not checked" in str(note) for note in verdict.notes)
