from xml.etree import ElementTree

import pytest
from latex2mathml.converter import convert

from nm_core.base.i18n import Locale, using_locale
from nm_core.formula import parse_formula
from tests.formula.cases import ACCEPTED, POINTS


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("y + x - 1", "y + x - 1"),
        ("1/2x", r"\frac{1}{2} x"),
        ("1/(2x)", r"\frac{1}{2 x}"),
        ("x1*2*3", r"x_{1} \cdot 2 \cdot 3"),
        ("2*(1/2)", r"2 \cdot \frac{1}{2}"),
        ("-x^2 - (x - y)", "-x^{2} - (x - y)"),
        ("(-x)^2", "(-x)^{2}"),
        ("(x^2)^3", r"\left(x^{2}\right)^{3}"),
        ("sin 2x cos y", r"\sin(2 x) \cos(y)"),
        ("sin^2 x", r"(\sin(x))^{2}"),
        ("log x", r"\ln(x)"),
        ("2.5e-3^2", r"\left(2.5 \cdot 10^{-3}\right)^{2}"),
        ("x if y>=0 else 1", r"\begin{cases} x & \text{if } y \ge 0 \\ 1 & \text{otherwise} \end{cases}"),
    ],
)
def test_latex_keeps_the_order_and_shows_the_reading(text, latex):
    assert parse_formula(text).latex() == latex


def test_a_decimal_comma_turns_argument_commas_into_semicolons():
    with using_locale(Locale(decimal_comma=True)):
        assert parse_formula("max(0.5, x)").latex() == r"\max(0{,}5; x)"


@pytest.mark.parametrize("decimal_comma", [False, True])
def test_latex_pasted_back_is_the_same_function(decimal_comma):
    for text, meaning in ACCEPTED:
        with using_locale(Locale(decimal_comma=decimal_comma)):
            latex = parse_formula(text).latex()
        for point in POINTS:
            assert parse_formula(latex).double(point) == pytest.approx(meaning(*point)), latex


def test_latex_becomes_mathml_with_no_command_left_over():
    for text, _ in ACCEPTED:
        mathml = ElementTree.fromstring(convert(parse_formula(text).latex()))
        assert "\\" not in "".join(mathml.itertext()), text
