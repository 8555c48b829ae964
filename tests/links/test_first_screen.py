"""The first screen, and the convention that the reader last chose, with no browser."""

from math import dist

import pytest

from nm_core.activities.practice import session_of
from nm_core.conventions import MAIN, built_in, built_in_text, read_convention
from nm_core.engine.events import Stopped
from nm_core.links import MethodForm, edits, solution_of, write_query
from tests.links.test_link import opened
from tests.links.test_tab import MINE, at, visit

FIRST, BOWL = "(x - 4)^2 + 5(y - 2)^2", "x^2 - 4x + y^2 - y - xy"


def returning(query, page="step_through", choice="celes"):
    link = opened(query, page)
    link.recall_choice(choice)
    link.settle(page)
    return link


def test_the_first_run_shows_four_moves_in_ten_iterations_and_ends_by_its_tolerance():
    run = solution_of(opened("").problem).run
    assert [each.operation for each in run.iterations[1:7]] == [
        *("expand", "reflect", "reflect", "expand", "contract_inside", "contract_outside")
    ]
    assert (len(run.iterations) - 1, run.stop) == (10, Stopped("tolerance"))
    assert all(len({vertex.f for vertex in each.simplex}) == 3 for each in run.iterations)


@pytest.mark.parametrize("convention", MAIN)
def test_the_first_run_is_short_and_ends_near_the_minimum_under_each_course(convention):
    iterations = solution_of(returning("", choice=convention).problem).run.iterations
    assert len(iterations) <= 20
    assert dist(iterations[-1].simplex[0].x, (4, 2)) < 0.25


@pytest.mark.parametrize("query", ["at=2.reflect", "start=(1,1)", "convention=rocha", "ties=0:132", "eps=1"])
def test_a_link_with_no_formula_still_stands_for_the_bowl(query):
    assert opened(query).spelled_out["f"] == BOWL


@pytest.mark.parametrize("query", ["", "lang=ru&show=rule"])
def test_a_step_of_the_first_screen_opens_the_same_run_for_a_reader_with_another_choice(query):
    link = opened(query)
    theirs = returning(write_query(link.said | link.unsaid | {"at": "2.reflect"}))
    assert (theirs.spelled_out["f"], theirs.convention.key) == (FIRST, "lagarias")


def test_the_first_screen_replaces_neither_the_reader_s_problem_nor_another_page_s_opening():
    assert visit(opened(""), "practice") == {}
    link = at("check")
    for page in ("step_through", "practice"):
        link.recall_choice("celes")
        link.read("")
        link.arrive(page, "")
        link.settle(page)
    assert visit(link, "compare") == MINE


def test_the_first_screen_returns_under_the_reader_s_choice():
    link = returning("", "practice")
    visit(link, "step_through")
    assert (link.spelled_out["f"], link.convention.key) == (FIRST, "celes")


@pytest.mark.parametrize(
    "edit",
    [
        lambda link: None,
        lambda link: edits.set_convention(link, built_in("rocha")),
        lambda link: link.edit_problem({"maximize": "1"}),
        lambda link: link.update({"start": "(1, 1)"}),
    ],
)
@pytest.mark.parametrize("page", ["step_through", "check", "race", "gradients"])
def test_no_function_inherits_the_first_run_s_tolerance(edit, page):
    link = opened("")
    edit(link)
    if page != link.page:
        visit(link, page)
    if page == "gradients":
        MethodForm(link, 2).set_formula("xy")
    else:
        edits.set_formula(link, "xy")
        assert not link.notices
    visit(link, "compare")
    assert link.spelled_out["f"] == "xy"
    assert "eps" not in link.spelled_out


def test_a_tolerance_typed_on_the_first_screen_stays():
    link = opened("")
    link.edit_problem({"eps": "0.01"})
    edits.set_formula(link, "xy")
    assert link.parameters["eps"] == "0.01"


@pytest.mark.parametrize(
    ("address", "convention"),
    [
        *((address, "celes") for address in ("?", "?f=xy", "?example=beale", "check?", "exercises?lang=es")),
        *((f"?{query}", "lagarias") for query in ("f=xy&convention=lagarias", "example=mckinnon")),
        *((f"?{query}", "lagarias") for query in ("at=2.reflect", "f=xy&ties=0:132", "f=xy&set=chi=3")),
        *((address, "lagarias") for address in ("compare?versus=celes", "exercises?count=7", "failures?")),
        ("?example=paviani", "paviani"),
        ("?convention=rocha", "rocha"),
    ],
)
def test_the_choice_serves_only_where_a_link_leaves_the_convention_open(address, convention):
    page, query = address.split("?")
    link = returning(query, page or "step_through")
    assert link.convention.key == convention


def test_an_exercise_code_keeps_its_own_convention():
    query = "code=6WKR-XGY6-DTHT"
    assert returning(query, choice="scipy").spelled_out == opened(query).spelled_out


def test_a_link_s_standard_rule_follows_its_problem_to_other_pages():
    link = returning("f=xy&at=2.reflect")
    assert visit(link, "check") == {"f": "xy", "convention": "lagarias"}


def test_a_function_typed_with_gradients_comes_back_under_the_choice():
    link = returning("", "gradients")
    MethodForm(link, 2).set_formula("xy")
    assert visit(link, "check")["convention"] == "celes"


def test_the_choice_may_be_a_file_and_a_damaged_one_counts_as_none():
    own = read_convention(built_in_text("celes") + "\n# Mine\n").key
    assert returning("", choice=own).convention.key == own
    for damaged in (own[:-9], "nobody", ""):
        assert returning("", choice=damaged).convention.key == "lagarias"


def test_progress_from_a_link_that_names_no_convention_still_counts():
    results = session_of(opened("example=pencil&progress=aa72b5~r~m", "practice")).results
    assert [result.mark for result in results[:2]] == ["r", "m"]
