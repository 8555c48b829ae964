"""The player inside Streamlit, under a base path."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from pages.host.views import script_messages
from tests.browser.player_page import expect_step, player
from tests.browser.server import Server

SCRIPT = Path(__file__).with_name("sample_app.py")


@pytest.fixture(scope="module")
def url():
    server = Server(SCRIPT, base_path="nm")
    yield f"{server.url}/"
    server.stop()


def test_python_finds_the_words_in_the_modules():
    assert {"Play", "Pause", "Step {step} of {total}"} <= set(script_messages())


def test_stepping_writes_the_address_and_sends_nothing_to_the_server(page, url):
    sent = []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(f"{url}?note=a%20b&at=2.order")
    expect_step(page, 4)
    assert page.evaluate("[...document.fonts].some((font) => font.family.includes('NM Math'))")
    sent.clear()
    page.keyboard.press("ArrowRight")
    expect(page).to_have_url(f"{url}?note=a%20b&at=2.reflect")
    assert sent == []

    page.get_by_role("button", name="Rewrite the address").click()
    expect(page).to_have_url(f"{url}?rewritten=1&at=2.reflect")
    expect(page.get_by_text("This pushes the player down.")).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect_step(page, 6)
    page.keyboard.press("Home")
    expect(page).to_have_url(f"{url}?rewritten=1")


def test_python_hears_choices_and_formats_and_a_new_formula_takes_the_focus(page, url):
    page.goto(f"{url}?at=2.order")
    page.get_by_role("button", name="Take the other vertex").click()
    expect(page.get_by_text("Heard [('at', '2.order'), ('tie', '2')]")).to_be_visible()
    page.get_by_label("Decimals").select_option("3")
    expect(page.get_by_text("Heard [('decimals', '3'), ('fractions', '')]")).to_be_visible()

    page.get_by_label("Formula").fill("x^2 + 3y^2")
    page.keyboard.press("ArrowLeft")
    expect_step(page, 4)
    page.keyboard.press("Enter")
    expect_step(page, 0)
    expect(player(page)).to_be_focused()
    expect(page.locator(".nm-current .nm-math")).to_contain_text("0.333")

    expect(player(page)).to_have_attribute("data-theme", "light")
    page.emulate_media(color_scheme="dark")
    expect(player(page)).to_have_attribute("data-theme", "dark")


def test_the_player_works_on_when_the_server_has_stopped(page, start_server):
    server = start_server(SCRIPT)
    page.goto(server.url)
    expect_step(page, 0)
    page.evaluate("""() => new MutationObserver((changes) => {
      const added = changes.flatMap((change) => [...change.addedNodes]);
      window.sawDialog ||= added.some((node) => node.textContent.includes("Connection error"));
    }).observe(document.body, { childList: true, subtree: true })""")
    server.stop()
    page.wait_for_function("window.sawDialog")
    expect(page.get_by_role("dialog")).to_have_count(0)
    page.keyboard.press("ArrowRight")
    expect_step(page, 1)
    page.get_by_label("Decimals").select_option("4")
    expect(page.locator(".nm-current .nm-math")).to_contain_text("0.3333")
    page.get_by_role("button", name="Take the other vertex").click()
    expect(page.get_by_role("alert")).to_have_text(re.compile("cannot be reached"))
