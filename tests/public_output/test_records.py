"""The recorder must notice any change in what is shown, and none in how it is packed."""

import pytest

from tests.public_output import records
from tests.public_output.payloads import name_ids, resolve, unwrap

R = {"math": "<mi>r</mi>", "label": "r", "text": "r"}


def compare(folder, before, after):
    for side, parts in (("before", before), ("after", after)):
        for part, cases in parts.items():
            records.write(folder / side, part, cases.items())
    return records.compare(folder / "before", folder / "after")


def player(values, kinds=("title", "math"), point=(1, 2)):
    """The same picture and card, whatever the order of the tables."""
    r, x, f = map(values.index, "rxf")
    title, math = map(kinds.index, ("title", "math"))
    step = {
        "lines": [[title], [math, r, f]],
        "marks": [[x, "trial", r, 1]],
        "segments": [[x, x, "step", r]],
        "cue": {"box": 0, "levels": [["r", r, f]], "point": [x]},
    }
    recording = {
        "steps": [step],
        "rows": [{"cells": [None, [math, f, f]], "first": 0, "focus": sorted([x, f])}],
        "templates": [{"kind": kind, "html": f"<{kind}>"} for kind in kinds],
        "values": [{"r": R, "x": list(point), "f": "3/16"}[name] for name in values],
    }
    return {"recording": recording, "extensions": [{"prompt": [math, r, x]}]}


def test_a_changed_line_is_shown_with_its_case(tmp_path, capsys):
    before, after = ({"cli": {"run": {"stdout": f"same\nf = {n}\n"}, "help": "same"}} for n in (1, 2))
    assert compare(tmp_path, before, after) == 1
    shown = "cli: run\n  at .stdout\n    - f = 1\n    + f = 2\ncli: 1 of 2 cases differ\n"
    assert capsys.readouterr().out == shown


def test_only_parts_in_both_records_are_compared(tmp_path):
    assert compare(tmp_path, {"cli": {"run": 1}, "api": {"call": 1}}, {"cli": {"run": 1}}) == 0


def test_records_with_no_part_in_common_do_not_pass(tmp_path):
    assert compare(tmp_path, {"api": {"call": 1}}, {"cli": {"run": 1}}) == 2


@pytest.mark.parametrize(
    ("old", "new"), [({"a": 1}, {}), ([1], [1, 1]), (1, True), (0.0, -0.0), ("a\n", "a\r\n"), ("a", "a\n")]
)
def test_a_small_difference_counts(tmp_path, old, new):
    assert compare(tmp_path, {"api": {"call": old}}, {"api": {"call": new}}) == 1


def test_a_missing_case_counts(tmp_path):
    assert compare(tmp_path, {"cli": {"run": 1, "help": 1}}, {"cli": {"run": 1}}) == 1


def test_the_order_of_packing_does_not_show():
    assert resolve(player("rxf")) == resolve(player("frx", ("math", "title")))


def test_a_packed_value_shows_wherever_it_is_used():
    resolved = resolve(player("rxf", point=(5, 6)))
    assert resolved["recording"]["steps"][0]["marks"] == [[[5, 6], "trial", "r | <mi>r</mi> | r", 1]]
    assert resolved["extensions"] == [{"prompt": ["math: <math>", "r | <mi>r</mi> | r", [5, 6]]}]


def test_the_way_of_mounting_does_not_show():
    flat = {"html": "<p>", "assets": "one/"}
    assert (
        unwrap(flat) == unwrap({"module": "sheet.js", "data": {"html": "<p>"}, "urls": {}}) == {"html": "<p>"}
    )


def test_an_id_shows_only_which_cases_share_it():
    cases, first_seen = {name: {"id": digit * 16} for name, digit in zip("abc", "121", strict=True)}, {}
    for name, data in cases.items():
        name_ids(data, name, first_seen)
    assert [data["id"] for data in cases.values()] == ["id 1 of a", "id 1 of b", "id 1 of a"]
