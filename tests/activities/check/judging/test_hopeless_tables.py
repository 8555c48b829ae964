"""A table that is wrong throughout is followed only so far."""

import pytest

from nm_core.base import limits
from nm_core.base.errors import InputError
from tests.activities.check.judging.reviews import mistakes, reviewed, unchecked
from tests.students.cases import long_table


def test_right_moves_with_wrong_values_count_against_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MISTAKEN_TABLE_REPLAYS", 100)
    case = long_table(60)
    right = reviewed(case.text, case.parameters)
    assert (mistakes(right), right.iterations_checked) == ([], 59)
    # One value in each row is spoilt. The other two show that the function is the right one.
    grid = [list(row) for row in right.page.grid]
    for row in right.main.work.rows:
        value = row.vertices[-1].f
        grid[value.place.row][value.place.column] = f"{float(value.value) + 7:.6f}"
    wrong = reviewed("\n".join(map("\t".join, grid)), case.parameters)
    assert {kind for _, kind in mistakes(wrong)} == {"wrong_value"}
    assert wrong.iterations_checked < 45
    lines, _, reason = unchecked(wrong)[-1]
    assert lines[-1] == value.place.row + 1
    assert "was not checked" in reason


def test_a_table_for_another_function_is_not_followed_at_all():
    case = long_table(60)
    with pytest.raises(InputError, match="another problem"):
        reviewed(case.text, case.parameters | {"f": "x^2 + xy + 3y^2"})
