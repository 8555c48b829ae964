from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from nm_core.base.i18n import Locale, using_locale
from nm_core.base.numbers import (
    decimals_to_tell_apart,
    format_in_full,
    format_number,
    square_root,
    write_point,
)
from nm_core.formula.values import read_point


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (Fraction(-1, 8), 2, "-0.13"),
        (0.145, 2, "0.15"),
        (2.5, 0, "3"),
        (Fraction(2, 3), 4, "0.6667"),
        (0.99999, 3, "1"),
        (100.0, 2, "100"),
        (-0.0, 2, "0"),
        (-1.5e-7, 4, "-1.5e-7"),
        (9.99999e20, 2, "1e21"),
    ],
)
def test_numbers_are_rounded_as_people_do(value, decimals, text):
    assert format_number(value, decimals) == text


def test_only_exact_numbers_are_shown_as_fractions():
    assert [format_number(v, 2, fractions=True) for v in (Fraction(-3, 16), 0.1875)] == ["-3/16", "0.19"]


def test_a_comparison_gets_the_digits_that_tell_its_values_apart():
    assert decimals_to_tell_apart([1.00001, 1.00002, 1.00002], 2) == 5


def test_a_rational_root_is_exact():
    assert square_root(Fraction(144, 100)) == Fraction(6, 5)


@settings(derandomize=True, database=None, deadline=None)
@given(st.floats(allow_nan=False, allow_infinity=False))
def test_a_double_written_in_full_reads_back(value):
    assert float(format_in_full(value)) == value


@settings(derandomize=True, database=None, deadline=None, max_examples=50)
@given(st.tuples(*[st.fractions(-(10**20), 10**20, max_denominator=10**6)] * 2), st.booleans())
def test_a_written_point_reads_back_with_either_decimal_mark(point, comma):
    with using_locale(Locale(decimal_comma=comma)):
        assert read_point(write_point(point)) == point
