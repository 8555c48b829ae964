import pytest

from nm_core.base.i18n import Locale, using_locale
from nm_core.problem import read_course_problem, read_problem


@pytest.mark.parametrize(
    ("aim", "maximize", "is_noted"),
    [("max", "0", True), ("max", "1", False), ("min", "0", False), ("min", "1", True)],
)
def test_a_pasted_aim_is_noted_only_where_the_goal_differs(aim, maximize, is_noted):
    notes = read_course_problem({"f": f"{aim} f(x, y) = x + y", "maximize": maximize}).notes
    assert [f"“{aim}” is not part" in str(note) for note in notes] == [True] * is_noted


def test_every_method_heeds_a_pasted_aim_alike():
    assert not read_problem({"f": "max f(x, y) = -x^2 - y^2", "maximize": "1", "method": "newton"}).notes


def test_a_problem_that_is_kept_advises_each_reader_with_their_own_decimal_mark():
    (note,) = read_course_problem({"f": "xy", "convention": "paviani", "set": "beta=3.5"}).notes
    with using_locale(Locale("en", decimal_comma=True)):
        assert "β = 3,5" in str(note)
    assert "β = 3.5" in str(note)
