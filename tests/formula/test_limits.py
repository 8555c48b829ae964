import json
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from latex2mathml.converter import convert

from nm_core.base import limits
from nm_core.base.errors import InputError
from nm_core.formula import parse_expression, parse_formula
from nm_core.formula.tree import to_json
from nm_core.formula.vocabulary import COMMANDS, FUNCTIONS, KEYWORDS, SYMBOLS

LEVELS = limits.BRACKET_LEVELS
POINT = (1.5, 0.5)


def nested(before, after, levels=LEVELS):
    return before * levels + "x" + after * levels


def use_fully(formula):
    """The value in doubles, in fractions and on a grid, after printing in every form."""
    convert(formula.latex())
    json.dumps(to_json(formula.tree), allow_nan=False)
    exact = formula.exact([Fraction(value) for value in POINT])
    return formula.double(POINT), float(exact), float(formula.grid(*POINT))


def from_deep_stack(frames, action):
    return from_deep_stack(frames - 1, action) if frames else action()


@pytest.mark.parametrize(
    "text",
    [
        "x+" * 1999 + "x",
        "x/" * 999 + "x",
        "-" * 2000 + "x",
        "|y|" * 600,
        "x if x<0 else " * 280 + "y",
        "y^" * 120 + "y",
        "√" * 120 + "x",
        "sin " * LEVELS + nested("sin(", ")"),
        nested("(", ")"),
        nested("|", "|"),
        nested("1+2*sin(", ")^2"),
        nested("1-1/e^-(", ")/9"),
        nested("sin(pi/9*", ")"),
        nested(r"\frac{1}{1+", "}"),
        nested("max(y,", ")"),
        nested("(y if x<0 else ", ")"),
        nested("if(", ">0,x,y)"),
    ],
    ids=lambda text: text[:16],
)
def test_the_longest_and_deepest_formulas_work_everywhere(text):
    double, exact, grid = from_deep_stack(100, lambda: use_fully(parse_formula(text)))
    assert exact == pytest.approx(double, rel=1e-4)
    assert grid == pytest.approx(double, rel=1e-4)


@pytest.mark.parametrize(
    "text",
    [
        nested("(", ")", LEVELS + 1),
        nested("|", "|", LEVELS + 1),
        "(" * 4000,
        "x^" * 1999 + "x",
        "√" * 3999 + "x",
        "sin " * 999 + "x",
        r"\frac" * 799 + " x",
        "log_" * 999 + "x",
        "x if " + "not " * 990 + "x>0 else y",
        nested("(x if x>0 or y>0 and y<", " else 1)"),
        nested("1--2*-sin^2(", ")^2"),
    ],
    ids=lambda text: text[:16],
)
def test_nesting_past_the_limit_is_refused(text):
    with pytest.raises(InputError, match="nested too deeply"):
        from_deep_stack(100, lambda: parse_formula(text))


def test_one_character_past_the_limit_is_refused():
    assert parse_formula("x".ljust(limits.FORMULA_CHARACTERS)).size == 1
    with pytest.raises(InputError, match="4001 characters"):
        parse_formula("x".ljust(limits.FORMULA_CHARACTERS + 1))


PIECES = [
    *SYMBOLS,
    *KEYWORDS,
    *FUNCTIONS,
    *("\\" + name for name in COMMANDS),
    *"xyxy0123. ²₁½π$@:\\",
    "f(x)=",
    "1e9",
]
SOUP = st.lists(st.sampled_from(PIECES) | st.sampled_from("xy12(),|+-^ "), max_size=10).map("".join)
FORMS = ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "({})({})", "({})^({})", "max({}, {})", "|{}|-sin(pi({}))"]
FORMS += ["sqrt({})ln({})", "(1 if {} < 0.7 else {})", "-({})^(1/3)+{}"]
SENTENCES = st.recursive(
    st.sampled_from(["x", "y", "0", "2", "0.5", "1e3"]),
    lambda inner: st.builds(str.format, st.sampled_from(FORMS), inner, inner),
    max_leaves=6,
)


@settings(derandomize=True, deadline=None, max_examples=600)
@given(st.text(max_size=20) | SOUP | SENTENCES)
def test_any_text_gives_a_formula_or_a_located_refusal(text):
    errors = []
    for read in (lambda: use_fully(parse_formula(text)), lambda: parse_expression(text, {"x", "y"})):
        try:
            read()
        except InputError as error:
            errors.append(error)
    for error in errors:
        assert str(error).encode()
        assert error.text == text
        assert 0 <= error.span[0] <= error.span[1] <= len(text)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(SENTENCES)
def test_printing_a_formula_and_reading_it_back_keeps_its_value(text):
    point = (Fraction(3, 2), Fraction(-1, 3))
    formula = parse_formula(text)
    expected = pytest.approx(float(formula.exact(point)), nan_ok=True)
    assert float(parse_formula(formula.latex()).exact(point)) == expected
