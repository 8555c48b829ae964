"""The work in a workbook. How the file itself is opened is tested in tests/documents."""

import datetime
from fractions import Fraction

import pytest

from tests.activities.check.documents import files
from tests.activities.check.judging.reviews import mistakes, reviewed, unchecked

PROBLEM = {"f": "x^2 + 2y^2"}


def workbook(last):
    """A reflection, then an expansion whose value is 2.75, behind a cover sheet."""
    points = [(2, 1, 6), (3, 1, 11), (2, 2, 12), (3, 0, 9), (2, 0, 4), (1.5, -0.5, last)]
    rows = [[], ["n", "x", "y", "f"], *([n, *point] for n, point in enumerate(points))]
    return files.xlsx({"Cover": [["Homework", 3]], "Work": rows})


def test_the_sheet_with_the_work_is_read_without_float_noise():
    result = reviewed(workbook(1.1 * 1.1 + 1.54), PROBLEM)
    entry = result.main.work.points[-1].f
    assert (entry.value, entry.decimals, entry.place[:2]) == (Fraction("2.75"), 2, (7, 3))
    assert (mistakes(result), result.iterations_checked) == ([], 2)
    assert "Sheets read: “Work”." in map(str, result.notes)


@pytest.mark.parametrize(
    ("last", "column", "cause"),
    [
        (datetime.date(2026, 3, 1), 4, "“2026-03-01” is a date"),
        ("=11/4", None, "Cell D8 holds a formula with no saved result"),
    ],
)
def test_a_cell_without_a_number_is_listed_as_unchecked(last, column, cause):
    result = reviewed(workbook(last), PROBLEM)
    ((*place, reason),) = unchecked(result)
    assert (result.standing, result.unchecked[0].sheet, place) == ("partly-checked", "Work", [[8], column])
    assert cause in reason
