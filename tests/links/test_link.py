"""A link as the reader moves about, with no browser."""

from nm_core.base.i18n import Locale
from nm_core.links import Link


def opened(query, page="step_through"):
    link = Link()
    link.read(query)
    assert link.arrive(page, query) is None
    link.settle(page)
    return link


def moved(link, page, query=""):
    """What the address bar shows on the new page."""
    link.arrive(page, query)
    return link.settle(page)


def test_a_link_that_was_only_opened_is_left_as_it_was_typed():
    link = Link()
    link.read("f=x^2+y^2")
    link.arrive("step_through", "f=x^2+y^2")
    assert link.settle("step_through") is None


def test_an_edit_reaches_the_address_once():
    link = opened("f=x^2")
    link.update({"decimals": "2"})
    assert [link.settle("step_through"), link.settle("step_through")] == [
        {"f": "x^2", "convention": "lagarias", "decimals": "2", "v": "1"},
        None,
    ]


def test_a_page_reached_by_a_link_of_its_own_takes_that_link():
    assert moved(opened("example=rocha", "exercises"), "check", "f=xy") == {"f": "xy", "v": "1"}


def test_a_link_for_another_page_s_method_leads_there():
    link = Link()
    link.read("example=golden-dip")
    assert link.arrive("step_through", "example=golden-dip") == "one_variable"


def test_editing_an_example_spells_it_out_and_forgets_the_step():
    link = opened("example=rosenbrock&at=3.reflect&lang=ru")
    link.edit_problem({"start": "(2, 2)"})
    assert link.parameters == {
        "f": "100(y - x^2)^2 + (1 - x)^2",
        "start": "(2, 2)",
        "convention": "lagarias",
        "lang": "ru",
    }


def test_chosen_ties_outlast_a_new_stop_but_not_a_new_function():
    link = opened("example=rocha&ties=0:132")
    link.edit_problem({"eps": "0.5"})
    assert link.parameters["ties"] == "0:132"
    link.edit_problem({"f": "xy"})
    assert "ties" not in link.parameters


def test_an_emptied_formula_is_not_replaced_by_the_opening_example():
    link = opened("f=xy")
    link.edit_problem({"f": ""})
    assert link.problem == {"f": "", "convention": "lagarias"}


def test_unusable_display_settings_fall_back_on_the_browser_and_the_course():
    link = Link({"lang": "tlh", "decimals": "many", "convention": "nobody"}, browser_language="es")
    assert (link.locale, link.digits(3).decimals) == (Locale("es"), 3)
    assert (link.convention, link.convention_or_default.key) == (None, "lagarias")
