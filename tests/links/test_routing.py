import pytest

from nm_core.links.routing import better_page, carry


@pytest.mark.parametrize(
    ("parameters", "page", "home"),
    [
        ({"method": "golden", "f": "x^2", "interval": "0,2"}, "", "one_variable"),
        ({"example": "newton-saddle"}, "check", "gradients"),
        ({"method": "newton", "f": "x^2", "start": "1"}, "gradients", "one_variable"),
        ({"method": "newton", "f": "x^2", "start": "1,5"}, "", "gradients"),
        ({"method": "newton", "f": "x^2", "start": "1,5"}, "one_variable", None),
        ({"method": "newton", "f": "x^2 + y^2"}, "many_starts", None),
        ({"method": "parabolic"}, "race", "one_variable"),
        ({"method": "nelder-mead"}, "gradients", "step_through"),
        ({"example": "rosenbrock"}, "gradients", None),
    ],
)
def test_a_link_leads_to_the_page_of_its_method(parameters, page, home):
    assert better_page(parameters, page) == home


def test_a_problem_follows_the_reader_where_it_can_and_otherwise_waits():
    rocha, golden, parked = {"example": "rocha", "lang": "es"}, {"example": "golden-kink", "lang": "es"}, {}
    assert carry(rocha, "", "one_variable", parked) == {"lang": "es"}
    assert carry(golden, "one_variable", "check", parked) == rocha
    there = carry(rocha, "check", "gradients", parked)
    assert there == {"f": "-|x1 x2| - x2^2", "maximize": "1", "start": "(-1, 1)", "lang": "es"}
    assert carry(there | {"method": "newton"}, "gradients", "", parked) == rocha
    assert carry({"method": "newton", "f": "x y", "set": "h=1"}, "gradients", "", parked) == {"f": "x y"}
    assert carry(rocha, "", "one_variable", parked) == golden
