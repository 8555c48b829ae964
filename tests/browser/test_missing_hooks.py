"""A release of Streamlit without one of its private hooks costs a nicety, and not the page."""

import sys

import pytest
from playwright.sync_api import expect

from tests.browser.app_page import FORMULA, enter, expect_in_link, field, link_of, open_app
from tests.browser.player_page import player
from tests.browser.server import Server

HOOKS = ["get_script_run_ctx", "is_history_navigation", "query_string", "_session_mgr"]


@pytest.fixture(params=HOOKS)
def url(request, tmp_path):
    log = tmp_path / "refusals"
    server = Server(command=[sys.executable, "-m", "tests.browser.without_hook", request.param, str(log)])
    yield server.url
    server.stop()
    assert len(log.read_text().splitlines()) > 1, "The app should have asked for the hook, and asked again."


def test_a_typed_link_opens_and_can_be_edited_and_followed_to_another_page(page, url):
    open_app(page, f"{url}/?f=x^2+3y^2&start=1,2&at=3.order")
    expect(field(page, FORMULA)).to_have_value("x^2+3y^2")
    expect(player(page)).to_have_attribute("data-iteration", "2")

    enter(page, FORMULA, "x^2 + 5 y^2")
    expect_in_link(page, "f", "x^2 + 5 y^2")
    open_app(page, page.url)
    expect(field(page, FORMULA)).to_have_value("x^2 + 5 y^2")

    page.get_by_role("link", name="Practice").click()
    expect(page.locator("[data-nm=practice]")).to_be_visible()
    expect_in_link(page, "f", "x^2 + 5 y^2")
    assert link_of(page)["start"] == "1,2"
