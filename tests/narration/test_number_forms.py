"""No line mixes fractions with decimals, or one decimal mark with the other."""

import re
from functools import cache

import pytest

from nm_core.base import Locale, using_locale
from nm_core.formula import parse_formula
from tests.narration import views
from tests.narration.told import told

POINT, COMMA = re.compile(r"\d\.\d"), re.compile(r"\d(,|\{,\})\d")
# Where a comma is the decimal mark, it cannot also stand between numbers.
LISTED = re.compile(r"\d, [-−]?\d")


def foreign(lines, comma):
    marks = (POINT, LISTED) if comma else (COMMA,)
    return sorted({line for line in lines if any(mark.search(line) for mark in marks)})


def mixed(pairs):
    """A line that the switch changes has a fraction in it. A run's name stays as it was typed."""
    changed = {re.sub(r"β/γ \(β = 2.5\)", "", on) for off, on in pairs if on != off}
    return sorted(line for line in changed if POINT.search(line) or COMMA.search(line))


@pytest.mark.parametrize(("form", "comma"), [("text", 0), ("text", 1), ("markdown", 0), ("latex", 1)])
def test_the_command_writes_each_line_in_one_form(form, comma):
    def cells(words):
        lines = views.printed([*words, f"--format={form}", *["--comma"][:comma]])
        shown = (line for line in lines if not line.startswith((r"\newcommand", r"\fit{\foot", r"\usepack")))
        return [cell for line in shown for cell in re.split(r"  +| \| | & ", line.strip())]

    pairs = [
        pair
        for words in views.commands()
        for pair in zip(cells(words), cells([*words, "--fractions"]), strict=True)
    ]
    assert sum(off != on for off, on in pairs) > 1000
    assert mixed(pairs) == []
    assert foreign((line for pair in pairs for line in pair), comma) == []


@cache
def sent(comma):
    with using_locale(Locale("en", comma)):
        return [part for data in views.pages() for part in views.parts(data)]


@pytest.mark.parametrize(("comma", "is_one_line"), [(False, False), (True, False), (True, True)])
def test_every_page_writes_each_line_in_one_form(comma, is_one_line):
    usual = {"decimals": 4, "comma": comma, "isOneLine": is_one_line}
    lines = [part for part in sent(comma) if isinstance(part, list)]
    pairs = views.played(lines, usual | {"fractions": False}, usual | {"fractions": True})
    texts = [views.plain(part) for part in sent(comma) if isinstance(part, str)]
    assert sum(off != on for off, on in pairs) > 1000
    assert mixed(pairs) == []
    assert foreign([*texts, *(line for pair in pairs for line in pair)], comma) == []


def test_a_coefficient_and_the_tolerance_are_fractions_among_fractions():
    run = told(
        "--f x^2+2y^2 --simplex '(2,2) (5,2) (0,1/2)' --stop range --eps 0.25 --max-iter 2 --fractions"
    )
    assert not POINT.search(run[1].text + run[2].text)
    assert "1/2·" in run[2].text
    assert "> 1/4 = ε" in run[1].text


def test_a_line_with_an_irrational_number_has_decimals_throughout():
    # 1/2, 9/4 and 2 have the mean 19/12 and the deviation √86/12.
    run = told("--f x^2+2y^2 --simplex '(0,1/2) (3/2,0) (3/2,3/2)' --stop std --max-iter 1 --fractions")
    mean, deviation = (line for line in run[1]["Test"].lines if "f̄" in line)
    assert re.fullmatch(r"f̄ = .* = 19/12", mean)
    assert deviation.endswith("(2.25 - 1.5833)²)/3) = 0.7728")


@pytest.mark.parametrize(
    ("typed", "comma", "written"),
    [
        ("0.5x^2 + max(1,5) + min(x, .25y)", True, "0,5x^2 + max(1;5) + min(x; 0,25y)"),
        ("np.abs(2.x) + 1.5e-3y.^2", True, "np.abs(2x) + 1,5e-3y.^2"),
        ("0,5x + max(1{,}5; y)", False, "0.5x + max(1.5; y)"),
    ],
)
def test_a_typed_formula_is_quoted_with_the_readers_decimal_mark(typed, comma, written):
    with using_locale(Locale("en", comma)):
        assert parse_formula(typed).written() == written
    assert parse_formula(written).double((1.5, 2.0)) == parse_formula(typed).double((1.5, 2.0))
