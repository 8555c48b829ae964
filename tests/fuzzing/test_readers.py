"""`make bench ARGS=stress` tries many more inputs, and holds each to a cap on time and memory."""

import pytest

from tests.fuzzing.readers import READERS, attempt, for_each_input


@pytest.mark.parametrize("name", READERS)
def test_any_input_gives_a_result_or_a_named_error(name):
    strategy, read = READERS[name]
    outcomes = set()
    for_each_input(strategy, 80, lambda value: outcomes.add(attempt(read, value)))
    assert outcomes == {True, False}
