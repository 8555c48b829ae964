"""Work in the shapes that people hand in, through the command. The inputs are in handed_in/."""

import csv
import json
from pathlib import Path

import pytest
from openpyxl import Workbook

from nm_core.cli import main

HANDED_IN = Path(__file__).parent / "handed_in"

BOWL = ("--f", "(x-4)^2+3(y+1)^2+xy")
BOWL_RUN = (*BOWL, "--simplex", "(0,3) (1,3) (0,4)")
CENTRED = ("--f", "(x-4)^2+3(y+1)^2+(x-4)(y+1)", "--start", "3,-2")
STEEP = ("--f", "12(x-2)^2+25(y+1)^2+40", "--simplex", "(8,3) (9,3) (8,4)")
BY_HAND = ("--convention", "rocha", "--f", "x^2 + 2y^2 - 4x + xy", "--simplex", "(0,0) (1,0) (0,1)")
ROCHA = ("--convention", "rocha", "--f", "-abs(x1*x2) - x2^2", "--maximize")
MATHEWS_FINK = (
    "--convention",
    "mathews-fink",
    "--f",
    "x^2-4x+y^2-y-xy",
    "--simplex",
    "(0,0) (1.2,0) (0,0.8)",
)

# The flags, and the fewest iterations that must be checked.
RIGHT = {
    "best-from-1.csv": (BOWL_RUN, 8),
    "best-with-inline-labels.txt": (BOWL_RUN, 10),
    "best-unnumbered.txt": (BOWL_RUN, 10),
    "best-with-step-prefix.txt": (BOWL_RUN, 11),
    "every-third-step.txt": (BOWL_RUN, 9),
    "answer-below-blocks.txt": (BOWL_RUN, 4),
    "d-exponent.txt": (CENTRED, 5),
    "r-optim.txt": ((*BOWL, "--simplex", "(0,3) (0.3,3) (0,3.3)"), 4),
    "notes-between-rows.txt": (BOWL_RUN, 4),
    "numpy-matrix.txt": (BOWL_RUN, 7),
    "list-of-arrays.txt": (BOWL_RUN, 7),
    "best-points-no-values.csv": (BOWL_RUN, 7),
    "prose.md": (BOWL_RUN, 1),
    "row-per-quantity.md": (BOWL_RUN, 1),
    # Mathews and Fink's program stops on worst − best.
    "stopped-on-the-range.csv": ((*MATHEWS_FINK, "--eps", "1e-3"), 1),
    "mixed-decimals.csv": (BY_HAND, 7),
    "cut-digits.csv": (BY_HAND, 7),
}
# The flags, the first wrong iteration, and its kind where the numbers single one out.
WRONG = {
    # The best vertex after iteration 9 is (3, −1).
    "stops-early-says-correct.csv": (STEEP, 9, None),
    # The row numbered 71 says shrink for an inside contraction.
    "long-log-last-rows-unchecked.txt": (CENTRED, 70, "wrong_label"),
    # Rows 7 and 8 still show the old best vertex.
    "best-not-updated.csv": (BOWL_RUN, 7, None),
    "wrong-label-blamed-on-integers.txt": (CENTRED, 8, "wrong_label"),
    # The row numbered 20 is nonsense, and ties come before it.
    "log-with-ties.txt": (("--f", "x^2+y^2", "--start", "1,1"), 19, None),
    "one-misprinted-point.csv": (BOWL, 1, None),
    # f(1, −1) is −2.
    "own-headings.csv": (BY_HAND, 1, "wrong_value"),
    # The expansion gives −3, which does not beat the best vertex.
    "kept-a-failed-expansion.csv": (BY_HAND, 2, "wrong_branch"),
    # The reflection gives −2, and should have been kept.
    "contracted-after-a-good-reflection.csv": (BY_HAND, 1, "wrong_branch"),
}


@pytest.fixture
def check(capsys):
    def run(file, flags):
        status = main(["check", str(HANDED_IN / file), *flags, "--format", "json"])
        out, err = capsys.readouterr()
        return status, json.loads(out) if out else err

    return run


@pytest.mark.parametrize("name", RIGHT)
def test_right_work_is_checked_to_its_end(check, name):
    flags, iterations = RIGHT[name]
    status, report = check(name, flags)
    assert status == 0, report
    assert (report["verdict"], report["findings"], report["unchecked"]) == ("correct", [], [])
    assert report["iterations_checked"] >= iterations


@pytest.mark.parametrize("name", WRONG)
def test_the_first_mistake_is_found(check, name):
    flags, iteration, kind = WRONG[name]
    status, report = check(name, flags)
    assert status == 1, report
    first = report["findings"][0]
    assert (report["verdict"], first["iteration"]) == ("mistakes", iteration)
    assert kind in (first["kind"], None)


# The misprint is r beside the value of e, and the next row goes on from e.
@pytest.mark.parametrize("name", ["wrong-label-blamed-on-integers.txt", "one-misprinted-point.csv"])
def test_a_slip_that_is_not_carried_on_is_one_finding(check, name):
    assert len(check(name, WRONG[name][0])[1]["findings"]) == 1


def test_values_that_come_one_row_late_are_said_to_and_get_no_invented_cause(check):
    status, report = check("value-one-row-late.txt", (*BOWL, "--simplex", "(0,3) (0.25,3) (0,3.25)"))
    assert (status, report["findings"]) == (0, [])
    assert "from before its iteration" in report["notes"][0]


def test_four_vertices_in_two_variables_are_refused(check):
    status, error = check("four-vertices.csv", BOWL)
    assert status == 2
    assert "4 vertices, but a simplex in 2 variables has 3" in error


def rochas_sheet(x=0.25):
    """Her worked example. The third simplex's second vertex is due at (0.25, −0.125)."""
    header, *lines = csv.reader((HANDED_IN / "rocha.csv").read_text(encoding="utf-8").splitlines())
    rows = [[int(k), name, *map(float, numbers)] for k, name, *numbers in lines]
    rows[7][2] = x
    return [header, *rows]


@pytest.fixture
def workbook(tmp_path):
    def save(sheets):
        """The last sheet is the active one."""
        book = Workbook()
        book.remove(book.active)
        for name, rows in sheets.items():
            book.active = book.create_sheet(name)
            for row in rows:
                book.active.append(row)
        book.save(tmp_path / "work.xlsx")
        return tmp_path / "work.xlsx"

    return save


def test_a_right_sheet_does_not_hide_a_wrong_one(check, workbook):
    status, report = check(workbook({"Example": rochas_sheet(), "Final": rochas_sheet(x=7)}), ROCHA)
    assert (status, [(f["sheet"], f["iteration"]) for f in report["findings"]]) == (1, [("Final", 2)])
    assert "Sheets read: “Example”, “Final”." in report["notes"]


START_SHEET = [["vertex", "x1", "x2"], ["X1", 1, 0], ["X2", -1, 1], ["X3", -1, -1]]


def test_right_work_behind_a_sheet_with_only_the_start_is_correct(check, workbook):
    status, report = check(workbook({"Data": START_SHEET, "Sheet": rochas_sheet()}), ROCHA)
    assert (status, report["verdict"], report["iterations_checked"]) == (0, "correct", 2)


def test_a_mistake_behind_a_sheet_with_only_the_start_is_found(check, workbook):
    status, report = check(workbook({"Data": START_SHEET, "Sheet": rochas_sheet(x=7)}), ROCHA)
    (finding,) = report["findings"]
    assert (status, finding["sheet"], finding["iteration"]) == (1, "Sheet", 2)
    assert (finding["expected"], finding["found"]) == ([0.25, -0.125], [7, -0.125])
