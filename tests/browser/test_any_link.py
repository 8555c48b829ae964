"""`make bench ARGS=stress` tries many more links."""

from tests.browser.server import ROOT
from tests.fuzzing.links import PAGES, is_accepted, links
from tests.fuzzing.readers import for_each_input


def test_any_link_to_any_page_gives_a_result_or_a_named_error(app_url):
    assert {page or "step_through" for page in PAGES} == {path.stem for path in ROOT.glob("pages/*.py")}
    outcomes = set()
    for page in PAGES:
        for_each_input(
            links(page), 3, lambda query, page=page: outcomes.add(is_accepted(app_url, page, query))
        )
    assert outcomes == {True, False}
