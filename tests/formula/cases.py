"""Spellings with their meaning in plain Python, shared by the tests of every evaluator."""

import math
from math import cos, e, exp, inf, log, nan, pi, sin, sqrt, tan

POINTS = [(1.5, -0.5), (0.75, -2.25)]

# Each meaning, then the ways it may be typed.
MEANINGS = [
    (
        lambda x, y: x**2 + y**2,
        *("x^2 + y^2", "x**2 + y**2", "x² + y²", "X^2 + Y^2", "х^2 + у^2", "x_1^2 + x_{2}^2", "𝑥² + 𝑦²"),
        *(
            "ｘ＾２＋ｙ＾２",
            "x^2\u00a0+\u200by^2",
            "x²₁ + x²₂",
            "x^2_1 + x^{2}_{2}",
            "x.^2 + y.^2;",
            "xx + yy",
            r"{\displaystyle f(x,y)=x^{2}+y^{2}.\quad }",
            r"f ( x , y ) = x 2 + y 2 {\displaystyle f(x,y)=x^{2}+y^{2}}",
            r"x^2 + {\displaystyle y^2}",
            r"\min_{x \in \mathbb{R}^2} f(x) \equiv x_1^2 + x_2^2",
            "min x∈ℝ² f(x) ≡ x₁² + x₂²",
            "min x^2 + y^2",
        ),
        *("$x^{2}\\,+\\,y^{2}$", "x^2 + y^2.", "f = @(x) x(1)^2 + x(2)^2;", "lambda x: x[0]**2 + x[1]**2"),
        *(
            "def f(x, y): return math.pow(x, 2) + np.square(y)",
            "f[x_, y_] := x^2 + y^2",
            "x[[1]]^2 + x[[2]]^2",
        ),
        *("=POWER(x;2)+POWER(y;2)", "min f(x1,x2) = x1^2 + x2^2", "x₁² + x₂² → min", "(x, y) -> x^2 + y^2"),
    ),
    (lambda x, y: x**2 + 2 * y**2, "x₁² + 2x₂²", "x^2 + 2y^2"),
    (lambda x, y: x**2 - x * y + 3 * y**2 - x, "x1^2 - x1x2 + 3x2^2 - x1", "x^2 – xy + 3y^2 — x"),
    (lambda x, y: 2 * x * y, "2xy", "2 x y", "2(x)(y)", r"2\cdot x\times y"),
    (lambda x, y: 3 * x * y**2, "3x y^2"),
    (lambda x, y: (x + 1) * (y - 2), "(x+1)(y-2)", "[x+1]{y-2}", r"\left(x+1\right)\left[y-2\right]"),
    (lambda x, y: x * (y + 1), "x(y+1)", "x(1+y)"),
    (lambda x, y: 100 * (y - x**2) ** 2 + (1 - x) ** 2, "100(y - x^2)^2 + (1 - x)^2"),
    (lambda x, y: abs(x - 1) + 10 * abs(y - x**2), "|x1 - 1| + 10|x2 - x1^2|", "Abs[x-1] + 10 abs(y-x²)"),
    (lambda x, y: -abs(x * y) - y**2, "−|x₁x₂| − x₂²", r"-\lvert xy\rvert - y^2"),
    (lambda x, y: 2 * abs(x) * abs(y), "2|x||y|", "2|x||-y|"),
    (lambda x, y: abs(abs(y) - 1), "||y| - 1|", "|1 - |y||"),
    (lambda x, y: abs(2 * abs(y) - 3 * x), "|2|y| - 3x|", "|3x - 2|y||"),
    (lambda x, y: max((x - 1) ** 2, x**2 + 4 * (y - 1) ** 2), "max{(x1-1)^2, x1^2 + 4(x2-1)^2}"),
    (lambda x, y: max(abs(x), abs(y)), "max(|x|, |y|)", "max([|x|, |y|])", r"\max\left\{|x|,|y|\right\}"),
    (lambda x, y: min(x, y), "min(x; y)", "mín(x,y)", "Min[{x, y}]", "np.minimum(x, y)", "min(9, x, y)"),
    (lambda x, y: 0.5 * x**2 + 1.25 * y, "0,5x^2 + 1,25y", "½x² + 1{,}25y", r"\frac12 x^2 + 1.25y"),
    (lambda x, y: max(0.5 * x, y), "max(0,5x; y)"),
    (lambda x, y: 5 + x, "max(1,5) + x"),
    (lambda x, y: -(x**2) + y, "-x^2 + y", "---x^2 - -y"),
    (lambda x, y: 512 + x, "2^3^2 + x"),
    (lambda x, y: x**-2 + y, "x^-2 + y", "x⁻² + y"),
    (lambda x, y: x / 1000 + y, "1e-3x + y", "x·10⁻³ + y"),
    (lambda x, y: x / 2 + 2 * y, ".5x + 2.y"),
    (lambda x, y: x / 2 + y, "1/2x + y", r"\dfrac{x}{2} + y", "x./2 + y"),
    (lambda x, y: exp(-(x**2)) + y, "e^-x^2 + y", r"\mathrm{e}^{-x^2} + y", "E^(-x^2) + y"),
    (lambda x, y: exp(x * y), "e^(xy)", "eˣʸ", "Exp[x y]"),
    (lambda x, y: exp(x) + 2 * log(x) + math.log10(x), "exp(x) + ln(x) + log(x) + lg(x)"),
    (
        lambda x, y: log(x, 2) + log(x, 10) + log(x, 3),
        "log2(x) + log10(x) + log_3 x",
        "log₂x + log_{10}(x) + log₃(x)",
    ),
    (lambda x, y: sin(x) + tan(y), "sen(x) + tg(y)", "sinx + tany", r"\operatorname{sen} x + \tan y"),
    (lambda x, y: sin(x) * cos(y), "sin x cos y", "Sin[x] Cos[y]", "sinxcosy"),
    (lambda x, y: sin(2 * x) + y, "sin 2x + y"),
    (
        lambda x, y: sin(x) ** 2 + cos(pi * y),
        "sin^2(x) + cos(pi y)",
        "sin²x + cos πy",
        "sin(x)^2 + COS(PI()*y)",
    ),
    (lambda x, y: sqrt(x**2 + y**2) + sqrt(5) / 2, "√(x² + y²) + √5/2", "hypot(x, y) + raiz(5)/2"),
    (lambda x, y: 2 * x * y / pi, "2·x × y ÷ π"),
    (lambda x, y: x - (-y) ** (1 / 3), "y^(1/3) + x", "∛y + x", r"\sqrt[3]{y} + x", "nthroot(y, 3) + x"),
    (lambda x, y: (-y) ** 0.4 - (-y) ** 0.2, "y^(2/5) + y^0.2", r"y^0.4 + \sqrt[5]{y}"),
    (lambda x, y: x**2 + y, "f(x, y) = x^2 + y"),
    (lambda x, y: x - y, "z = x - y"),
    (lambda x, y: x**2 + 3 * y, "x(1).^2 + 3*x(2)"),
    (lambda x, y: sin(x) + y**2, "np.sin(x[0]) + x[1]**2"),
    (lambda x, y: x**2 / 2 + abs(y) * sqrt(x), r"\frac{x_1^{2}}{2} + \left|x_2\right| \cdot \sqrt{x_1}"),
    (lambda x, y: x / y / 2 * 3 / x, "x/y/2*3/x"),
    (
        lambda x, y: math.floor(y) + 2 * math.ceil(x) - 4,
        "floor(y) + 2ceil(x) + 4sign(y)",
        "⌊y⌋ + 2⌈x⌉ + 4sgn y",
    ),
    (lambda x, y: 1 / tan(x) + 2 / cos(y) + 3 / sin(x), "ctg x + 2sec y + 3cosec x"),
    (
        lambda x, y: math.asin(x / 2) + 2 * math.acos(x / 2),
        "arcsen(x/2) + 2acos(x/2)",
        "sin^-1(x/2) + 2cos⁻¹(x/2)",
    ),
    (lambda x, y: math.atan(y) + 2 * (pi + math.atan(1 / y)), "arctg(y) + 2arccot(y)"),
    (lambda x, y: math.atan2(y, -x), "atan2(y, -x)", "np.arctan2(y, -x)"),
    (lambda x, y: e**x + math.tanh(y) + 2 / math.tanh(x), "sh x + ch x + th y + 2coth x"),
    (lambda x, y: 1 / math.cosh(x) + 1 / math.sinh(y), "sech x + csch y"),
    (
        lambda x, y: math.asinh(y) + math.acosh(2 * x) + math.atanh(x / 2),
        "asinh y + arcosh(2x) + arctanh(x/2)",
    ),
    (
        lambda x, y: (
            3 * (2 * abs(y) - x) + (0.9 + sqrt(5) / 2) * x if x > 2 * abs(y) else 0.9 * x + sqrt(x**2 + y**2)
        ),
        "3(2|x2| - x1) + (0.9 + sqrt(5)/2)x1 if x1 > 2|x2| else 0.9x1 + sqrt(x1^2 + x2^2)",
    ),
    (
        lambda x, y: x if x > 1 else y,
        *(
            "x, if x > 1, else y",
            "IF(x>1,0;x;y)",
            "np.where((x > 1) & (y < 0), x, y)",
            "x if 1 < x ≤ 2 else y",
        ),
        *("y if not x > 1 or y == 7 else x", "0 if x ≥ 5 else x if x != 0.75 and y < 0 else y"),
        r"\begin{cases} x, & \text{if } x > 1 \\ y, & x \le 1 \end{cases}",
    ),
    (lambda x, y: x**2, "x^2"),
    (lambda x, y: y**2, "y^2"),
    (lambda x, y: 5, "5"),
]
ACCEPTED = [(text, meaning) for meaning, *texts in MEANINGS for text in texts]

