from itertools import permutations

import pytest

from nm_core.conventions import MAIN, built_in
from nm_core.problem import read_problem
from nm_core.problem.switching import switch_convention


def switch(parameters, old, new):
    return switch_convention({"f": "x + y", "convention": old, **parameters}, built_in(old), built_in(new))


@pytest.mark.parametrize(("old", "new"), list(permutations(MAIN, 2)))
def test_the_start_vertices_stay_in_their_order(old, new):
    parameters = {"f": "x + y", "start": "(1/3, 2)", "size": "0.7"}
    before = read_problem(parameters | {"convention": old}).search.start
    after = read_problem(switch(parameters, old, new)[0]).search.start
    assert [tuple(map(float, point)) for point in after] == [tuple(map(float, point)) for point in before]


def test_coefficients_are_reset_and_a_chosen_stop_is_kept():
    changed, notes = switch({"set": "beta=0.3", "stop": "volume", "eps": "0.1"}, "rocha", "paviani")
    assert ("set" in changed, changed["stop"], changed["eps"]) == (False, "volume", "0.1")
    assert "β = 2.8; γ = 0.4" in " ".join(map(str, notes))


def test_a_stop_that_was_not_chosen_follows_the_convention():
    changed, notes = switch({}, "rocha", "celes")
    assert read_problem(changed).search.stop.name == "range"
    assert str(notes[-1]) == "The stop test is now: Range of the values."
