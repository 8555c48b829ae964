import json

import pytest

from nm_core.base import limits
from nm_core.formula import parse_formula
from tests.formula.cases import ACCEPTED, EDGE_POINT, EDGES, POINTS

# Values come back as text, which keeps NaN and the infinities apart.
EVALUATE = """(module, { trees, point }) =>
    JSON.parse(trees).map((tree) => String(module.compile(tree)(...point)))"""


@pytest.fixture
def in_browser(run_module):
    def evaluate(texts, point):
        trees = json.dumps([parse_formula(text).to_json() for text in texts], allow_nan=False)
        values = run_module("player/plot/evaluate.js", EVALUATE, {"trees": trees, "point": list(point)})
        return dict(zip(texts, map(float, values), strict=True))

    return evaluate


@pytest.mark.parametrize("point", POINTS)
def test_the_browser_gives_every_spelling_its_meaning(in_browser, point):
    expected = {text: meaning(*point) for text, meaning in ACCEPTED}
    assert in_browser(expected, point) == pytest.approx(expected, rel=1e-12)


def test_the_browser_agrees_on_undefined_and_huge_values(in_browser):
    assert in_browser(EDGES, EDGE_POINT) == pytest.approx(EDGES, nan_ok=True)


def test_the_browser_evaluates_the_longest_and_deepest_formulas(in_browser):
    levels = limits.BRACKET_LEVELS
    expected = {"x+" * 1999 + "x": 4000, "1+1*abs(" * levels + "x" + ")^1" * levels: 2 + levels}
    assert in_browser(expected, (2, 0)) == expected
