"""Two iterations on x² + 2y² from (1, 1), (2, 1), (1, 2), as people set them out by hand.

The first keeps the reflection (2, 0), with value 4, and the second the expansion (0.5, −0.5), with 0.75.
"""

import re

import pytest

from tests.activities.check.judging.reviews import mistakes, reviewed

PROBLEM = {"f": "x^2 + 2y^2", "simplex": "(1, 1) (2, 1) (1, 2)"}
WAYS = {
    "values recalled": """\
B = (1,1), G = (2,1), W = (1,2); f(B) = 3, f(G) = 6, f(W) = 9
M = (1.5,1), R = (2,0), f(R) = 4
f(B) = 3 < f(R) = 4 < f(G) = 6, accept R.
B = (1,1), G = (2,0), W = (2,1)
M = (1.5,0.5), R = (1,0), f(R) = 1
f(R) = 1 < f(B) = 3, so E = (0.5,-0.5), f(E) = 0.75. Accept E.
""",
    "no simplex between": """\
B = (1,1), G = (2,1), W = (1,2); f(B) = 3, f(G) = 6, f(W) = 9
M = (1.5,1), R = (2,0), f(R) = 4. Accept R.
M = (1.5,0.5), R = (1,0), f(R) = 1, E = (0.5,-0.5), f(E) = 0.75.
New simplex: (1,1), (2,0), (0.5,-0.5)
""",
    "a closing remark": """\
Vertices: (1,1) -> 3, (2,1) -> 6, (1,2) -> 9.
Iteration 1. Centroid (1.5,1). Reflected point (2,0) -> 4.
Iteration 2. Centroid (1.5,0.5). Reflected point (1,0) -> 1. Expanded point (0.5,-0.5) -> 0.75.
The value fell from 3. The true minimum is 0 at (0,0).
""",
    "working over lines": """\
$f(1,1)=3$, $f(2,1)=6$, $f(1,2)=9$.
M &= (1.5, 1) \\\\
R &= 2M - W \\\\
  &= (2, 0) \\\\
M &= (1.5, 0.5) \\\\
R &= (1, 0) \\\\
E &= (0.5, -0.5) \\\\
f(E) &= 0.5^2 + 2 \\cdot 0.5^2 \\\\
  &= 0.75
""",
    "a coordinate in each line": """\
best: x = 1, y = 1, z = 3
good: x = 2, y = 1, z = 6
worst: x = 1, y = 2, z = 9
x_m = (1 + 2)/2 = 1.5
y_m = (1 + 1)/2 = 1
reflection: x = 2, y = 0, z = 4

best: x = 1, y = 1, z = 3
good: x = 2, y = 0, z = 4
worst: x = 2, y = 1, z = 6
x_m = (1 + 2)/2 = 1.5
y_m = (1 + 0)/2 = 0.5
reflection: x = 1, y = 0, z = 1
expansion: x = 0.5, y = -0.5, z = 0.75
""",
    "named calls and a last centre": """\
Exercício 4.2
vértices: X1 = (1, 1), g(X1) = 3, X2 = (2, 1), g(X2) = 6, X3 = (1, 2), g(X3) = 9
centróide = (1.5, 1)
reflexão: f(2, 0) = 4
vértices: X1 = (1, 1), g(X1) = 3, X2 = (2, 0), g(X2) = 4, X3 = (2, 1), g(X3) = 6
centróide = (1.5, 0.5)
reflexão: f(1, 0) = 1
expansão: f(0.5, -0.5) = 0.75
Centro do triângulo final: (1.167, 0.167)
""",
    "points in columns": """\
Iteration 1,B,G,W,M,R
x,1,2,1,1.5,2
y,1,1,2,1,0
f,3,6,9,,4

Iteration 2,B,G,W,M,R,E
x,1,2,2,1.5,1,0.5
y,1,0,1,0.5,0,-0.5
f,3,4,6,,1,0.75
""",
    "trial points beside the simplex": """\
Iteration 1,,,,,,,,
,x,y,f,,,x,y,f
B,1,1,3,,M,1.5,1,
G,2,1,6,,R,2,0,4
W,1,2,9,,,,,
Iteration 2,,,,,,,,
,x,y,f,,,x,y,f
B,1,1,3,,M,1.5,0.5,
G,2,0,4,,R,1,0,1
W,2,1,6,,E,0.5,-0.5,0.75
""",
    "blocks side by side": """\
Iteration 1,,,,,Iteration 2,,,
,x,y,f,,,x,y,f
B,1,1,3,,B,1,1,3
G,2,1,6,,G,2,0,4
W,1,2,9,,W,2,1,6
M,1.5,1,,,M,1.5,0.5,
R,2,0,4,,R,1,0,1
,,,,,E,0.5,-0.5,0.75
""",
    "sums": """\
Iteration 1,x,y,f
P1,1,1,3
P2,2,1,6
P3,1,2,9
sum without worst,3,2,
centroid,1.5,1,
reflection,2,0,4
Iteration 2,x,y,f
P1,1,1,3
P2,2,1,6
P3,2,0,4
sum without worst,3,1,
centroid,1.5,0.5,
reflection,1,0,1
expansion,0.5,-0.5,0.75
""",
}
FIRST = "f(1,1) = 3, f(2,1) = 6, f(1,2) = 9\nM = (1.5,1), R = (2,0), f(R) = 4\n"


