"""The player's numbers: by hand, and against Python's."""

import json
import random
from fractions import Fraction

import pytest

from nm_core.base.numbers import format_number

FORMAT = "(module, cases) => JSON.parse(cases).map(([value, places]) => module.formatNumber(value, places))"
FILL = """(module, [kind, html, values, format]) => {
  const line = [0, ...values.keys()];
  const settings = { decimals: 2, fractions: false, comma: false, ...format };
  const element = document.createElement("div");
  element.innerHTML = module.lineHtml({ templates: [{ kind, html }], values }, line, settings);
  return module.plainText(element);
}"""


@pytest.mark.parametrize(
    ("value", "decimals", "text"),
    [
        (0.145, 2, "0.15"),
        ("-1/8", 2, "-0.13"),
        ("5/2", 0, "3"),
        ("100", 4, "100"),
        (-0.0, 2, "0"),
        ("-1/1000", 2, "-1e-3"),
        ("1/200", 2, "0.01"),
        (0.44, 0, "4.4e-1"),
        (9.996e-7, 2, "1e-6"),
        ("999999999", 0, "999999999"),
        ("1250000000", 0, "1.3e9"),
        (5e-324, 3, "5e-324"),
    ],
)
def test_halves_round_away_from_zero_and_extremes_are_scientific(run_module, value, decimals, text):
    assert run_module("shared/numbers.js", FORMAT, json.dumps([[value, decimals]])) == [text]


def test_the_player_rounds_as_python_does(run_module):
    draw = random.Random(1)
    numbers = [draw.uniform(-10, 10) * 10.0 ** draw.randint(-300, 300) for _ in range(300)]
    numbers += [round(draw.uniform(-2, 2), draw.randint(0, 8)) for _ in range(700)]
    numbers += [Fraction(draw.randint(-(10**6), 10**6), 2 ** draw.randint(0, 40)) for _ in range(700)]
    numbers += [
        Fraction(draw.getrandbits(256), 1 + draw.getrandbits(draw.randint(200, 256))) for _ in range(300)
    ]
    cases = [(number, draw.randint(0, 12)) for number in numbers]
    printed = run_module("shared/numbers.js", FORMAT, json.dumps(cases, default=str))
    assert printed == [format_number(*case) for case in cases]


@pytest.mark.parametrize(
    ("value", "settings", "text"),
    [
        ("2", {}, "2"),
        ("-2", {}, "(−2)"),
        ("-3/16", {"fractions": True}, "(−3/16)"),
        ("1/1000000000000", {"fractions": True}, "(10^−12)"),
        (0.5, {"fractions": True}, "0.5"),
        (1.5e-7, {"comma": True}, "(1,5×10^−7)"),
        (["1/2", "-1"], {}, "(0.5, −1)"),
        (["1/2", "-1"], {"comma": True}, "(0,5; −1)"),
        ("inf", {}, "∞"),
        ("-inf", {}, "(−∞)"),
        ("nan", {}, "undefined"),
    ],
)
def test_a_protected_slot_brackets_only_what_could_be_misread(run_module, value, settings, text):
    assert run_module("player/base/lines.js", FILL, ["math", "<math>{0:p}</math>", [value], settings]) == text


@pytest.mark.parametrize(
    ("values", "text"),
    [
        (["1/3", 0.33336], "0.3333 0.3334"),
        (["1/3", "1/3"], "0.33 0.33"),
        (["1/10", 0.1], "0.1 0.1"),
        ([1.0, 1.0000000000000002], "1 1.0000000000000002"),
        ([999999999.999, 1e9], "999999999.999 10^9"),
        (["2/3", "inf"], "0.67 ∞"),
    ],
)
def test_a_comparison_adds_decimals_until_unequal_numbers_differ(run_module, values, text):
    html = "<math>{0}</math> <math>{1}</math>"
    assert run_module("player/base/lines.js", FILL, ["comparison", html, values, {}]) == text
