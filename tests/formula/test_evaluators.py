import math
import subprocess
import sys
from fractions import Fraction

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

from nm_core.formula import parse_formula
from tests.formula.cases import EDGE_POINT, EDGES


@pytest.mark.parametrize("text", EDGES, ids=lambda text: text[:40])
def test_evaluators_agree_on_undefined_and_huge_values(text):
    formula = parse_formula(text)
    expected = pytest.approx(EDGES[text], nan_ok=True)
    assert formula.double(EDGE_POINT) == expected
    assert float(formula.exact([Fraction(value) for value in EDGE_POINT])) == expected
    assert float(formula.grid(*EDGE_POINT)) == expected


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0.1x + y/3", "-1/60"),
        ("sqrt(9/4)", "3/2"),
        ("(-8)^(1/3)", "-2"),
        ("(8/27)^(-2/3)", "9/4"),
        ("cbrt(-27/8) + hypot(3, 4)", "7/2"),
        ("sqrt(123456789123456789123456789^2)", "123456789123456789123456789"),
        ("cos(0) + exp(0) + ln(1) + e^0", "3"),
        ("0 sin(x) + 0/pi + 0*9^9^9", "0"),
        ("lg(0.001) + log2(8) + log_4(8)", "3/2"),
        ("cos(2pi x) + cos(pi y) + sin(pi/6) + tan(-pi/4)", "-3/2"),
        ("max(x, sqrt(2))", "3/2"),
        ("(-1)^(10^30 + 1)", "-1"),
        ("x if 0.1 + 0.2 = 0.3 else y", "3/2"),
    ],
)
def test_a_rational_value_is_an_exact_fraction(text, value):
    result = parse_formula(text).exact((Fraction(3, 2), Fraction(-1, 2)))
    assert isinstance(result, Fraction)
    assert result == Fraction(value)


@pytest.mark.parametrize(
    ("text", "value"), [("sqrt(2)", math.sqrt(2)), ("x^1000", 1.5**1000), ("1e-400", 0.0)]
)
def test_an_irrational_or_long_value_is_a_double(text, value):
    result = parse_formula(text).exact((Fraction(3, 2), Fraction(0)))
    assert isinstance(result, float)
    assert result == value


@pytest.mark.parametrize("name", ["sin", "cos", "tan", "cot", "sec", "csc"])
def test_circular_functions_at_multiples_of_pi_match_sympy(name):
    formula = parse_formula(f"{name}(pi x)", 1)
    for step in range(-12, 25):
        expected = getattr(sympy, name)(sympy.pi * step / 12)
        value = formula.exact([Fraction(step, 12)])
        assert isinstance(value, Fraction) == bool(expected.is_Rational)
        assert float(value) == pytest.approx(float(expected) if expected.is_real else math.nan, nan_ok=True)


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.floats(-50, 50), st.floats(-50, 50))
def test_doubles_match_python_bit_for_bit(x, y):
    expected = {
        "100(y - x^2)^2 + (1 - x)^2": 100 * ((y - x * x) * (y - x * x)) + (1 - x) * (1 - x),
        "0.1 + x - y/3*7 + 0.3x y/11 - x^3": 0.1 + x - y / 3 * 7 + 0.3 * x * y / 11 - x**3,
        "-x*y + (y^2 + 1)^-1.5 + e^x": -x * y + (y * y + 1) ** -1.5 + math.e**x,
    }
    assert {text: parse_formula(text).double((x, y)) for text in expected} == expected


def test_a_square_is_rounded_correctly_where_the_c_librarys_power_is_not():
    x = 1.5261283972998259
    assert parse_formula("x^2 + y").double((x, 0.0)) == float(Fraction(x) ** 2)


def test_a_grid_has_the_shape_of_its_axes_even_for_a_constant():
    x, y = np.array([[1, 2, 3]]), np.array([[10], [20]])
    assert parse_formula("x + y").grid(x, y).tolist() == [[11, 12, 13], [21, 22, 23]]
    assert parse_formula("5").grid(x, y).tolist() == [[5, 5, 5], [5, 5, 5]]


def test_parsing_imports_neither_numpy_nor_sympy():
    script = (
        "import sys; from nm_core.formula import parse_formula; parse_formula('x + y').latex();"
        "print({'numpy', 'sympy'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == "set()"
