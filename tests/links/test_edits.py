"""What each control does to the link."""

import pytest

from nm_core.conventions import built_in, built_in_text, read_convention
from nm_core.formula.parser import Parser
from nm_core.links import Link, MethodForm, edits, problem_of, solution_of
from nm_core.output import record


@pytest.mark.parametrize(
    ("before", "typed", "after"),
    [
        (
            {"start": "(1, 1)", "size": "2", "shape": "regular"},
            "(0,0) (1,0) (0,1)",
            {"simplex": "(0,0) (1,0) (0,1)"},
        ),
        ({"simplex": "(0,0) (1,0) (0,1)"}, "(3, 4)", {"start": "(3, 4)"}),
        ({"start": "(1, 1)"}, "(0,0) (1,", {"simplex": "(0,0) (1,"}),
    ],
)
def test_one_field_takes_a_point_or_a_simplex(before, typed, after):
    link = Link({"f": "xy", **before})
    edits.set_start(link, typed)
    assert link.parameters == {"f": "xy", **after}


def test_a_change_of_convention_keeps_the_vertices_and_offers_the_course_s_own():
    link = Link({"f": "xy", "start": "(1, 1)", "set": "rho=2"})
    edits.set_convention(link, built_in("paviani"))
    assert problem_of(link.problem).start == ((1, 1), (2, 1), (1, 2))
    assert "set" not in link.parameters
    link.edit_problem(link.offer.changes)
    assert problem_of(link.problem).start[1] == pytest.approx((1.2588, 1.9659), abs=1e-4)


def test_a_course_s_example_replaces_a_built_in_convention_but_not_the_reader_s_own():
    own = read_convention(built_in_text("celes") + "\n# Mine\n").key
    for convention, kept in (("celes", {}), (own, {"convention": own})):
        link = Link({"f": "xy", "convention": convention, "decimals": "1"})
        edits.open_example(link, "rocha")
        assert link.parameters == {"example": "rocha", **kept}


def test_one_coefficient_changes_and_a_blank_one_goes():
    typed = edits.typed_settings("β=3,gamma=0,6", built_in("paviani"))
    assert edits.with_setting(typed, "beta", " 2.8 ") == "beta=2.8;gamma=0,6"
    assert edits.with_setting(typed, "beta", "") == "gamma=0,6"


@pytest.mark.parametrize(("method", "kept"), [({}, {"set": "beta=3"}), ({"method": "newton"}, {})])
def test_a_preset_keeps_the_convention_and_only_its_coefficients(method, kept):
    link = Link({"f": "xy", "convention": "paviani", "set": "beta=3", **method})
    edits.open_preset(link, {"example": "himmelblau"})
    assert link.parameters == {"convention": "paviani", **kept, "example": "himmelblau", "look": "1"}


def test_a_code_replaces_the_whole_problem_and_a_mistyped_one_is_named():
    link = Link({"f": "xy", "convention": "celes", "lang": "es"})
    assert "typing mistake" in str(edits.code_fault(link, "6WKR-XGY6-DTHX"))
    edits.open_code(link, " 6wkr-xgy6-dtht")
    assert link.parameters == {"code": "6WKR-XGY6-DTHT", "lang": "es"}


def test_another_method_starts_on_the_same_stretch_and_keeps_only_settings_that_it_has():
    form = MethodForm(
        Link({"method": "parabolic", "f": "x^2", "start": "0, 1, 4", "set": "replace=worst"}), 1
    )
    form.switch_method("golden")
    assert form.link.parameters == {"method": "golden", "f": "x^2", "interval": "0, 4"}


def test_leaving_a_line_search_returns_to_the_step_that_opened_it():
    form = MethodForm(Link({"example": "descent-zigzag"}), 2)
    form.hear_player({"line-search": "2"})
    assert form.solve(form.request).problem.dimension == 1
    form.open_line("")
    assert form.link.parameters == {"example": "descent-zigzag", "at": "2.search"}


def test_a_formula_is_parsed_once_however_many_parts_of_a_page_ask(monkeypatch):
    built_in("lagarias")
    link, parsed, parse = Link({"f": "x^2 + 7.0625y^2", "max-iter": "2"}), [], Parser.parse
    monkeypatch.setattr(Parser, "parse", lambda self: parsed.append(tree := parse(self)) or tree)
    record(solution_of(link.problem))
    edits.set_convention(link, built_in("lagarias"))
    problem_of(link.problem)
    MethodForm(link, 2).solve(link.problem | {"method": "newton"})
    assert sum(len(tree.variables) == 2 for tree in parsed) == 1


@pytest.mark.parametrize("picks", [["paviani"], ["reyes-figueroa", "paviani"]])
def test_a_course_picked_before_the_exercise_is_typed_builds_its_own_triangle(picks):
    link = Link({"example": "first-run"})
    for name in picks:
        edits.set_convention(link, built_in(name))
    link.edit_problem({"eps": "0.1"})
    edits.set_formula(link, "x1^2 - x1x2 + 3x2^2 - x1")
    # The lecture's answer.
    assert solution_of(link.problem).run.best.x == pytest.approx((0.483, 0.129), abs=0.001)


def test_kept_vertices_outlast_an_edit_of_the_readers_function_but_not_a_new_start():
    link = Link({"f": "x^2 + 9y^2", "start": "(1, 1)"})
    edits.set_convention(link, built_in("paviani"))
    edits.set_formula(link, "x^2 + 2y^2")
    assert set(problem_of(link.problem).start) == {(1, 1), (2, 1), (1, 2)}
    edits.set_start(link, "(0, 0)")
    assert problem_of(link.problem).start[1] == pytest.approx((0.259, 0.966), abs=0.001)


@pytest.mark.parametrize(("query", "notices"), [("f=xy", 1), ("f=xy&convention=celes", 0), ("", 0)])
def test_a_link_that_follows_the_readers_choice_says_so(query, notices):
    link = Link(choice="rocha")
    link.read(query)
    link.arrive("step_through", query)
    assert len(link.notices) == notices
