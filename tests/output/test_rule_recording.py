"""The drawn rule says what the file says, and each step points at the place that the run was at."""

import re

import pytest

from nm_core.conventions import built_in_names
from nm_core.conventions.packing import pack
from nm_core.narration.methods.nelder_mead.naming import Naming
from nm_core.narration.methods.nelder_mead.rule import RuleChart
from nm_core.narration.render import Digits, as_text
from nm_core.output.recording import record
from nm_core.problem import read_course_problem, solve

# Two ways lead to `last`, and only one of them has tried the expansion.
MEETING = """
format = 1
name = "Two ways meet"
[points]
r = "2 c - w"
e = "3 c - 2 w"
shrink = "(best + v) / 2"
[flow]
start = { if = "r < best", yes = "further", no = "last" }
further = { if = "e < r", yes = "keep e", no = "last" }
last = { if = "lowest(r, e) < worst", yes = "keep lowest(r, e)", no = "take r and shrink" }
"""
KEPT = {"reflect": "r", "expand": "e", "contract_outside": "oc", "contract_inside": "ic"}


def outline(**parameters):
    boxes = RuleChart(Naming(read_course_problem({"example": "bowl", **parameters}))).boxes

    def write(index):
        box = boxes[index]
        text = "".join(f"[{build.name}]" for build in box.builds) + as_text(box.text, Digits())
        return (text.replace(" ", ""), *map(write, box.branches)) if box.branches else text

    return write(0)


def test_the_standard_chart_is_the_rule_of_lagarias_reeds_wright_and_wright():
    outside = ("[oc]f(x_oc)≤f(x_r)", "Keep x_oc", "Shrink")
    inside = ("[ic]f(x_ic)<f(x₃)", "Keep x_ic", "Shrink")
    assert outline(convention="lagarias") == (
        "[r]f(x_r)<f(x₁)",
        ("[e]f(x_e)<f(x_r)", "Keep x_e", "Keep x_r"),
        ("f(x_r)<f(x₂)", "Keep x_r", ("f(x_r)<f(x₃)", outside, inside)),
    )


def test_a_switch_chooses_which_branches_are_drawn():
    def after_a_failed_expansion(**parameters):
        return outline(convention="nelder-mead", **parameters)[1][1][2]

    assert after_a_failed_expansion()[0] == "f_s<f(x_e)<f_h"
    assert after_a_failed_expansion(set="keep_good_reflection=true") == "Keep x_r"


def test_a_point_is_built_again_where_one_way_there_has_not_built_it():
    _start, further, last = outline(convention=pack(MEETING))
    assert further[2] == last
    assert last[0].startswith("[e]min")


@pytest.mark.parametrize("convention", [*built_in_names(), pytest.param(pack(MEETING), id="meeting")])
def test_the_cues_walk_the_chart_to_the_ending_that_the_run_took(convention):
    parameters = {"example": "rosenbrock", "convention": convention, "max-iter": "25", "restart": "kelley"}
    solution = solve(read_course_problem(parameters))
    recording = record(solution)
    boxes = recording["rule"]["boxes"]
    for row, iteration in zip(recording["rows"], solution.run.iterations, strict=True):
        steps = recording["steps"][row["first"] : row["last"] + 1]
        cues = [step["cue"] for step in steps if "box" in step.get("cue", {})]
        if iteration.operation in ("start", "restart"):
            assert not any("cue" in step for step in steps)
            continue
        assert len(cues) == sum("node" in step for step in steps)
        box = 0
        for cue in cues:
            assert cue["box"] == box
            if "part" in cue:
                assert cue["part"] in [build["name"] for build in boxes[box]["builds"]]
            if "holds" in cue:
                box = boxes[box]["branches"][0 if cue["holds"] else 1]
        words = recording["templates"][boxes[box]["text"][0]]["html"]
        assert bool(re.search("[Ss]hrink", words)) == (iteration.operation == "shrink")
        assert cues[-1].get("kept") == KEPT.get(iteration.operation)


@pytest.mark.parametrize("convention", built_in_names())
def test_a_value_lies_in_the_marked_stretch_exactly_when_the_answer_is_yes(convention):
    parameters = {"example": "rosenbrock", "convention": convention, "max-iter": "25", "arithmetic": "double"}
    recording = record(solve(read_course_problem(parameters)))
    value, answers = {}, set()
    for cue in (step["cue"] for step in recording["steps"] if "cue" in step):
        value |= {name: recording["values"][f] for name, _symbol, f in cue.get("levels", ())}
        if "zone" in cue and len({value[name] for name in cue["names"]}) == len(cue["names"]):
            name, above, below = cue["zone"]
            inside = all(value[a] < value[name] for a in above) and all(value[name] < value[b] for b in below)
            assert inside == cue["holds"]
            answers.add(inside)
    assert answers == {True, False}
