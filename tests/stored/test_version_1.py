"""What the first release wrote still opens whole. The files in version_1/ never change.

All but one hold Rocha's exercise. The lecture ends it with the simplex below.
"""

import json
from fractions import Fraction
from pathlib import Path

import pytest

from nm_core.activities.check import Given, mark_worksheet, open_saved
from nm_core.base.i18n import Locale
from nm_core.cli import main
from nm_core.links import Link, solution_of

STORED = Path(__file__).with_name("version_1")
LAST_SIMPLEX = [(1, 0), (Fraction(1, 4), Fraction(-1, 8)), (0, Fraction(1, 2))]
PLAIN_LINK, PACKED_LINK = (STORED / "link.txt").read_text(encoding="utf-8").split()


def opened(address):
    link = Link()
    link.read(address.partition("?")[2])
    return link


def printed(capsys, *words):
    assert main([*words, "--format", "json"]) == 0
    return json.loads(capsys.readouterr().out)


def holds(now, then):
    """Later releases may add fields."""
    if isinstance(then, dict):
        return all(name in now and holds(now[name], value) for name, value in then.items())
    if isinstance(then, list):
        return len(now) == len(then) and all(map(holds, now, then))
    return now == (pytest.approx(then) if isinstance(then, float) else then)


@pytest.mark.parametrize("address", [PLAIN_LINK, PACKED_LINK], ids=["built in", "packed"])
def test_a_link_gives_its_run(address):
    run = solution_of(opened(address).problem).run
    assert [vertex.x for vertex in run.iterations[-1].simplex] == LAST_SIMPLEX


def test_a_link_keeps_its_step_language_and_digits():
    link = opened(PLAIN_LINK)
    assert (link.parameters["at"], link.locale, link.digits(4).decimals) == (
        "2.reflect",
        Locale("pt-PT", True),
        3,
    )


def test_a_convention_file_gives_its_run(capsys):
    data = printed(capsys, "run", "--example", "rocha", "--convention", str(STORED / "convention.toml"))
    assert [tuple(vertex["x"]) for vertex in data["iterations"][-1]["simplex"]] == LAST_SIMPLEX


def test_a_worksheet_brings_back_its_problem_and_every_cell():
    link = Link()
    typed, rounding = open_saved(link, (STORED / "worksheet.csv").read_bytes())
    cells, _report = mark_worksheet(link, Given.read(link.problem, int(rounding)), int(rounding), typed, None)
    assert [judged.mark for judged in cells["marks"].values()] == ["right"] * 34


def test_an_exercise_code_gives_its_problem():
    run = solution_of({"code": "6WKR-XGY6-DTHT"}).run
    # |xy - 3| + 3|x - y + 2| at the three vertices on the sheet.
    assert {vertex.x: vertex.f for vertex in run.iterations[0].simplex} == {
        (-1, -1): 8,
        (2, 1): 10,
        (1, 2): 4,
    }
    assert [step.operation for step in run.iterations[1:]] == ["reflect", "shrink", "contract_inside"]


@pytest.mark.parametrize(
    ("name", "flags"),
    [("run.json", "--example rocha"), ("run-golden.json", "--example golden-dip --max-iter 2")],
)
def test_json_keeps_every_field(capsys, name, flags):
    assert holds(
        printed(capsys, "run", *flags.split()), json.loads((STORED / name).read_text(encoding="utf-8"))
    )
