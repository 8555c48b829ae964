import math
from fractions import Fraction

import pytest

from nm_core.base.errors import InputError
from nm_core.formula import values

HALF = Fraction(1, 2)


@pytest.mark.parametrize("text", ["-0.1", "-0,1", " -1/10 ", "-1e-1", "−.1"])
def test_a_rational_number_is_read_exactly(text):
    assert values.read_number(text) == Fraction(-1, 10)


def test_an_irrational_number_is_a_double():
    assert values.read_number("sqrt(2)") == math.sqrt(2)


@pytest.mark.parametrize(
    "text", ["(0.5, -1)", "0.5,-1", "[1/2 -1]", "(0,5; -1)", "0,5 -1", "(0,5, -1)", "x0 = (0.5, -1)^T"]
)
def test_a_point_is_read_in_each_spelling(text):
    assert values.read_point(text) == (HALF, -1)


@pytest.mark.parametrize(
    "text",
    [
        "(0.5,1) (1,0) (0,0)",
        "(0,5; 1) (1; 0) (0; 0)",
        "[[1/2,1],[1,0],[0,0]]",
        "[0.5 1; 1 0; 0 0]",
        "A = (0.5, 1), B = (1, 0), C = (0, 0)",
        "A(0,5; 1), B(1; 0), C(0; 0)",
        "sim = np.array([[0.5, 1], [1, 0], [0, 0]])",
        "0.5 1\n1 0\n0 0",
    ],
)
def test_a_simplex_is_read_in_each_spelling(text):
    assert values.read_simplex(text) == ((HALF, 1), (1, 0), (0, 0))


@pytest.mark.parametrize(("text", "sizes"), [("0,5", (HALF,)), ("1, 2", (1, 2)), ("(0,5; 2)", (HALF, 2))])
def test_a_size_is_one_number_or_one_for_each_axis(text, sizes):
    assert values.read_sizes(text) == sizes


@pytest.mark.parametrize(
    ("read", "text", "cause"),
    [
        (values.read_number, "abc", "not a number"),
        (values.read_number, "1/0", "undefined"),
        (values.read_number, "9^9^9^9", "too large"),
        (values.read_point, "0,5,1", "not a point with 2"),
        (values.read_point, "(1, 2", "do not match"),
        (values.read_simplex, "(0,0) (1,0)", "found: 2"),
        (values.read_simplex, "(0,0) " * 1000, "longer than"),
        (values.read_sizes, "1,2", "one size or two"),
        (values.read_sizes, "0", "cannot be 0"),
        (values.read_switch, "maybe", "true or false"),
        (lambda text: values.read_whole(text, 10), "11", "from 0 to 10"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_bad_value_is_refused_with_its_cause(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)
