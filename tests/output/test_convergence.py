"""The chart of a run's progress."""

import json

import pytest

from nm_core.output.recording import record
from nm_core.problem import read_course_problem, solve


def chart_of(**parameters):
    [chart] = record(solve(read_course_problem(parameters)))["charts"]
    return chart


def test_a_run_worked_by_hand():
    # Values 2, 3 and 4. The reflection (1, 0) has 1, so the expansion (1.5, −1) is tried, and has −0.5.
    chart = chart_of(f="x + 2y", simplex="(0,1) (1,1) (0,2)", stop="range", eps="0.5", **{"max-iter": "1"})
    best, measure = chart["series"]
    assert best["x"] == [[0, 1], [3, 5]]
    assert best["y"] == [2, -0.5]
    assert measure["y"][1] == 3.5
    assert chart["levels"] == [{"name": "ε", "y": 0.5}]


def test_a_maximum_is_charted_as_the_minimum_of_minus_f_and_no_stop_test_has_no_line():
    chart = chart_of(f="5 - (x - 1)^2 - y^4", maximize="1", stop="none", **{"max-iter": "40"})
    [best] = chart["series"]
    assert (best["name"], chart["levels"]) == ("best value of F", [])
    assert best["y"][-1] == pytest.approx(-5)


@pytest.mark.parametrize("formula", ["-exp(x^2)", "sqrt(x) + ln(y)", "10^400 x"])
def test_values_that_overflow_or_are_undefined_still_make_json(formula):
    json.dumps(chart_of(f=formula, **{"max-iter": "20"}), allow_nan=False)
