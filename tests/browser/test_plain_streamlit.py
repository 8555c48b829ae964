"""`streamlit run app.py`, as Streamlit Community Cloud starts the app."""

from playwright.sync_api import expect

from tests.browser.app_page import open_app
from tests.browser.player_page import player
from tests.browser.server import ROOT


def test_the_first_visit_may_be_a_deep_link(start_server, page):
    server = start_server(ROOT / "app.py")
    open_app(page, f"{server.url}/compare?example=rocha&versus=celes&at=1&lang=ru")
    expect(player(page)).to_have_attribute("data-iteration", "1")
    expect(player(page)).to_contain_text("Селес")
