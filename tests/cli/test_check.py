import csv
import io
import json
import sys

import pytest

from nm_core.cli import main

# Two iterations on x² + 2y², by hand: a reflection, then an expansion past r = (2, 0).
RIGHT = "k,x1,y1,x2,y2,x3,y3\n0,2,1,3,1,2,2\n1,2,1,3,0,3,1\n2,1.5,-0.5,2,1,3,0\n"
NO_EXPANSION = RIGHT.replace("1.5,-0.5", "2,0")


@pytest.fixture
def check(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(files, *flags):
        for name, text in files.items():
            if text is not None:
                (tmp_path / name).write_text(text, encoding="utf-8")
        status = main(["check", *files, "--f", "x^2 + 2y^2", *flags])
        return status, *capsys.readouterr()

    return run


def test_right_work_exits_with_0(check):
    status, out, _ = check({"a.csv": RIGHT}, "--format", "json")
    data = json.loads(out)
    assert (status, data["verdict"], data["iterations_checked"], data["findings"]) == (0, "correct", 2, [])
    assert "lagarias" in data["fits"]


def test_a_mistake_exits_with_1_and_is_placed(check):
    status, out, _ = check({"a.csv": NO_EXPANSION}, "--format", "json")
    (finding,) = json.loads(out)["findings"]
    assert (status, finding["iteration"], finding["kind"]) == (1, 2, "skipped_expansion")
    assert (finding["expected"], finding["found"]) == ([1.5, -0.5], [2, 0])
    assert {"line": 4, "column": 2} in finding["cells"]


def test_the_text_says_how_the_table_was_read_and_names_the_mistake(check, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(NO_EXPANSION.encode())))
    _, out, _ = check({"-": None})
    assert "A row per iteration. Columns: Iteration; Vertex 1: x, y; Vertex 2: x, y;" in out
    assert "Expansion not tried (iteration 2)\n  Line 4:" in out


def test_columns_may_be_named(check):
    assert check({"a.csv": RIGHT}, "--columns", "-,x1,y1,x2,y2,x3,y3")[0] == 0
    assert check({"a.csv": RIGHT}, "--columns", "-,y1,x1,y2,x2,y3,x3")[0] == 1


@pytest.mark.parametrize("text", [None, "", "k,x1,y1,x2,y2,x3,y3\n0,2,1,3,1,2,2"])
def test_nothing_to_check_is_bad_input(check, text):
    status, out, err = check({"a.csv": text})
    assert (status, out, err.count("\n")) == (2, "", 1)


CLASS = {
    "a.csv": RIGHT,
    "missing.csv": None,
    "=1+1.csv": NO_EXPANSION,
    "d.csv": "hello",
    "e.csv": NO_EXPANSION,
}


def test_an_unreadable_file_does_not_stop_the_rest(check):
    status, out, _ = check(CLASS, "--format", "json")
    files = json.loads(out)
    assert (status, [file["file"] for file in files]) == (2, list(CLASS))
    assert [file["verdict"] for file in files] == [
        "correct",
        "unreadable",
        "mistakes",
        "unreadable",
        "mistakes",
    ]
    assert "No table" in files[3]["error"]


def test_a_file_name_stays_text_in_the_csv(check):
    rows = list(csv.reader(io.StringIO(check(CLASS, "--format", "csv")[1])))
    assert rows[3][:4] == ["'=1+1.csv", "mistakes", "2", "skipped_expansion"]


def test_the_commonest_mistakes_are_counted_by_file(check):
    status, out, _ = check({name: CLASS[name] for name in ("a.csv", "=1+1.csv", "e.csv")})
    assert (status, out.splitlines()[-1]) == (1, "   2  Expansion not tried")
