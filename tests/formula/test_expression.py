import math
from fractions import Fraction

import pytest

from nm_core.base.errors import InputError
from nm_core.formula import parse_expression

VALUES = {
    name: Fraction(value)
    for name, value in {
        "c": 5,
        "w": 2,
        "e": 7,
        "oc": 11,
        "best": 1,
        "x_r": 13,
        "n": 4,
        "alpha": "1/3",
        "lambda": 3,
    }.items()
}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("(1 + alpha) c - alpha w", 6),
        ("(1 + α)c − αw", 6),
        (r"c + \alpha(c - w)", 6),
        ("2c - w", 8),
        ("2e - oc", 3),
        ("best + λ x_{r} - x_r", 27),
        ("1 - 1/n", Fraction(3, 4)),
        ("sqrt(n) c", 10),
    ],
)
def test_an_expression_in_given_names_is_exact(text, value):
    result = parse_expression(text, VALUES).evaluate(VALUES)
    assert isinstance(result, Fraction)
    assert result == value


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("1/3", Fraction(1, 3)),
        ("-1e-6", Fraction(-1, 10**6)),
        ("10^-6", Fraction(1, 10**6)),
        ("0,25", Fraction(1, 4)),
        ("0012.500", Fraction(25, 2)),
        ("(1+sqrt(33))/8", (1 + math.sqrt(33)) / 8),
        ("e", math.e),
    ],
)
def test_a_typed_number_needs_no_names(text, value):
    assert parse_expression(text, ()).evaluate({}) == value


def test_one_double_makes_the_arithmetic_plain_doubles():
    expression = parse_expression("(1 + alpha) c - alpha w", VALUES)
    assert expression.evaluate({"alpha": Fraction(1, 2), "c": 0.1, "w": 0.7}) == 1.5 * 0.1 - 0.5 * 0.7
    assert isinstance(parse_expression("0c", VALUES).evaluate({"c": 0.1}), float)


def test_names_holds_only_those_used():
    assert parse_expression("c + α(c - w)", VALUES).names == {"c", "w", "alpha"}


@pytest.mark.parametrize(
    ("text", "names", "fix"),
    [
        ("C - w", VALUES, "c - w"),
        ("alfa + bestt", VALUES, None),
        ("cw", VALUES, None),
        ("x", (), None),
        (" ", (), None),
    ],
)
def test_an_unknown_name_is_refused(text, names, fix):
    with pytest.raises(InputError) as caught:
        parse_expression(text, names)
    assert caught.value.fix == fix


@pytest.mark.parametrize(
    ("text", "affine"),
    [
        ("c + alpha^2 (c - w)/n", True),
        ("-(c + w)/2 + sqrt(n)", True),
        ("c w", False),
        ("1/c", False),
        ("c^2", False),
        ("|c - w|", False),
        ("c if w > 0 else w", False),
    ],
)
def test_affine_means_only_added_and_scaled(text, affine):
    assert parse_expression(text, VALUES).is_affine_in({"c", "w"}) is affine


def test_latex_inserts_symbols_verbatim():
    expression = parse_expression("(1 + alpha) c - alpha w", VALUES)
    assert (
        expression.latex({"alpha": r"\alpha", "c": r"\bar{x}", "w": "X_3"})
        == r"(1 + \alpha) \bar{x} - \alpha X_3"
    )
    numbers = {"alpha": "2", "c": "(0, 1)", "w": "(3, 4)"}
    assert expression.latex(numbers, dots=True) == r"(1 + 2) \cdot (0, 1) - 2 \cdot (3, 4)"