# Values at x = 0, y = -8, where a formula is undefined, overflows, or only just avoids it.
EDGE_POINT = (0.0, -8.0)
EDGES = {
    **dict.fromkeys(
        ("1/x", "x/x", "x^-1", "ln x", "lg x", "log2(x)", "log_3 x", "sqrt y", "y^0.5", "y^pi"), nan
    ),
    **dict.fromkeys(("cot x", "csc x", "coth x", "asin y", "acosh x", "atanh(x + 1)", "log_1(2 + x)"), nan),
    **dict.fromkeys(("(1/x)^0", "1^(1/x)", "0/x", "x ln y", "max(1, 1/x)", "min(1/x, 1)", "sign(1/x)"), nan),
    **dict.fromkeys(
        ("hypot(9^999, 1/x)", "1 if 1/x > 0 else 2", "1 if not 1/x > 0 else 2", "y^(1/(x + 3))"), nan
    ),
    r"\begin{cases} 1 & x > 0 \end{cases}": nan,
    **dict.fromkeys(("9^9^9^9 + x", "y^1000000", "1e999999999", "exp(-1000y)", "cosh(1000y)"), inf),
    **dict.fromkeys(("y^1000001", "sinh(1000y)", "floor(y^1001)", "-" + "9" * 3999), -inf),
    **dict.fromkeys(("y^(1/3)", "cbrt(y)", "-y^(2/3)/2", "1/x if x > 0 else -2", "y^(x + 1)/4"), -2.0),
    **dict.fromkeys(("x^0", "1 if x = 0 or 1/x > 0 else 2", "2 if 1 < x < 1/x else 1", "1^(9^999)"), 1.0),
    "atan2(-x, y)": pi,
}
