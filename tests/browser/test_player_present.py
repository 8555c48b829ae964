"""Present mode and the list of keys, with no server."""

import pytest
from playwright.sync_api import expect

from tests.browser.player_page import boxes, expect_step, mount, player, press
from tests.browser.sample_recording import real_recording


@pytest.fixture
def page(blank_page):
    return blank_page


def test_a_clicker_steps_and_blanks_and_escape_gives_the_page_back(page):
    mount(page, real_recording())
    page.evaluate("document.body.prepend(Object.assign(document.createElement('nav'), {textContent: 'App'}))")
    press(page, "f", "PageDown", "PageDown", "PageUp")
    expect_step(page, 1)
    expect(page.locator("nav")).to_be_hidden()
    page.wait_for_function("document.fullscreenElement")
    blackout = page.locator(".nm-blackout")
    for blank, wake in [(".", "."), ("b", "PageDown"), ("B", "b")]:
        press(page, blank)
        assert blackout.bounding_box() == player(page).bounding_box()
        press(page, wake)
        expect(blackout).to_be_hidden()
    expect_step(page, 1)
    page.evaluate("dispatchEvent(new KeyboardEvent('keydown', {key: 'и', code: 'KeyB'}))")
    expect(blackout).to_be_visible()

    press(page, "b", "?")
    expect(page.get_by_role("dialog", name="Keys")).to_contain_text("Blank the screen, when presentingB.")
    press(page, "?")
    expect(page.get_by_role("dialog")).to_have_count(0)
    press(page, "Escape", "b")
    expect(page.locator("nav")).to_be_visible()
    expect(blackout).to_be_hidden()
    page.wait_for_function("!document.fullscreenElement")
    page.evaluate("document.querySelector('nav').remove()")


@pytest.mark.parametrize(("width", "height"), [(1024, 768), (3840, 2160)])
def test_the_longest_step_fits_a_projector_in_large_type(page, width, height):
    page.set_viewport_size({"width": width, "height": height})
    mount(page, real_recording(convention="paviani", **{"max-iter": "1"}), at="1.test")
    press(page, "f")
    [plot], [panel], lines = (boxes(page, s) for s in (".nm-frame", ".nm-explanation", ".nm-current > *"))
    assert lines[-1]["bottom"] <= panel["bottom"] <= height
    clipped = "(chunks) => chunks.filter((chunk) => chunk.scrollWidth > chunk.clientWidth).length"
    assert page.locator(".nm-current .nm-chunk").evaluate_all(clipped) == 0
    assert plot["width"] * plot["height"] > 0.35 * width * height
    size = page.locator(".nm-current .nm-text").evaluate("(line) => getComputedStyle(line).fontSize")
    assert float(size.removesuffix("px")) > height / 40
    press(page, "Escape")
    page.wait_for_function("!document.fullscreenElement")
