import csv
import json

import pytest

from nm_core.base.i18n import Locale, using_locale
from nm_core.cli.entry import main
from nm_core.narration.render import Digits
from nm_core.output.recording import record
from nm_core.output.reports import write_report
from nm_core.problem.method_examples import BY_NAME
from tests.methods.runs import solved


@pytest.fixture
def command(capsys):
    def run(words):
        status = main(["run", *words.split()])
        printed = capsys.readouterr()
        return printed.out if status == 0 else (status, printed.err)

    return run


def test_json_has_the_documented_fields_with_minus_f_in_the_iterations(command):
    data = json.loads(command("--method newton --f 5-(x-1)^2-y^2 --start -1,2 --maximize --format json"))
    assert [(each["x"], each["f"]) for each in data["iterations"]] == [([-1, 2], 3), ([1, 0], -5)]
    assert (data["format"], data["stop"]["reason"], data["best"]) == (1, "tolerance", {"x": [1, 0], "f": 5})
    assert [data[f"{kind}evaluations"] for kind in ("", "gradient_", "hessian_")] == [2, 2, 1]


def test_a_breakdown_says_why_and_its_evaluations_still_add_up(command):
    data = json.loads(command("--method steepest-descent --f x+y --format json"))
    assert (data["stop"]["reason"], len(data["iterations"])) == ("breakdown", 1)
    assert "no minimum" in data["stop"]["message"]
    assert data["iterations"][0]["evaluations"] == data["evaluations"] > 1


def test_the_working_has_its_numbers_filled_in(command):
    text = command("--example conjugate-valley --fractions") + command("--example newton-bowl")
    for line in (
        "x₁ = x₀ + α₀d₀ = (6, 1) + 1/7·(-12, -12) = (30/7, -5/7)",
        "= (7200/49)/288 = 25/49",
        "∂f/∂x = 2x - y - 4",
        "[2, -1; -1, 2]v = [4; 1]",
    ):
        assert line in text
    assert "α* = 7/24" in command("--example conjugate-valley --line-search 2 --fractions")
    assert "p(x) = 9 - 10 (x + 1) + 3 (x + 1)²" in command("--example parabolic-quadratic")


def test_csv_has_a_column_for_each_axis(command):
    rows = list(csv.DictReader(command("--example newton-bowl --format csv").splitlines()))
    assert [(row["x"], row["y"], row["v_x"], row["gradient_y"]) for row in rows] == [
        ("0", "0", "", "-1"),
        ("3", "2", "3", "0"),
    ]


@pytest.mark.parametrize(
    ("words", "flag"),
    [
        ("--method golden --f x^2 --interval 0,1 --start 2", "--start"),
        ("--method newton --example rosenbrock --convention rocha", "--convention"),
        ("--method nelder-mead --f x+y --interval 0,1", "--interval"),
        ("--example conjugate-valley --line-search 3", "--line-search"),
        ("--example newton-bowl --line-search 1", "--line-search"),
    ],
)
def test_a_flag_that_cannot_apply_is_refused(command, words, flag):
    status, message = command(words)
    assert (status, message.split(": ")[1]) == (2, flag)


@pytest.mark.parametrize("name", BY_NAME)
def test_every_example_fills_every_format_and_gives_each_step_its_own_name(name):
    solution = solved(example=name, max_iter=2)
    with using_locale(Locale(decimal_comma=True)):
        for kind in ("text", "markdown"):
            text = write_report(solution, kind, Digits())
            assert "The result" in text
            assert not any(slot in text for slot in ("#0", "#p", "{f}", r"\next", r"\sep"))
        recording = record(solution)
    names = [step["at"] for step in recording["steps"]]
    assert len(set(names)) == len(names)
    assert {len(row["cells"]) for row in recording["rows"]} == {len(recording["columns"])}
