"""The browser's Python is another version, with 32-bit addresses and a mathematics library of its own."""

import pytest

from tests.export.both_pythons import both_results, largest_difference


def test_the_browser_takes_cpythons_steps_on_every_example_and_sets_the_same_exercises():
    ours, theirs = both_results(every_convention=False)
    assert len(ours["runs"]) > 50
    differences = {name: largest_difference(run, theirs["runs"][name]) for name, run in ours["runs"].items()}
    assert {name: size for name, size in differences.items() if size > 1e-12} == {}
    assert [len(found) for found in ours["exercises"]] == [30, 5, 5]
    assert theirs["exercises"] == ours["exercises"]


@pytest.mark.parametrize(
    ("theirs", "size"),
    [
        ({"a": [1, "x"]}, 0),
        ({"a": [1.5, "x"]}, 0.5),
        ({"a": [1, "y"]}, float("inf")),
        ({"a": [1]}, float("inf")),
    ],
)
def test_the_comparison_sees_each_kind_of_difference(theirs, size):
    assert largest_difference({"a": [1, "x"]}, theirs) == size
