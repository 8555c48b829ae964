import pytest

from nm_core.problem import read_course_problem


@pytest.mark.parametrize(
    ("aim", "maximize", "is_noted"),
    [("max", "0", True), ("max", "1", False), ("min", "0", False), ("min", "1", True)],
)
def test_a_pasted_aim_is_noted_only_where_the_goal_differs(aim, maximize, is_noted):
    notes = read_course_problem({"f": f"{aim} f(x, y) = x + y", "maximize": maximize}).notes
    assert [f"“{aim}” is not part" in str(note) for note in notes] == [True] * is_noted
