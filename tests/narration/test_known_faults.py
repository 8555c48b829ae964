"""What the narration gets wrong. Each test states the truth, and loses its mark when the fault is mended."""

import pytest

from tests.narration.told import told

pytestmark = pytest.mark.xfail(strict=True, raises=AssertionError, reason="the narration says otherwise")


def test_a_gradient_just_over_the_tolerance_is_shown_to_differ_from_it():
    assert "1 > 1" not in told("--method newton --f x^2 --start 0.50001 --eps 1")[0].lines


def test_a_measure_equal_to_the_tolerance_is_shown_with_the_same_digits():
    run = told("--f (-4x-2y+3xy)/64 --simplex '(0,0) (1,0) (0,1)' --max-iter 1 --stop range --eps 0.03125")
    assert "0.03125 = 0.03125 = ε" in run[1].lines


def test_a_line_search_that_halved_its_step_is_not_said_to_have_doubled_it():
    assert "Doubling" not in told("--method steepest-descent --f (x-100)^2+y^2 --start 100.001,0")[1].text


def test_a_zero_gradient_is_not_said_to_point_uphill():
    assert "points straight uphill" not in told("--method newton --f x^2+y^2 --start 0,0").text


def test_a_warning_after_the_answer_of_a_maximisation_does_not_pass_minus_f_off_as_the_value():
    # At the centre f is 4.9444, which is higher than the answer's 4.5.
    assert "the value is lower: -4.9444" not in told("--f 5-x^2-y^2 --maximize --start 1,1").result.text
