"""Numbers in a typeset line, as a screen reader gets them."""

import pytest

FILL = """(module, [kind, html, values, format]) => {
  const line = [0, ...values.keys()];
  const settings = { decimals: 2, fractions: false, comma: false, ...format };
  const element = document.createElement("div");
  element.innerHTML = module.lineHtml({ templates: [{ kind, html }], values }, line, settings);
  return module.plainText(element);
}"""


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
