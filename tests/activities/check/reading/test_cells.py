import math
from fractions import Fraction as F

import pytest

from nm_core.base.errors import InputError
from nm_core.judging.cells import read_entry, read_written_point
from nm_core.judging.work import Entry, Place

HERE = Place(2, 3)


@pytest.mark.parametrize(
    ("text", "value", "decimals", "scientific"),
    [
        ("0.250", F(1, 4), 3, False),
        ("−0,25", F(-1, 4), 2, False),
        ("1.", 1, 0, False),
        ("-.5", F(-1, 2), 1, False),
        ("1.5e-3", F(3, 2000), 1, True),
        ("1,50 × 10⁻³", F(3, 2000), 2, True),
        (r"$2{,}5 \times 10^{-5}$", F(1, 40000), 1, True),
        ("$10^{-6}$", F(1, 10**6), 0, True),
        ("1\u00a0234,5", F(2469, 2), 1, False),
        ("1,234.5", F(2469, 2), 1, False),
        ("0.333…", F(333, 1000), 3, False),
        ("f = 2", 2, 0, False),
        ("1/3", F(1, 3), None, False),
        ("-1 1/2", F(-3, 2), None, False),
        (r"$-\frac{3}{16}$", F(-3, 16), None, False),
        ("sqrt(2)", math.sqrt(2), None, False),
        ("∞", math.inf, None, False),
        ("#DIV/0!", math.inf, None, False),
    ],
)
def test_a_number_keeps_the_precision_of_its_spelling(text, value, decimals, scientific):
    assert read_entry(text, HERE) == Entry(value, decimals, HERE, scientific)


@pytest.mark.parametrize("text", ["", " ", "-", "—", "n/a"])
def test_a_dash_is_blank(text):
    assert read_entry(text, HERE) is None
    assert read_written_point(text, HERE) is None


@pytest.mark.parametrize(
    "text",
    [
        "(1, -0.5)",
        "(1; −0,5)",
        "[ 1.  -0.5]",
        "1,-0.5",
        "1 -1/2",
        "(1,-.5)ᵀ",
        "x_r = (1, -0.5)",
        "array([ 1. , -0.5])",
        "(sqrt(1), -1/2)",
        r"$\left(1; -\frac{1}{2}\right)$",
    ],
)
def test_a_point_has_many_spellings(text):
    point = read_written_point(text, HERE)
    assert (point.x, point.f) == ((1, F(-1, 2)), None)


def test_a_value_may_follow_its_point():
    assert read_written_point("(1, 2), 6.5", HERE).f.value == 6.5


@pytest.mark.parametrize("text", ["01-Mar", "1/3/2026", "2026-03-01", "Mar-01", "01.мар", "1-fev"])
def test_a_date_is_named_as_such(text):
    with pytest.raises(InputError, match="is a date"):
        read_entry(text, HERE)


@pytest.mark.parametrize("text", ["abc", "1 2", "1/0", "1e999", "(0.5)", "9" * 500, "x + 1"])
def test_what_is_not_one_number_is_refused(text):
    with pytest.raises(InputError):
        read_entry(text, HERE)


@pytest.mark.parametrize("text", ["1", "(1, 2, 3)", "(1, 2", "(∞, 1)", "(1,5,2)", "(1, )"])
def test_what_is_not_one_point_is_refused(text):
    with pytest.raises(InputError):
        read_written_point(text, HERE)
