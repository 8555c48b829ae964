"""No test drops out of Firefox, or off the static site, unnoticed."""

from pathlib import Path

from tests.browser import firefox, static_site


def test_every_test_listed_for_firefox_or_the_site_exists():
    for file, names in [*firefox.TESTS.items(), *static_site.TESTS.items()]:
        source = Path(__file__).with_name(f"{file}.py").read_text(encoding="utf-8")
        assert [name for name in names or () if f"def {name}(" not in source] == []


def test_each_browser_is_the_one_that_its_test_names(request, page, blank_page):
    mark = "Firefox/" if request.node.name.endswith("[firefox]") else "Chrome/"
    assert "[" in request.node.name
    assert all(mark in each.evaluate("navigator.userAgent") for each in (page, blank_page))
