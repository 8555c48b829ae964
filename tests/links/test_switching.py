from itertools import permutations

import pytest

from nm_core.conventions import MAIN, built_in
from nm_core.links.switching import own_start, switch_convention
from nm_core.problem import read_course_problem


def switch(parameters, old, new):
    return switch_convention({"f": "x + y", "convention": old, **parameters}, built_in(old), built_in(new))


@pytest.mark.parametrize(("old", "new"), list(permutations(MAIN, 2)))
def test_the_start_vertices_stay_in_their_order(old, new):
    parameters = {"f": "x + y", "start": "(1/3, 2)", "size": "0.7"}
    before = read_course_problem(parameters | {"convention": old}).start
    after = read_course_problem(switch(parameters, old, new)[0]).start
    assert [tuple(map(float, point)) for point in after] == [tuple(map(float, point)) for point in before]


@pytest.mark.parametrize("old", ["lagarias", "reyes-figueroa"])
def test_the_new_courses_own_start_is_offered(old):
    typed = {"start": "(1, 0)", "size": "2"}
    switched = switch(typed, old, "paviani")[0]
    start = read_course_problem(switched | own_start(typed, built_in("paviani"), switched)).start
    assert [x for point in start for x in point] == pytest.approx(
        [1, 0, 1.518, 1.932, 2.932, 0.518], abs=1e-3
    )


@pytest.mark.parametrize(("typed", "new"), [({}, "rocha"), ({"simplex": "(0,0) (1,0) (0,1)"}, "paviani")])
def test_no_start_is_offered_for_the_same_shape_or_for_typed_vertices(typed, new):
    assert own_start(typed, built_in(new), switch(typed, "lagarias", new)[0]) == {}


def test_coefficients_are_reset_and_a_chosen_stop_is_kept():
    changed, notes = switch({"set": "beta=0.3", "stop": "volume", "eps": "0.1"}, "rocha", "paviani")
    assert ("set" in changed, changed["stop"], changed["eps"]) == (False, "volume", "0.1")
    assert "β = 2.8; γ = 0.4" in " ".join(map(str, notes))


def test_a_stop_that_was_not_chosen_follows_the_convention():
    changed, notes = switch({}, "rocha", "celes")
    assert read_course_problem(changed).options.stop.name == "range"
    assert str(notes[-1]) == "The stop test is now: Range of the values."
