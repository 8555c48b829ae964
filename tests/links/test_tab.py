"""Each page returns as it was left, and what is only looked at stays where it is."""

import json

import pytest

from nm_core.activities.failures import LESSONS, open_lesson
from nm_core.activities.race import PRESETS
from nm_core.conventions import built_in
from nm_core.links import Link, MethodForm, Tab, edits
from tests.links.test_link import moved, opened

MINE = {"f": "x^2+3y^2", "simplex": "(1,1)(2,1)(1,2)", "convention": "rocha", "eps": "0.1"}


def at(page, parameters=MINE):
    link = Link(dict(parameters))
    link.settle(page)
    return link


def visit(link, page):
    """Ends the run of the last edit, and goes by the menu."""
    link.settle(link.page)
    moved(link, page)
    return link.parameters


@pytest.mark.parametrize(
    ("page", "own"),
    [
        ("compare", {"versus": "celes|paviani:beta=3"}),
        ("many_starts", {"region": "(0, 0) (9, 9)", "method": "newton"}),
        ("race", {"methods": "newton"}),
        ("practice", {"progress": "abc~r", "level": "type"}),
        ("exercises", {"count": "7", "seed": "5"}),
    ],
)
def test_a_page_s_own_choices_stay_on_it_and_outlast_a_new_function(page, own):
    link = at(page, MINE | own | {"lang": "es"})
    assert visit(link, "step_through") == MINE | {"lang": "es"}
    assert visit(link, page) == MINE | own | {"lang": "es"}
    visit(link, "check")
    link.edit_problem({"f": "xy"})
    assert visit(link, page) == MINE | own | {"f": "xy", "lang": "es"}


def test_the_restarts_lesson_changes_no_other_page_and_is_there_on_return():
    link = at("step_through")
    assert visit(link, "failures") == {}
    open_lesson(link, "restarts")
    assert visit(link, "step_through") == MINE
    assert visit(link, "failures") == LESSONS["restarts"].parameters | {"lesson": "restarts"}


def test_a_preset_stays_on_its_page_even_when_it_is_altered():
    link = at("race")
    edits.open_preset(link, PRESETS[2][1])
    link.edit_problem({"start": "(5, 5)"})
    assert visit(link, "check") == MINE
    assert visit(link, "race")["start"] == "(5, 5)"


def test_a_start_picked_on_the_map_does_not_replace_the_typed_vertices():
    link = at("step_through")
    visit(link, "many_starts")
    link.edit_problem({"start": "(4, 4)", "simplex": ""})
    assert visit(link, "step_through") == MINE
    assert visit(link, "many_starts")["start"] == "(4, 4)"


def test_a_function_follows_the_reader_through_one_variable():
    link = at("step_through")
    visit(link, "one_variable")
    MethodForm(link, 1).set_formula("x^4")
    assert visit(link, "gradients") == {"f": MINE["f"], "start": "(1, 1)"}
    assert visit(link, "one_variable")["f"] == "x^4"


def test_another_method_s_page_gives_back_only_a_function_that_was_typed_there():
    link = at("step_through")
    visit(link, "gradients")
    form = MethodForm(link, 2)
    form.open_example("newton-saddle")
    form.edit({"eps": "0.5"})
    assert visit(link, "step_through") == MINE
    visit(link, "gradients")
    form.set_formula("x^4 + y^4")
    link.settle("gradients")
    form.edit({"start": "(7, 7)", "max-iter": "3"})
    assert visit(link, "step_through") == MINE | {"f": "x^4 + y^4"}


@pytest.mark.parametrize("page", ["gradients", "race", "many_starts"])
def test_a_function_typed_on_a_borrowing_page_keeps_the_typed_vertices_and_settings(page):
    link = at("step_through")
    visit(link, page)
    link.edit_problem({"start": "(4, 4)", "simplex": ""})
    link.settle(page)
    edits.set_formula(link, "xy")
    assert visit(link, "step_through") == MINE | {"f": "xy"}


def test_a_start_typed_with_a_function_in_the_race_replaces_a_start_point():
    link = at("step_through", {"f": "x^2+3y^2", "start": "(1, 1)", "eps": "0.1"})
    visit(link, "race")
    link.edit_problem({"f": "xy", "start": "(7, 7)"})
    assert visit(link, "step_through") == {
        "f": "xy",
        "start": "(7, 7)",
        "eps": "0.1",
        "convention": "lagarias",
    }


@pytest.mark.parametrize(
    ("page", "name", "mine", "theirs"),
    [("compare", "versus", "celes", "paviani"), ("many_starts", "region", "(0, 0) (9, 9)", "(1, 1) (2, 2)")],
)
def test_the_way_back_from_a_preset_restores_the_page_s_own_choices(page, name, mine, theirs):
    link = at(page, MINE | {name: mine})
    edits.open_preset(link, {"example": "himmelblau", name: theirs})
    link.settle(page)
    assert link.tab.way_back(page, link.parameters) == MINE | {name: mine}


@pytest.mark.parametrize(
    ("example", "convention"), [("rosenbrock", "scipy"), ("rocha", "rocha"), ("mckinnon", "lagarias")]
)
def test_an_example_keeps_the_reader_s_convention_or_says_that_it_has_its_own(example, convention):
    link = opened("convention=scipy")
    edits.open_example(link, example)
    assert link.convention.key == convention
    assert (link.offer and link.offer.changes["convention"]) == (None if convention == "scipy" else "scipy")


def test_the_reader_s_convention_returns_after_an_example_that_had_its_own():
    link = at("step_through", MINE | {"convention": "celes"})
    for example in ("rocha", "beale"):
        edits.open_example(link, example)
        link.settle("step_through")
    assert link.convention.key == "celes"


def test_the_way_back_from_an_example_restores_the_whole_problem():
    link = at("step_through")
    assert link.tab.way_back("step_through", link.parameters) is None
    edits.open_example(link, "rosenbrock")
    assert visit(link, "compare") == {"example": "rosenbrock", "convention": "rocha"}
    edits.go_back(link, link.tab.way_back("compare", link.parameters))
    assert visit(link, "check") == MINE


def test_an_example_s_stop_does_not_pass_to_a_typed_function_unless_it_is_kept():
    link = opened("example=rocha&eps=0.3")
    edits.set_formula(link, "xy")
    assert link.given.keys() == {"f", "convention", "maximize", "simplex", "eps"}
    assert link.offer.changes == {"stop": "relative-size", "max-iter": "2"}


def test_a_change_of_convention_follows_the_reader_to_the_sheets_and_back():
    link = at("step_through", MINE | {"seed": "3"})
    assert "seed" not in visit(link, "exercises")
    edits.set_sheets_convention(link, built_in("celes"))
    link.update({"seed": "99"})
    assert visit(link, "check") == MINE | {"seed": "3", "convention": "celes"}


def test_the_memory_survives_the_browser_s_storage():
    link = at("compare", MINE | {"versus": "celes"})
    visit(link, "failures")
    assert Tab.from_json(json.loads(json.dumps(link.tab.as_json()))) == link.tab


@pytest.mark.parametrize(
    "stored",
    [
        None,
        [],
        {"problem": 1},
        {"problem": {"f": 1}, "typed": [], "source": "", "visits": {"check": [1]}, "typed_visits": {}},
    ],
)
def test_a_damaged_memory_counts_as_none(stored):
    assert Tab.from_json(stored) == Tab()
