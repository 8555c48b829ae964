"""A sample of the checker's benchmark."""

import pytest

from tests.benchmarks.checker import describe, run


@pytest.fixture(scope="module")
def results():
    return run(tables=200, seed=1)


@pytest.fixture(scope="module")
def visible(results):
    found = [r for r in results if r.case.planted and r.case.planted.visible]
    assert len(found) >= 40
    return found


def test_no_correct_table_is_accused(results):
    correct = [r for r in results if not r.case.planted]
    assert len(correct) == 100
    assert [describe(r) for r in correct if r.is_false_alarm] == []


def test_every_correct_table_is_read_in_full(results):
    assert [describe(r) for r in results if not r.case.planted and r.is_not_fully_read] == []


def test_no_visible_mistake_is_called_correct(visible):
    assert [describe(r) for r in visible if r.verdict == "correct"] == []


def test_every_visible_mistake_is_found_at_its_iteration(visible):
    assert [describe(r) for r in visible if not r.is_located] == []


def test_at_least_95_percent_of_visible_mistakes_are_named_exactly(visible):
    singled_out = [r for r in visible if not r.case.planted.also]
    misnamed = [describe(r) for r in singled_out if not r.is_named]
    assert len(misnamed) <= 0.05 * len(singled_out), "\n".join(misnamed)