@pytest.mark.parametrize("way", WAYS)
def test_right_work_is_right(way):
    result = reviewed(WAYS[way], PROBLEM)
    assert (mistakes(result), result.iterations_checked) == ([], 2)


@pytest.mark.parametrize("way", WAYS)
def test_a_wrong_last_value_does_not_pass(way):
    result = reviewed(re.sub(r"0\.75", "0.25", WAYS[way]), PROBLEM)
    assert [(finding.iteration, finding.cause.kind) for finding in result.findings] == [(2, "wrong_value")]
    assert result.fits == ()


def test_columns_for_the_terms_of_the_function_are_not_blamed():
    rows = ["name,x,y,x^2,2y^2,f", "B,1,1,1,2,3", "G,2,1,4,2,6", "W,1,2,1,8,9", "R,2,0,4,0,4"]
    result = reviewed("\n".join([*rows, rows[0], rows[1], "G,2,0,4,0,4", "W,2,1,4,2,6"]), PROBLEM)
    assert (result.findings, result.iterations_checked) == ((), 1)


def test_work_that_says_to_continue_has_not_stopped():
    # The values 3, 4 and 6 have a standard deviation of √14/3 = 1.247.
    stopping = PROBLEM | {"stop": "std", "eps": "0.5"}
    assert mistakes(reviewed(FIRST + "std = 1.247 > 0.5, continue", stopping)) == []
    assert mistakes(reviewed(FIRST + "std = 1.247", stopping)) == [(1, "stopped_early")]


def test_an_answer_must_be_the_best_value():
    text = WAYS["values recalled"]
    assert reviewed(text + "Answer: fmin = 0.75", PROBLEM).standing == "correct"
    assert reviewed(text + "Answer: fmin = 4", PROBLEM).standing != "correct"


def test_a_variance_is_no_standard_deviation():
    assert reviewed(FIRST + "std = 1.247", PROBLEM).standing == "correct"
    assert reviewed(FIRST + "std = 1.556", PROBLEM).standing != "correct"


def test_a_whole_number_that_is_called_approximate_is_rounded():
    text = WAYS["no simplex between"]
    assert mistakes(reviewed(text.replace("f(E) = 0.75", "f(E) ≈ 1"), PROBLEM)) == []
    assert mistakes(reviewed(text.replace("f(E) = 0.75", "f(E) = 1"), PROBLEM)) == [(2, "wrong_value")]
