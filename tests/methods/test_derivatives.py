from fractions import Fraction

import pytest

from nm_core.formula import exact, parse_formula
from nm_core.formula.doubles import FUNCTIONS
from nm_core.methods.derivatives import derivatives
from tests.methods.runs import solved

OF_TWO = ("min", "max", "hypot", "atan2")
FORMULAS = [
    *(f"{name}(x y)" for name in FUNCTIONS if name not in (*OF_TWO, "log", "acosh")),
    *(f"{name}(x^2, y^3)" for name in OF_TWO),
    *("acosh(2 + x y)", "log_3(x y)", "x^y", "2^(x y)", "e^(x/y)", "(-x y)^(1/3)", "((-x)^(2/3))^(3/2) y"),
    *("x^20 y", "max(x^2, 3y^2, x y) y", "if(x < y, x^3, y^3 x)", "0.03x^3/(7y) - pi x y", "|x - 2y|^3"),
]


@pytest.mark.parametrize("text", FORMULAS)
def test_derivatives_match_central_differences(text):
    formula, point, h = parse_formula(text), (0.7, 0.4), 1e-6

    def slopes(f):
        x, y = point
        return [(f((x + h, y)) - f((x - h, y))) / (2 * h), (f((x, y + h)) - f((x, y - h))) / (2 * h)]

    dx, dy = (part.double for part in derivatives(formula, 1))
    assert [dx(point), dy(point)] == pytest.approx(slopes(formula.double), abs=1e-6)
    hessian = [part.double(point) for part in derivatives(formula, 2)]
    assert hessian == pytest.approx([*slopes(dx), slopes(dy)[1]], rel=1e-6, abs=1e-6)


def test_a_rational_derivative_is_exact():
    (slope,) = derivatives(parse_formula("0.1x^3 + 1/x + sqrt(x)", 1), 1)
    assert exact.evaluate(slope.tree, [Fraction(4)]) == Fraction(48, 10) - Fraction(1, 16) + Fraction(1, 4)


@pytest.mark.parametrize(
    "text",
    ["sinh(" * 25 + "x y" + ")" * 25, "((((2x)^12)^12)^12)^12", "*".join(f"(x + {i}y)" for i in range(40))],
)
def test_a_formula_too_large_for_sympy_gets_finite_differences_and_a_note(text):
    solution = solved("newton", f=f"{text} + y^2", start="(0.001, 0.001)", max_iter=1)
    assert "finite differences" in str(solution.problem.notes[-1])


def test_sympy_is_never_asked_to_work_out_a_tower():
    (slope,) = derivatives(parse_formula("x^2 + 9^9^9^9", 1), 1)
    assert slope.double([3.0]) == 6
